"""The pension that the bill of 2020 would have given, had it covered the years in question."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from fractions import Fraction

from viager.numeric.numbers import exact
from viager.numeric.pensions.accrual import CEILING, Accrual
from viager.numeric.pensions.career import BASIC, LIBERAL, OTHER, SELF_EMPLOYED, Award, rows_in
from viager.numeric.pensions.case import Case
from viager.numeric.pensions.ledger import Ledger
from viager.spec.formulas.schemes import universal as formulas
from viager.spec.law.rounding import CENT, POINTS
from viager.spec.published import universal_bill as bill

UNIVERSAL = "universal"
#: A full-time year, in hours.
_HOURS = 35 * 52


def pivot_age(born: date) -> Fraction:
    """Bouloy's pivot age for the last of his generations up to this one, or for his first."""
    generation = max(
        (each for each in bill.PIVOT_AGES if each <= born.year), default=min(bill.PIVOT_AGES)
    )
    return exact(bill.PIVOT_AGES[generation], "pivot age")


def entry_year(born: date) -> int | None:
    """The first year in the scheme under the bill's transition; None for those who stay out."""
    generations = [each for each in bill.ENTRY_YEARS if each <= born.year]
    return bill.ENTRY_YEARS[max(generations)] if generations else None


def _point_index(ledger: Ledger, years: range) -> dict[int, Fraction]:
    """The point's two values follow the mean wage, and never fall. They are 1 in the base year."""
    first, last = min(years[0], bill.BASE_YEAR), max(years[-1], bill.BASE_YEAR)
    wages = {year: ledger.rule("average_wage", date(year, 1, 1)) for year in range(first, last + 1)}
    index = {first: Fraction(1)}
    for year in range(first + 1, last + 1):
        index[year] = index[year - 1] * max(Fraction(1), wages[year] / wages[year - 1])
    return {year: index[year] / index[bill.BASE_YEAR] for year in years}


def universal_accruals(case: Case, since: int = 0) -> Iterator[Accrual]:
    """A year that has any self-employed income is charged at the self-employed's rates."""
    ledger, incomes = case.ledger, defaultdict[int, Fraction](Fraction)
    rows = [each for each in rows_in(case.career, *BASIC) if each.scheme != OTHER]
    for row in rows:
        if row.year >= since and row.salary:
            incomes[row.year] += row.salary + row.bonuses
    independent = {each.year for each in rows_in(rows, SELF_EMPLOYED, *LIBERAL)}
    index = _point_index(ledger, range(min(incomes, default=case.start.year), case.start.year + 1))
    for year, income in sorted(incomes.items()):
        months = case.start.month - 1 if year == case.start.year else 12
        basis = {
            "income": income,
            "ceiling": ledger.yearly(CEILING, year) * max(1, months) / 12,
            "self_employed": int(year in independent),
        }
        price = index[year] * exact(bill.PURCHASE_VALUE, "price")
        points = ledger.apply(
            f"points of {year}", formulas.universal_points, **basis, purchase_value=price
        )
        paid = ledger.apply(f"contribution of {year}", formulas.universal_contribution, **basis)
        yield Accrual(UNIVERSAL, year, ledger.rounded(f"points of {year}", points, POINTS), paid)


def universal_award(case: Case, earned: list[Accrual], pivot: Fraction | None) -> Award:
    """`pivot` is None for Bouloy's variant without one. A mother gets the whole increase."""
    ledger, year = case.ledger, case.start.year
    ledger.warn(f"the universal scheme is a {bill.LABEL}; its point follows the mean wage here")
    points, age = sum((each.points for each in earned), Fraction(0)), Fraction(case.age, 12)
    value = _point_index(ledger, range(year, year + 1))[year] * exact(bill.SERVICE_VALUE, "value")
    timing = {"start_age": age, "pivot_age": pivot or age}
    children = case.person.children if case.person.is_mother else 0
    annual = ledger.apply(
        "pension",
        formulas.universal_pension,
        points,
        **timing,
        service_value=value,
        children=children,
    )
    gross_minimum = _HOURS * ledger.rule("hourly_minimum_wage", case.start)
    if annual < exact(bill.MINIMUM_SHARE, "share") * gross_minimum:
        ledger.warn(
            "the universal minimum, 85% of the net minimum wage for a full career, is not applied, "
            "since that wage is not recorded: see universal_minimum_pension"
        )
    return {
        "annual": ledger.rounded("annual", annual, CENT),
        "points": points,
        "rate": ledger.apply("pivot coefficient", formulas.universal_pivot_coefficient, **timing),
    }
