"""What generated functions call. Every argument may be one value or an array of rows."""

import sys
from collections.abc import Callable
from contextvars import ContextVar
from fractions import Fraction
from functools import lru_cache, reduce
from importlib import import_module
from typing import Any

import numpy as np

from viager.numeric.fast import jumps
from viager.numeric.tables.life_table import LifeTable

__all__ = ["floor", "horner", "jumps", "np", "power", "reduce", "series"]

#: Whether the call under way has rows enough to be worth loading Numba.
large_job: ContextVar[bool] = ContextVar("large_job", default=False)


class Column:
    """A life table in float64, indexed by age, with a 0 after the last age."""

    def __init__(self, table: LifeTable) -> None:
        self.first_age, self.last_age = np.int64(table.first_age), np.int64(table.last_age)
        exact = [*table.lx[:1] * table.first_age, *table.lx, Fraction(0)]
        #: Whether products of these survivors stay clear of overflow and underflow.
        self.safe = table.lx[-1] > 1e-60 and table.lx[0] < 1e30
        exact = exact if self.safe else [Fraction(0)] * len(exact)
        self.lx = np.array([float(each) for each in exact])
        self._rounding = np.array([float(each - Fraction(float(each))) for each in exact])

    def at(self, age: Any) -> Any:
        return _take(self.lx, age)

    def deaths(self, start: Any, end: Any) -> Any:
        """l(start) - l(end), to full precision even where few die."""
        lost = _take(self._rounding, start) - _take(self._rounding, end)
        return self.at(start) - self.at(end) + lost


column = lru_cache(maxsize=512)(Column)


def floor(value: Any) -> Any:
    return np.floor(value).astype(np.int64)


def _is_float(value: Any) -> bool:
    return np.asarray(value).dtype.kind == "f"


def _whole(value: Any) -> Any:
    """A whole number that was computed in floats. The caller adds 0 * value, to keep its NaN."""
    return np.rint(np.nan_to_num(value, posinf=0, neginf=0)).astype(np.int64)


def power(base: Any, exponent: Any) -> Any:
    return np.power(base, exponent, dtype=np.float64)


def horner(term: Callable[[Any], Any], length: Any, ratio: Any) -> Any:
    """The sum of ratio**j * term(j) for j from 0 to length - 1."""
    if _is_float(length):
        return horner(term, _whole(length), ratio) + 0 * length
    total: Any = np.float64(0)
    shortest = np.min(length)
    for j in range(int(np.max(length)) - 1, -1, -1):
        total = total * ratio + term(np.int64(j))
        if j >= shortest:
            total = np.where(j < length, total, 0.0)
    return total


def series(table: Column, start: Any, stop: Any, ratio: Any) -> Any:
    """The sum of ratio**(y - start) * l(y) for y from start to stop - 1.

    It runs S(y) = l(y) + ratio * S(y + 1) backward: the annuity's recurrence, times l(y).
    Every path does the same operations in the same order, and so gives the same bits.
    """
    if _is_float(start) or _is_float(stop):
        return series(table, _whole(start), _whole(stop), ratio) + 0 * (stop - start)
    end = int(table.last_age) + 1
    for_life = bool(np.min(stop) >= end)
    if for_life and np.ndim(ratio) == 0:
        return _take(_tails(table, float(ratio)), start)
    start, stop, ratio = np.broadcast_arrays(start, stop, np.asarray(ratio, np.float64))
    if start.ndim and (kernels := _kernels()):
        start, ratio = np.ascontiguousarray(start), np.ascontiguousarray(ratio)
        if for_life:
            return kernels.series_for_life(table.lx, start, ratio)
        return kernels.series_until(table.lx, start, np.ascontiguousarray(stop), ratio)
    total = np.zeros(start.shape)
    for age in range(min(int(stop.max()), end) - 1, max(int(start.min()), 0) - 1, -1):
        active = start <= age if for_life else (start <= age) & (age < stop)
        total = np.where(active, total * ratio + table.lx[age], total)
    return total


def _kernels() -> Any:
    """Numba's kernels, if they are loaded already or this job is worth loading them for."""
    name = f"{__package__}.kernels"
    return import_module(name) if large_job.get() or name in sys.modules else None


def _take(values: Any, ages: Any) -> Any:
    if _is_float(ages):
        return _take(values, _whole(ages)) + 0 * ages
    if np.ndim(ages) and (kernels := _kernels()):
        return kernels.take(values, np.ascontiguousarray(ages))
    return values.take(ages, mode="clip")


@lru_cache(maxsize=256)
def _tails(table: Column, ratio: float) -> Any:
    tails = table.lx.tolist()
    for age in range(len(tails) - 2, -1, -1):
        tails[age] += tails[age + 1] * ratio
    return np.array(tails)
