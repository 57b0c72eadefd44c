"""Which quarters a décote counts: those short of the duration, or those short of the pivot age."""

from typing import Annotated

from sympy import Expr, Piecewise

from viager.spec.core.extremes import larger, smaller
from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import last_age
from viager.spec.core.variables import Domain, variable
from viager.spec.formulas.buyback import DecoteRate, RequiredQuarters
from viager.spec.formulas.neutrality import (
    ContributionRate,
    InsuredQuarters,
    ReplacementRate,
    WageGrowth,
    neutral_decote_by_duration,
)
from viager.spec.inputs import Age, Indexation, Rate, SalaryGrowth, Table, share
from viager.spec.law import reform_2003
from viager.spec.law.adjustment_rates import DECOTE

LeavingAge = Annotated[
    Expr,
    Domain(
        "real",
        "A",
        "age when the pension starts, in years; a quarter is 0.25",
        at_least=0,
        typical=("60", "62", "62.5", "64.75", "65", "55"),
    ),
]
PivotAge = Annotated[
    Expr,
    Domain(
        "integer",
        r"A^{*}",
        "age at which the décote ends, in whole years",
        at_least=1,
        typical=("65", "67"),
        limit=200,
    ),
]
SurcoteRate = Annotated[Expr, share("s", "surcote per extra quarter", "0.0075", "0.0125")]

A = variable("leaving_age", LeavingAge)
pivot = variable("pivot_age", PivotAge)
s = variable("surcote_rate", SurcoteRate)

PIVOT = reform_2003.PIVOT_AGE.value
_MOST = reform_2003.MOST_QUARTERS.value
_SHORT = (
    lambda insured_quarters, required_quarters: insured_quarters < required_quarters,
    "there is no décote once the required duration is reached",
)
_TOO_OLD = "there is no décote from the pivot age on"


@formula(
    notation="m",
    french="nombre de trimestres manquants",
    source=VERNIERE.at("annex 2, b-1"),
    delicate=lambda leaving_age, pivot_age: 16 * (pivot_age - leaving_age) ** 2 < 1,
)
def missing_quarters_verniere(
    leaving_age: LeavingAge,
    insured_quarters: InsuredQuarters,
    required_quarters: RequiredQuarters,
    pivot_age: PivotAge = PIVOT,
) -> Expr:
    """Quarters of décote: the fewer of those short of the duration and of the pivot age.

    The law's limit of 20 is not applied: it cannot bind within five years of the pivot age.
    """
    return larger(0, smaller(required_quarters - insured_quarters, 4 * (pivot_age - leaving_age)))


@formula(
    notation="Z",
    french="zone de liquidation avec décote",
    source=VERNIERE.at("annex 2, b-2"),
    requires=[_SHORT, (lambda leaving_age, pivot_age: leaving_age < pivot_age, _TOO_OLD)],
)
def decote_zone(
    leaving_age: LeavingAge,
    insured_quarters: InsuredQuarters,
    required_quarters: RequiredQuarters,
    pivot_age: PivotAge = PIVOT,
) -> Expr:
    """1 if working on would complete the required duration by the pivot age, and 2 if not.

    On the border, both zones count the same quarters; it is given to zone 1.
    """
    in_time = required_quarters - insured_quarters <= 4 * (pivot_age - leaving_age)
    return Piecewise((1, in_time), (2, True), evaluate=False)


@formula(
    notation="d^{Z}_{#age}",
    french="taux de décote neutre selon la zone",
    source=VERNIERE.at("annex 2, b-2 and b-3"),
    requires=[
        _SHORT,
        (lambda age, pivot_age: age < pivot_age, _TOO_OLD),
        (
            lambda table, age: age < last_age(table),
            "a pension in arrears from the table's last age is worth 0, a zero denominator",
        ),
    ],
)
def neutral_decote_by_zone(
    table: Table,
    age: Age,
    insured_quarters: InsuredQuarters,
    required_quarters: RequiredQuarters,
    rate: Rate,
    wage_growth: WageGrowth = 0,
    indexation: Indexation = 0,
    salary_growth: SalaryGrowth = 0,
    contribution_rate: ContributionRate = 0,
    replacement_rate: ReplacementRate = 1,
    pivot_age: PivotAge = PIVOT,
) -> Expr:
    """Neutral reduction per quarter for a given age and career, in whichever zone they fall."""
    quarters = smaller(required_quarters - insured_quarters, 4 * (pivot_age - age))
    basis = (rate, wage_growth, indexation, salary_growth, contribution_rate, replacement_rate)
    return neutral_decote_by_duration(table, age, quarters, insured_quarters, *basis)


@formula(
    notation=r"P_A/P_{\mathrm{ref}}",
    french="pension liquidée rapportée à la pension de référence",
    source=VERNIERE.at("annex 2, b-1"),
    delicate=lambda decote_rate: 2 * decote_rate * _MOST > 1,
)
def pension_share_verniere(
    leaving_age: LeavingAge,
    insured_quarters: InsuredQuarters,
    required_quarters: RequiredQuarters,
    decote_rate: DecoteRate = DECOTE.value,
    surcote_rate: SurcoteRate = reform_2003.FIRST_SURCOTE.value,
    pivot_age: PivotAge = PIVOT,
) -> Expr:
    """The pension as a share of the full one, under the rules of 2003, for a single scheme.

    A short career is prorated and bears the décote. A long one earns the surcote, on extra
    quarters that are taken to be worked after the legal age. Each counts 20 quarters at most.
    """
    missing = missing_quarters_verniere(leaving_age, insured_quarters, required_quarters, pivot_age)
    extra = insured_quarters - required_quarters
    reduced = (1 - decote_rate * smaller(missing, _MOST)) * insured_quarters / required_quarters
    return Piecewise(
        (reduced, extra < 0), (1 + surcote_rate * smaller(extra, _MOST), True), evaluate=False
    )
