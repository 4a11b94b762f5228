"""The outline between element corners, as the nodes of polynomial edges."""

from functools import cache

import numpy as np

from flexcad.analysis.elasticity.basis import lagrange
from flexcad.analysis.elasticity.outline import Outline
from flexcad.geometry.curves import Array
from flexcad.geometry.steps import even_steps, steps_of

# Lower degrees take their nodes from this one's edge.
_USUAL_DEGREE = 4


class Edges:
    """`corners` are the outline's s where they meet."""

    def __init__(self, outline: Outline, corners: Array) -> None:
        self.outline, self.corners = outline, corners
        self._nodes: dict[int, Array] = {}

    def __len__(self) -> int:
        return len(self.corners) - 1

    def nodes(self, degree: int) -> Array:
        """The points above even steps of each chord, indexed [edge, node, coordinate]."""
        if degree < _USUAL_DEGREE:
            return np.asarray(_lowered(degree) @ self.nodes(_USUAL_DEGREE))
        if degree not in self._nodes:
            self._nodes[degree] = self._above(even_steps(degree))
        return self._nodes[degree]

    def _above(self, shares: Array) -> Array:
        """Arc length is only sampled, and the slightest unevenness would lock a slender element."""
        step = steps_of(self.corners)[:, None]
        s = self.corners[:-1, None] + step * shares
        points = self.outline.points(s)
        first = points[:, :1]
        chord = (points[:, -1:] - first).swapaxes(1, 2)
        chord = chord / (chord.swapaxes(1, 2) @ chord)
        for _ in range(2):
            s = s + step * (shares - ((points - first) @ chord)[..., 0])
            points = self.outline.points(s)
        return points


@cache
def _lowered(degree: int) -> Array:
    return np.asarray(lagrange(even_steps(degree), _USUAL_DEGREE)[0])
