"""The price of a quarter of study bought back in the civil service, on the basis of 2004.

Vernière and the enacted scale share one method, and differ in the pension that options 1 and 2
are taken to add. Defaults are the values of the 2004 scale, which is no longer in force.
"""

from typing import Annotated

from sympy import Eq, Expr, Max, Piecewise

from viager.spec.core.derivation import Derivation, Step
from viager.spec.core.formula import formula
from viager.spec.core.sources import DECREE_2003_1310, VERNIERE
from viager.spec.core.variables import Domain, variable
from viager.spec.formulas.annuities import annuity_immediate
from viager.spec.inputs import (
    Age,
    Rate,
    SalaryGrowth,
    Table,
    amount,
    quarter_count,
    share,
    whole_years,
)
from viager.spec.law import civil_service_buyback as law

Option = Annotated[
    Expr,
    Domain(
        "integer",
        "i",
        "what the quarter counts for: 1 the proration, 2 the décote, 3 both",
        at_least=1,
        at_most=3,
        typical=("1", "2", "3"),
    ),
]
RequiredQuarters = Annotated[Expr, quarter_count("T", "quarters for a full pension", "167", "160")]
DecoteRate = Annotated[Expr, share("c", "décote per missing quarter", "0.0125", "0.025")]
FullRate = Annotated[Expr, share("TP", "full pension as a share of the last salary", "0.75")]
Loading = Annotated[Expr, share(r"\lambda", "loading for family and survivors' benefits", "0.1")]
Salary = Annotated[Expr, amount("TI", "yearly salary at the buyback", "1", "30000")]
PensionAge = Annotated[
    Expr,
    Domain(
        "integer",
        "A",
        "age at which the pension starts",
        at_least=0,
        typical=("60", "62"),
        limit=200,
    ),
]
ScaleAge = Annotated[
    Expr,
    Domain(
        "integer",
        "x",
        "age at the request",
        at_least=0,
        at_most=law.OLDEST_AGE.value,
        typical=("40", "20", "59"),
    ),
]
RateAge = Annotated[Expr, whole_years("x_0", "last age at which the top rate applies", limit=200)]
RateStep = Annotated[Expr, share(r"\delta", "fall of the rate per year of age", "0.0005")]

D = variable("required_quarters", RequiredQuarters)
c = variable("decote_rate", DecoteRate)
scale_age = variable("age", ScaleAge)

BEFORE_THE_PENSION = (
    lambda age, pension_age: age <= pension_age,
    "the buyback is priced before the pension starts",
)


@formula(
    notation="r_{#age}",
    french="taux d'actualisation du barème de rachat de 2004",
    source=DECREE_2003_1310.at("article 1, 5°"),
)
def buyback_discount_rate_2004(
    age: ScaleAge,
    top_rate: Rate = law.TOP_RATE.value,
    top_rate_age: RateAge = law.TOP_RATE_AGE.value,
    rate_step: RateStep = law.RATE_STEP.value,
) -> Expr:
    """Discount rate that the decree of 2003 sets for a civil-service buyback at `age`."""
    return top_rate - rate_step * Max(age - top_rate_age, 0)


@formula(
    notation="F_{#option}",
    french="supplément de pension par trimestre racheté, selon Vernière",
    source=VERNIERE.at("annex 3, 2, a-3"),
)
def buyback_factor_verniere(
    option: Option,
    required_quarters: RequiredQuarters = law.REQUIRED_QUARTERS.value,
    decote_rate: DecoteRate = law.DECOTE_RATE.value,
) -> Expr:
    """Share of the full pension that the last quarter adds, as Vernière writes it.

    Under options 1 and 2, the condition that is not bought is taken to be met already.
    """
    both = 1 / required_quarters + decote_rate * (required_quarters - 1) / required_quarters
    return Piecewise(
        (1 / required_quarters, Eq(option, 1)), (decote_rate, Eq(option, 2)), (both, True)
    )


@formula(
    notation="F^{2004}_{#option}",
    french="supplément de pension par trimestre racheté, dans le barème de 2004",
    source=DECREE_2003_1310.at("article 2 (factors inferred from the scale)"),
)
def buyback_factor_2004(
    option: Option,
    required_quarters: RequiredQuarters = law.REQUIRED_QUARTERS.value,
    decote_rate: DecoteRate = law.DECOTE_RATE.value,
) -> Expr:
    """Share of the full pension that the last quarter adds, in the scale that was enacted.

    Every option starts from a pension that lacks one quarter on both counts.
    """
    return Piecewise(
        ((1 - decote_rate) / required_quarters, Eq(option, 1)),
        (decote_rate * (required_quarters - 1) / required_quarters, Eq(option, 2)),
        (buyback_factor_verniere(3, required_quarters, decote_rate), True),
    )


