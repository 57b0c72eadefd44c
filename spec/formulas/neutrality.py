"""Actuarially neutral décote and surcote.

Pensions are yearly, in arrears. A contribution rate of 0 gives Vernière's individual method, and
any other his collective method, which counts the contributions lost or gained.
"""

from collections.abc import Callable
from typing import Annotated

from sympy import Expr, ceiling, floor

from viager.spec.core.derivation import Derivation, Step
from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import last_age, survivors, total
from viager.spec.core.variables import variable
from viager.spec.formulas.annuities import annuity_immediate, temporary_annuity_immediate
from viager.spec.inputs import (
    Age,
    Indexation,
    Rate,
    SalaryGrowth,
    T,
    Table,
    amount,
    g,
    n,
    quarter_count,
    r,
    share,
    whole_years,
    x,
    yearly_rate,
)

YearsApart = Annotated[Expr, whole_years("p", "whole years between the two ages compared")]
Quarters = Annotated[
    Expr, quarter_count("q", "quarters between the two ages compared", "4", "20", "8", "1", "6")
]
InsuredQuarters = Annotated[
    Expr, quarter_count("DU", "quarters insured at the earlier age", "147", "163", "120")
]
WageGrowth = Annotated[
    Expr, yearly_rate("w", "yearly growth of the reference salary", "0", "0.016")
]
ContributionRate = Annotated[
    Expr, share("t_c", "contribution rate; 0 gives the individual method", "0", "0.1935", "0.4475")
]
ReplacementRate = Annotated[
    Expr, amount("TR", "full pension as a share of the last salary", "1", "0.75", "0.375")
]

years = variable("years", YearsApart)
q = variable("quarters", Quarters)
DU = variable("insured_quarters", InsuredQuarters)
w = variable("wage_growth", WageGrowth)
tc = variable("contribution_rate", ContributionRate)
TR = variable("replacement_rate", ReplacementRate)

_EARLY_PENSION_IS_PAID = (
    lambda table, age: age < last_age(table),
    "a pension in arrears from the table's last age is worth 0, a zero denominator",
)
_LATE_PENSION_IS_PAID = (
    "a pension in arrears from the table's last age or beyond is worth 0, a zero denominator"
)


@formula(
    notation="f_D(#years)",
    french="facteur d'ajustement actuariel pour la décote",
    source=VERNIERE.at("annex 2, a-1 and a-2"),
    requires=[_EARLY_PENSION_IS_PAID],
)
def decote_factor(
    table: Table,
    age: Age,
    years: YearsApart,
    rate: Rate,
    wage_growth: WageGrowth = 0,
    indexation: Indexation = 0,
    salary_growth: SalaryGrowth = 0,
    contribution_rate: ContributionRate = 0,
    replacement_rate: ReplacementRate = 1,
) -> Expr:
    """Share of the full pension that makes leaving at `age`, `years` early, neutral."""
    drift = ((1 + wage_growth) / (1 + indexation)) ** years
    full_pension = drift * annuity_immediate(table, age, rate, years, indexation=indexation)
    salaries = temporary_annuity_immediate(table, age, years, rate, indexation=salary_growth)
    contributions = contribution_rate * salaries / replacement_rate
    early_pension = annuity_immediate(table, age, rate, indexation=indexation)
    return (full_pension - contributions) / early_pension


@formula(
    notation="f_S(#years)",
    french="facteur d'ajustement actuariel pour la surcote",
    source=VERNIERE.at("annex 2, a-1 and a-2"),
    requires=[(lambda table, age, years: age + years < last_age(table), _LATE_PENSION_IS_PAID)],
)
def surcote_factor(
    table: Table,
    age: Age,
    years: YearsApart,
    rate: Rate,
    wage_growth: WageGrowth = 0,
    indexation: Indexation = 0,
    salary_growth: SalaryGrowth = 0,
    contribution_rate: ContributionRate = 0,
    replacement_rate: ReplacementRate = 1,
) -> Expr:
    """Multiple of the full pension that makes leaving `years` after `age` neutral."""
    drift = ((1 + wage_growth) / (1 + indexation)) ** years
    full_pension = annuity_immediate(table, age, rate, indexation=indexation)
    salaries = temporary_annuity_immediate(table, age, years, rate, indexation=salary_growth)
    contributions = contribution_rate * salaries / replacement_rate
    late_pension = drift * annuity_immediate(table, age, rate, years, indexation=indexation)
    return (full_pension + contributions) / late_pension


def _between_years(factor: Callable[[Expr], Expr], quarters: Expr) -> Expr:
    """A factor for part of a year: on the straight line between the whole years around it."""
    before, after = floor(quarters / 4), ceiling(quarters / 4)
    elapsed = quarters / 4 - before
    return (1 - elapsed) * factor(before) + elapsed * factor(after)


@formula(
    notation="d_{#age}(#quarters)",
    french="taux de décote actuariellement neutre",
    source=VERNIERE.at("annex 2, a-1 and a-2"),
    requires=[_EARLY_PENSION_IS_PAID],
)
def neutral_decote(
    table: Table,
    age: Age,
    quarters: Quarters,
    rate: Rate,
    wage_growth: WageGrowth = 0,
    indexation: Indexation = 0,
    salary_growth: SalaryGrowth = 0,
    contribution_rate: ContributionRate = 0,
    replacement_rate: ReplacementRate = 1,
) -> Expr:
    """Reduction per quarter that makes leaving at `age`, `quarters` early, neutral.

    The full pension depends on age alone. Vernière treats whole years, and his yearly rate d is
    four times this one; for part of a year, viager interpolates the factor linearly between the
    whole years on either side.
    """
    basis = (rate, wage_growth, indexation, salary_growth, contribution_rate, replacement_rate)
    factor = _between_years(lambda years: decote_factor(table, age, years, *basis), quarters)
    return (1 - factor) / quarters


