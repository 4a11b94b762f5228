"""Large deflection of a straight rod that bends, shears and stretches, clamped at one end.

Henning et al. (2018), eqs. 5 to 8, with Reissner's shear and stretch. The equations are in
integral form, with the section's angle at each station as the unknown.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from flexcad.analysis.notch.stations import Stations
from flexcad.errors import FlexcadError
from flexcad.geometry.curves import Array

_LARGEST_STEP = 0.4


class EndLoad(NamedTuple):
    """At the moving end. The forces keep their direction."""

    moment: float
    force: float
    axial_force: float = 0.0

    def scaled(self, factor: float) -> "EndLoad":
        """The axial force is a preload, and stays."""
        return EndLoad(self.moment * factor, self.force * factor, self.axial_force)


@dataclass(frozen=True, eq=False)
class RodState:
    """Equilibrium under `factor` times a load. Arrays are by station."""

    factor: float
    load: EndLoad
    angle: Array
    moment: Array
    normal: Array
    shear: Array
    tip_angle: float


@dataclass(frozen=True, eq=False)
class Rod:
    """Compliances per length: 1/EI, 1/GA and 1/EA, by station."""

    stations: Stations
    bending: Array
    shearing: Array
    stretching: Array

    @cached_property
    def _angle_per_moment(self) -> Array:
        return self.stations.running(self.bending)

    @cached_property
    def _angle_per_shear(self) -> Array:
        """The angle at each station that a unit moment gradient at each other one causes."""
        unit = np.eye(len(self.bending))
        return self.stations.running(self.bending * self.stations.remaining(unit)).T

    def solve(
        self,
        load: EndLoad,
        start: RodState | None,
        *,
        factor: float = 0.0,
        tip: float | None = None,
    ) -> RodState:
        """Newton's method: under `factor` times the load, or with the factor that gives `tip`."""
        stations, coupling = self.stations, self.shearing - self.stretching
        angle = start.angle if start else np.zeros_like(self.bending)
        if tip is not None:
            factor = start.factor if start else 0.0
        tip_per_gradient = self._angle_per_moment * stations.weight
        tip_per_moment = stations.integrate(self.bending)
        for _ in range(100):
            now, cos, sin = load.scaled(factor), np.cos(angle), np.sin(angle)
            normal, shear = _section_forces(now, cos, sin)
            gradient = shear * (1 - coupling * normal)
            by_angle = -normal - coupling * (shear**2 - normal**2)
            by_factor = load.force * (cos - coupling * (cos * normal + sin * shear))
            caused: Array = np.outer(self._angle_per_moment, [now.moment, load.moment])
            caused += self._angle_per_shear @ np.column_stack([gradient, by_factor])
            caused[:, 0] -= angle
            if by_angle.any():
                caused = np.linalg.solve(
                    np.eye(len(angle)) - self._angle_per_shear * by_angle, caused
                )
            step, change = caused[:, 0], 0.0
            if tip is not None:
                miss = (
                    tip
                    - tip_per_moment * now.moment
                    - tip_per_gradient @ (gradient + by_angle * step)
                )
                rate = tip_per_moment * load.moment + tip_per_gradient @ (
                    by_factor + by_angle * caused[:, 1]
                )
                change = float(miss / rate)
                step = step + change * caused[:, 1]
            size = float(np.abs(step).max())
            damping = min(1.0, _LARGEST_STEP / size) if size and any(load[1:]) else 1.0
            angle, factor = angle + damping * step, factor + damping * change
            # Convergence is quadratic, so what remains after this step is about its square.
            if size <= 1e-5 * np.abs(angle).max():
                return self._state(load, float(factor), angle)
        raise FlexcadError("The large-deflection solution does not converge. Give a smaller load.")

    def _state(self, load: EndLoad, factor: float, angle: Array) -> RodState:
        now = load.scaled(factor)
        normal, shear = _section_forces(now, np.cos(angle), np.sin(angle))
        gradient = shear * (1 + (self.stretching - self.shearing) * normal)
        moment = now.moment + self.stations.remaining(gradient)
        tip = self.stations.integrate(self.bending * moment)
        return RodState(factor, now, angle, moment, normal, shear, tip)

    def displacement(self, state: RodState) -> tuple[Array, Array]:
        """Of each station, as rows of x and y, and of the moving end."""
        stretch, slip = self.stretching * state.normal, self.shearing * state.shear
        cos, sin = np.cos(state.angle), np.sin(state.angle)
        shortening = 2 * np.sin(state.angle / 2) ** 2
        rates = np.array(
            [stretch * cos - slip * sin - shortening, (1 + stretch) * sin + slip * cos]
        )
        return self.stations.running(rates).T, rates @ self.stations.weight


def _section_forces(load: EndLoad, cos: Array, sin: Array) -> tuple[Array, Array]:
    return load.axial_force * cos + load.force * sin, load.force * cos - load.axial_force * sin


def buckling_load(stations: Stations, bending: Array) -> float:
    """Euler's load with the moving end free, by inverse iteration on the angle."""
    following = stations.running(bending)
    for _ in range(4):
        angle = following / following[-1]
        following = stations.running(bending * stations.remaining(angle))
    return stations.integrate(angle * following) / stations.integrate(following**2)
