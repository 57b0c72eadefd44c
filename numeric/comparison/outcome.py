"""Bouloy's indicators for one career and start, under today's schemes and the universal one."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from viager.numeric.comparison.economy import price_index
from viager.numeric.irr.solver import irr
from viager.numeric.pensions import universal
from viager.numeric.pensions.accrual import CEILING, Accrual
from viager.numeric.pensions.career import (
    BASIC,
    GENERAL,
    LOCAL,
    SELF_EMPLOYED,
    STATE,
    Career,
    Year,
    rows_in,
)
from viager.numeric.pensions.case import Case
from viager.numeric.pensions.ledger import Ledger
from viager.numeric.pensions.pension import pensions
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core.errors import InputError
from viager.spec.formulas.schemes import indicators
from viager.spec.formulas.schemes.points import band_contribution
from viager.spec.formulas.schemes.universal import universal_transition_pension
from viager.spec.formulas.udd import survivors_udd

#: The rates on the salary up to the ceiling, then those on all of it.
_RATES = {
    GENERAL: (["general_capped_rate"], ["general_uncapped_rate"]),
    SELF_EMPLOYED: (["ssi_capped_rate"], ["ssi_uncapped_rate"]),
    STATE: ([], ["civil_employee_rate", "state_employer_rate"]),
    LOCAL: ([], ["civil_employee_rate", "cnracl_employer_rate"]),
}


class Outcome(NamedTuple):
    """Amounts are in euros of the year of the start."""

    system: str
    annual: Fraction
    replacement_rate: Fraction
    contributions: Fraction
    payback_years: Fraction
    financial_return: Fraction
    #: Every internal rate of return, beyond inflation.
    irr: tuple[float, ...]


def until(ledger: Ledger, career: Career, start: date) -> list[Year]:
    """The career up to `start`. Its last year, a whole one, goes on and follows the ceiling."""
    last = max(each.year for each in career)
    years = list(career)
    for year in range(last + 1, start.year + 1):
        growth = ledger.yearly(CEILING, year) / ledger.yearly(CEILING, last)
        years += [
            replace(_scaled(each, growth), year=year, points=None)
            for each in career
            if each.year == last and each.scheme != "agirc"
        ]
    part = Fraction(start.month - 1, 12)
    ending = [_scaled(each, part) for each in years if each.year == start.year and part]
    return [each for each in years if each.year < start.year] + ending


def _scaled(row: Year, by: Fraction) -> Year:
    points = row.points and row.points * by
    return replace(row, salary=row.salary * by, bonuses=row.bonuses * by, points=points)


def outcomes(case: Case, table: LifeTable, pivot: Fraction, transition: bool) -> Iterator[Outcome]:
    awards, earned = pensions(case)
    today = sum((each["annual"] for each in awards.values()), Fraction(0))
    paid = [*earned, *_basic_contributions(case)]
    yield _outcome(case, table, "today", today, paid)
    since = (universal.entry_year(case.person.born) or date.max.year) if transition else 0
    points = list(universal.universal_accruals(case, since))
    insured = case.whole.insured
    before = Fraction(sum(n for year, n in insured.items() if year < since), insured.total() or 1)
    for system, age in (("universal", pivot), ("universal-without-pivot", None)):
        annual = universal.universal_award(case, points, age)["annual"]
        annual = case.ledger.apply(
            "transition", universal_transition_pension, today, before, annual
        )
        yield _outcome(case, table, system, annual, [*(e for e in paid if e.year < since), *points])


def _basic_contributions(case: Case) -> Iterator[Accrual]:
    ledger = case.ledger
    for row in rows_in(case.career, *_RATES):
        months = case.start.month - 1 if row.year == case.start.year else 12
        tops = (ledger.yearly(CEILING, row.year) * months / 12, row.salary)
        for names, top in zip(_RATES[row.scheme], tops, strict=True):
            for name in names:
                since = ledger.law.history(name).versions[0].since
                first = since.year + (since.month > 1)
                if row.year < first:
                    ledger.warn(f"{name} is not recorded before {first}: that year's is used")
                rate = ledger.yearly(name, max(row.year, first))
                paid = ledger.apply(name, band_contribution, row.salary, 0, top, rate)
                yield Accrual(row.scheme, row.year, Fraction(0), paid)


def _outcome(
    case: Case, table: LifeTable, system: str, annual: Fraction, paid: Iterable[Accrual]
) -> Outcome:
    ledger, year, age = case.ledger, case.start.year, Fraction(case.age, 12)

    def constant(amount: Fraction, of: int) -> Fraction:
        return amount * price_index(ledger.law, year) / price_index(ledger.law, of)

    by_year = defaultdict[int, Fraction](Fraction)
    for each in paid:
        by_year[each.year] += each.contribution
    yearly = [constant(by_year[each], each) for each in range(min(by_year, default=year), year + 1)]
    total = sum(yearly, Fraction(0))
    rows = [each for each in rows_in(case.career, *BASIC) if each.year < year and each.salary]
    if not (rows and total and annual):
        raise InputError(f"the career has no income, contribution or pension by {case.start}")
    last = max(each.year for each in rows)
    income = sum((each.salary + each.bonuses for each in rows if each.year == last), Fraction(0))
    alive = [
        ledger.apply("survivors", survivors_udd, table, age + later)
        for later in range(table.last_age + 1 - int(age))
    ]
    flows = [*(-each for each in yearly), *(annual * each / alive[0] for each in alive[1:])]
    return Outcome(
        system,
        annual,
        ledger.apply(
            "replacement", indicators.career_replacement_rate, annual, constant(income, last)
        ),
        total,
        ledger.apply("payback", indicators.payback_period, total, annual),
        ledger.apply("return", indicators.financial_return, table, age, annual, total),
        irr([float(each) for each in flows]),
    )
