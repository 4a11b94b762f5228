"""The solid model against CalculiX, on a seeded sample of notch hinges.

python benchmarks/accuracy_notches.py            compare with the stored CalculiX results
python benchmarks/accuracy_notches.py --solve    first solve the hinges that are not stored yet
"""

import argparse
import json
import math
import random
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from flexcad import InputError, part_from_dict
from flexcad.analysis.mechanics import ROTATION
from flexcad.files import write_files
from flexcad.verify import open_study

STORE = Path(__file__).parents[1] / "tests" / "validation" / "calculix_notches.jsonl"
SEED = 2018
# The mesh rules were tuned on the first run of numbers, and the error estimate on the second.
FIRST, SECOND = range(80), range(1000, 1390)
# The 6×6 costs three more solves, so only some hinges get it. These steps visit every contour.
WITH_MATRIX = {*FIRST[::6], *SECOND[1::7]}
MOST_NODES_TO_REFINE_AGAIN = 6000
CONTOURS = ("circular", "corner-filleted", "elliptical", "power", "custom")
# The largest change at the last refinement, in per cent, of a value that counts as converged.
CONVERGED = {"k_phi_Nmm_per_rad": 0.1, "stress_MPa_per_rad": 1.0}

Case = dict[str, Any]


class Draw(random.Random):
    """Rounded draws, one in five of them at an end of the range."""

    def between(self, low: float, high: float) -> float:
        share = min(1.0, max(0.0, self.uniform(-0.125, 1.125)))
        return rounded(low * (high / low) ** share)


def rounded(value: float) -> float:
    return float(f"{value:.3g}")


def sample(numbers: Iterable[int] = (*FIRST, *SECOND)) -> Iterator[tuple[str, Case]]:
    """Each hinge has its own seed, so a longer sample keeps the earlier ones."""
    for number in numbers:
        contour = CONTOURS[number % len(CONTOURS)]
        yield f"{number:03}-{contour}", _hinge(contour, Draw(SEED + number))


def _hinge(contour: str, draw: Draw) -> Case:
    while True:
        height = draw.between(4, 20)
        thickness = rounded(height * draw.between(0.004, 0.5))
        hinge = {
            "kind": f"{contour}-hinge",
            "thickness": thickness,
            "height": height,
            "width": rounded(thickness * draw.between(1, 400)),
            **_contour(contour, thickness, height, draw),
            "youngs_modulus": 100_000,
            "poisson_ratio": draw.choice([0.2, 0.3, 0.33, 0.34, 0.42, 0.45]),
        }
        try:
            hinge |= _links(hinge, draw)
            part_from_dict(hinge)
        except InputError:
            continue
        return hinge


def _contour(contour: str, thickness: float, height: float, draw: Draw) -> Case:
    """Radii above half the height give cut-off contours."""
    length = rounded(height * draw.between(0.2, 3))
    match contour:
        case "circular":
            return {"radius": rounded(height * draw.between(0.05, 3))}
        case "corner-filleted":
            radius = length * draw.between(0.005, 0.45)
            return {"notch_length": length, "fillet_radius": rounded(radius)}
        case "elliptical":
            depth = rounded(height * draw.between(0.04, 1))
            return {"semi_axis_x": length / 2, "semi_axis_y": depth}
        case "power":
            return {"notch_length": length, "exponent": draw.between(1.1, 50)}
    return {"notch_length": length, "contour": _custom(thickness, height, length / 2, draw)}


def _custom(thickness: float, height: float, half: float, draw: Draw) -> str | list[list[float]]:
    rise, u = rounded((height - thickness) * draw.between(0.2, 0.95)), f"(x/{half})"
    places = (-1, -0.6, -0.2, 0.1, 0.5, 1)
    shares = (1, draw.between(0.02, 0.6), 0, draw.between(0.002, 0.05), draw.between(0.1, 0.6), 0.8)
    choices: list[str | list[list[float]]] = [
        f"{thickness} + {rise} * (0.2*{u}^2 + 0.8*{u}^6)",
        f"{thickness} + {rise} * sin({math.pi / 2:.4f}*{u})^2",
        f"{thickness} + {rise} * {u}^2 * (1 + 0.8*{u}) / 1.8",
        f"{thickness} + {rise} * (({u} - 0.3) / 1.3)^4",
        f"{thickness} + {rise} * ({u}^2 - 0.25)^2 / 0.5625",
        [
            [round(half * place, 6), round(thickness + rise * share, 6)]
            for place, share in zip(places, shares, strict=True)
        ],
    ]
    return draw.choice(choices)


