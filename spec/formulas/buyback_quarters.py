"""Buying back several quarters, and buying in the régime général, as Vernière's annex 3 has it."""

from typing import Annotated

from sympy import Eq, Expr, Piecewise, Rational

from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.variables import variable
from viager.spec.formulas.buyback import (
    BEFORE_THE_PENSION,
    DecoteRate,
    Loading,
    Option,
    PensionAge,
    RequiredQuarters,
    Salary,
    buyback_factor_verniere,
    buyback_pension_value,
    buyback_price_verniere,
)
from viager.spec.inputs import Age, Rate, Table, amount, between, money
from viager.spec.law import civil_service_buyback as law

Missing = Annotated[Expr, between("n", "quarters missing before the buyback", 1, 20, 12, 2, 20, 1)]
Bought = Annotated[Expr, between("p", "quarters bought", 1, 12, 1, 4, 12)]
GeneralOption = Annotated[
    Expr, between("i", "what the quarter counts for: 1 the décote, 2 the proration too", 1, 2, 1, 2)
]
Income = Annotated[Expr, money("RM", "mean yearly income before the buyback", "25000", "20000")]
Ceiling = Annotated[Expr, amount("PL", "ceiling in the year of the buyback", "29712", "37032")]
MeanCeiling = Annotated[
    Expr, amount(r"\bar{P}", "mean revalued ceiling of the 25 years before the pension", "30000")
]

missing = variable("missing_quarters", Missing)
bought = variable("quarters", Bought)

_SEVERAL = VERNIERE.at("annex 3, 2, a-4")
_FITS = [
    (
        lambda quarters, missing_quarters: quarters <= missing_quarters,
        "no more quarters are bought than are missing",
    ),
    (
        lambda missing_quarters, required_quarters: missing_quarters <= required_quarters,
        "no more quarters are missing than are required",
    ),
]
LOW_BAND = Rational(3, 4)


@formula(
    notation="G_{#option}(#missing_quarters, #quarters)",
    french="supplément de pension effectif après rachat",
    source=_SEVERAL,
    requires=_FITS,
    delicate=lambda decote_rate, missing_quarters: 4 * decote_rate * missing_quarters > 1,
)
def buyback_gain_verniere(
    option: Option,
    missing_quarters: Missing,
    quarters: Bought,
    required_quarters: RequiredQuarters = law.REQUIRED_QUARTERS.value,
    decote_rate: DecoteRate = law.DECOTE_RATE.value,
) -> Expr:
    """Share of the full pension that buying some of the missing quarters really adds.

    Under options 1 and 2, the condition that is not bought is taken to be met already.
    """
    left = required_quarters - 2 * missing_quarters + quarters
    return quarters * Piecewise(
        (1 / required_quarters, Eq(option, 1)),
        (decote_rate, Eq(option, 2)),
        ((1 + left * decote_rate) / required_quarters, True),
    )


@formula(
    notation="E(#missing_quarters, #quarters)",
    french="excédent de tarif de l'option 3",
    source=VERNIERE.extending("annex 3, 2, a-4"),
    requires=_FITS,
)
def buyback_excess_verniere(
    missing_quarters: Missing,
    quarters: Bought,
    required_quarters: RequiredQuarters = law.REQUIRED_QUARTERS.value,
    decote_rate: DecoteRate = law.DECOTE_RATE.value,
) -> Expr:
    """Share of the full pension that option 3 charges for and does not give."""
    return quarters * decote_rate * (2 * missing_quarters - quarters - 1) / required_quarters


@formula(
    notation="CR^{(#option)}_{#age}(#quarters)",
    french="cotisation de rachat de plusieurs trimestres",
    source=_SEVERAL,
    requires=[BEFORE_THE_PENSION],
)
def buyback_price_of_quarters_verniere(
    table: Table,
    age: Age,
    rate: Rate,
    option: Option,
    quarters: Bought,
    salary: Salary = 1,
    pension_age: PensionAge = law.PENSION_AGE.value,
) -> Expr:
    """Price of several civil-service quarters: that of the last one, times their number.

    The other assumptions are those of 2004.
    """
    last = buyback_price_verniere(table, age, rate, option, salary, pension_age=pension_age)
    return quarters * last


@formula(
    notation="F^{RG}_{#option}",
    french="supplément de pension par trimestre racheté au régime général",
    source=VERNIERE.at("annex 3, 3, a-1"),
)
def buyback_factor_regime_general(
    option: GeneralOption,
    required_quarters: RequiredQuarters = law.REQUIRED_QUARTERS.value,
    decote_rate: DecoteRate = law.DECOTE_RATE.value,
) -> Expr:
    """Share of the full pension that the last quarter adds in the régime général."""
    return Piecewise(
        (decote_rate * (required_quarters - 1) / required_quarters, Eq(option, 1)),
        (buyback_factor_verniere(3, required_quarters, decote_rate), True),
    )


@formula(
    notation="SR",
    french="salaire de référence du rachat au régime général",
    source=VERNIERE.at("annex 3, 3, a-2"),
)
def buyback_reference_salary(income: Income, ceiling: Ceiling, mean_ceiling: MeanCeiling) -> Expr:
    """The reference salary that a buyback assumes, in three bands of income."""
    return mean_ceiling * Piecewise(
        (LOW_BAND, income < LOW_BAND * ceiling), (income / ceiling, income < ceiling), (1, True)
    )


@formula(
    notation="CR^{RG, (#option)}_{#age}",
    french="cotisation de rachat d'un trimestre au régime général, selon Vernière",
    source=VERNIERE.at("annex 3, 3"),
    requires=[BEFORE_THE_PENSION],
)
def buyback_price_regime_general_verniere(
    table: Table,
    age: Age,
    rate: Rate,
    option: GeneralOption,
    income: Income,
    ceiling: Ceiling,
    mean_ceiling: MeanCeiling,
    loading: Loading = law.LOADING.value,
    pension_age: PensionAge = law.PENSION_AGE.value,
    required_quarters: RequiredQuarters = law.REQUIRED_QUARTERS.value,
    decote_rate: DecoteRate = law.DECOTE_RATE.value,
) -> Expr:
    """Price of one quarter in the régime général, with the assumptions of 2004 as defaults."""
    salary = buyback_reference_salary(income, ceiling, mean_ceiling)
    value = buyback_pension_value(table, age, rate, 1, 0, Rational(1, 2), loading, pension_age)
    return salary * value * buyback_factor_regime_general(option, required_quarters, decote_rate)
