"""A hinge under one load at its neck, solved at one order."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from flexcad.analysis.elasticity.banded import Factor, unit_load_motion
from flexcad.analysis.elasticity.basis import ODD, HalfBasis
from flexcad.analysis.elasticity.elements import Elements, Layout, MeshError
from flexcad.analysis.elasticity.energy import Energy
from flexcad.analysis.elasticity.loads import (
    CLASSES,
    MIRRORED,
    MZ,
    band_under,
    jumps,
    motions_under,
)
from flexcad.analysis.elasticity.prism import Prism
from flexcad.analysis.elasticity.surface_stress import Contour, von_mises
from flexcad.analysis.elasticity.width import Waves
from flexcad.geometry.curves import Array


class Settled(NamedTuple):
    """How little one more step may change the compliance and the highest stresses, as shares."""

    compliance: float
    stress: float


@dataclass(frozen=True, eq=False)
class Response:
    """For E = 1 and a unit `load` at the neck. `motion` is that load's column of the compliance.

    x, from the neck, and y run along the upper contour and the holes; z runs from mid-width to the
    face. `stress` is indexed [(along the contour, along Z, shear), place in x, place in z].
    """

    load: int
    motion: Array
    x: Array
    y: Array
    z: Array
    stress: Array
    von_mises: Array

    @property
    def compliance(self) -> float:
        return float(self.motion[self.load])


def solid_response(
    elements: Elements, load: int, basis: HalfBasis, width: float, poisson: float, settled: Settled
) -> Response:
    layout, symmetry = elements.layout, CLASSES[load]
    motions, waves = motions_under(layout, load), Waves(basis, width, symmetry.z)
    prism = Prism(band_under(layout, load, 3), Energy(elements, symmetry.y, poisson, True), waves)
    contour, loaded = Contour(elements), motions.index(load)
    rounds = prism.rounds(jumps(elements, motions, width, 3), loaded)
    for number, (motion, field, excess, shortfall) in enumerate(rounds):
        # The first round has no shapes yet, and can underrate what is missing a hundredfold.
        if shortfall > (settled.compliance if number else 1e-10):
            continue
        stress = contour.solid_stress(np.array([field - excess, field]), waves, poisson)
        after, before = von_mises(stress)
        peak = after.max()
        highest = np.maximum(before, after) >= 0.97 * peak
        if np.abs(after - before)[highest].max() <= settled.stress * peak:
            motion[loaded] *= 1 + shortfall
            return _whole(layout, load, motion, contour.points, waves.z, stress[:, 0], after)
    raise MeshError("rounding keeps the solution from settling")


def plane_stress_bending(elements: Elements, width: float, poisson: float) -> tuple[float, float]:
    """The compliance and the peak stress under a unit Mz."""
    layout, energy = elements.layout, Energy(elements, ODD, poisson, solid=False)
    motions = motions_under(layout, MZ)
    factor = Factor(band_under(layout, MZ, 2), energy.matrices[0])
    fields = factor.eased(jumps(elements, motions, width, 2))
    if elements.slender:
        fields = np.concatenate([_polished(field[None], energy, factor) for field in fields])
    motion = unit_load_motion(fields, energy.forces(fields), motions.index(MZ)) * (2 / width)
    stress = Contour(elements).plane_stress(np.dot(motion, fields.reshape(len(motions), -1)))
    return float(motion[-1]) / (2 if layout.mirrored else 4), float(np.abs(stress).max()) / 4


def _polished(field: Array, energy: Energy, factor: Factor) -> Array:
    """Conjugate gradients, to remove what rounding in the factor has left."""
    direction, gain = 0 * field, 1.0
    for _ in range(50):
        residual = energy.forces(field)[0]
        step = factor.solve(residual)
        gain, before = float(np.vdot(step, residual)), gain
        if gain < 1e-12 * np.vdot(field, residual):
            return field
        direction = step + direction * (gain / before)
        field = field - direction * (gain / np.vdot(direction, energy.forces(direction)))
    raise MeshError("rounding keeps the solution from settling")


def _whole(
    layout: Layout, load: int, moved: Array, points: Array, z: Array, stress: Array, mises: Array
) -> Response:
    """From a unit load on the quarter that was solved to one on the whole part."""
    motion, (x, y), stress = np.zeros(6), points.T, stress / 4
    mises = mises / 4
    motion.put(motions_under(layout, load), moved / (2 if layout.mirrored else 4))
    if layout.mirrored:
        signs = np.array([1.0, 1.0, -1.0] if load in MIRRORED else [-1.0, -1.0, 1.0])[:, None, None]
        x, y = np.concatenate((-x[::-1], x)), np.concatenate((y[::-1], y))
        stress = np.concatenate((signs * stress[:, ::-1], stress), axis=1)
        mises = np.concatenate((mises[::-1], mises))
    return Response(load, motion, x, y, z, stress, mises)
