"""The COR's account of a régime en annuités: its pension, its rates and its yearly balance."""

from dataclasses import replace
from typing import Annotated

from sympy import Expr

from viager.spec.core.extremes import larger, smaller
from viager.spec.core.formula import formula
from viager.spec.core.sources import COR_NOTE
from viager.spec.core.variables import Domain, variable
from viager.spec.formulas.buyback import DecoteRate, RequiredQuarters
from viager.spec.formulas.neutrality import InsuredQuarters
from viager.spec.formulas.zones import PIVOT, LeavingAge, SurcoteRate
from viager.spec.inputs import amount, quarter_count, share
from viager.spec.law.adjustment_rates import DECOTE, SURCOTE

CareerYears = Annotated[Expr, amount("D", "length of the career, in years", "40", "34", "40.25")]
AnnuityRate = Annotated[
    Expr, share("A", "pension earned by a year, as a share of the salary", "0.0124", "0.0075")
]
ReferenceSalary = Annotated[Expr, amount("SR", "reference salary", "30000", "1")]
LiquidationRate = Annotated[
    Expr, share(r"\tau", "liquidation rate: pension over salary for a whole career", "0.5", "0.75")
]
FullRate = Annotated[Expr, share("TP", "liquidation rate without décote or surcote", "0.5", "0.75")]
ExtraQuarters = Annotated[
    Expr,
    replace(
        quarter_count("D_s", "quarters that earn a surcote", "0", "4", "20"),
        at_least=0,
        float_range=(0, 800),
    ),
]
FractionalPivotAge = Annotated[
    Expr,
    Domain("real", "A^{*}", "age at which the décote ends", above=0, typical=("65", "62.25")),
]
MeanPension = Annotated[Expr, amount("P_t", "mean pension", "15000", "1")]
MeanSalary = Annotated[Expr, amount("S_t", "mean salary subject to contributions", "30000", "2")]
Retirees = Annotated[Expr, amount("N_r", "number of retirees", "1", "15")]
Contributors = Annotated[Expr, amount("N_c", "number of contributors", "2", "25")]

full = variable("full_rate", FullRate)
liquidation = variable("liquidation_rate", LiquidationRate)
SR = variable("reference_salary", ReferenceSalary)
extra = variable("extra_quarters", ExtraQuarters)
pivot = variable("pivot_age", FractionalPivotAge)


def _missing(age: Expr, insured: Expr, required: Expr, pivot_age: Expr) -> Expr:
    return larger(0, smaller(4 * (pivot_age - age), required - insured))


@formula(notation="P", french="pension d'un régime en annuités", source=COR_NOTE.at("introduction"))
def pension_cor(
    career_years: CareerYears, annuity_rate: AnnuityRate, reference_salary: ReferenceSalary
) -> Expr:
    """Yearly pension: the career, times the annuity rate, times the reference salary."""
    return career_years * annuity_rate * reference_salary


@formula(notation="A", french="taux d'annuité", source=COR_NOTE.at("part 2"))
def annuity_rate_cor(
    liquidation_rate: LiquidationRate, required_quarters: RequiredQuarters
) -> Expr:
    """Pension earned by a year of career, as a share of the reference salary."""
    return 4 * liquidation_rate / required_quarters


@formula(notation="P", french="pension proratisée", source=COR_NOTE.at("parts 2 and 4"))
def prorated_pension_cor(
    liquidation_rate: LiquidationRate,
    reference_salary: ReferenceSalary,
    insured_quarters: InsuredQuarters,
    required_quarters: RequiredQuarters,
) -> Expr:
    """Yearly pension: the liquidation rate, times the salary, times the proration.

    As printed, the proration is not capped at 1. In law it is.
    """
    return liquidation_rate * reference_salary * insured_quarters / required_quarters


@formula(
    notation=r"\tau",
    french="taux de liquidation avec décote et surcote",
    source=COR_NOTE.at("part 2, a and b"),
    delicate=lambda decote_rate, leaving_age, insured_quarters, required_quarters, pivot_age: (
        2 * decote_rate * _missing(leaving_age, insured_quarters, required_quarters, pivot_age) > 1
    ),
)
def liquidation_rate_cor(
    full_rate: FullRate,
    leaving_age: LeavingAge,
    insured_quarters: InsuredQuarters,
    required_quarters: RequiredQuarters,
    extra_quarters: ExtraQuarters = 0,
    decote_rate: DecoteRate = DECOTE.value,
    surcote_rate: SurcoteRate = SURCOTE.value,
    pivot_age: FractionalPivotAge = PIVOT,
) -> Expr:
    """The liquidation rate after décote and surcote, in the régime général or the civil service.

    As printed, it has no limit of 20 missing quarters, and does not round them. The default
    pivot age is the note's, of 2009.
    """
    missing = _missing(leaving_age, insured_quarters, required_quarters, pivot_age)
    return full_rate * (1 - decote_rate * missing) * (1 + surcote_rate * extra_quarters)


@formula(
    notation=r"\tau_t",
    french="taux de cotisation de la répartition pure",
    source=COR_NOTE.at("part 5"),
)
def pay_as_you_go_rate_cor(
    mean_pension: MeanPension,
    mean_salary: MeanSalary,
    retirees: Retirees,
    contributors: Contributors,
) -> Expr:
    """Contribution rate at which a year's contributions pay that year's pensions."""
    return (mean_pension / mean_salary) * (retirees / contributors)
