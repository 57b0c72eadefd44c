"""The CNAV study's measures of a buyback that need no life table."""

from typing import Annotated

from sympy import Abs, Expr, Max, Rational
from sympy.logic.boolalg import Boolean

from viager.spec.core.formula import formula
from viager.spec.core.sources import CNAV_STUDY
from viager.spec.core.variables import Domain
from viager.spec.formulas.buybacks.returns import PensionWith, PensionWithout
from viager.spec.inputs import Rate, amount, yearly_rate


def _years(letter: str, meaning: str, *typical: str) -> Domain:
    return Domain("real", letter, meaning, at_least=0, typical=typical)


Price = Annotated[Expr, amount("R", "price of the buyback", "6800", "26546")]
Advance = Annotated[Expr, _years("d", "years by which the pension comes earlier", "1.75", "1")]
YearsLeft = Annotated[Expr, _years("e", "years lived from the start without the buyback", "20")]
QuarterlyRate = Annotated[Expr, yearly_rate("i_4", "rate per quarter", "0.01", "-0.06", "0")]
HigherReturn = Annotated[Expr, yearly_rate("i_a", "return if the pension is raised", "0.02")]
EarlierReturn = Annotated[Expr, yearly_rate("i_b", "return if it is brought forward", "0.05")]
WageGrowth = Annotated[Expr, yearly_rate("w", "yearly growth of real wages", "0.018")]
Headcount = Annotated[Expr, yearly_rate("h", "yearly growth of contributors", "0.002", "0")]


@formula(notation="i(#quarterly_rate)", french="taux annuel", source=CNAV_STUDY.at("B.3"))
def annual_from_quarterly(quarterly_rate: QuarterlyRate) -> Expr:
    """The yearly rate that a rate per quarter compounds to.

    It is (1 + i)^4 - 1, factored so that no digit is lost near 0.
    """
    return quarterly_rate * (2 + quarterly_rate) * (1 + (1 + quarterly_rate) ** 2)


@formula(notation="i_4(#rate)", french="taux trimestriel", source=CNAV_STUDY.extending("B.3"))
def quarterly_from_annual(rate: Rate) -> Expr:
    """The rate per quarter that compounds to a yearly rate.

    It is (1 + r)^(1/4) - 1, written so that no digit is lost near 0.
    """
    return rate / ((1 + (1 + rate) ** Rational(1, 4)) * (1 + (1 + rate) ** Rational(1, 2)))


def _gain_cancels(
    price: Expr, pension_with: Expr, pension_without: Expr, advance: Expr, years_left: Expr
) -> Boolean:
    received, given_up = pension_with * (advance + years_left), pension_without * years_left
    return Abs(received - given_up - price) < received / 50


@formula(
    notation="B",
    french="bénéfice sans actualisation",
    source=CNAV_STUDY.at("C.2.b and D.2"),
    delicate=_gain_cancels,
)
def undiscounted_buyback_gain(
    price: Price,
    pension_with: PensionWith,
    pension_without: PensionWithout,
    advance: Advance,
    years_left: YearsLeft,
) -> Expr:
    """What bringing the pension forward gains over a life of known length, less its price."""
    return advance * pension_with - price - (pension_without - pension_with) * years_left


@formula(notation=r"i_{\max}", french="TRI « maximum »", source=CNAV_STUDY.at("C.3.a"))
def maximum_return(higher_return: HigherReturn, earlier_return: EarlierReturn) -> Expr:
    """The return under whichever aim pays more: raising the pension, or bringing it forward."""
    return Max(higher_return, earlier_return)


@formula(
    notation=r"\rho",
    french="taux de rendement implicite du régime",
    source=CNAV_STUDY.at("A.2"),
    delicate=lambda wage_growth, headcount_growth: (
        Abs(wage_growth + headcount_growth * (1 + wage_growth)) < Abs(wage_growth) / 20
    ),
)
def implicit_return(wage_growth: WageGrowth, headcount_growth: Headcount = 0) -> Expr:
    """The return that a balanced pay-as-you-go scheme can serve: the growth of its wage bill."""
    return wage_growth + headcount_growth * (1 + wage_growth)