def _links(hinge: Case, draw: Draw) -> Case:
    notch: Any = part_from_dict(hinge)
    first = hinge["height"] * draw.between(0.02, 2)
    second = first if draw.random() < 0.6 else hinge["height"] * draw.between(0.02, 2)
    links = {
        "length": round(notch.contour_length + first + second, 3),
        "notch_offset": round((first - second) / 2, 3),
    }
    if min(first, second) > 0.15 * hinge["height"] and draw.random() < 0.5:
        room = min(first, second, hinge["height"])
        links["hole_diameter"] = rounded(room * draw.between(0.2, 0.59))
    return links


def solve(name: str, hinge: Case, matrix: bool, coarsest: int = -1) -> Case:
    """Refine until the values settle or the mesh is large. The 6×6 is from the default mesh."""
    part, case = part_from_dict(hinge), dict[str, Any](name=name, part=hinge)
    for refinement in range(coarsest, 3):
        with open_study(part, refinement) as study:
            found = study.probe(ROTATION)
            if matrix and refinement == 0:
                case["compliance_diagonal"] = np.diag(study.compliance()).tolist()
        values = dict(zip(CONVERGED, (found.stiffness, found.stress), strict=True))
        if refinement > coarsest:
            case["change_pct"] = {k: round(_percent(v, case[k]), 3) for k, v in values.items()}
        case |= {key: float(f"{value:.7g}") for key, value in values.items()}
        case |= {"refinement": refinement, "singular": found.singular}
        large = len(study.mesh.nodes) > MOST_NODES_TO_REFINE_AGAIN
        if refinement > coarsest and (large or all(converged(case, k) for k in _finite_keys(case))):
            break
    return case


def _finite_keys(case: Case) -> list[str]:
    return [ROTATION.stiffness_key] if case["singular"] else list(CONVERGED)


def converged(case: Case, key: str) -> bool:
    return key in _finite_keys(case) and abs(case["change_pct"][key]) <= CONVERGED[key]


def stored() -> list[Case]:
    return list(map(json.loads, STORE.read_text().splitlines())) if STORE.exists() else []


def solve_missing() -> None:
    cases = {case["name"]: case for case in stored()}
    for name, hinge in sample():
        if cases.get(name, {}).get("part") != hinge:
            cases[name] = solve(name, hinge, int(name.partition("-")[0]) in WITH_MATRIX)
            print(name, cases[name]["change_pct"], file=sys.stderr)
            lines = "".join(json.dumps(cases[key]) + "\n" for key in sorted(cases))
            write_files({STORE: lines.encode()})


def differences(case: Case, model: str) -> dict[str, float]:
    """flexcad's difference from each converged value, in per cent. A sharp corner has no stress."""
    report = part_from_dict(case["part"]).analyze(model, matrix="compliance_diagonal" in case)
    found = {k: _percent(report.results[k], case[k]) for k in CONVERGED if converged(case, k)}
    if any(notice.code == "sharp-corner" for notice in report.warnings):
        found.pop("stress_MPa_per_rad", None)
    if not report.matrix:
        return found
    pairs = zip(np.diag(report.matrix["compliance"]), case["compliance_diagonal"], strict=True)
    return found | {"6×6 diagonal": max((_percent(*pair) for pair in pairs), key=abs)}


def _percent(value: float, reference: float) -> float:
    return 100 * (value / reference - 1)


def main() -> None:
    parser = argparse.ArgumentParser(description="The solid model against CalculiX.")
    parser.add_argument("--solve", action="store_true", help="Solve what is not stored yet")
    parser.add_argument("--model", choices=("solid", "beam"), default="solid")
    options = parser.parse_args()
    if options.solve:
        solve_missing()
    rows = {case["name"]: differences(case, options.model) for case in stored()}
    print(f"{'difference in %':<20} hinges  median    90 %   worst")
    for key in (*CONVERGED, "6×6 diagonal"):
        sizes = {name: abs(row[key]) for name, row in rows.items() if key in row}
        figures = "".join(f"{v:8.3f}" for v in np.percentile(list(sizes.values()), (50, 90, 100)))
        print(f"{key:<20} {len(sizes):6}{figures}  {max(sizes, key=sizes.__getitem__)}")


if __name__ == "__main__":
    main()
