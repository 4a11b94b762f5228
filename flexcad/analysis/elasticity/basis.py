"""Polynomial bases in one coordinate, and their Gauss points."""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import legendre

from flexcad.geometry.curves import Array

EVEN, ODD = 0, 1


@cache
def gauss(count: int) -> tuple[Array, Array]:
    """Points and weights on 0..1."""
    points, weights = legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


@cache
def _legendre_coefficients(degree: int) -> Array:
    """Of P₀..P_degree and their derivatives, indexed [derivative, power, degree]."""
    coefficients = np.zeros((2, degree + 1, degree + 1))
    for n in range(degree + 1):
        coefficients[0, : n + 1, n] = legendre.leg2poly([0] * n + [1])
    coefficients[1, :-1] = coefficients[0, 1:] * np.arange(1, degree + 1)[:, None]
    return coefficients


def _legendre(points: Array, degree: int) -> Array:
    """Values and derivatives of P₀..P_degree, indexed [derivative, point, degree]."""
    return np.asarray(np.vander(points, degree + 1, True) @ _legendre_coefficients(degree))


def _shifted_legendre(points: Array, degree: int) -> Array:
    table = _legendre(2 * points - 1, degree)
    table[1] *= 2
    return table


def lagrange(points: Array, degree: int) -> Array:
    """The nodal basis at evenly spaced nodes of 0..1, indexed [derivative, point, node]."""
    at_nodes = _shifted_legendre(np.linspace(0, 1, degree + 1), degree)[0]
    return np.asarray(_shifted_legendre(points, degree) @ np.linalg.inv(at_nodes))


@dataclass(frozen=True)
class HalfBasis:
    """Functions on 0..1, from a plane of symmetry to a free surface.

    First come `count` Legendre polynomials of one parity. Each layer under the surface, one of
    `depths` deep, adds as many polynomials that are zero below it.
    """

    count: int
    depths: tuple[float, ...] = ()

    def at(self, points: Array) -> Array:
        """Indexed [parity, derivative, point, function]."""
        table = np.empty((2, 2, len(points), 1 + len(self.depths), self.count))
        whole = _legendre(points, 2 * self.count - 1)
        table[EVEN, :, :, 0], table[ODD, :, :, 0] = whole[..., ::2], whole[..., 1::2]
        if self.depths:
            depths = np.array(self.depths)
            place = (points[:, None] - 1) / depths + 1
            layers = _shifted_legendre(np.maximum(place, 0).ravel(), self.count)
            layers = (layers[..., 1:] + layers[..., :-1]).reshape(2, *place.shape, -1)
            # A point on a layer's floor belongs to it, whichever way it was rounded.
            layers[1] *= ((place > -1e-9) / depths)[..., None]
            table[:, :, :, 1:] = layers
        return table.reshape(2, 2, len(points), -1)

    def spread(self, places: Array) -> tuple[Array, Array]:
        """These places of 0..1 in the core and in each layer, and the depth of each."""
        edges = np.array([0.0, *(1 - depth for depth in self.depths), 1.0])[:, None]
        steps = edges[1:] - edges[:-1]
        return (edges[:-1] + steps * places).ravel(), steps

    def gauss(self) -> tuple[Array, Array]:
        """Points and weights that are exact for a product of two functions."""
        places, weights = gauss(2 * self.count + 1)
        points, steps = self.spread(places)
        return points, (steps * weights).ravel()


@lru_cache(maxsize=16)
def quadrature(basis: HalfBasis) -> tuple[Array, Array, Array]:
    """Gauss points, their weights, and the basis there."""
    points, weights = basis.gauss()
    return points, weights, basis.at(points)
