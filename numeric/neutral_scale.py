"""How far a scale of coefficients is from actuarial neutrality."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from viager.numeric.fast.compiled import Compiled
from viager.spec.formulas.neutrality import surcote_factor

#: Where a discount rate is looked for.
LOWEST, HIGHEST = -0.2, 0.5


class Neutrality(NamedTuple):
    #: For each age: the neutral coefficient, and the rate that makes the scale's neutral, or NaN.
    neutral: Any
    rates: Any
    #: The one rate that brings the whole scale nearest, by least squares.
    best_rate: float


def neutral_coefficients(ages: Any, full_age: float, rate: Any, basis: Mapping[str, Any]) -> Any:
    """The pension at each age that is worth the full one, by the individual method.

    Between whole ages, Vernière's factor is read on the straight line.
    """
    first = int(min(np.min(ages), full_age))

    def from_first(age: Any) -> Any:
        below, above = (
            Compiled(surcote_factor)(**basis, age=first, years=end(age) - first, rate=rate)
            for end in (np.floor, np.ceil)
        )
        return below + (above - below) * (age - np.floor(age))

    return from_first(ages) / from_first(full_age)


def neutrality(
    ages: Sequence[float],
    coefficients: Sequence[float],
    full_age: float,
    rate: float,
    basis: Mapping[str, Any],
) -> Neutrality:
    at, given = np.array(ages), np.array(coefficients)

    def excess(rates: Any) -> Any:
        """It rises with the rate, at every age but the full one."""
        return np.sign(at - full_age) * (neutral_coefficients(at, full_age, rates, basis) - given)

    low, high = np.full(len(at), LOWEST), np.full(len(at), HIGHEST)
    bracketed = (excess(low) < 0) & (excess(high) > 0)
    for _ in range(45):
        middle = (low + high) / 2
        over = excess(middle) > 0
        low, high = np.where(over, low, middle), np.where(over, middle, high)
    best, reach = (LOWEST + HIGHEST) / 2, (HIGHEST - LOWEST) / 2
    for _ in range(4):
        grid = np.linspace(max(LOWEST, best - reach), min(HIGHEST, best + reach), 101)
        best, reach = float(grid[np.argmin((excess(grid[:, None]) ** 2).sum(axis=1))]), reach / 50
    return Neutrality(
        neutral_coefficients(at, full_age, rate, basis), np.where(bracketed, low, np.nan), best
    )
