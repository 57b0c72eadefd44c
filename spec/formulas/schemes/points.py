"""Schemes in points. One formula serves them all: their bands and prices are data."""

from typing import Annotated

from sympy import Expr, Piecewise, floor

from viager.spec.core.extremes import larger, smaller
from viager.spec.core.formula import formula
from viager.spec.core.sources import BOULOY
from viager.spec.formulas.schemes.inputs import Increase, MissingQuarters, Salary, count
from viager.spec.formulas.transition_2003 import QuartersEarly
from viager.spec.inputs import amount, money, share

Low = Annotated[Expr, money("S_0", "income at which the band starts", "0", "41136")]
High = Annotated[Expr, money("S_1", "income at which the band ends", "41136", "329088")]
BandRate = Annotated[Expr, share("c", "contribution rate in the band", "0.062", "0.17")]
Price = Annotated[Expr, amount("V_a", "price of a point", "17.3982", "10")]
Value = Annotated[Expr, amount("V_s", "yearly pension that a point gives", "1.2714", "0.55")]
CallRate = Annotated[Expr, amount(r"\kappa", "taux d'appel", "1.27", "1")]
Points = Annotated[Expr, money("N", "points held", "4000", "300")]
Coefficient = Annotated[Expr, money("C", "coefficient for an early or a late start", "1", "0.88")]
Extra = Annotated[Expr, count("m_+", "quarters of deferral", "4", "0", "8")]
EarlyRate = Annotated[Expr, share("d", "reduction per quarter", "0.0125")]
LateRate = Annotated[Expr, share("s", "increase per quarter", "0.0075")]
FirstStep = Annotated[Expr, share("d_1", "reduction for each of the first 12 quarters", "0.01")]
SecondStep = Annotated[Expr, share("d_2", "reduction for each of the next 8", "0.0125")]
ThirdStep = Annotated[Expr, share("d_3", "reduction for each of the next 20", "0.0175")]
Solidarity = Annotated[Expr, share("C_s", "coefficient de solidarité", "0.9")]
YearlyBonus = Annotated[Expr, share("b", "increase per year of deferral after the first", "0.1")]

_POINTS = BOULOY.at("1.2.2")
_AGREEMENT = "Accord national interprofessionnel du 17 novembre 2017, articles 84, 98 and 99"


def _barely_in(income: Expr, low: Expr, high: Expr) -> Expr:
    return (low > 0) & (abs(smaller(income, high) - low) < low / 50)


@formula(notation="C", french="cotisation sur une tranche", source=_POINTS, delicate=_barely_in)
def band_contribution(income: Salary, low: Low, high: High, band_rate: BandRate) -> Expr:
    """Contribution on the part of an income that falls in a band."""
    return band_rate * larger(0, smaller(income, high) - low)


@formula(notation="n", french="points acquis sur une tranche", source=_POINTS)
def band_points(
    income: Salary, low: Low, high: High, band_rate: BandRate, purchase_value: Price
) -> Expr:
    """Points that the part of an income in a band earns."""
    return band_contribution(income, low, high, band_rate) / purchase_value


@formula(notation="P", french="pension en points", source=_POINTS)
def points_pension(
    points: Points, service_value: Value, coefficient: Coefficient = 1, increase: Increase = 0
) -> Expr:
    """Yearly pension that points give."""
    return points * service_value * coefficient * (1 + increase)


@formula(notation=r"\rho", french="rendement du point", source=BOULOY.at("1.2.2 and 2.4.3"))
def point_yield(service_value: Value, purchase_value: Price, call_rate: CallRate = 1) -> Expr:
    """Yearly pension that a euro of contribution buys."""
    return service_value / (purchase_value * call_rate)


@formula(
    notation="C",
    french="coefficient de minoration ou de majoration",
    source=BOULOY.at("A.1"),
    delicate=lambda missing_quarters, early_rate: 10 * missing_quarters * early_rate > 9,
)
def points_coefficient(
    missing_quarters: MissingQuarters,
    early_rate: EarlyRate,
    extra_quarters: Extra,
    late_rate: LateRate,
) -> Expr:
    """Coefficient of a scheme that has one rate per quarter early, and one per quarter late."""
    return larger(0, 1 - early_rate * missing_quarters) + late_rate * extra_quarters


def _reduction(quarters_early: Expr, first_step: Expr, second_step: Expr, third_step: Expr) -> Expr:
    return (
        first_step * smaller(quarters_early, 12)
        + second_step * larger(0, smaller(quarters_early, 20) - 12)
        + third_step * larger(0, quarters_early - 20)
    )


def _leaves_little(
    quarters_early: Expr, first_step: Expr, second_step: Expr, third_step: Expr
) -> Expr:
    return 10 * _reduction(quarters_early, first_step, second_step, third_step) > 9


@formula(
    notation="C^{AA}",
    french="coefficient de minoration Agirc-Arrco",
    source=_AGREEMENT,
    delicate=_leaves_little,
)
def agirc_arrco_minoration(
    quarters_early: QuartersEarly,
    first_step: FirstStep,
    second_step: SecondStep,
    third_step: ThirdStep,
) -> Expr:
    """Share of an Agirc-Arrco pension that is paid, for life, when it starts early."""
    return larger(0, 1 - _reduction(quarters_early, first_step, second_step, third_step))


@formula(notation="C^{t}", french="coefficient temporaire Agirc-Arrco", source=_AGREEMENT)
def agirc_arrco_temporary_coefficient(
    extra_quarters: Extra, solidarity: Solidarity, yearly_bonus: YearlyBonus
) -> Expr:
    """Coefficient on the first years of a full-rate pension, by the quarters since that rate.

    The reduction lasts three years at most, and the increase one.
    """
    years = smaller(floor(extra_quarters / 4), 4)
    return Piecewise(
        (solidarity, extra_quarters < 4), (1 + yearly_bonus * (years - 1), True), evaluate=False
    )
