"""What callers pass as flows, in float64 for the guarded solver and as fractions for the exact."""

from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np

from viager.numeric.irr.guarded import LARGEST, SMALLEST
from viager.numeric.numbers import exact
from viager.spec.core.errors import InputError

MAX_FLOWS = 10_000


def series(flows: Any) -> Any:
    """One series as a list or an array, whose items are still the caller's."""
    if hasattr(flows, "__array__"):
        flows = _array(flows)
        if flows.ndim != 1:
            raise InputError("expected one series of flows; irr_batch takes a row for each series")
    elif _is_ordered(flows):
        flows = list(islice(flows, MAX_FLOWS + 1))
    else:
        raise InputError(f"expected a series of flows, not {type(flows).__name__}")
    _check_length(len(flows))
    return flows


def table(rows: Any) -> tuple[Any, Any]:
    """The rows as the caller gave them, and in float64, padded with zeros to one length."""
    if hasattr(rows, "__array__"):
        rows = _array(rows)
        if rows.ndim == 2 and rows.dtype.kind in "iuf":
            if len(rows):
                _check_length(rows.shape[1])
            return rows, _doubles(rows)
    if not _is_ordered(rows) or getattr(rows, "ndim", 1) == 0:
        raise InputError(f"expected rows of flows, not {type(rows).__name__}")
    given, converted = [], []
    for number, row in enumerate(rows):
        try:
            given.append(series(row))
            converted.append(floats(given[-1]))
        except InputError as error:
            raise InputError(f"row at index {number}: {error}") from None
    padded = np.zeros((len(given), max(map(len, given), default=0)))
    for target, row in zip(padded, converted, strict=True):
        target[: len(row)] = row
    return given, padded


def floats(flows: Any) -> Any:
    """The nearest float to each flow; NaN, which the guarded solver gives up, if none is near."""
    if isinstance(flows, np.ndarray) and flows.dtype.kind in "iuf":
        return _doubles(flows)
    if set(map(type, flows)) <= {int, float, np.float64}:
        try:
            return np.array(flows, np.float64)
        except OverflowError:
            pass
    near = (
        float(each) if not each or SMALLEST < abs(each) < LARGEST else np.nan
        for each in fractions(flows)
    )
    return np.fromiter(near, np.float64)


def fractions(flows: Any) -> list[Fraction]:
    return [exact(flow, f"flow at index {date}") for date, flow in enumerate(flows)]


def _is_ordered(items: Any) -> bool:
    return isinstance(items, Iterable) and not isinstance(items, str | bytes | Mapping | Set)


def _array(values: Any) -> Any:
    if np.ma.is_masked(values):
        raise InputError("a masked flow is not a number")
    return np.asarray(values)


def _doubles(array: Any) -> Any:
    if array.dtype.kind != "f" or array.dtype == np.float64:
        return np.ascontiguousarray(array, np.float64)
    # A float32 stands for its own shortest decimal, which widening it would not give.
    doubles = np.ascontiguousarray(array.astype(str), np.float64)
    return np.where((doubles == 0) & (array != 0), np.nan, doubles)


def _check_length(length: int) -> None:
    if length == 0:
        raise InputError("there are no flows")
    if length > MAX_FLOWS:
        raise InputError(f"too many flows: the limit is {MAX_FLOWS:,}")
