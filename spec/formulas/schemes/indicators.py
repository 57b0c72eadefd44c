"""Bouloy's indicators of what a career gets from a scheme. Amounts are in constant euros."""

from typing import Annotated

from sympy import Expr

from viager.spec.core.formula import formula
from viager.spec.core.sources import BOULOY
from viager.spec.core.terms import total
from viager.spec.core.variables import Domain
from viager.spec.formulas.annuities import annuity_immediate
from viager.spec.formulas.udd import annuity_immediate_udd
from viager.spec.inputs import Age, FractionalAge, Rate, SalaryGrowth, Table, amount

YearlyPension = Annotated[Expr, amount("R", "yearly pension", "20000", "12000", "60000")]
LastIncome = Annotated[Expr, amount("Y", "income of the last full year", "35000", "90000")]
Contributions = Annotated[Expr, amount("S_{cot}", "sum of contributions", "200000", "350000")]
FirstContribution = Annotated[Expr, amount("C_1", "contribution of the first year", "6000", "9000")]
CareerYears = Annotated[
    Expr,
    Domain(
        "integer",
        "T",
        "years of contributions",
        at_least=1,
        typical=("40", "1", "2", "43"),
        limit=1_000,
        float_range=(1, 200),
    ),
]

_SOURCE = BOULOY.at("3.4")


@formula(notation="T_{R}", french="taux de remplacement", source=_SOURCE)
def career_replacement_rate(pension: YearlyPension, last_income: LastIncome) -> Expr:
    """Share of the last income that the pension replaces."""
    return pension / last_income


@formula(notation="S_{cot}", french="somme des cotisations", source=BOULOY.extending("3.4"))
def contribution_sum(
    first_contribution: FirstContribution,
    years: CareerYears,
    salary_growth: SalaryGrowth = 0,
    rate: Rate = 0,
) -> Expr:
    """Sum of contributions that grow steadily, each earning `rate` until the pension starts.

    Each is paid at the end of its year. At rate 0 this is Bouloy's sum; `viager compare` adds
    up a real career year by year.
    """
    return first_contribution * total(
        lambda j: (1 + salary_growth) ** (years - 1 - j) * (1 + rate) ** j, 0, years - 1
    )


@formula(notation="DR", french="délai de récupération", source=_SOURCE)
def payback_period(contributions: Contributions, pension: YearlyPension) -> Expr:
    """Years of pension that it takes to get the contributions back."""
    return contributions / pension


@formula(notation="RF", french="rentabilité financière", source=BOULOY.at("3.4 and 3.4.1"))
def financial_return(
    table: Table, age: FractionalAge, pension: YearlyPension, contributions: Contributions
) -> Expr:
    """Pensions expected for each euro contributed, undiscounted.

    A year's pension counts if the pensioner is alive at its end.
    """
    return pension * annuity_immediate_udd(table, age, 0) / contributions


@formula(
    notation="RF_{#rate}",
    french="équation du taux de rendement interne",
    source=BOULOY.extending("3.4"),
)
def discounted_return(
    table: Table,
    age: Age,
    pension: YearlyPension,
    first_contribution: FirstContribution,
    years: CareerYears,
    rate: Rate,
    salary_growth: SalaryGrowth = 0,
) -> Expr:
    """Value of the pensions over that of steady contributions: 1 at the internal rate of return.

    As in Bouloy's equation, the first pension comes a year after the last contribution, and each
    counts if the pensioner is then alive.
    """
    pensions = pension * annuity_immediate(table, age, rate)
    return pensions / contribution_sum(first_contribution, years, salary_growth, rate)
