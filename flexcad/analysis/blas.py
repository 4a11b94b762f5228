"""One BLAS thread: faster for matrices this small, and the same bits on every run."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import numpy as np


@contextmanager
def single_thread() -> Iterator[None]:
    # threadpoolctl's own `limit` reads each library's version too, which takes ten times as long.
    counts = [(library, library.get_num_threads()) for library in _libraries()]
    changed = [(library, count) for library, count in counts if count and count > 1]
    for library, _ in changed:
        library.set_num_threads(1)
    try:
        yield
    finally:
        for library, count in changed:
            library.set_num_threads(count)


@cache
def _libraries() -> list[Any]:
    # SciPy brings a BLAS of its own, which must be loaded to be found.
    import scipy.linalg  # noqa: F401
    from threadpoolctl import ThreadpoolController

    # Once glibc has freed a block this large, it keeps smaller ones for reuse. Otherwise it hands
    # each matrix back to the system, and a quarter of an analysis goes on page faults.
    np.empty(30_000_000, dtype=np.uint8)
    return list(ThreadpoolController().select(user_api="blas").lib_controllers)
