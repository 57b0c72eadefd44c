"""Floors and comparisons in floats, where one rounding error would change the value by a step.

Near a jump, a value is either shown to be exactly on it or becomes NaN, which sends the row to
exact arithmetic. The proof is the value's *grain*: a whole number that makes it whole when
multiplied by it. 1000.1 × 0.5 has a grain of 100, so if it is within 1e-9 of 500.05 it is 500.05.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

#: The error of a value is at most this times its size: that of 64 roundings.
_SLACK = 2.0**-47
#: Whole numbers below this are exact in floats, and so are short sums of them.
_EXACT = 2.0**50
#: An input with more decimals has no known grain.
MOST_DECIMALS = 6


def settled(value: Any, jump: Any, size: Any, grain: Callable[[], Any]) -> Any:
    """`value` where it is clearly on one side of `jump`, `jump` where it is on it, or NaN."""
    slack = size * _SLACK
    clear = np.abs(value - jump) > slack
    if np.all(clear):
        return value
    on_it = np.isfinite(value) & ((slack == 0) | (4 * slack * grain() < 1))
    return np.where(clear, value, np.where(on_it, jump, np.nan))


def truth(relation: Any, gap: Any) -> Any:
    found = relation(gap, 0)
    return np.where(np.isnan(gap), np.nan, found) if _may_be_nan(gap) else found


def choose(test: Any, value: Any, otherwise: Any) -> Any:
    found = np.where(test, value, otherwise)
    return np.where(np.isnan(test), np.nan, found) if _may_be_nan(test) else found


def _may_be_nan(value: Any) -> bool:
    return np.asarray(value).dtype.kind == "f" and bool(np.isnan(np.min(value)))


def times(*wholes: Any) -> Any:
    """A product of whole numbers, which would wrap around unnoticed in int64."""
    product = reduce(np.multiply, wholes, 1.0)
    return np.where(np.abs(product) < _EXACT, product, np.nan)


def grain_of_input(value: Any) -> Any:
    """A float stands for its shortest decimal."""
    found = np.full(np.shape(value), np.inf)
    for places in range(MOST_DECIMALS, -1, -1):
        scaled = np.rint(value * 10.0**places)
        fits = (scaled / 10.0**places == value) & (np.abs(scaled) < 1e15)
        found = np.where(fits, 10.0**places, found)
    return found


def grain_of_sum(*grains: Any) -> Any:
    """Their least common multiple."""

    def of_two(first: Any, second: Any) -> Any:
        known = (first < _EXACT) & (second < _EXACT)
        shared = np.gcd(*(np.where(known, each, 1).astype(np.int64) for each in (first, second)))
        return np.where(known, first / shared * second, np.inf)

    return reduce(of_two, grains)


def grain_of_power(base: Any, exponent: Any, size: Any, grain: Any) -> Any:
    """For a whole exponent. The grain of an inverse is the numerator of the base."""
    numerator = np.where(4 * size * _SLACK * grain < 1, np.rint(np.abs(base) * grain), np.inf)
    found = np.power(np.where(exponent < 0, numerator, grain), np.abs(exponent), dtype=np.float64)
    return np.where(found >= 1, np.rint(found), np.inf)
