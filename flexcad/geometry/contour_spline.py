"""Splines y(x) that follow a contour function closely and never overshoot a table of points."""

from collections.abc import Callable
from typing import Any

import numpy as np

from flexcad.errors import InputError
from flexcad.geometry.curves import Array, Spline
from flexcad.geometry.steps import steps_of

# In mm. A twentieth of the promised 0.1 µm, so that curvature, and with it stress, is right too.
TOLERANCE = 5e-6
MOST_POINTS = 2000
_PROBES = np.linspace(0, 1, 9)[1:-1]


def fit_contour(
    function: Callable[[Array], Array],
    slopes: Callable[[Array, Array], Array],
    x: Array,
    survey: Array | None = None,
) -> tuple[Array, Array]:
    """Halve the intervals of `x` until cubics with these slopes lie on the function.

    Each interval is probed, and so is every place in `survey`.
    """
    survey = x if survey is None else survey
    surveyed = function(survey)
    while len(x) <= MOST_POINTS:
        y, steps = function(x), steps_of(x)
        cubics = _cubics(x, y, slopes(x, y))
        probes = (x[:-1, None] + steps[:, None] * _PROBES).ravel()
        wanted, probes = (
            np.concatenate((function(probes), surveyed)),
            np.concatenate((probes, survey)),
        )
        missed = np.abs(cubics(probes) - wanted) > TOLERANCE * np.hypot(1, cubics(probes, 1))
        misses = np.bincount(x[1:-1].searchsorted(probes[missed], "right"), minlength=len(steps))
        # Within so short a step, any monotonic curve is close enough: a cliff or a corner.
        coarse = (misses > 0) & (steps > 2 * TOLERANCE)
        if not coarse.any():
            return x, y
        x = np.sort(np.concatenate([x, (x[:-1] + steps / 2)[coarse]]))
    raise InputError(
        f"contour needs more than {MOST_POINTS} points to follow it, for one near "
        f"x = {x[np.diff(x).argmin()]:g} mm. Give a smoother contour."
    )


def _cubics(x: Array, y: Array, slopes: Array) -> Any:
    """What `CubicHermiteSpline` builds, without the checks that take most of its time."""
    from scipy.interpolate import PPoly

    steps = steps_of(x)
    secants = steps_of(y) / steps
    bend = (slopes[:-1] + slopes[1:] - 2 * secants) / steps
    powers = [bend / steps, (secants - slopes[:-1]) / steps - bend, slopes[:-1], y[:-1]]
    return PPoly.construct_fast(np.array(powers), x)


def shape_preserving_slopes(x: Array, y: Array) -> Array:
    """A cubic spline's slopes, limited where it would overshoot."""
    from scipy.interpolate import CubicSpline

    return monotonic_slopes(x, y, CubicSpline(x, y)(x, 1))


def monotonic_slopes(x: Array, y: Array, slopes: Array) -> Array:
    """The nearest slopes with which each interval's cubic is monotonic (Hyman 1983)."""
    secants = steps_of(y) / steps_of(x)
    padded = np.concatenate((secants[:1], secants, secants[-1:]))
    before, after = padded[:-1], padded[1:]
    direction = np.where(before * after > 0, np.sign(after), 0.0)
    limit = 3 * np.minimum(np.abs(before), np.abs(after))
    return np.asarray(direction * np.clip(direction * slopes, 0, limit))


def spline_through(x: Array, y: Array, slopes: Array) -> Spline:
    """The piecewise cubic with these values and slopes, as a B-spline."""
    points = np.column_stack([x, y])
    tangents = np.column_stack([np.ones_like(x), slopes])
    thirds = steps_of(x)[:, None] / 3
    inner = np.stack([points[:-1] + thirds * tangents[:-1], points[1:] - thirds * tangents[1:]], 1)
    poles = np.concatenate([points[:1], inner.reshape(-1, 2), points[-1:]])
    knots = (x - x[0]) / (x[-1] - x[0])
    return Spline(tuple(knots.tolist()), tuple((px, py) for px, py in poles.tolist()))
