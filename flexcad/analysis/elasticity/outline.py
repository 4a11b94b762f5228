"""A flank's outline, and how long an element may be at each place on it."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from flexcad.geometry.curves import Array, Curve, Line
from flexcad.geometry.notch import Flank
from flexcad.geometry.steps import even_steps, running_sum, steps_of

# The smallest element, as a share of the neck's half thickness.
SMALLEST = 1e-3
# Per element at the neck: the change in log(thickness), the turn in rad, and the log of growth.
THICKENING, TURN, GROWTH = 0.55, 0.35, 0.9
_CROWDED_ENDS = np.r_[np.geomspace(1e-7, 0.1, 41), 1 - np.geomspace(1e-7, 0.1, 41)]


@dataclass(frozen=True, eq=False)
class Outline:
    """Dense samples by arc length `s` from the neck. `joints` are the s at which curves meet.

    `sharpness` estimates the share of the peak stress that features below the smallest element
    would add; it is 1 for a loaded corner.
    """

    curves: tuple[Curve, ...]
    joints: Array
    contour_end: float
    place: Array
    s: Array
    x: Array
    y: Array
    angle: Array
    size: Array
    sharpness: float
    hole_start: float = np.inf

    @cached_property
    def bending_length(self) -> float:
        """The length of a uniform leaf of the neck's thickness that bends as this flank does."""
        softness = (self.y[0] / self.y) ** 3
        return float((softness[1:] + softness[:-1]) @ steps_of(self.x)) / 2

    def points(self, s: Array) -> Array:
        place = np.interp(s, self.s, self.place)
        index = np.minimum(place.astype(int), len(self.curves) - 1)
        points, place = np.empty((*s.shape, 2)), place - index
        for number, curve in enumerate(self.curves):
            on_curve = index == number
            points[on_curve] = curve.at(place[on_curve])
        return points

    def divide(self, size: Array) -> Array:
        """The s of element corners: every joint, and between them steps of about `size`."""
        effort = running_sum(steps_of(self.s) / np.sqrt(size[1:] * size[:-1]))
        wanted, at_joints = [0.0], [0]
        for first, last in pairwise(np.interp(self.joints, self.s, effort).tolist()):
            count = max(1, int(last - first + 0.75))
            wanted += [first + (last - first) * (n + 1) / count for n in range(count)]
            at_joints.append(len(wanted) - 1)
        corners = np.interp(wanted, effort, self.s)
        corners[at_joints] = self.joints
        return np.asarray(corners)


def sample_curves(curves: tuple[Curve, ...]) -> tuple[Array, Array]:
    """The s of each joint, and rows of place, s, x, y, slope angle and curvature."""
    columns, joints = [], [0.0]
    for number, curve in enumerate(curves):
        t, s, *rest = _along_line(curve) if isinstance(curve, Line) else _along_curve(curve)
        columns.append(np.array([number + t, joints[-1] + s, *rest]))
        joints.append(joints[-1] + s[-1])
    return np.array(joints), np.concatenate(columns, axis=1)


def _crowded(parameters: Array) -> Array:
    t = np.sort(np.concatenate((parameters, _CROWDED_ENDS, [np.inf])))
    return t[:-1][steps_of(t) > 1e-10]


_ON_A_LINE = _crowded(even_steps(13))


def _along_line(line: Line) -> list[Array]:
    t, (dx, dy) = _ON_A_LINE, (b - a for a, b in zip(line.first, line.last, strict=True))
    return [t, t * math.hypot(dx, dy), *line.at(t).T, 0 * t + math.atan2(dy, dx), 0 * t]


def _along_curve(curve: Curve) -> list[Array]:
    t = _crowded(curve.samples(200))
    dx, dy = curve.at(t, 1).T
    speed = np.hypot(dx, dy)
    s = running_sum(steps_of(t) * (speed[1:] + speed[:-1])) / 2
    return [t, s, *curve.at(t).T, np.arctan2(dy, dx), curve.curvature(t)]


def trace_outline(flank: Flank) -> Outline:
    joints, (place, s, x, y, angle, curvature) = sample_curves(flank.outline)
    size, sharpness = _sizes(s, flank.length - x, y, angle, curvature)
    contour_end = joints[len(flank.contour)]
    return Outline(flank.outline, joints, contour_end, place, s, x, y, angle, size, sharpness)


def slack(y: Array, neck: float) -> Array:
    """Thick places hold little energy and stress, so their elements may be coarser."""
    return np.asarray((y / neck) ** 0.3)


def graded(size: Array, s: Array) -> Array:
    """The largest sizes that do not exceed these and grow no faster than `GROWTH`."""
    size = np.minimum(size, np.minimum.accumulate(size - GROWTH * s) + GROWTH * s)
    from_ahead = np.minimum.accumulate((size + GROWTH * s)[::-1])[::-1] - GROWTH * s
    return np.asarray(np.minimum(size, from_ahead))


def _sizes(
    s: Array, to_end: Array, y: Array, angle: Array, curvature: Array
) -> tuple[Array, float]:
    neck, loose = y[0], slack(y, y[0])
    # Delaunay's test squares coordinates, so it cannot tell points apart below a millionth.
    finest = max(SMALLEST * neck, 2e-6 * max(to_end[0], y.max()))
    smallest = np.minimum(finest * (y / neck) ** 5, 0.5 * y)
    # Measured over a window, so that a corner counts as a very small radius.
    turn = np.interp(s + smallest / 2, s, angle) - np.interp(s - smallest / 2, s, angle)
    concave, convex = np.maximum(turn / smallest, 1e-12), np.maximum(-curvature, 1e-12)
    size = loose * np.minimum.reduce([
        THICKENING * y / (np.abs(np.sin(angle)) + 1e-9),
        np.minimum(TURN * loose, 0.5) / concave,
        0.55 * np.sqrt(y / concave) * loose,
        np.maximum(0.5 / convex, 0.1 * y),
        0.7 * y * loose**2 + to_end,
    ])  # fmt: skip
    size[0], sharpness = _size_at_neck(s, angle, size[0], smallest[0])
    # Where the part is thicker still, even a sharp corner is less stressed than the neck.
    if np.any((size < smallest) & (turn > 0.3) & (y < 2.5 * neck)):
        sharpness = 1.0
    return graded(np.maximum(size, smallest), s), sharpness


def _size_at_neck(s: Array, angle: Array, size: float, smallest: float) -> tuple[float, float]:
    """A neck like |x|^1.5 has unbounded curvature, and its stress builds up over many scales."""
    scales = smallest * 2.0 ** np.arange(9)
    roughness = 2 * np.interp(scales / 2, s, angle) - np.interp(scales, s, angle)
    rough = scales[(roughness > 0.003) & (scales < size)]
    return min([size, *rough[:1]]), min(max(2.5 * float(roughness[0]), 0.0), 1.0)
