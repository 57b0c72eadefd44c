"""The universal points scheme, as Bouloy describes the bill of 2020. It was never enacted."""

from typing import Annotated

from sympy import Abs, Expr, Max, Min, Rational

from viager.spec.core.formula import formula
from viager.spec.core.variables import Domain
from viager.spec.inputs import amount, share
from viager.spec.published import universal_bill as bill


def _at_least_nothing(letter: str, meaning: str, *typical: str) -> Domain:
    return Domain("real", letter, meaning, at_least=0, typical=typical)


def _age(letter: str, meaning: str, *typical: str) -> Domain:
    return Domain("real", letter, meaning, at_least=50, at_most=120, typical=typical)


Income = Annotated[Expr, _at_least_nothing("Y", "yearly income", "30000", "80000", "200000")]
Ceiling = Annotated[Expr, amount("P", "yearly social security ceiling", "41136", "48060")]
SelfEmployed = Annotated[
    Expr,
    Domain("integer", "s", "1 if self-employed", at_least=0, at_most=1, typical=("0", "1")),
]
EarningRate = Annotated[Expr, share(r"\tau", "rate that earns points", "0.2531")]
ReducedRate = Annotated[
    Expr, share(r"\tau_s", "rate that earns the self-employed points above one ceiling", "0.1013")
]
SolidarityRate = Annotated[Expr, share(r"\sigma", "rate on all income, for no points", "0.0281")]
PurchaseValue = Annotated[Expr, amount("V_a", "price of a point", "10", "12")]
ServiceValue = Annotated[Expr, amount("V_s", "yearly pension that a point gives", "0.55", "0.6")]
Points = Annotated[Expr, _at_least_nothing("N", "points held", "30000", "100000")]
StartAge = Annotated[Expr, _age("x", "age when the pension starts", "62", "64", "65.25", "67")]
PivotAge = Annotated[Expr, _age("x_p", "pivot age", "64", "63.3", "65")]
Adjustment = Annotated[Expr, share(r"\delta", "change for each year from the pivot age", "0.05")]
Children = Annotated[
    Expr, Domain("integer", "e", "children", at_least=0, typical=("0", "1", "3"), limit=100)
]
ChildShare = Annotated[
    Expr, share(r"\pi", "this parent's share of the increase for children", "1", "0.5", "0")
]
ChildIncrease = Annotated[Expr, share(r"\beta", "increase for each child", "0.05")]
Pension = Annotated[Expr, _at_least_nothing("R", "yearly pension", "10000", "20000", "40000")]
SpousePension = Annotated[
    Expr, _at_least_nothing("R_d", "yearly pension of the spouse who died", "20000", "2000")
]
FormerPension = Annotated[
    Expr, _at_least_nothing("R_0", "pension of the whole career under the former rules", "20000")
]
FormerShare = Annotated[Expr, share("w", "share of the career before the switch", "0.6", "0", "1")]
NetMinimumWage = Annotated[Expr, amount("S", "yearly net minimum wage", "14600", "17000")]
MinimumShare = Annotated[Expr, share(r"\mu", "share of that wage that is guaranteed", "0.85")]
SurvivorShare = Annotated[Expr, share(r"\rho", "share of the two pensions that is kept", "0.7")]
Longevity = Annotated[
    Expr, _at_least_nothing(r"\Delta e", "years of life expectancy gained", "1.5", "0", "3")
]


@formula(notation="C_u^{+}", french="cotisation créatrice de droits", source=bill.cite("2.2.1"))
def universal_earning_contribution(
    income: Income,
    ceiling: Ceiling,
    self_employed: SelfEmployed = 0,
    earning_rate: EarningRate = bill.EARNING_RATE,
    reduced_rate: ReducedRate = bill.SELF_EMPLOYED_RATE,
) -> Expr:
    """Part of a year's contribution that earns points, in the bill of 2020 (never enacted).

    It stops at three ceilings. Above one ceiling the self-employed pay the reduced rate: 10.13%
    as the bill was debated, where Bouloy has 90% of 12.94%.
    """
    capped = Min(income, bill.CEILINGS * ceiling)
    first_band = Min(income, ceiling)
    employee = earning_rate * capped
    independent = earning_rate * first_band + reduced_rate * (capped - first_band)
    return (1 - self_employed) * employee + self_employed * independent


@formula(notation="C_u", french="cotisation du système universel", source=bill.cite("2.2.1"))
def universal_contribution(
    income: Income,
    ceiling: Ceiling,
    self_employed: SelfEmployed = 0,
    earning_rate: EarningRate = bill.EARNING_RATE,
    reduced_rate: ReducedRate = bill.SELF_EMPLOYED_RATE,
    solidarity_rate: SolidarityRate = bill.SOLIDARITY_RATE,
) -> Expr:
    """A year's contribution, employer's share included, in the bill of 2020 (never enacted)."""
    rates = (self_employed, earning_rate, reduced_rate)
    return universal_earning_contribution(income, ceiling, *rates) + solidarity_rate * income


