"""A limb's spring from plane stress or 3D elasticity."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.linalg import block_diag

from flexcad.analysis.elasticity.section import BENDING, TWIST, plane_stress_section, solid_section
from flexcad.analysis.frame.holes import hole_compliance
from flexcad.analysis.frame.layout import Shape
from flexcad.analysis.frame.prism import (
    EVEN_IN_X,
    EVEN_IN_Y,
    IN_PLANE,
    OUT_OF_PLANE,
    Prism,
    Solution,
)
from flexcad.analysis.frame.rod import BEND, PER_PANEL, STRETCH
from flexcad.analysis.frame.sections import half_limb
from flexcad.analysis.frame.spring import Spring, balanced_inverse
from flexcad.analysis.frame.surface import WIDTH_BASIS, plane_stress, solid_stress
from flexcad.geometry.curves import Array

# Degrees across the thickness. The higher resolves the stress at a fillet of 0.2 × thickness.
_IN_PLANE_DEGREE, _OUT_OF_PLANE_DEGREE = 6, 4
_IS_IN_PLANE = np.isin(np.arange(6), IN_PLANE)
_ORDER = np.argsort([*IN_PLANE, *OUT_OF_PLANE])


@dataclass(frozen=True, eq=False)
class Continuum:
    """`beam` is the same limb by rod theory. Work within is for E = 1, on the prism's own loads."""

    beam: Spring

    @cached_property
    def _prism(self) -> Prism:
        return Prism(self.beam.rod.limb, _IN_PLANE_DEGREE)

    @property
    def _is_spoke(self) -> bool:
        return self._prism.limb.shape is Shape.SPOKE

    @property
    def _share(self) -> int:
        """The prism is half as wide as the leaf, and a spoke has a twin beside it."""
        return 4 if self._is_spoke else 2

    @cached_property
    def _flat(self) -> Solution:
        width, nu = self._prism.limb.width, self.beam.material.poisson_ratio
        return self._prism.solve(plane_stress_section(width, nu), IN_PLANE)

    @cached_property
    def _flat_stress(self) -> Array:
        motions = balanced_inverse(self._flat.stiffness) @ np.eye(6)[list(IN_PLANE)]
        return plane_stress(self._prism, self._flat) @ motions

    @cached_property
    def plane(self) -> Spring:
        """Plane stress for the loads in the plane, and rod theory for the rest."""
        rod = self._rod_compliance()[np.ix_(OUT_OF_PLANE, OUT_OF_PLANE)]
        compliance = _joined(balanced_inverse(self._flat.stiffness), rod)
        return self._spring(compliance, self._flat_stress.reshape(-1, 1, 6))

    @cached_property
    def solid(self) -> Spring:
        limb, nu = self._prism.limb, self.beam.material.poisson_ratio
        cases = (
            (self._prism, BENDING, IN_PLANE),
            (Prism(limb, _OUT_OF_PLANE_DEGREE), TWIST, OUT_OF_PLANE),
        )
        solutions, stresses = [], []
        for prism, symmetry, motions in cases:
            found = prism.solve(solid_section(symmetry, limb.width, nu, WIDTH_BASIS), motions)
            solutions.append(found)
            stresses.append(solid_stress(prism, found, symmetry.z, nu))
        compliance = _joined(*(balanced_inverse(found.stiffness) for found in solutions))
        stress = np.concatenate(stresses, axis=-1).reshape(-1, 6)[:, _ORDER] @ compliance
        both_edges = np.concatenate([stress, np.where(_IS_IN_PLANE, stress, -stress)])
        peaks = np.linalg.norm(stress[:, BEND].reshape(len(stresses[0]), -1, 3), axis=-1).max(
            axis=1
        )
        return self._along_rod(
            self._spring(compliance, both_edges.reshape(-1, 3, 6)), solutions[0], peaks
        )

    def _rod_compliance(self) -> Array:
        """What the prism's compliance would be by rod theory."""
        stiffness = self.beam.rod_stiffness / self.beam.material.youngs_modulus
        if self._is_spoke:
            return self._share * np.diag(np.diag(balanced_inverse(_pair(stiffness))))
        return balanced_inverse(stiffness)

    def _spring(self, compliance: Array, stress: Array) -> Spring:
        if self._is_spoke:
            # Each term of a spoke's stiffness is scaled so that four of them give the cartwheel's.
            scale = np.sqrt(np.diag(self._rod_compliance()) / np.diag(compliance))
            stiffness = self.beam.rod_stiffness * np.outer(scale, scale)
            load = _pair(stiffness) @ balanced_inverse(stiffness)
            stress = (stress.reshape(-1, 6) @ load).reshape(stress.shape)
        else:
            total = compliance + hole_compliance(self.beam.rod)
            stiffness = self.beam.material.youngs_modulus * balanced_inverse(total)
            stress = np.concatenate([stress, np.where(EVEN_IN_X, stress, -stress)])
        # At a sharp root the true stress is unbounded, so the nominal one stands.
        known = stress / self._share if self._prism.limb.fillet_radius else None
        return replace(self.beam, solid_stiffness=stiffness, surface_stress=known)

    def _along_rod(self, spring: Spring, solution: Solution, peaks: Array) -> Spring:
        """Adds, panel by panel, how the solid differs from the rod under a moment about Z."""
        beam, rod, material = self.beam, self.beam.rod, self.beam.material
        load, nu = np.eye(6)[BEND], material.poisson_ratio
        if self._is_spoke:
            load = beam.rod_stiffness @ balanced_inverse(_pair(beam.rod_stiffness)) @ load
        loads = rod.section_loads @ load
        solid, plane = self._moment_work(solution), self._moment_work(self._flat)
        density = (loads**2 * beam.flexibility)[:, [STRETCH, BEND]].sum(axis=1) * rod.weight
        own = density.reshape(-1, PER_PANEL).sum(axis=1)[: len(solid)] * material.youngs_modulus
        curl = np.clip((1 - (1 - nu**2) * plane / solid) / max(nu**2, 1e-9), 0, 1)
        concentration = np.ones((2, len(solid)))
        if rod.limb.fillet_radius:
            nominal = rod.nominal_stress(loads * np.eye(6)[BEND]).reshape(-1, PER_PANEL).max(axis=1)
            both = np.array([peaks, abs(self._flat_stress[:, :, 0, BEND]).max(axis=1)])
            concentration[:, : len(peaks)] = both / self._share / nominal[: len(peaks)]
        flexibility = beam.flexibility.copy()
        flexibility[:, BEND] *= self._at_stations(solid / own)
        return replace(
            spring,
            flexibility=flexibility,
            concentration=self._at_stations(concentration[0]),
            flat_concentration=self._at_stations(concentration[1]) * (1 - nu + nu**2) ** 0.5,
            curl=self._at_stations(curl),
        )

    def _at_stations(self, panels: Array) -> Array:
        return np.repeat(panels if self._is_spoke else np.r_[panels, panels[::-1]], PER_PANEL)

    def _moment_work(self, solution: Solution) -> Array:
        """Twice each panel's energy under a unit moment. The first panel has the pad's too."""
        panels = np.cumsum([piece.is_rod for piece in half_limb(self._prism.limb)]) - 1
        motion = balanced_inverse(solution.stiffness)[:, -1] / self._share
        return 2.0 * np.bincount(panels.clip(0), motion @ solution.work @ motion)


def _joined(in_plane: Array, out_of_plane: Array) -> Array:
    return np.asarray(block_diag(in_plane, out_of_plane)[np.ix_(_ORDER, _ORDER)])


def _pair(stiffness: Array) -> Array:
    """A spoke and its mirror image in y = 0, side by side."""
    return np.asarray(2 * stiffness * (EVEN_IN_Y[:, None] == EVEN_IN_Y))
