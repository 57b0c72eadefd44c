"""The general statements of Vernière's sections 1 and 2 on the size of the adjustments."""

from sympy import Eq

from viager.proofs.claims.annuities.hypotheses import mortality_rises
from viager.proofs.claims.annuities.monotone_annuities import (
    endowment_and_rate,
    falls_over_years,
    r2,
)
from viager.proofs.claims.annuities.sums import a, omega
from viager.proofs.kernel.claim import Algebra, Claim, Have, Unfold
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import substitute
from viager.spec.formulas.neutrality import (
    DU,
    TR,
    decote_factor,
    neutral_decote,
    neutral_decote_by_duration,
    neutral_surcote,
    q,
    surcote_factor,
    tc,
    w,
    years,
)
from viager.spec.formulas.survival import pure_endowment, survival_probability
from viager.spec.inputs import T, g, n, r, t, x

REPAIRED = VERNIERE.extending("section 1, a")

_early, _late = decote_factor.generic, surcote_factor.generic
_waited = pure_endowment(T, x, years, r, w)
_APART = [years >= 1, x + years < omega]
_USUAL = [*_APART, w <= r, mortality_rises(x, x + years - 1)]

_waiting_loses = Claim(
    "decote_factor.waiting_loses_value",
    "A full pension that grows no faster than the discount rate is worth less if it starts later, "
    "where each age in between is the safest of those left.",
    REPAIRED,
    _waited * a(x + years) < a(x),
    given=_USUAL,
    proof=[
        Algebra(Eq(pure_endowment(T, x, years, w, w), survival_probability(T, x, years))),
        Have(survival_probability(T, x, years) <= 1, [Unfold([survival_probability])]),
        Have(_waited <= 1, [endowment_and_rate.at({r: w, r2: r, n: w, t: years})]),
        falls_over_years.at({t: years}),
    ],
)


# The number of quarters, at a given age.

_ONE_MORE = {years: years + 1}
_step = pure_endowment(T, x + years, 1, r, w) * a(x + years + 1)
_by_duration = neutral_decote_by_duration.generic

MORE_QUARTERS = [
    Claim(
        "neutral_decote_by_duration.rises_with_quarters_early.as_printed",
        'At a given age, the décote per quarter rises, "as expected", with the quarters missing. '
        "It does in his tables; it does not without contributions.",
        VERNIERE.at("section 1, c-1"),
        _by_duration < substitute(_by_duration, {q: q + 4, DU: DU - 4}),
        given=[DU > 4, x + q / 4 + 1 < omega],
        expected="refuted",
        example={DU: 163},
    ),
    Claim(
        "neutral_decote.rises_with_normal_age.as_printed",
        "For someone who leaves at a given age, a later normal age means a higher décote for each "
        "quarter.",
        VERNIERE.at("section 2, a"),
        neutral_decote.generic < substitute(neutral_decote.generic, {q: q + 8}),
        given=[x + q / 4 + 2 < omega],
        expected="refuted",
        example={x: 62, q: 12},
    ),
    Claim(
        "decote_factor.falls_with_normal_age",
        "For someone who leaves at a given age, a later normal age means a larger décote in all, "
        "if the reference salary grows no faster than the discount rate and no age after the "
        "normal one is safer.",
        VERNIERE.extending("section 2, a"),
        substitute(_early, _ONE_MORE) < _early,
        given=[x + years + 1 < omega, w <= r, mortality_rises(x + years, x + years)],
        proof=[
            Have(_step < a(x + years), [_waiting_loses.at({x: x + years, years: 1})]),
            Have(_waited * (a(x + years) - _step) > 0),
            Have(tc * pure_endowment(T, x, years + 1, r, g) / TR >= 0),
            Algebra(
                Eq(
                    (_early - substitute(_early, _ONE_MORE)) * a(x),
                    _waited * (a(x + years) - _step)
                    + tc * pure_endowment(T, x, years + 1, r, g) / TR,
                )
            ),
        ],
    ),
]

PER_YEAR = [
    Claim(
        f"{rate.name}.over_whole_years",
        f"Over whole years, four times {rate.name} is Vernière's yearly rate, {printed}.",
        VERNIERE.at("annex 2, a-1"),
        Eq(4 * substitute(rate.generic, {q: 4 * years}), sign * (factor - 1) / years),
        given=_APART,
        proof=[Unfold([rate])],
    )
    for rate, factor, sign, printed in [
        (neutral_decote, _early, -1, "(1 - f)/p"),
        (neutral_surcote, _late, 1, "(f - 1)/p"),
    ]
]
