"""A hinge under a load case: the path to it, the final state, and the limit under that load."""

import math
from dataclasses import dataclass

import numpy as np

from flexcad.analysis.deflection import BendingLine, Deflection, LoadPath, overstress_notices
from flexcad.analysis.load import Load
from flexcad.analysis.notch.rod import EndLoad, Rod, RodState
from flexcad.analysis.notch.surface import Surface
from flexcad.errors import InputError
from flexcad.geometry.curves import Array

_STEPS = 8
# A force that keeps its direction turns the end towards 90°, and grows without bound on the way.
LARGEST_FORCE_ANGLE = 85.0


@dataclass(frozen=True, eq=False)
class Bending:
    """`linear_limit` scales the angle by the safety factor, as Henning et al.'s eq. 14 does."""

    rod: Rod
    surface: Surface
    ends: tuple[float, float]
    width: float
    youngs_modulus: float
    allowable: float | None
    linear_limit: bool

    def deflect(self, case: Load) -> Deflection:
        load = end_load(case)
        states = self._path(load, None if case.moment or case.force else case.angle or 0.0)
        final = states[-1]
        stress = self.surface.stress(self.rod.stations, final)
        peak = float(stress.max())
        shifts = np.array([self._axis_shift(state) for state in states])
        columns = {
            "angle_deg": np.degrees([state.tip_angle for state in states]),
            "moment_Nmm": np.array([state.load.moment for state in states]),
            "force_N": np.array([state.load.force for state in states]),
            "axis_shift_mm": np.hypot(*shifts.T),
        }
        extra = {
            "axis_shift_x_mm": float(shifts[-1, 0]),
            "axis_shift_y_mm": float(shifts[-1, 1]),
            "max_stress_x_mm": float(self.surface.x[stress.argmax()]),
        }
        if load.axial_force:
            probe = self.rod.solve(EndLoad(1, 0, load.axial_force), None, tip=1e-6)
            extra["k_phi_loaded_Nmm_per_rad"] = probe.load.moment / probe.tip_angle
        return Deflection(
            angle_deg=math.degrees(final.tip_angle) if case.angle is None else case.angle,
            moment_Nmm=final.load.moment + 0.0,
            force_N=final.load.force + 0.0,
            axial_force_N=load.axial_force,
            axis_shift_mm=float(columns["axis_shift_mm"][-1]),
            max_strain=peak / self.youngs_modulus,
            max_stress_MPa=peak,
            safety_factor=self.allowable / peak if self.allowable and peak else None,
            phi_max_deg=self._limit(load, states),
            lines=(self._line(final, stress),),
            path=LoadPath(
                columns, load="force_N" if load.force and not load.moment else "moment_Nmm"
            ),
            extra=extra,
            warnings=overstress_notices(peak, self.allowable),
        )

    def _path(self, load: EndLoad, angle: float | None) -> list[RodState]:
        states = [self.rod.solve(load, None)]
        for share in np.arange(1, _STEPS + 1) / _STEPS:
            if angle is None:
                states.append(self.rod.solve(load, states[-1], factor=share))
            else:
                states.append(self.rod.solve(load, states[-1], tip=share * math.radians(angle)))
            if np.abs(states[-1].angle).max() > math.pi * (1 + 1e-9):
                raise InputError(
                    f"moment = {load.moment:g} N·mm turns the hinge by more than 180°. "
                    "Give a smaller load; a bare moment is in N·mm."
                )
        return states

    def _axis_shift(self, state: RodState) -> Array:
        """How far the moving link's point that starts at the origin moves (Henning's eq. 15)."""
        arm, angle = self.ends[1], state.tip_angle
        swing = np.array([-2 * math.sin(angle / 2) ** 2, math.sin(angle)])
        return np.asarray(self.rod.displacement(state)[1] - arm * swing)

    def _peak(self, state: RodState) -> float:
        return float(self.surface.stress(self.rod.stations, state).max())

    def _limit(self, load: EndLoad, states: list[RodState]) -> float | None:
        """The angle at which the load, scaled, reaches the allowable stress."""
        if self.allowable is None:
            return None
        rest, state = states[0], states[-1]
        preload = self._peak(rest)
        if preload >= self.allowable:
            return 0.0
        # Too small a load would not show in the stress beside the preload's.
        if self._peak(state) - preload < 1e-6 * self.allowable:
            state = self.rod.solve(load, None, tip=1e-3)
        before, peak_before, peak = rest, preload, self._peak(state)
        if self.linear_limit:
            return (
                math.degrees(abs(state.tip_angle)) * (self.allowable - preload) / (peak - preload)
            )
        for _ in range(40):
            if abs(peak / self.allowable - 1) < 1e-6:
                return math.degrees(abs(state.tip_angle))
            rate = (peak - peak_before) / (state.factor - before.factor)
            ratio = 1 + (self.allowable - peak) / (rate * state.factor)
            before, peak_before = state, peak
            state = self.rod.solve(load, state, factor=state.factor * (ratio if ratio > 0 else 0.2))
            peak = self._peak(state)
        return None

    def _line(self, state: RodState, stress: Array) -> BendingLine:
        """Over the whole length. The links' stress is nominal."""
        stations, surface = self.rod.stations, self.surface
        moved, tip = self.rod.displacement(state)
        along = np.r_[self.ends[0], stations.x, self.ends[1]]
        moved = np.vstack([[0, 0], moved, tip])
        links = [along[along < surface.x[0]], along[along > surface.x[-1]]]
        x = np.concatenate([links[0], surface.x, links[1]])
        local = np.interp(x, stations.x, stations.thickness)
        moment = np.interp(x, stations.x, np.abs(state.moment))
        nominal = 6 * moment / (self.youngs_modulus * self.width * local**2)
        notch = slice(len(links[0]), len(x) - len(links[1]))
        local[notch], nominal[notch] = surface.thickness, stress / self.youngs_modulus
        rest = np.column_stack([x, 0 * x])
        shift = np.column_stack([np.interp(x, along, column) for column in moved.T])
        return BendingLine(x, rest, rest + shift, local, nominal)


def end_load(case: Load) -> EndLoad:
    """The load to scale: the given one, or a unit one where an angle is given or nothing bends."""
    if case.travel is not None:
        raise InputError(f"travel = {case.travel:g} mm does not apply to a hinge. Give angle.")
    axial = case.axial_force or 0.0
    if case.load == "force":
        if abs(case.angle) > LARGEST_FORCE_ANGLE:
            raise InputError(
                f"angle = {case.angle:g}° is beyond what a transverse force can do. "
                f"Give at most {LARGEST_FORCE_ANGLE:g}°, or load = moment."
            )
        return EndLoad(0.0, 1.0, axial)
    if case.moment or case.force:
        return EndLoad(case.moment or 0.0, case.force or 0.0, axial)
    return EndLoad(1.0, 0.0, axial)
