"""The choice of zone, the 2004-2020 transition and the complementary schemes' coefficients."""

from sympy import And, Eq, Equivalent, Implies, Max, Min, Piecewise, Rational

from viager.proofs.claims.annuities.sums import omega
from viager.proofs.kernel.claim import Claim, Unfold
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import substitute
from viager.spec.formulas import transition_2003 as transition
from viager.spec.formulas.buyback import D, c
from viager.spec.formulas.neutrality import DU, neutral_decote_by_duration, q
from viager.spec.formulas.transition_2003 import age_in_quarters, early, year
from viager.spec.formulas.zones import (
    A,
    decote_zone,
    missing_quarters_verniere,
    neutral_decote_by_zone,
    pension_share_verniere,
    pivot,
    s,
)
from viager.spec.inputs import x

_missing, _zone = missing_quarters_verniere.generic, decote_zone.generic
_share = pension_share_verniere.generic
_READ = [Unfold([missing_quarters_verniere, decote_zone, pension_share_verniere])]
_to_pivot = 4 * (pivot - A)
_B1, _B2 = VERNIERE.at("annex 2, b-1"), VERNIERE.at("annex 2, b-2")

ZONES = [
    Claim(
        "decote_zone.decides_the_quarters",
        "Zone 1 counts the quarters short of the duration, and reaches it by the pivot age. Zone 2 "
        "counts those short of the pivot age, and the duration is still not reached then.",
        _B2,
        And(
            Eq(_zone, 1) | Eq(_zone, 2),
            Implies(Eq(_zone, 1), And(Eq(_missing, D - DU), A + _missing / 4 <= pivot)),
            Implies(Eq(_zone, 2), And(Eq(_missing, _to_pivot), DU + _missing < D)),
        ),
        given=[DU < D, pivot > A],
        proof=_READ,
    ),
    Claim(
        "decote_zone.border_is_in_zone_1",
        "Zone 1 holds every case in which the duration can be reached by the pivot age.",
        VERNIERE.extending("annex 2, b-2"),
        Equivalent(Eq(_zone, 1), DU + _to_pivot >= D),
        given=[DU < D, pivot > A],
        proof=_READ,
    ),
    Claim(
        "missing_quarters_verniere.range",
        "No quarter is missing exactly when the duration or the pivot age is reached; and within "
        "five years of that age, 20 at most are.",
        _B1,
        And(
            Equivalent(Eq(_missing, 0), (DU >= D) | (pivot <= A)),
            Implies(pivot - 5 <= A, _missing <= 20),
        ),
        proof=_READ,
    ),
    Claim(
        "neutral_decote_by_zone.counts_the_missing_quarters",
        "In either zone, the neutral rate is the one by duration over the quarters missing.",
        _B2,
        Eq(
            neutral_decote_by_zone.generic,
            Piecewise(
                (
                    substitute(neutral_decote_by_duration.generic, {q: D - DU}),
                    Eq(substitute(_zone, {A: x}), 1),
                ),
                (substitute(neutral_decote_by_duration.generic, {q: 4 * (pivot - x)}), True),
            ),
        ),
        given=[DU < D, x < pivot, x < omega],
        proof=[Unfold([neutral_decote_by_zone, decote_zone])],
    ),
    Claim(
        "pension_share_verniere.cases",
        "The pension is full at the required duration, only prorated from the pivot age on, and "
        "not prorated with a surcote, of which 20 quarters count at most.",
        _B1,
        And(
            Implies(Eq(DU, D), Eq(_share, 1)),
            Implies(And(DU < D, pivot <= A), Eq(_share, DU / D)),
            Implies(DU < D, Eq(_share, (1 - c * Min(_missing, 20)) * DU / D)),
            Implies(DU > D, Eq(_share, 1 + s * Min(DU - D, 20))),
        ),
        proof=_READ,
    ),
]

