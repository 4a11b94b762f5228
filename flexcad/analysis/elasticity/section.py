"""The material and the width, as the factors that turn in-plane products into stiffness.

A prism's element matrix is a sum of Kronecker products of in-plane and across-the-width matrices.
Symmetry in y and z leaves a quarter of the part, and four classes of load.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from flexcad.analysis.elasticity.basis import EVEN, ODD, HalfBasis, quadrature
from flexcad.geometry.curves import Array


class Symmetry(NamedTuple):
    """The parity of u_x in y and in z, and the rows of the 6×6 matrix that have it."""

    y: int
    z: int
    motions: tuple[int, ...]


STRETCH = Symmetry(EVEN, EVEN, (0,))
BENDING = Symmetry(ODD, EVEN, (1, 5))
SIDEWAYS = Symmetry(EVEN, ODD, (2, 4))
TWIST = Symmetry(ODD, ODD, (3,))


@dataclass(frozen=True, eq=False)
class Section:
    """For E = 1. c and d are displacement components, and m and n their derivatives.

    `hooke` is indexed [c, d, m, n]. `across` holds the integrals of functions k and l across the
    width, indexed [c, d, m, n, k, l].
    """

    hooke: Array
    across: Array

    @property
    def shape(self) -> tuple[int, int]:
        """The unknowns of one in-plane function: components by functions across the width."""
        return len(self.across), self.across.shape[-1]

    @cached_property
    def weights(self) -> Array:
        """What multiplies each in-plane product, indexed [c, d, (m, n), (k, l)]."""
        weights = self.hooke[..., None, None] * self.across
        return weights.reshape(*self.hooke.shape[:2], 9, -1)


def solid_section(symmetry: Symmetry, width: float, poisson: float, basis: HalfBasis) -> Section:
    parity = [symmetry.z, symmetry.z, 1 - symmetry.z]
    per_mm = np.array([1, 2 / width])[:, None, None]
    _, weight, table = quadrature(basis)
    factors = (table[parity] * per_mm)[:, [0, 0, 1]] * np.sqrt(weight * width / 2)[:, None]
    across = factors[:, None, :, None].swapaxes(-1, -2) @ factors[None, :, None, :]
    hooke = _hooke(poisson / ((1 + poisson) * (1 - 2 * poisson)), poisson)
    return Section(hooke, across)


def plane_stress_section(width: float, poisson: float) -> Section:
    hooke = _hooke(poisson / (1 - poisson**2), poisson)[:2, :2]
    across = np.zeros((2, 2, 3, 3, 1, 1))
    across[:, :, :2, :2] = width / 2
    return Section(hooke, across)


def _hooke(lame: float, poisson: float) -> Array:
    """The factor on ∂u_c/∂m · ∂v_d/∂n, indexed [c, d, m, n]."""
    pairs = np.multiply.outer(np.eye(3), np.eye(3))
    shear = (pairs + pairs.transpose(0, 2, 3, 1)) / (2 + 2 * poisson)
    return np.asarray(lame * pairs.transpose(0, 2, 1, 3) + shear)
