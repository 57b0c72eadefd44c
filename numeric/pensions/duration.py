"""Counting quarters: insured, contributed, worked beyond the full rate, and begun young."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from viager.numeric.pensions.calendar import age_in_months, months_after, quarters_before
from viager.numeric.pensions.career import (
    BASIC,
    GENERAL,
    LOCAL,
    OTHER,
    SELF_EMPLOYED,
    STATE,
    Career,
    Year,
    rows_in,
)
from viager.numeric.pensions.ledger import Ledger
from viager.numeric.pensions.rights import Rights
from viager.spec.formulas.schemes.general import quarters_earned

#: The parameter, the age by which work began, and the contributed quarters beyond those required.
_LONG_CAREERS = [
    ("long_career_16_plus_8", 16, 8),
    ("long_career_16_plus_4", 16, 4),
    *((f"long_career_{age}", age, 0) for age in (16, 17, 18, 20, 21)),
]


@dataclass(frozen=True)
class Duration:
    """Quarters by year: four at most, and in the last year those that ended before the start."""

    insured: Counter[int]
    contributed: Counter[int]


def earned(ledger: Ledger, year: int, salary: Fraction) -> int:
    """The quarters that a salary earns."""
    if not salary:
        return 0
    day = date(year, 1, 1)
    threshold = ledger.optional("quarter_salary_before_1972", day) or (
        ledger.rule("quarter_hours", day) * ledger.rule("hourly_minimum_wage", day)
    )
    return int(ledger.apply(f"quarters earned in {year}", quarters_earned, salary, threshold))


def _counted(ledger: Ledger, row: Year) -> tuple[int, int]:
    """Insured and contributed. Quarters beyond what the salary earns are taken as credited."""
    if row.scheme in (STATE, LOCAL, OTHER):
        quarters = 4 if row.quarters is None else row.quarters
        return quarters, quarters
    paid = earned(ledger, row.year, row.salary)
    return (paid, paid) if row.quarters is None else (row.quarters, min(paid, row.quarters))


def aligned(ledger: Ledger, career: Career) -> list[Year]:
    """The years of the régime général, in which salaries and self-employed income add up."""
    by_year: dict[int, list[Year]] = {}
    for row in rows_in(career, GENERAL, SELF_EMPLOYED):
        by_year.setdefault(row.year, []).append(row)
    found = []
    for year, rows in sorted(by_year.items()):
        given = [each.quarters for each in rows if each.quarters is not None]
        salary = sum((each.salary for each in rows), Fraction(0))
        rest = sum((each.salary for each in rows if each.quarters is None), Fraction(0))
        quarters = sum(given) + earned(ledger, year, rest) if given else None
        found.append(Year(year, GENERAL, salary, quarters))
    return found


def duration(ledger: Ledger, career: Career, start: date, *schemes: str) -> Duration:
    """In those basic schemes, or in all."""
    others = [each for each in career if each.scheme not in (GENERAL, SELF_EMPLOYED)]
    insured: Counter[int] = Counter()
    contributed: Counter[int] = Counter()
    for row in rows_in([*aligned(ledger, career), *others], *(schemes or BASIC)):
        most = quarters_before(start, row.year)
        for total, quarters in zip((insured, contributed), _counted(ledger, row), strict=True):
            total[row.year] = min(most, total[row.year] + quarters)
    return Duration(insured, contributed)


def beyond_full_duration(whole: Duration, for_children: int, required: int) -> list[date]:
    """The first day of each quarter contributed once the required ones were reached.

    A career gives years, not dates: a year's quarters are taken to be its first ones.
    """
    found, reached = [], for_children
    for year, quarters in sorted(whole.insured.items()):
        paid = range(quarters - whole.contributed[year], quarters)
        found += [date(year, 3 * each + 1, 1) for each in paid if reached + each >= required]
        reached += quarters
    return found


def full_duration_reached(whole: Duration, for_children: int, required: int) -> date | None:
    """The day after the last of the required quarters, if they are reached."""
    lacking = required - for_children
    for year, quarters in sorted(whole.insured.items()):
        if lacking <= quarters:
            return months_after(date(year, 1, 1), 3 * max(0, lacking))
        lacking -= quarters
    return None


def surcote_opens(ledger: Ledger, born: date, parent: bool) -> date:
    """The day on which the age for a surcote is reached: the legal age, or a year less."""
    age = int(ledger.rule("legal_age"))
    least = ledger.optional("parental_surcote_age") if parent else None
    return months_after(born, age - 12 if least is not None and age >= least else age)


def is_long_career(
    ledger: Ledger, rights: Rights, whole: Duration, for_children: int, start: date
) -> bool:
    """Whether one of the rules for a carrière longue allows this start."""
    early = ledger.optional("long_career_early_quarters")
    if early is None:
        return False
    born, required = rights.born, rights.required_quarters
    if whole.insured.total() + for_children < required + ledger.rule("long_career_extra_insured"):
        return False
    for name, begun_by, extra in _LONG_CAREERS:
        young = sum(count for year, count in whole.insured.items() if year <= born.year + begun_by)
        if young >= early - (born.month >= 10) and whole.contributed.total() >= required + extra:
            age = ledger.optional(name)
            if age is not None and age <= age_in_months(born, start):
                return True
    return False
