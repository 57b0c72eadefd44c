"""The price of a quarter bought back in the régime général, from 2010."""

from typing import Annotated

from sympy import Expr, Piecewise

from viager.spec.core.extremes import larger, smaller
from viager.spec.core.formula import formula
from viager.spec.core.sources import SOCIAL_SECURITY_CODE as CODE
from viager.spec.core.terms import first_age, total
from viager.spec.formulas.buyback import RequiredQuarters
from viager.spec.formulas.buyback_quarters import (
    LOW_BAND,
    Ceiling,
    GeneralOption,
    Income,
    MeanCeiling,
    buyback_price_regime_general_verniere,
)
from viager.spec.inputs import Age, Table, between, money, share, yearly_rate
from viager.spec.law import general_buyback as law

RequestAge = Annotated[Expr, between("B", "age at the request", 20, 66, 40, 20, 62, 66)]
ReferenceAge = Annotated[Expr, between("A", "reference age", 60, 67, 62, 60)]
PastCeilings = Annotated[
    Expr, money(r"\Sigma", "sum of the revalued ceilings of past years, among the 25", "110000")
]
CeilingGrowth = Annotated[Expr, yearly_rate("g", "yearly growth of future ceilings", "0.018")]
LowPrice = Annotated[Expr, money("V_1", "price in the low band", "3060")]
MiddleShare = Annotated[Expr, share("v_2", "price in the middle band, over the income", "0.1102")]
HighPrice = Annotated[Expr, money("V_3", "price in the high band", "4080")]


@formula(
    notation="i_{#age}",
    french="taux d'actualisation du rachat",
    source=CODE.at("article D351-8, II"),
)
def buyback_discount_rate(age: RequestAge) -> Expr:
    """Discount rate of a buyback in the régime général: 4%, falling from age 24 to 62."""
    years = smaller(age, law.REFERENCE_AGE.value) - law.TOP_RATE_AGE.value
    return law.TOP_RATE.value - law.RATE_STEP.value * larger(0, years)


@formula(
    notation=r"\bar{P}",
    french="plafond moyen du rachat",
    source=CODE.at("article D351-9, 1° and 4°"),
)
def buyback_mean_ceiling(
    age: RequestAge,
    ceiling: Ceiling,
    past_ceilings: PastCeilings,
    pension_age: ReferenceAge = law.REFERENCE_AGE.value,
    ceiling_growth: CeilingGrowth = law.CEILING_GROWTH.value,
) -> Expr:
    """Mean ceiling of the 25 years before the reference age, in euros of the request's year."""
    wait = larger(0, pension_age - age)
    future = total(lambda j: (1 + ceiling_growth) ** j, larger(0, wait - 25), wait - 1)
    return (past_ceilings + ceiling * future) / 25


@formula(
    notation="V^{(#option)}_{#age}",
    french="valeur d'un trimestre racheté au régime général",
    source=CODE.at("articles D351-8 and D351-9"),
    requires=[
        (
            lambda table, age, pension_age: (
                (age >= 20) & (age <= 66) & (pension_age >= first_age(table))
            ),
            "a buyback is open from 20 to 66, and the table must have the reference age",
        )
    ],
)
def buyback_price_regime_general(
    table: Table,
    age: Age,
    option: GeneralOption,
    income: Income,
    ceiling: Ceiling,
    mean_ceiling: MeanCeiling,
    pension_age: ReferenceAge = law.REFERENCE_AGE.value,
    required_quarters: RequiredQuarters = law.REQUIRED_QUARTERS.value,
) -> Expr:
    """Price of one quarter in the régime général.

    Beyond the reference age it is the price at that age, less 2.5% a year. The default duration
    is the article's, 172 quarters; the scale that is applied was computed with 167.
    """
    priced_at = smaller(age, pension_age)
    price = buyback_price_regime_general_verniere(
        table,
        priced_at,
        buyback_discount_rate(priced_at),
        option,
        income,
        ceiling,
        mean_ceiling,
        law.LOADING.value,
        pension_age,
        required_quarters,
    )
    return price * (1 - law.LATE_REDUCTION.value * (age - priced_at))


@formula(
    notation="V",
    french="barème du rachat au régime général",
    source=CODE.at("article D351-8, I, 3°"),
)
def buyback_scale_price(
    income: Income,
    ceiling: Ceiling,
    low_price: LowPrice,
    middle_share: MiddleShare,
    high_price: HighPrice,
) -> Expr:
    """Price of one quarter, read from a line of the scale by the income's band."""
    return Piecewise(
        (low_price, income <= LOW_BAND * ceiling),
        (middle_share * income, income <= ceiling),
        (high_price, True),
    )
