"""The régime général: quarters, reference salary, rate, proration and minimum."""

from typing import Annotated

from sympy import Expr, Piecewise, ceiling, floor

from viager.spec.core.extremes import larger, smaller
from viager.spec.core.formula import formula
from viager.spec.core.sources import SOCIAL_SECURITY_CODE as CODE
from viager.spec.formulas.annuity_schemes import FullRate
from viager.spec.formulas.buyback import DecoteRate, RequiredQuarters
from viager.spec.formulas.schemes.inputs import (
    Ceiling,
    Increase,
    InScheme,
    Insured,
    MissingQuarters,
    Pension,
    PensionRate,
    Salary,
    Surcote,
    count,
)
from viager.spec.inputs import amount, money, quarter_count
from viager.spec.law.adjustment_rates import DECOTE
from viager.spec.law.reform_2003 import MOST_QUARTERS

QuarterSalary = Annotated[Expr, amount("S_q", "salary that earns one quarter", "1803", "1500")]
Coefficient = Annotated[Expr, amount(r"\theta", "revaluation of that year's salary", "1", "1.5")]
MonthsEarly = Annotated[Expr, count("M", "months short of the full-rate age", "24", "0", "46")]
MostQuarters = Annotated[Expr, count(r"\bar{m}", "most quarters of décote", "20")]
SalaryTotal = Annotated[Expr, money(r"\Sigma", "sum of the best revalued salaries", "300000")]
BestYears = Annotated[Expr, quarter_count("N", "years in that sum", "10", "25")]
ReferenceSalary = Annotated[Expr, money("SR", "reference salary", "30000", "18000")]
Minimum = Annotated[Expr, money(r"R_{\min}", "yearly minimum", "9075.48", "0")]
Supplement = Annotated[Expr, money(r"\Delta", "raised minimum, less the plain one", "1771.68")]
Contributed = Annotated[Expr, count("DC", "quarters contributed, in all schemes", "160", "40")]
ContributedHere = Annotated[Expr, count("DC_s", "quarters contributed here", "135", "40", "0")]
Threshold = Annotated[Expr, count("DC_0", "contributed quarters that the supplement needs", "120")]


@formula(notation="q(#salary)", french="trimestres validés", source=CODE.at("article R351-9"))
def quarters_earned(salary: Salary, quarter_salary: QuarterSalary) -> Expr:
    """Quarters that a year's salary earns: four at most."""
    return smaller(4, floor(salary / quarter_salary))


@formula(notation="S^{*}", french="salaire porté au compte", source=CODE.at("article R351-29"))
def revalued_salary(salary: Salary, ceiling: Ceiling, coefficient: Coefficient) -> Expr:
    """A year's salary as it counts: capped at that year's ceiling, then revalued."""
    return smaller(salary, ceiling) * coefficient


@formula(notation="SAM", french="salaire annuel moyen", source=CODE.at("article R351-29"))
def mean_salary(salary_total: SalaryTotal, years: BestYears) -> Expr:
    """The reference salary: the mean of the best years, or of all if there are fewer.

    Only a year that earns a quarter counts, and the year in which the pension starts does not.
    """
    return salary_total / years


@formula(notation="m", french="trimestres de décote", source=CODE.at("article R351-27"))
def decote_quarters(
    months_early: MonthsEarly,
    insured_quarters: Insured,
    required_quarters: RequiredQuarters,
    most_quarters: MostQuarters = MOST_QUARTERS.value,
) -> Expr:
    """The fewer of the quarters short of the full-rate age, rounded up, and of the duration.

    The civil service counts them in the same way.
    """
    short = larger(0, required_quarters - insured_quarters)
    return smaller(smaller(ceiling(months_early / 3), short), most_quarters)


@formula(
    notation=r"\tau",
    french="taux de liquidation",
    source=CODE.at("article R351-27"),
    delicate=lambda missing_quarters, decote_rate: 10 * missing_quarters * decote_rate > 9,
)
def rate_after_decote(
    missing_quarters: MissingQuarters, full_rate: FullRate, decote_rate: DecoteRate = DECOTE.value
) -> Expr:
    """The rate that is left once the décote is taken off."""
    return full_rate * larger(0, 1 - decote_rate * missing_quarters)


@formula(notation="R", french="pension calculée", source=CODE.at("articles L351-1 and R351-6"))
def general_base_pension(
    reference_salary: ReferenceSalary,
    pension_rate: PensionRate,
    scheme_quarters: InScheme,
    required_quarters: RequiredQuarters,
) -> Expr:
    """Yearly pension of the régime général, before its minimum and its increases."""
    return reference_salary * pension_rate * smaller(1, scheme_quarters / required_quarters)


@formula(
    notation=r"R_{\min}^{*}",
    french="minimum contributif",
    source=CODE.at("articles L351-10 and D351-2-1"),
    requires=[
        (
            lambda scheme_quarters, insured_quarters: scheme_quarters <= insured_quarters,
            "a scheme's quarters are among those of all schemes",
        )
    ],
)
def minimum_contributif(
    minimum: Minimum,
    supplement: Supplement,
    scheme_quarters: InScheme,
    insured_quarters: Insured,
    scheme_contributed: ContributedHere,
    contributed_quarters: Contributed,
    required_quarters: RequiredQuarters,
    threshold: Threshold,
) -> Expr:
    """What a pension at the full rate is raised to.

    Beyond the required duration, it is shared between the schemes in proportion to their quarters.
    The limit on all pensions together (L173-2) is not applied.
    """
    part = scheme_quarters / larger(insured_quarters, required_quarters)
    contributed = Piecewise(
        (0, contributed_quarters < threshold),
        (
            part * smaller(1, contributed_quarters / required_quarters),
            insured_quarters > required_quarters,
        ),
        (smaller(1, scheme_contributed / required_quarters), True),
        evaluate=False,
    )
    return minimum * part + supplement * contributed


@formula(
    notation="R^{RG}",
    french="pension du régime général",
    source=CODE.at("articles D351-1-4, D351-2-1 and L351-12"),
)
def general_pension(
    pension: Pension, minimum: Minimum = 0, surcote: Surcote = 0, increase: Increase = 0
) -> Expr:
    """Yearly pension of the régime général, in all.

    The surcote is worked out before the minimum and added to it. The increase for children
    applies to the whole.
    """
    return (larger(pension, minimum) + pension * surcote) * (1 + increase)