@formula(
    notation="s_{#age}(#quarters)",
    french="taux de surcote actuariellement neutre",
    source=VERNIERE.at("annex 2, a-1, a-2, b-2 and b-3"),
    requires=[
        (
            lambda table, age, quarters: age + ceiling(quarters / 4) < last_age(table),
            _LATE_PENSION_IS_PAID,
        )
    ],
)
def neutral_surcote(
    table: Table,
    age: Age,
    quarters: Quarters,
    rate: Rate,
    wage_growth: WageGrowth = 0,
    indexation: Indexation = 0,
    salary_growth: SalaryGrowth = 0,
    contribution_rate: ContributionRate = 0,
    replacement_rate: ReplacementRate = 1,
) -> Expr:
    """Increase per quarter that makes leaving `quarters` after `age` neutral.

    It is the same by age and by duration, since a full pension is not prorated. For part of a
    year, viager interpolates the factor linearly between the whole years on either side.
    """
    basis = (rate, wage_growth, indexation, salary_growth, contribution_rate, replacement_rate)
    factor = _between_years(lambda years: surcote_factor(table, age, years, *basis), quarters)
    return (factor - 1) / quarters


@formula(
    notation="d^{DU}_{#age}(#quarters)",
    french="taux de décote neutre selon la durée d'assurance",
    source=VERNIERE.at("annex 2, b-2 and b-3"),
    requires=[_EARLY_PENSION_IS_PAID],
)
def neutral_decote_by_duration(
    table: Table,
    age: Age,
    quarters: Quarters,
    insured_quarters: InsuredQuarters,
    rate: Rate,
    wage_growth: WageGrowth = 0,
    indexation: Indexation = 0,
    salary_growth: SalaryGrowth = 0,
    contribution_rate: ContributionRate = 0,
    replacement_rate: ReplacementRate = 1,
) -> Expr:
    """Neutral reduction per quarter where the pension is also prorated by the quarters insured.

    In zone 1, `quarters` are those missing from the required duration; in zone 2, those left
    until the age at which the décote ends. Proration already does part of the work, hence the
    factor (DU + quarters)/DU. Part of a year is treated as in neutral_decote. In zone 2 the
    later pension is itself prorated: with contributions, the rate is neutral only if
    `replacement_rate` is that of this prorated pension, TR·(DU + quarters)/T.
    """
    basis = (rate, wage_growth, indexation, salary_growth, contribution_rate, replacement_rate)
    factor = 1 - quarters * neutral_decote(table, age, quarters, *basis)
    return (1 - factor * (insured_quarters + quarters) / insured_quarters) / quarters


def _flow(start: Expr, payments: Expr, growth: Expr) -> Expr:
    """Value at `start` of yearly payments in arrears that grow from 1, written out in full."""
    return total(
        lambda j: survivors(T, start + j) / survivors(T, start) * ((1 + growth) / (1 + r)) ** j,
        1,
        payments,
    )


def _values(years: Expr) -> tuple[Expr, Expr, Expr]:
    """At the earlier age, per unit of full pension: each pension, and the contributions between."""
    later = x + years
    waiting = survivors(T, later) / survivors(T, x) / (1 + r) ** years
    return (
        _flow(x, last_age(T) - x, n),
        waiting * (1 + w) ** years * _flow(later, last_age(T) - later, n),
        tc / TR * _flow(x, years, g),
    )


_now, _later, _contributions = _values(years)
_three_values = [
    Step("A pension of 1 taken at the earlier age", _now, annuity_immediate(T, x, r, 0, 1, n)),
    Step(
        "Taken later, it has followed the reference salary instead of being indexed",
        _later,
        ((1 + w) / (1 + n)) ** years * annuity_immediate(T, x, r, years, 1, n),
    ),
    Step(
        "The contributions in between, on a salary of 1/TR",
        _contributions,
        tc / TR * (annuity_immediate(T, x, r, 0, 1, g) - annuity_immediate(T, x, r, years, 1, g)),
    ),
]

DERIVATIONS = [
    Derivation(
        decote_factor,
        given=[x + years <= last_age(T)],
        steps=[
            *_three_values,
            Step(
                "The factor makes the early pension cost what the later one does, less the "
                "contributions lost",
                decote_factor.generic * _now,
                _later - _contributions,
            ),
        ],
    ),
    Derivation(
        surcote_factor,
        steps=[
            *_three_values,
            Step(
                "The factor makes the later pension cost what the early one does, plus the "
                "contributions gained",
                surcote_factor.generic * _later,
                _now + _contributions,
            ),
        ],
    ),
    Derivation(
        neutral_decote_by_duration,
        steps=[
            Step(
                "The décote and the proration together must give the factor that is neutral by age",
                (1 - q * neutral_decote_by_duration.generic) * DU / (DU + q),
                1 - q * neutral_decote.generic,
            )
        ],
    ),
]
