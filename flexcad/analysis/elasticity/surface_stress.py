"""The contour is free of traction, so its own strains give its stress, and most accurately."""

from functools import cache

import numpy as np

from flexcad.analysis.elasticity.basis import lagrange
from flexcad.analysis.elasticity.elements import Elements
from flexcad.analysis.elasticity.width import Waves
from flexcad.geometry.curves import Array


class Contour:
    """`points` along the upper contour and the holes."""

    def __init__(self, elements: Elements) -> None:
        self._functions = elements.surface_functions
        self._along = _along(elements.surface.shape[1] - 1)
        self.points, tangents = (self._along @ elements.surface).reshape(2, -1, 2)
        self._speed = np.hypot(*tangents.T)[:, None]
        self._cos, self._sin = (tangents / self._speed).T[..., None]

    def plane_stress(self, field: Array) -> Array:
        """Indexed as `solid_stress` is, with one place across the width."""
        stress, rate = np.zeros((3, len(self.points), 1)), self._sampled(field[None], 2)[1]
        stress[0] = self._cos * rate[0] + self._sin * rate[1]
        return stress

    def solid_stress(self, field: Array, waves: Waves, poisson: float) -> Array:
        """Indexed [(along the contour, along Z, shear), point, place in z]."""
        (value, rate), ((f, f_slope), (g, g_slope)) = self._sampled(field, 3), waves.sampled
        plane, axial = np.s_[:, : waves.count], np.s_[:, waves.count :]
        stretch = (self._cos * rate[0] + self._sin * rate[1])[plane] @ f
        widening = value[2][axial] @ g_slope
        shear = (self._cos * value[0] + self._sin * value[1])[plane] @ f_slope + rate[2][axial] @ g
        hooke = np.array([[1, poisson, 0], [poisson, 1, 0], [0, 0, (1 - poisson) / 2]])
        strain = np.array([stretch, widening, shear])
        return np.asarray(hooke / (1 - poisson**2) @ strain.reshape(3, -1)).reshape(strain.shape)

    def _sampled(self, field: Array, components: int) -> Array:
        """Indexed [derivative along the contour, component, point, wave]."""
        nodal = field.T.reshape(-1, components * len(field))[self._functions].sum(axis=2)
        sampled = (self._along @ nodal).reshape(2, len(self.points), -1)
        sampled[1] /= self._speed
        return np.asarray(sampled.reshape(2, len(self.points), components, -1).swapaxes(1, 2))


def von_mises(stress: Array) -> Array:
    along, across, shear = stress
    return np.asarray(np.sqrt(along * (along - across) + across**2 + 3 * shear**2))


@cache
def _along(degree: int) -> Array:
    return lagrange(np.linspace(0, 1, 13), degree)[:, None]