_general = transition.transition_decote_regime_general.generic
_civil = transition.transition_decote_civil_service.generic
_age = transition.transition_pivot_age.generic
_coefficient = transition.anticipation_coefficient_2004.generic
_applied = transition.complementary_coefficient_2004.generic
_TABLES = [
    Unfold([each.formula for each in (_general, _civil, _age, _coefficient, _applied)]),
    Unfold([transition.transition_most_quarters]),
]
_NEXT, _STEP, _FINAL = {year: year + 1}, Rational("0.00125"), Rational("0.0125")
_BASIC, _COMPLEMENTARY = VERNIERE.at("annex 4, part 1"), VERNIERE.at("annex 4, part 2")
_one_more = _coefficient - substitute(_coefficient, {early: early + 1})
_by_age = substitute(_coefficient, {early: 260 - age_in_quarters})
_by_duration = substitute(_coefficient, {early: D - DU})

TRANSITION = [
    Claim(
        "transition_decote_civil_service.rises",
        "The civil-service décote rises by 0.125 point a year until 2015, and then stays.",
        _BASIC,
        Eq(substitute(_civil, _NEXT) - _civil, Piecewise((_STEP, year < 2015), (0, True))),
        given=[year >= 2005, year < 2020],
        proof=_TABLES,
    ),
    Claim(
        "transition_decote_regime_general.falls",
        "The régime général's décote falls each year until it is 1.25%, in 2013.",
        _BASIC,
        And(
            Equivalent(substitute(_general, _NEXT) < _general, year < 2013),
            Equivalent(Eq(_general, _FINAL), year >= 2013),
        ),
        given=[year < 2020],
        proof=_TABLES,
    ),
    Claim(
        "transition_decote_civil_service.meets_the_regime_general",
        "The two rates per quarter are the same from 2015, and not before.",
        VERNIERE.at("section 1"),
        Equivalent(Eq(_civil, _general), year >= 2015),
        proof=_TABLES,
    ),
    Claim(
        "transition_pivot_age.unified_in_2015.as_printed",
        "From 2015 the scales are identical in all schemes, with a limit of 20 quarters.",
        VERNIERE.at("section 1"),
        Eq(transition.transition_most_quarters.generic, 20),
        given=[year >= 2015],
        expected="refuted",
    ),
    Claim(
        "transition_pivot_age.unified_in_2020",
        "The civil service reaches the limit of 20 quarters and the pivot age of 65 only in 2020.",
        _BASIC,
        And(
            Equivalent(Eq(transition.transition_most_quarters.generic, 20), Eq(year, 2020)),
            Equivalent(Eq(_age, 65), Eq(year, 2020)),
        ),
        given=[year >= 2006],
        proof=_TABLES,
    ),
    Claim(
        "transition_pivot_age.rises",
        "The civil service's pivot age rises every year from 2006 to 2020.",
        _BASIC,
        _age < substitute(_age, _NEXT),
        given=[year >= 2006, year < 2020],
        proof=_TABLES,
    ),
    Claim(
        "anticipation_coefficient_2004.slopes",
        "A quarter costs 1% from 62 to 65, 1.25% from 60 to 62, and 1.75% from 55 to 60.",
        _COMPLEMENTARY,
        Eq(
            _one_more,
            Piecewise(
                (Rational("0.01"), early < 12), (_FINAL, early < 20), (Rational("0.0175"), True)
            ),
        ),
        given=[early < 40],
        proof=_TABLES,
    ),
    Claim(
        "complementary_coefficient_2004.most_favourable",
        "Before 60 only age counts. From 60, the coefficient is the better of those by age and by "
        "duration.",
        _COMPLEMENTARY,
        And(
            _applied >= _by_age,
            Implies(age_in_quarters < 240, Eq(_applied, _by_age)),
            Implies(
                And(age_in_quarters >= 240, DU <= D, D - DU <= 40),
                Eq(_applied, Max(_by_age, _by_duration)),
            ),
            Implies(And(age_in_quarters >= 240, DU >= D), Eq(_applied, 1)),
        ),
        proof=_TABLES,
    ),
]
