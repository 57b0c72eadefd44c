"""Hypotheses on mortality that the monotonicity claims need."""

from sympy import Expr
from sympy.logic.boolalg import Boolean

from viager.spec.core.terms import Every, every, first_age, last_age
from viager.spec.formulas.survival import life_expectancy, survival_probability
from viager.spec.inputs import T2, T, x, y


def mortality_lowest_at(age: Expr) -> Every:
    """No later age is safer than `age`. Mortality need not rise steadily after it."""
    return every(
        lambda z: survival_probability(T, z) <= survival_probability(T, age), age, last_age(T)
    )


def mortality_rises(start: Expr, end: Expr) -> Every:
    """From `start` to `end`, each age is the safest of those left."""
    return every(lambda u: mortality_lowest_at(u), start, end)


def lighter_each_year(start: Expr) -> Every:
    """From `start` on, each year is at least as safe in the other table."""
    return every(
        lambda z: survival_probability(T, z) <= survival_probability(T2, z), start, last_age(T)
    )


#: The life aged y in the other table is, at every date, at least as likely to be alive.
OUTLIVED = every(
    lambda s: survival_probability(T, x, s) <= survival_probability(T2, y, s), 1, last_age(T) - x
)

#: The other table has every age from `age` to the end of the first.
COVERED: list[Boolean] = [first_age(T2) <= x, last_age(T) <= last_age(T2)]

#: All that "a higher life expectancy" says.
LONGER_LIFE: list[Boolean] = [*COVERED, life_expectancy(T, x) < life_expectancy(T2, x)]
