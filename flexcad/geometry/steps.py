"""Quick forms of `linspace`, `diff` and `cumsum`, whose overhead outweighs the work here."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]


@lru_cache(maxsize=256)
def even_steps(count: int) -> Array:
    """From 0 to 1. The array is shared, and so read-only."""
    places = np.arange(count + 1) / count
    places.flags.writeable = False
    return places


def steps_of(values: Array) -> Array:
    return values[1:] - values[:-1]


def running_sum(steps: Array) -> Array:
    """The inverse of `steps_of`, starting from 0."""
    sums = np.zeros(len(steps) + 1)
    steps.cumsum(out=sums[1:])
    return sums
