"""The civil service: percentage, minimum garanti and increase for children."""

from typing import Annotated

from sympy import Expr, Piecewise

from viager.spec.core.extremes import larger, smaller
from viager.spec.core.formula import formula
from viager.spec.core.sources import CIVIL_PENSIONS_CODE as CODE
from viager.spec.formulas.buyback import FullRate, RequiredQuarters
from viager.spec.formulas.schemes.general import Minimum
from viager.spec.formulas.schemes.inputs import (
    Increase,
    InScheme,
    PensionRate,
    Salary,
    Surcote,
    count,
)
from viager.spec.inputs import between, share

Bonus = Annotated[Expr, count("B", "quarters of bonification", "0", "8")]
RateCap = Annotated[Expr, share(r"\bar{\tau}", "highest percentage, with bonifications", "0.8")]
Children = Annotated[Expr, count("e", "children raised", "3", "4", "0")]
ForThree = Annotated[Expr, share(r"\beta_3", "increase for three children", "0.1")]
ForEachMore = Annotated[Expr, share(r"\beta_+", "increase for each further child", "0.05")]
AtFifteen = Annotated[Expr, share(r"\mu_{15}", "share of the minimum after 15 years", "0.575")]
FirstSlope = Annotated[Expr, share(r"\sigma_1", "share added by a year, up to the bend", "0.025")]
SecondSlope = Annotated[Expr, share(r"\sigma_2", "share added by a year after it", "0.005")]
Bend = Annotated[Expr, between("DS_b", "quarters at which the slope changes", 60, 160, 120)]


@formula(
    notation=r"\tau^{FP}",
    french="pourcentage de liquidation",
    source=CODE.at("articles L12 and L13"),
)
def civil_percentage(
    scheme_quarters: InScheme,
    bonus_quarters: Bonus,
    required_quarters: RequiredQuarters,
    full_rate: FullRate,
    rate_cap: RateCap,
) -> Expr:
    """Share of the last salary that service earns. Only bonifications exceed the full rate."""
    counted = smaller(scheme_quarters, required_quarters) + bonus_quarters
    return smaller(rate_cap, full_rate * counted / required_quarters)


@formula(notation=r"\beta", french="majoration pour enfants", source=CODE.at("article L18"))
def increase_for_children(
    children: Children, for_three: ForThree, for_each_more: ForEachMore
) -> Expr:
    """Increase of a pension for having raised three children or more."""
    return Piecewise((0, children < 3), (for_three + for_each_more * (children - 3), True))


@formula(notation=r"\mu", french="minimum garanti", source=CODE.at("article L17"))
def minimum_garanti_share(
    scheme_quarters: InScheme,
    required_quarters: RequiredQuarters,
    at_15_years: AtFifteen,
    first_slope: FirstSlope,
    bend: Bend,
    second_slope: SecondSlope,
) -> Expr:
    """Share of the minimum garanti that so many quarters of service give."""
    first = first_slope * (smaller(scheme_quarters, bend) - 60) / 4
    second = second_slope * larger(0, scheme_quarters - bend) / 4
    return Piecewise(
        (scheme_quarters / required_quarters, scheme_quarters < 60),
        (at_15_years + first + second, scheme_quarters < 160),
        (1, True),
        evaluate=False,
    )


@formula(
    notation="R^{FP}", french="pension civile", source=CODE.at("articles L14, L15, L17 and L18")
)
def civil_pension(
    salary: Salary,
    pension_rate: PensionRate,
    minimum: Minimum = 0,
    surcote: Surcote = 0,
    increase: Increase = 0,
) -> Expr:
    """Yearly civil pension, from the rate that is left after the décote.

    The increase for children cannot take it above the salary, nor lower it.
    """
    pension = larger(salary * pension_rate * (1 + surcote), minimum)
    return larger(pension, smaller(pension * (1 + increase), salary))
