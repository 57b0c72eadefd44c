"""Coefficients that turn a notional capital into a pension, or allow for longer lives."""

from typing import Annotated

from sympy import Eq, Expr, Or, Piecewise

from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import last_age
from viager.spec.core.variables import Domain, variable
from viager.spec.formulas.annuities import annuity_immediate
from viager.spec.inputs import Age, Indexation, Rate, Table, between
from viager.spec.law import abroad as law


def _keys(schedule: law.Schedule, letter: str, meaning: str, *typical: int) -> Domain:
    return between(letter, meaning, min(schedule.values), max(schedule.values), *typical)


def _looked_up(schedule: law.Schedule, key: Expr) -> Expr:
    *earlier, (_, last) = schedule.values.items()
    cases = [(value, key <= each) for each, value in earlier]
    return Piecewise(*cases, (last, True), evaluate=False)


_AGE = "age when the pension starts, in whole years"
SwedenAge = Annotated[Expr, _keys(law.SWEDEN_1943, "x", _AGE, 65, 64, 61)]
ItalyAge1995 = Annotated[Expr, _keys(law.ITALY_1995, "x", _AGE, 60, 57)]
ItalyAge2025 = Annotated[Expr, _keys(law.ITALY_2025, "x", _AGE, 67, 60)]
FinlandCohort = Annotated[Expr, _keys(law.FINLAND_LIFE_EXPECTANCY, "b", "year of birth", 1960)]
SwedenCohort = Annotated[
    Expr, between("b", "year of birth: 1940, 1950 or 1955", 1940, 1955, 1955, 1950, 1940)
]

sweden_age = variable("age", SwedenAge)
sweden_cohort = variable("birth_year", SwedenCohort)
italy_age_1995 = variable("age", ItalyAge1995)
italy_age_2025 = variable("age", ItalyAge2025)

_SECTION = VERNIERE.at("section 2, e")


@formula(
    notation="CC_{#age}",
    french="coefficient de conversion",
    source=VERNIERE.at("section 2, e, note 12"),
    requires=[
        (
            lambda table, age: age < last_age(table),
            "an annuity in arrears is worth 0 at the table's last age, a zero denominator",
        )
    ],
)
def conversion_coefficient_verniere(
    table: Table, age: Age, rate: Rate, indexation: Indexation = 0
) -> Expr:
    """Yearly pension, in arrears, that a notional capital of 1 buys."""
    return 1 / annuity_immediate(table, age, rate, indexation=indexation)


@formula(notation="CC^{SE}_{#age}", french="coefficient de conversion suédois", source=_SECTION)
def sweden_conversion_1943(age: SwedenAge) -> Expr:
    """Yearly pension per unit of notional capital for Swedes born in 1943, as known in 2004."""
    return _looked_up(law.SWEDEN_1943, age)


@formula(
    notation=r"\Delta^{SE}_{#age}",
    french="diviseur de conversion suédois",
    source=law.SWEDEN_LAW,
    requires=[
        (
            lambda birth_year: Or(*(Eq(birth_year, each) for each in law.SWEDEN_DIVISORS)),
            "only three cohorts are recorded",
        )
    ],
)
def sweden_annuity_divisor(birth_year: SwedenCohort, age: SwedenAge) -> Expr:
    """The delningstal: the notional capital that buys a yearly pension of 1.

    The values are second-hand.
    """
    *earlier, (_, last) = ((b, _looked_up(each, age)) for b, each in law.SWEDEN_DIVISORS.items())
    cases = [(divisor, birth_year <= cohort) for cohort, divisor in earlier]
    return Piecewise(*cases, (last, True), evaluate=False)


@formula(notation="CC^{IT}_{#age}", french="coefficient de conversion italien", source=_SECTION)
def italy_conversion_1995(age: ItalyAge1995) -> Expr:
    """Yearly pension per unit of notional capital in Italy, as set in 1995."""
    return _looked_up(law.ITALY_1995, age)


@formula(
    notation="CC^{IT,2025}_{#age}",
    french="coefficient de conversion italien de 2025-2026",
    source=law.ITALY_2025.reference,
)
def italy_conversion_2025(age: ItalyAge2025) -> Expr:
    """Yearly pension per unit of notional capital in Italy, for a start in 2025 or 2026.

    The values are second-hand.
    """
    return _looked_up(law.ITALY_2025, age)


@formula(
    notation="CE_{#birth_year}",
    french="coefficient d'espérance de vie finlandais",
    source=law.FINLAND_LIFE_EXPECTANCY.reference,
)
def finland_life_expectancy_coefficient(birth_year: FinlandCohort) -> Expr:
    """The factor on a Finnish cohort's pensions that offsets its longer life than 1947's."""
    return _looked_up(law.FINLAND_LIFE_EXPECTANCY, birth_year)
