"""A notch hinge's results at either level of model."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from flexcad.analysis.bars import SHEAR_COEFFICIENT
from flexcad.analysis.blas import single_thread
from flexcad.analysis.deflection import Deflection
from flexcad.analysis.load import Load
from flexcad.analysis.mechanics import Compliance, Mechanics, Model, correction_factors
from flexcad.analysis.notch import notices
from flexcad.analysis.notch.bending import Bending, end_load
from flexcad.analysis.notch.curl import Curl
from flexcad.analysis.notch.levels import BeamLevel, SolidLevel
from flexcad.analysis.notch.rod import buckling_load
from flexcad.analysis.notch.stations import Stations, stations
from flexcad.analysis.strength import Strength
from flexcad.errors import InputError, Notice
from flexcad.geometry.curves import Array
from flexcad.geometry.steps import even_steps


@dataclass(frozen=True)
class HingeAnalysis:
    beam: BeamLevel
    hole_diameter: float
    strength: Strength

    @cached_property
    def solid(self) -> SolidLevel:
        return SolidLevel(self.beam, self.hole_diameter)

    def headline(self, stiffness: float, stress_per_rad: float) -> dict[str, Any]:
        """The three keys that every model of a hinge can give."""
        limit = self.strength.angle_results(lambda stress: stress / stress_per_rad)
        return {
            "k_phi_Nmm_per_rad": float(stiffness),
            "phi_max_deg": limit["phi_max_deg"],
            "stress_MPa_per_rad": float(stress_per_rad),
        }

    def mechanics(self, model: Model, published: dict[str, dict[str, Any]]) -> Mechanics:
        stiffness, stress = (self.solid if model == "solid" else self.beam).pair.tolist()
        results = self.headline(stiffness, stress)
        results |= self.strength.angle_results(lambda limit: limit / stress)
        results["phi_contact_deg"] = self._contact_angle
        results["buckling_load_N"] = self._buckling_load(model, self.beam.stations)
        warnings = notices.closing_notice(self._contact_angle, "φ_max", results["phi_max_deg"])
        corrections = correction_factors(1.0, 1.0, 1.0)
        if model == "solid":
            limit = results["phi_max_deg"]
            rise = limit and self._curl.stress_rise(limit)
            results["phi_linear_deg"] = self._curl.linear_angle
            results["stress_rise_pct"] = rise and round(100 * rise, 1)
            results |= self.solid.details()
            corrections = self.solid.corrections
            warnings += notices.solid_notices(self.solid) + notices.limit_notice(rise or 0.0)
        beam = self.headline(*self.beam.pair) | {"in_range": self._slender}
        return Mechanics(results, corrections, {"beam": beam, **published}, tuple(warnings))

    def pair_at(self, thickening: Array, at_neck: float, model: Model) -> Array:
        """Stiffness and stress with each station that much thicker, without a new 3D solution."""
        pair = self.beam.pair_at(thickening, at_neck)
        if model == "solid":
            ratio = 1 + at_neck / self.beam.notch.thickness
            pair *= self.solid.pair / self.beam.pair * ratio**self.solid.drift
        return pair

    def compliance(self, model: Model, published: dict[str, Array]) -> Compliance:
        models = {"beam": self.beam.compliance(), **published}
        if model == "beam":
            return Compliance(models["beam"], models)
        matrix, error = self.solid.compliance()
        return Compliance(matrix, models, notices.matrix_notices(error))

    def deflect(self, load: Load, model: Model) -> Deflection:
        with single_thread():
            deflection = self._bend(load, model, self.beam.stations)
            force = math.hypot(deflection.force_N, deflection.axial_force_N)
            stiffest = 1 / self.beam.bending(self.beam.stations).max()
            if force * self._bending_length**2 > 30 * stiffest:
                deflection = self._bend(
                    load, model, stations(self.beam.notch, (stiffest / force) ** 0.5)
                )
        angle = deflection.angle_deg
        warnings: list[Notice] = notices.closing_notice(self._contact_angle, "the angle", angle)
        if model == "solid":
            warnings += notices.wide_leaf_notice(self._curl, angle)
            warnings += notices.solid_notices(self.solid)
        return replace(deflection, warnings=(*deflection.warnings, *warnings))

    def _bend(self, load: Load, model: Model, along: Stations) -> Deflection:
        at_end, solid = end_load(load), model == "solid"
        if at_end.axial_force < 0:
            critical = self._buckling_load(model, along)
            if -at_end.axial_force >= 0.995 * critical:
                raise InputError(
                    f"axial_force = {load.axial_force:g} N buckles the hinge, which carries "
                    f"{critical:.4g} N in compression. Give less, or a thicker neck."
                )
        rod = self.solid.rod(along, at_end) if solid else self.beam.rod(along)
        surface = self.solid.surface(at_end) if solid else self.beam.surface()
        modulus, allowable = self.beam.material.youngs_modulus, self.strength.allowable
        return Bending(
            rod, surface, self.beam.notch.ends, self.beam.width, modulus, allowable, not solid
        ).deflect(load)

    def _buckling_load(self, model: Model, along: Stations) -> float:
        """In the plane, with Engesser's allowance for shear, or out of it if that is less."""
        beam, shear = self.beam, 0.0
        if model == "solid":
            area = SHEAR_COEFFICIENT * beam.width * beam.notch.thickness
            shear = 1 / (beam.material.shear_modulus * area)
        bending = (self.solid if model == "solid" else beam).bending(along)
        in_plane = 1 / (1 / buckling_load(along, bending) + shear)
        sideways = beam.bending(along) * (along.thickness / beam.width) ** 2
        return (
            in_plane
            if (sideways < bending).all()
            else min(in_plane, buckling_load(along, sideways))
        )

    @cached_property
    def _bending_length(self) -> float:
        """The length of a uniform leaf of the neck's thickness that is as stiff."""
        along = self.beam.stations
        return along.integrate((self.beam.notch.thickness / along.thickness) ** 3)

    @property
    def _slender(self) -> bool:
        """A semicircle of thickness/radius = 0.2, where thick hinges begin, has 2.6."""
        return self._bending_length > 2.5 * self.beam.notch.thickness

    @cached_property
    def _curl(self) -> Curl:
        beam, material = self.beam, self.beam.material
        return Curl(
            beam.notch.thickness,
            beam.width,
            self._bending_length,
            material.poisson_ratio,
            self.solid.plane_strain_gain,
            float(self.solid.pair[1]) / material.youngs_modulus,
        )

    @cached_property
    def _contact_angle(self) -> float:
        """Where the links meet if they turn about the neck."""
        notch, angles = self.beam.notch, []
        for flank in notch.distinct_flanks:
            last = flank.contour[-1].at(even_steps(32))
            x, y = np.concatenate((last, [flank.outline[-1].start])).T
            # Near the neck the material bends, and cannot meet its own mirror image.
            beyond = y >= min(2 * notch.thickness, y.max())
            angles.append(float(np.arctan2(x, y - notch.thickness / 2)[beyond].min()))
        return math.degrees(angles[0] + angles[-1])
