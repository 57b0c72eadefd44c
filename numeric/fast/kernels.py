"""The Numba kernels. They know no formula, so they are compiled once and cached on disk."""

from collections.abc import Callable
from typing import Any

import numba
import numpy as np

_BLOCK = 2048


def _kernel(signature: Any) -> Callable[[Callable[..., Any]], Any]:
    def build(function: Callable[..., Any]) -> Any:
        try:
            return numba.njit(signature, nogil=True, cache=True)(function)
        except RuntimeError:  # no folder that the cache can be written to
            return numba.njit(signature, nogil=True)(function)

    return build


_WHOLES = numba.types.Array(numba.int64, 1, "C", readonly=True)
_FLOATS = numba.types.Array(numba.float64, 1, "C", readonly=True)


@_kernel(numba.float64[::1](_FLOATS, _WHOLES, _FLOATS))
def series_for_life(lx: Any, start: Any, ratio: Any) -> Any:
    """For each row, the sum of ratio**(y - start) * lx[y] from y = start to the end of lx.

    A block of rows is sorted by `start`, so the rows still running at any age are its first ones.
    The loop over them has no branch and vectorises; it takes four ages at a time, so that it is
    not bound by memory.
    """
    ages = len(lx)
    result = np.empty(len(start))
    total, v = np.empty(_BLOCK), np.empty(_BLOCK)
    place = np.empty(_BLOCK, np.uint32)
    running = np.empty(ages + 1, np.uint32)
    for offset in range(0, len(start), _BLOCK):
        starts, ratios = start[offset : offset + _BLOCK], ratio[offset : offset + _BLOCK]
        running[:] = 0
        for i in range(len(starts)):
            place[i] = min(max(starts[i], 0), ages - 1)
            running[place[i] + 1] += 1
        for y in range(ages):
            running[y + 1] += running[y]
        for i in range(len(starts)):
            age = place[i]
            place[i] = running[age]
            running[age] += 1
            v[place[i]] = ratios[i]
        total[:] = 0.0
        for y in range(ages - 1, -1, -4):
            throughout = running[y - 3] if y >= 3 else np.uint32(0)
            if throughout:
                a, b, c, d = lx[y], lx[y - 1], lx[y - 2], lx[y - 3]
                for row in range(throughout):
                    w = v[row]
                    total[row] = (((total[row] * w + a) * w + b) * w + c) * w + d
            for age in range(y, max(y - 3, -1), -1):
                for row in range(throughout, running[age]):
                    total[row] = total[row] * v[row] + lx[age]
        block = result[offset : offset + _BLOCK]
        for i in range(len(starts)):
            block[i] = total[place[i]]
    return result


@_kernel(numba.float64[::1](_FLOATS, _WHOLES, _WHOLES, _FLOATS))
def series_until(lx: Any, start: Any, stop: Any, ratio: Any) -> Any:
    """For each row, the sum of ratio**(y - start) * lx[y] for y from start to stop - 1."""
    result = np.empty(len(start))
    for row in range(len(start)):
        total = 0.0
        for y in range(min(stop[row], len(lx)) - 1, max(start[row], 0) - 1, -1):
            total = total * ratio[row] + lx[y]
        result[row] = total
    return result


@_kernel(numba.void(_FLOATS, numba.int64, _WHOLES, numba.int64, _WHOLES, numba.float64[::1]))
def look_up(known: Any, origin: int, major: Any, width: int, minor: Any, result: Any) -> None:
    """Read cell major * width + minor - origin, which the caller has checked, into each row."""
    for row in range(len(result)):
        result[row] = known[np.uint64(major[row] * width + minor[row] - origin)]


@_kernel(numba.float64[::1](_FLOATS, _WHOLES))
def take(column: Any, ages: Any) -> Any:
    """`column.take(ages, mode="clip")`, in a third of NumPy's time."""
    result = np.empty(len(ages))
    for row in range(len(ages)):
        result[row] = column[np.uint64(min(max(ages[row], 0), len(column) - 1))]
    return result
