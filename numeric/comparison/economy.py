"""Paths of wages and prices, and the law's amounts carried along them.

Nothing here is law: every value after the last one known stays marked as projected.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from fractions import Fraction
from functools import lru_cache
from math import prod

from viager.numeric.numbers import exact, plain, round_half_up
from viager.numeric.pensions.accrual import CEILING
from viager.spec.core.errors import InputError
from viager.spec.law.history import Cohort, History, Version
from viager.spec.law.store import Law

#: The long-run growth of productivity in the COR's report of 2019 (Bouloy 2021, 5.1).
COR_PATHS = tuple(map(Fraction, ("0.01", "0.013", "0.015", "0.018")))
#: The one that the bill's impact study took.
IMPACT_STUDY_PATH = COR_PATHS[1]

_REVALUATION = "salary_revaluation"
#: These follow wages. Every other amount, the value of every point included, follows prices.
_FOLLOW_WAGES = (CEILING, "hourly_minimum_wage", "agirc_arrco_purchase_value", "average_wage")
_PLAUSIBLE = Fraction(-1, 10), Fraction(1, 4)


@dataclass(frozen=True)
class Economy:
    name: str
    #: Growth of wages beyond prices, in every year that `by_year` leaves out.
    productivity: Fraction
    inflation: Fraction = Fraction(0)
    by_year: Mapping[int, Fraction] = field(default_factory=dict)

    def __post_init__(self) -> None:
        low, high = _PLAUSIBLE
        for name, rate in (("productivity", self.productivity), ("inflation", self.inflation)):
            if not low <= rate <= high:
                raise InputError(
                    f"{name} must be from {percent(low)} to {percent(high)}, not {percent(rate)}"
                )

    def wage_factor(self, year: int) -> Fraction:
        return (1 + self.inflation) * (1 + self.by_year.get(year, self.productivity))


def percent(rate: Fraction) -> str:
    return f"{plain(round_half_up(100 * rate, 4))}%"


def last_known_year(law: Law) -> int:
    return law.history(CEILING).known_until.year


def yearly(law: Law, name: str, year: int) -> Fraction:
    """A value's mean over the twelve months of a year."""
    months = (law.at(name, date(year, month, 1)).value for month in range(1, 13))
    return exact(sum(months), name) / 12


@lru_cache(maxsize=4096)
def price_index(law: Law, year: int) -> Fraction:
    """What pensions and past salaries have been revalued by, to 1 July of `year`; 1 in 2003.

    It has followed prices since 1987, and wages before.
    """
    if year <= 2003:
        return 1 / yearly(law, "salary_coefficient_2003", year)
    steps = law.changes(_REVALUATION, date(2003, 12, 31), date(year, 7, 1))
    return prod((exact(each.value, _REVALUATION) for each in steps), start=Fraction(1))


def projected(law: Law, economy: Economy, until: int) -> Law:
    """`law` with each yearly amount carried on from its last known value, to the year `until`."""
    known = last_known_year(law)

    def prices(year: int) -> Fraction:
        if year > known:
            return 1 + economy.inflation
        return price_index(law, year) / price_index(law, year - 1)

    def wages(year: int) -> Fraction:
        if year > known:
            return economy.wage_factor(year)
        return yearly(law, CEILING, year) / yearly(law, CEILING, year - 1)

    histories = dict(law.histories)
    for name, history in law.histories.items():
        if history.unit == "euros" and history.known_until != date.max:
            factor = wages if name in _FOLLOW_WAGES else prices
            value = exact(law.at(name, history.known_until).value, name)
            histories[name] = _extended(history, _compounded(value, history, factor, until))
    steps = {year: prices(year) for year in range(known + 1, until + 1)}
    histories[_REVALUATION] = _extended(law.history(_REVALUATION), steps)
    return Law(histories)


def _compounded(
    value: Fraction, history: History, factor: Callable[[int], Fraction], until: int
) -> dict[int, Fraction]:
    values = {}
    for year in range(history.known_until.year + 1, until + 1):
        values[year] = value = round_half_up(value * factor(year), 8)
    return values


def _extended(history: History, values: Mapping[int, Fraction]) -> History:
    reference = f"projected from its value of {history.known_until.year}"
    added = tuple(
        Version(
            date(year, 1, 1),
            date(year, 12, 31),
            (Cohort(date.min, date.max, value),),
            reference,
            "second-hand",
        )
        for year, value in values.items()
    )
    # An overlay's versions stay last, so that they win.
    enacted = sum(each.grade != "overlay" for each in history.versions)
    return replace(
        history, versions=(*history.versions[:enacted], *added, *history.versions[enacted:])
    )
