"""A cohort from yearly tables, or a year from generational ones."""

from collections.abc import Callable
from fractions import Fraction

from viager.files.tables.curve import Curve
from viager.numeric.tables.life_table import MAX_AGE
from viager.spec.core.errors import InputError

#: The curve of a year or a generation; None if there is none.
Curves = Callable[[int], Curve | None]


def cohort(curves: Curves, generation: int, place: str) -> Curve:
    """Each age x from the table of the year `generation` + x."""
    return _along(curves, lambda age: generation + age, f"{place}: generation {generation}")


def period(curves: Curves, year: int, place: str) -> Curve:
    """Each age x from the table of the generation `year` - x."""
    return _along(curves, lambda age: year - age, f"{place}: year {year}")


def _along(curves: Curves, source: Callable[[int], int], place: str) -> Curve:
    rates: dict[int, Fraction] = {}
    for age in range(MAX_AGE):
        curve = curves(source(age))
        rate = curve.q(age) if curve else None
        if rate is None or (rate == 1 and not rates):
            continue
        if rates and age - 1 not in rates:
            lacking = max(rates) + 1
            raise InputError(f"{place} needs age {lacking} of {source(lacking)}, which is missing")
        rates[age] = rate
        if rate == 1:
            break
    if not rates:
        raise InputError(f"{place} is outside the table")
    return Curve("qx", min(rates), tuple(rates.values()))