@formula(
    notation="V_{#age}",
    french="valeur actuelle probable de la pension de référence",
    source=VERNIERE.at("annex 3, 2, a-2"),
    requires=[BEFORE_THE_PENSION],
)
def buyback_pension_value(
    table: Table,
    age: Age,
    rate: Rate,
    salary: Salary = 1,
    salary_growth: SalaryGrowth = law.SALARY_GROWTH.value,
    full_rate: FullRate = law.FULL_RATE.value,
    loading: Loading = law.LOADING.value,
    pension_age: PensionAge = law.PENSION_AGE.value,
) -> Expr:
    """Value at the buyback of a full civil-service pension, loading included.

    The pension is monthly, in arrears, with the (k-1)/2k term. Defaults are those of 2004.
    """
    wait = pension_age - age
    full_pension = full_rate * salary * (1 + salary_growth) ** wait
    return full_pension * annuity_immediate(table, age, rate, wait, 12) * (1 + loading)


@formula(
    notation="CR^{(#option)}_{#age}",
    french="cotisation de rachat d'un trimestre, selon Vernière",
    source=VERNIERE.at("annex 3, 2, a-3"),
    requires=[BEFORE_THE_PENSION],
)
def buyback_price_verniere(
    table: Table,
    age: Age,
    rate: Rate,
    option: Option,
    salary: Salary = 1,
    salary_growth: SalaryGrowth = law.SALARY_GROWTH.value,
    full_rate: FullRate = law.FULL_RATE.value,
    loading: Loading = law.LOADING.value,
    pension_age: PensionAge = law.PENSION_AGE.value,
    required_quarters: RequiredQuarters = law.REQUIRED_QUARTERS.value,
    decote_rate: DecoteRate = law.DECOTE_RATE.value,
) -> Expr:
    """Price of one civil-service quarter, with Vernière's factors.

    With a salary of 1 it is a share of the yearly salary. Defaults are those of 2004.
    """
    basis = (salary, salary_growth, full_rate, loading, pension_age)
    value = buyback_pension_value(table, age, rate, *basis)
    return value * buyback_factor_verniere(option, required_quarters, decote_rate)


@formula(
    notation="CR^{(#option), 2004}_{#age}",
    french="cotisation de rachat d'un trimestre, barème de 2004",
    source=DECREE_2003_1310.at("articles 1 and 2"),
    requires=[BEFORE_THE_PENSION],
)
def buyback_price_2004(
    table: Table,
    age: Age,
    rate: Rate,
    option: Option,
    salary: Salary = 1,
    salary_growth: SalaryGrowth = law.SALARY_GROWTH.value,
    full_rate: FullRate = law.FULL_RATE.value,
    loading: Loading = law.LOADING.value,
    pension_age: PensionAge = law.PENSION_AGE.value,
    required_quarters: RequiredQuarters = law.REQUIRED_QUARTERS.value,
    decote_rate: DecoteRate = law.DECOTE_RATE.value,
) -> Expr:
    """Price of one civil-service quarter, with the factors of the scale enacted for 2004.

    With a salary of 1 it is a share of the yearly salary. That scale was repealed on 2026-01-01:
    this is not today's price.
    """
    basis = (salary, salary_growth, full_rate, loading, pension_age)
    value = buyback_pension_value(table, age, rate, *basis)
    return value * buyback_factor_2004(option, required_quarters, decote_rate)


def pension_share(service_missing: Expr, insurance_missing: Expr) -> Expr:
    """Share of the full pension, with quarters missing from the proration and the décote."""
    return (1 - insurance_missing * c) * (D - service_missing) / D


DERIVATIONS = [
    Derivation(
        buyback_factor_verniere,
        steps=[
            Step(
                "Option 1 completes the proration of a pension that has no décote",
                buyback_factor_verniere(1, D, c),
                pension_share(0, 0) - pension_share(1, 0),
            ),
            Step(
                "Option 2 lifts the décote from a pension that is not prorated",
                buyback_factor_verniere(2, D, c),
                pension_share(0, 0) - pension_share(0, 1),
            ),
            Step(
                "Option 3 does both",
                buyback_factor_verniere(3, D, c),
                pension_share(0, 0) - pension_share(1, 1),
            ),
        ],
    ),
    Derivation(
        buyback_factor_2004,
        steps=[
            Step(
                "Option 1 completes the proration, and the décote stays",
                buyback_factor_2004(1, D, c),
                pension_share(0, 1) - pension_share(1, 1),
            ),
            Step(
                "Option 2 lifts the décote, and the proration stays",
                buyback_factor_2004(2, D, c),
                pension_share(1, 0) - pension_share(1, 1),
            ),
            Step("Option 3 does both", buyback_factor_2004(3, D, c), 1 - pension_share(1, 1)),
        ],
    ),
]
