"""Every rate of return: in floating point where that establishes them, otherwise exactly."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from viager.numeric.irr import guarded
from viager.numeric.irr.flows import floats, fractions, series, table
from viager.numeric.irr.isolation import exact_rates
from viager.spec.core.errors import InputError

#: Below this many flows in all, Python is done before Numba has loaded.
LARGE = 300_000
_KERNEL = f"{__package__}.kernel"


@dataclass(frozen=True, eq=False)
class Returns:
    """The rates of return of many series."""

    #: How many rates each row has.
    count: NDArray[np.int64]
    #: Each row's rates, ascending, padded with NaN. There is at least one column.
    rates: NDArray[np.float64]


def irr(flows: Any) -> tuple[float, ...]:
    """Every rate above -1 at which `flows`, one period apart, are worth 0; ascending, each once.

    Each is right to 1e-12 relative to max(1, |rate|), and an empty tuple establishes that there
    is none. A float stands for its shortest decimal.

    >>> irr([-100, 230, -132])
    (0.1, 0.2)
    """
    given = series(flows)
    (count,), (rates,) = _in_floats(floats(given)[None])
    if count == guarded.GIVEN_UP:
        return tuple(exact_rates(fractions(given)))
    return tuple(rates[:count].tolist())


def irr_batch(rows: Any) -> Returns:
    """What `irr` gives for each row, as `.count` and `.rates`. Rows may differ in length."""
    given, doubles = table(rows)
    counts, rates = _in_floats(doubles)
    for number in np.flatnonzero(counts == guarded.GIVEN_UP):
        try:
            found = exact_rates(fractions(given[number]))
        except InputError as error:
            raise InputError(f"row at index {number}: {error}") from None
        rates = _widened(rates, len(found))
        counts[number], rates[number] = len(found), np.nan
        rates[number, : len(found)] = found
    return Returns(counts, np.ascontiguousarray(rates[:, : counts.max(initial=1)]))


def _in_floats(rows: Any) -> tuple[Any, Any]:
    """Rows with more than two rates are rare: they are solved again, once their count is known."""
    counts, rates = _guarded(rows, 2)
    crowded = counts > 2
    if crowded.any():
        rates = _widened(rates, counts.max())
        _, rates[crowded] = _guarded(rows[crowded], counts.max())
    return counts, rates


def _widened(rates: Any, width: int) -> Any:
    more = width - rates.shape[1]
    return np.pad(rates, ((0, 0), (0, more)), constant_values=np.nan) if more > 0 else rates


def _guarded(rows: Any, width: int) -> tuple[Any, Any]:
    counts, rates = np.empty(len(rows), np.int64), np.full((len(rows), width), np.nan)
    scratch = (rows.shape[1] + 1, rows.shape[1] + 1, guarded.STACK)
    if rows.size < LARGE and _KERNEL not in sys.modules:
        guarded.solve_rows(rows.tolist(), counts, rates, *([0.0] * size for size in scratch))
        return counts, rates
    kernel = import_module(_KERNEL)

    def solve(block: slice) -> None:
        kernel.solve_rows(rows[block], counts[block], rates[block], *map(np.empty, scratch))

    step = max(LARGE // max(rows.shape[1], 1), len(rows) // (4 * (os.cpu_count() or 1)), 1)
    if len(rows) <= step:
        solve(slice(None))
        return counts, rates
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(solve, (slice(start, start + step) for start in range(0, len(rows), step))))
    return counts, rates
