"""The guarded solver, compiled by Numba. Without fast-math, it gives the same bits as Python."""

from inspect import getmembers, isfunction
from typing import Any

import numba
from numba.extending import register_jitable

from viager.numeric.irr import guarded

# Nothing here allocates, and threads would contend for the counts of references to shared arrays.
_OPTIONS: dict[str, Any] = {"_nrt": False, "nogil": True, "error_model": "numpy"}

for _, _function in getmembers(guarded, isfunction):
    register_jitable(_nrt=False, error_model="numpy", forceinline=True)(_function)

_ROWS = numba.types.Array(numba.float64, 2, "C", readonly=True)
_SIGNATURE = numba.void(_ROWS, numba.int64[::1], numba.float64[:, ::1], *[numba.float64[::1]] * 3)

try:
    solve_rows = numba.njit(_SIGNATURE, cache=True, **_OPTIONS)(guarded.solve_rows)
except RuntimeError:  # no folder that the cache can be written to
    solve_rows = numba.njit(_SIGNATURE, **_OPTIONS)(guarded.solve_rows)
