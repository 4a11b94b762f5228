"""A seeded sample of notch hinges against CalculiX 2.20 on their STEP files.

`benchmarks/accuracy_notches.py --solve` stores the values, with their change at the last mesh
refinement. The tolerances are the accuracy that the solid model promises.
"""

import json
from pathlib import Path

import numpy as np
import pytest

from flexcad import CircularHinge, part_from_dict, verify_part
from flexcad.verify import open_study

STIFFNESS, STRESS = "k_phi_Nmm_per_rad", "stress_MPa_per_rad"
LINES = Path(__file__).with_name("calculix_notches.jsonl").read_text().splitlines()
CASES = {case["name"]: case for case in map(json.loads, LINES)}
# Holes near the notch, tiny fillets, great widths and low exponents: the hardest of the sample.
HARDEST = {1, 3, 7, 8, 15, 16, 18, 19, 28, 34, 51, 59, 61, 71}
# Stout parts with a high ν, and roots that are tight beside the neck.
HARDEST |= {1047, 1066, 1216, 1221, 1232, 1260, 1263, 1292, 1296, 1307, 1325}
NUMBERS = {name: int(name.partition("-")[0]) for name in CASES}
CHOSEN = [
    name for name, number in NUMBERS.items() if number in HARDEST or number in range(0, 80, 4)
]
WITH_MATRIX = [name for name, case in CASES.items() if "compliance_diagonal" in case][:6]


@pytest.mark.parametrize("name", CHOSEN)
def test_stiffness_and_converged_stress(name):
    case = CASES[name]
    results = part_from_dict(case["part"]).mechanics().results
    assert results[STIFFNESS] == pytest.approx(case[STIFFNESS], rel=0.003)
    if not case["singular"] and abs(case["change_pct"][STRESS]) <= 1:
        assert results[STRESS] == pytest.approx(case[STRESS], rel=0.02)


@pytest.mark.parametrize(
    ("kind", "own", "sizes", "stress"),
    [
        ("corner-filleted", {"fillet_radius": 0.171}, (0.503, 22.2, 22.5, 24.25, 0.29), 1629.1),
        ("corner-filleted", {"fillet_radius": 0.022}, (0.0474, 0.773, 6.82, 8.064, 0.43), 513.66),
        ("power", {"exponent": 23.2}, (3.03, 56.7, 15.3, 17.92, 0.32), 12649),
    ],
)
def test_roots_that_the_lowest_order_misses_by_over_two_per_cent(kind, own, sizes, stress):
    """CalculiX at refinement 2, where its last change was at most 0.24 %."""
    names = ("thickness", "width", "notch_length", "length", "poisson_ratio")
    shared = {"kind": f"{kind}-hinge", "height": 10, "youngs_modulus": 1e5}
    hinge = part_from_dict(shared | own | dict(zip(names, sizes, strict=True)))
    assert hinge.mechanics().results[STRESS] == pytest.approx(stress, rel=0.02)


@pytest.mark.parametrize("name", WITH_MATRIX)
def test_compliance_diagonal(name):
    matrix = part_from_dict(CASES[name]["part"]).analyze(matrix=True).matrix
    expected = CASES[name]["compliance_diagonal"]
    assert np.diag(matrix["compliance"]) == pytest.approx(expected, rel=0.02, abs=0)


def test_every_contour_has_a_stored_matrix():
    assert len({CASES[name]["part"]["kind"] for name in WITH_MATRIX}) == 5


@pytest.mark.calculix
@pytest.mark.parametrize("name", ["004-custom", "010-circular", "012-elliptical"])
def test_calculix_still_gives_the_stored_values(name):
    """Within the default mesh's own error, since gmsh's releases place nodes differently."""
    results = verify_part(part_from_dict(CASES[name]["part"])).results
    assert results[STIFFNESS].calculix == pytest.approx(CASES[name][STIFFNESS], rel=0.0015)
    assert results[STRESS].calculix == pytest.approx(CASES[name][STRESS], rel=0.015)


@pytest.mark.calculix
def test_the_buckling_load():
    """With ν = 0, since CalculiX's moving face is rigid to first order only.

    The coarse mesh is good to about 0.3 %.
    """
    hinge = CircularHinge(
        thickness=0.3, radius=5, width=6, height=10, length=30, youngs_modulus=7e4, poisson_ratio=0
    )
    with open_study(hinge, refinement=-2) as study:
        expected = study.buckling_load()
    assert hinge.mechanics().results["buckling_load_N"] == pytest.approx(expected, rel=0.005)