@formula(notation="n_u", french="points du système universel", source=bill.cite("2.2.1"))
def universal_points(
    income: Income,
    ceiling: Ceiling,
    purchase_value: PurchaseValue = bill.PURCHASE_VALUE,
    self_employed: SelfEmployed = 0,
    earning_rate: EarningRate = bill.EARNING_RATE,
    reduced_rate: ReducedRate = bill.SELF_EMPLOYED_RATE,
) -> Expr:
    """Points earned in a year, in the bill of 2020 (never enacted)."""
    rates = (self_employed, earning_rate, reduced_rate)
    return universal_earning_contribution(income, ceiling, *rates) / purchase_value


@formula(notation="x_p", french="âge d'équilibre", source=bill.cite("2.2.2"))
def universal_pivot_age(longevity_gain: Longevity, pivot_age: PivotAge = bill.PIVOT_AGE) -> Expr:
    """Pivot age of a later generation, in the bill of 2020 (never enacted).

    It takes two thirds of the life expectancy gained at retirement since the generation that
    had `pivot_age`. A decree was to set it in whole months; it is not rounded here.
    """
    return pivot_age + bill.SHARE_OF_LONGEVITY * longevity_gain


def _coefficient(start_age: Expr, pivot_age: Expr, adjustment: Expr) -> Expr:
    return 1 + adjustment * (start_age - pivot_age)


def _leaves_a_pension(start_age: Expr, pivot_age: Expr, adjustment: Expr) -> Expr:
    return _coefficient(start_age, pivot_age, adjustment) > 0


def _leaves_little(start_age: Expr, pivot_age: Expr, adjustment: Expr) -> Expr:
    return _coefficient(start_age, pivot_age, adjustment) < adjustment * 5


_NOT_TOO_EARLY = [(_leaves_a_pension, "a start so early leaves no pension")]


@formula(
    notation="k_p",
    french="coefficient d'ajustement à l'âge d'équilibre",
    source=bill.cite("2.2.2 and 3.4.1"),
    requires=_NOT_TOO_EARLY,
    delicate=_leaves_little,
)
def universal_pivot_coefficient(
    start_age: StartAge,
    pivot_age: PivotAge = bill.PIVOT_AGE,
    adjustment: Adjustment = bill.YEARLY_ADJUSTMENT,
) -> Expr:
    """What the pension is multiplied by for its age, in the bill of 2020 (never enacted)."""
    return _coefficient(start_age, pivot_age, adjustment)


@formula(
    notation="R_u",
    french="retraite du système universel",
    source=bill.cite("2.2.1 to 2.2.3"),
    requires=_NOT_TOO_EARLY,
    delicate=_leaves_little,
)
def universal_pension(
    points: Points,
    start_age: StartAge,
    pivot_age: PivotAge = bill.PIVOT_AGE,
    service_value: ServiceValue = bill.SERVICE_VALUE,
    children: Children = 0,
    child_share: ChildShare = 1,
    adjustment: Adjustment = bill.YEARLY_ADJUSTMENT,
    child_increase: ChildIncrease = bill.CHILD_INCREASE,
) -> Expr:
    """Yearly pension before the minimum, in the bill of 2020 (never enacted).

    Half of the increase for children goes to the mother, and the parents share the rest as they
    choose. With an adjustment of 0, this is Bouloy's variant without a pivot age.
    """
    family = 1 + child_increase * child_share * children
    coefficient = universal_pivot_coefficient(start_age, pivot_age, adjustment)
    return points * service_value * family * coefficient


@formula(notation=r"R_u^{\min}", french="minimum de retraite", source=bill.cite("2.2.3"))
def universal_minimum_pension(
    pension: Pension,
    net_minimum_wage: NetMinimumWage,
    minimum_share: MinimumShare = bill.MINIMUM_SHARE,
) -> Expr:
    """Pension of a full career once the minimum is applied, in the bill of 2020 (never enacted).

    Bouloy gives no rule for a shorter career.
    """
    return Max(pension, minimum_share * net_minimum_wage)


def _top_up(pension: Expr, spouse_pension: Expr, survivor_share: Expr) -> Expr:
    return survivor_share * (pension + spouse_pension) - pension


def _top_up_cancels(pension: Expr, spouse_pension: Expr, survivor_share: Expr) -> Expr:
    return Abs(_top_up(pension, spouse_pension, survivor_share)) < Rational(1, 50) * pension


@formula(
    notation="R_r",
    french="retraite de réversion",
    source=bill.cite("2.2.3", extended=True),
    delicate=_top_up_cancels,
)
def universal_reversion(
    pension: Pension,
    spouse_pension: SpousePension,
    survivor_share: SurvivorShare = bill.SURVIVOR_SHARE,
) -> Expr:
    """What is added to a survivor's own pension, in the bill of 2020 (never enacted).

    The share of the couple's two pensions is read as what the survivor has in all, so the
    reversion tops their own pension up to it.
    """
    return Max(0, _top_up(pension, spouse_pension, survivor_share))


@formula(notation="R_t", french="transition à l'italienne", source=bill.cite("2.3", extended=True))
def universal_transition_pension(
    former_pension: FormerPension, former_share: FormerShare, pension: Pension
) -> Expr:
    """Pension of a career that straddles the switch, in the bill of 2020 (never enacted).

    The former rules are applied when the pension starts, to the whole career, and count for the
    share of it that came before the switch. `pension` is that of the points earned since.
    """
    return former_share * former_pension + pension
