"""A hinge's axis cut into panels, each with Gauss points, for integrals along it."""

from dataclasses import dataclass

import numpy as np

from flexcad.geometry.curves import Array, Curve, Line
from flexcad.geometry.notch import Flank, Notch
from flexcad.geometry.steps import even_steps, running_sum, steps_of

POINTS_PER_PANEL = 5
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(POINTS_PER_PANEL)
_PLACES = (_POINTS + 1) / 2


def _within_panel() -> Array:
    """Row i integrates, from a panel's start to its point i, the polynomial through its points."""
    powers = np.arange(POINTS_PER_PANEL)
    integrals = _PLACES[:, None] ** (powers + 1) / (powers + 1)
    return np.asarray(integrals @ np.linalg.inv(_PLACES[:, None] ** powers) / (_WEIGHTS / 2))


# What a plain running sum over a panel's points lacks.
_BEYOND_SUM = _within_panel().T - np.triu(np.ones((POINTS_PER_PANEL, POINTS_PER_PANEL)))


@dataclass(frozen=True, eq=False)
class Stations:
    """Places from the fixed end to the moving end. `weight` is dx, and x is the part's own."""

    x: Array
    thickness: Array
    weight: Array

    def integrate(self, values: Array) -> float:
        return float(values @ self.weight)

    def running(self, values: Array) -> Array:
        """The integral from the fixed end to each station, along the last axis."""
        weighted = values * self.weight
        lacking = weighted.reshape(-1, POINTS_PER_PANEL) @ _BEYOND_SUM
        return np.asarray(weighted.cumsum(axis=-1) + lacking.reshape(weighted.shape))

    def remaining(self, values: Array) -> Array:
        """The integral from each station to the moving end."""
        return np.asarray((values @ self.weight)[..., None] - self.running(values))


def stations(notch: Notch, tension_length: float = np.inf) -> Stations:
    """Under tension a neck bends within `tension_length`, which the panels then resolve."""
    flanks = [_flank_stations(flank, tension_length) for flank in notch.distinct_flanks]
    fixed, moving = flanks[0], flanks[-1]
    x, thickness, weight = np.concatenate((fixed[:, ::-1] * [[-1], [1], [1]], moving), axis=1)
    return Stations(x + notch.neck_x, thickness, weight)


def _flank_stations(flank: Flank, tension_length: float) -> Array:
    parts = []
    for curve in flank.outline:
        if curve.end[0] > curve.start[0]:
            edges = _panel_edges(curve, flank, tension_length)
            steps = steps_of(edges)[:, None]
            parameters = edges[:-1, None] + steps * _PLACES
            points = curve.at(parameters)
            weight = curve.at(parameters, 1)[..., 0] * steps * _WEIGHTS / 2
            parts.append(np.array([points[..., 0], 2 * points[..., 1], weight]).reshape(3, -1))
    return np.concatenate(parts, axis=1)


def _panel_edges(curve: Curve, flank: Flank, tension_length: float) -> Array:
    """Short panels where the hinge is thin and its thickness changes."""
    neck, level = (
        flank.contour[0].start[1],
        isinstance(curve, Line) and curve.first[1] == curve.last[1],
    )
    parameters = even_steps(1) if level else curve.samples()
    x, y = curve.at(parameters).T
    thinness, tension_span = neck / y[1:], max(2 * tension_length, flank.contour_length / 40)
    effort = 4 * np.abs(steps_of(y)) / y[1:] * thinness**0.4
    effort += steps_of(x) * thinness * (3 / flank.contour_length + np.sqrt(thinness) / tension_span)
    # Where the slope sets in, the thickness has hardly changed but is far from a polynomial.
    effort += 3 * np.abs(steps_of(np.sqrt(np.sqrt(1 - y.min() / y))))
    total = running_sum(effort + 1e-9 * steps_of(parameters))
    return np.asarray(np.interp(total[-1] * even_steps(int(total[-1]) + 1), total, parameters))
