"""The décote from 2004 to 2020 and in the complementary schemes, as Vernière's annex 4 has them.

This is the law as it stood in 2004. Later reforms moved the ages.
"""

from typing import Annotated

from sympy import Expr, Piecewise

from viager.spec.core.extremes import larger, smaller
from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.variables import Domain, variable
from viager.spec.formulas.buyback import RequiredQuarters
from viager.spec.formulas.neutrality import InsuredQuarters
from viager.spec.formulas.zones import PIVOT
from viager.spec.law.adjustment_rates import DECOTE
from viager.spec.law.reform_2003 import ANTICIPATION_STEPS, LEGAL_AGE, MOST_QUARTERS, YEARLY_STEP

_EARLIEST = max(ANTICIPATION_STEPS)

TransitionYear = Annotated[
    Expr,
    Domain(
        "integer",
        "t",
        "year in which the right to a pension opens",
        at_least=2004,
        at_most=2020,
        typical=("2009", "2010", "2015", "2020"),
    ),
]
QuartersEarly = Annotated[
    Expr,
    Domain(
        "integer", "m", "quarters early", at_least=0, at_most=_EARLIEST, typical=("12", "20", "1")
    ),
]
AgeInQuarters = Annotated[
    Expr,
    Domain(
        "integer",
        "A_q",
        "age when the pension starts, in quarters: 62 years is 248",
        at_least=4 * PIVOT - _EARLIEST,
        at_most=4 * PIVOT,
        typical=("248", "240", "228", "256"),
    ),
]

year = variable("opening_year", TransitionYear)
early = variable("quarters_early", QuartersEarly)
age_in_quarters = variable("age_in_quarters", AgeInQuarters)

_BASIC, _COMPLEMENTARY = VERNIERE.at("annex 4, part 1"), VERNIERE.at("annex 4, part 2")
_HAS_A_DECOTE = (
    lambda opening_year: opening_year >= 2006,
    "the civil service had no décote before 2006",
)


@formula(
    notation="d^{RG}_{#opening_year}", french="taux de décote du régime général", source=_BASIC
)
def transition_decote_regime_general(opening_year: TransitionYear) -> Expr:
    """Décote per quarter in the régime général, which falls each year until 2013."""
    return DECOTE.value + YEARLY_STEP.value * larger(0, 2013 - opening_year)


@formula(
    notation="d^{FP}_{#opening_year}",
    french="taux de décote des fonctions publiques",
    source=_BASIC,
)
def transition_decote_civil_service(opening_year: TransitionYear) -> Expr:
    """Décote per quarter in the civil service: none before 2006, then rising until 2015."""
    return smaller(DECOTE.value, YEARLY_STEP.value * larger(0, opening_year - 2005))


@formula(
    notation="M_{#opening_year}",
    french="nombre maximum de trimestres de décote",
    source=_BASIC,
    requires=[_HAS_A_DECOTE],
)
def transition_most_quarters(opening_year: TransitionYear) -> Expr:
    """The most quarters that the civil-service décote counts.

    They rise by two a year until 2008, and then by one.
    """
    return smaller(2 * (opening_year - 2004), MOST_QUARTERS.value - (2020 - opening_year))


@formula(
    notation="A^{*}_{#opening_year}",
    french="âge pivot des fonctions publiques",
    source=_BASIC,
    requires=[_HAS_A_DECOTE],
)
def transition_pivot_age(opening_year: TransitionYear) -> Expr:
    """Age, in years, at which the décote ends for a sedentary civil servant."""
    return LEGAL_AGE.value + transition_most_quarters(opening_year) / 4


@formula(notation="c(#quarters_early)", french="coefficient d'anticipation", source=_COMPLEMENTARY)
def anticipation_coefficient_2004(quarters_early: QuartersEarly) -> Expr:
    """Share of an ARRCO, AGIRC or IRCANTEC pension that is paid when it starts early."""
    starts = [0, *ANTICIPATION_STEPS]
    return 1 - sum(
        step.value * larger(0, smaller(quarters_early, end) - start)
        for start, (end, step) in zip(starts, ANTICIPATION_STEPS.items(), strict=False)
    )


@formula(
    notation="c^{*}",
    french="coefficient d'anticipation le plus avantageux",
    source=_COMPLEMENTARY,
)
def complementary_coefficient_2004(
    age_in_quarters: AgeInQuarters,
    insured_quarters: InsuredQuarters,
    required_quarters: RequiredQuarters,
) -> Expr:
    """The coefficient that applies: by age before 60, and then the better of age and duration.

    Vernière's table is for 160 required quarters.
    """
    by_age = 4 * PIVOT - age_in_quarters
    by_either = smaller(by_age, larger(0, required_quarters - insured_quarters))
    return Piecewise(
        (anticipation_coefficient_2004(by_age), age_in_quarters < 4 * LEGAL_AGE.value),
        (anticipation_coefficient_2004(by_either), True),
        evaluate=False,
    )
