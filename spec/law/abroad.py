"""Adjustments for early and late pensions in six other countries. Rates are per month."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Literal

from sympy import Rational

from viager.spec.core.sources import VERNIERE
from viager.spec.law.parameter import Parameter


@dataclass(frozen=True)
class Schedule:
    """Legal values by age or by cohort, with the same provenance as a `Parameter`."""

    values: Mapping[int, Rational]
    reference: str
    grade: Literal["official", "second-hand"]


def _run(first: int, figures: str, per: int = 1) -> dict[int, Rational]:
    return {key: Rational(each) / per for key, each in enumerate(figures.split(), first)}


def _percent(figure: str, reference: str, since: int, until: int | None = None) -> Parameter:
    grade: Literal["official", "second-hand"] = "second-hand" if until else "official"
    end = date(until, 12, 31) if until else None
    return Parameter(Rational(figure) / 100, reference, date(since, 1, 1), end, grade)


US_LAW = "Social Security Act, sections 202(q), 202(w) and 216(l); 20 CFR 404.409"
US_FIRST_36_MONTHS = _percent("5/9", US_LAW, 1962)
US_FURTHER_MONTHS = _percent("5/12", US_LAW, 2000)

CANADA_LAW = "Canada Pension Plan, section 46"
CANADA_EARLY = _percent("0.6", CANADA_LAW, 2016)
CANADA_LATE = _percent("0.7", CANADA_LAW, 2013)
#: Early and late alike. Each rate then rose by steps to the one above.
CANADA_1987 = _percent("0.5", f"{CANADA_LAW}, after {VERNIERE.at('section 2, b')}", 1987, 2010)

GERMANY_LAW = "Sozialgesetzbuch VI, § 77"
GERMANY_EARLY = _percent("0.3", GERMANY_LAW, 1992)
GERMANY_LATE = _percent("0.5", GERMANY_LAW, 1992)

FINLAND_LAW = "Työntekijän eläkelaki 395/2006, as reformed in 2017"
FINLAND_MONTHLY = _percent("0.4", FINLAND_LAW, 2017)
FINLAND_EARLY_2005 = _percent(
    "0.6", f"Reform of 2005, after {VERNIERE.at('section 2, d')}", 2005, 2012
)
#: Pension earned by a year's work, by the age from which it applies. The last entry ends it.
FINLAND_ACCRUAL_2005 = Schedule(
    {18: Rational("0.015"), 53: Rational("0.019"), 63: Rational("0.045"), 68: Rational(0)},
    f"Reform of 2005, after {VERNIERE.at('section 2, d')}",
    "second-hand",
)
FINLAND_LIFE_EXPECTANCY = Schedule(
    _run(
        1947,
        "1 0.99170 0.98689 0.98351 0.97914 0.97552 0.97200 0.96800 0.96344 0.96102 0.95722 "
        "0.95404 0.94984 0.94659 0.94419 0.94692 0.94759",
    ),
    "Finnish Centre for Pensions, confirmed life expectancy coefficients",
    "official",
)

ITALY_1995 = Schedule(
    _run(57, "4.720 4.860 5.006 5.163 5.334 5.514 5.706 5.911 6.136", per=100),
    f"Legge 335/1995, tabella A, after {VERNIERE.at('section 2, e')}",
    "second-hand",
)
ITALY_2025 = Schedule(
    _run(
        57,
        "4.204 4.308 4.419 4.536 4.661 4.795 4.936 5.088 5.250 5.423 5.608 5.808 6.024 6.258 6.510",
        per=100,
    ),
    "Legge 335/1995, tabella A, as revised for 2025 and 2026",
    "second-hand",
)

SWEDEN_1943 = Schedule(
    _run(61, "5.574 5.760 5.960 6.177 6.402 6.549 6.807 7.087 7.391 7.716", per=100),
    f"Cohort of 1943, after {VERNIERE.at('section 2, e')}",
    "second-hand",
)
SWEDEN_LAW = "Pensionsmyndigheten, delningstal of the inkomstpension"
SWEDEN_DIVISORS = {
    cohort: Schedule(_run(61, figures), SWEDEN_LAW, "second-hand")
    for cohort, figures in {
        1940: "17.69 17.11 16.53 15.96 15.69 15.11 14.54 13.96 13.39 12.82",
        1950: "18.64 18.05 17.47 16.89 16.63 16.05 15.46 14.87 14.28 13.70",
        1955: "19.06 18.48 17.89 17.30 16.99 16.40 15.81 15.22 14.63 14.04",
    }.items()
}
