"""The neutral rates of the collective method against age, the discount rate and survival.

The contributions enter through one quotient, the salaries over the deferred annuity. It moves the
same way as the individual rates, so the surcote follows them. The décote does too, as long as it
leaves some pension.
"""

from sympy import And, Expr, Implies
from sympy.logic.boolalg import Boolean

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.claims.annuities import monotone_annuities as annuities
from viager.proofs.claims.annuities.hypotheses import mortality_rises
from viager.proofs.claims.annuities.monotone_annuities import CROSSING, r2
from viager.proofs.claims.annuities.sums import a
from viager.proofs.claims.neutrality import monotone_neutral as individual
from viager.proofs.claims.neutrality.rate_comparisons import (
    CNRACL,
    COLLECTIVE,
    DECOTE,
    INDIVIDUAL,
    PRINTED,
    RATES,
    REPAIRED,
    SURCOTE,
    Comparison,
    deferred,
    drift,
    later_pension_is_paid,
    salaries,
)
from viager.proofs.kernel.claim import Claim, Earlier, Have, Pick, Step
from viager.proofs.writing import identity
from viager.spec.core.terms import substitute
from viager.spec.formulas.neutrality import TR, q, tc, years
from viager.spec.inputs import T, g, k, n, p, r, x

_quotient = salaries / deferred
_shorter = substitute(_quotient, {years: years - 1})
_early, _late = (INDIVIDUAL.of(kind.factor) for kind in (DECOTE, SURCOTE))
#: The contributions, as a share of the later pension's value.
_share = tc / TR * _quotient / drift
_PAID = [later_pension_is_paid(years)]

recurrence = identity(
    "surcote_factor.contributions_recurrence",
    "Each year adds to the salaries over the deferred annuity, the more so as the annuity at the "
    "age then reached is small.",
    REPAIRED,
    _quotient,
    _shorter + (_shorter + ((1 + g) / (1 + n)) ** years) / a(x + years),
    given=[years >= 1, *_PAID],
)
no_years = identity(
    "surcote_factor.no_contributions_at_once",
    "No salary is earned between two equal ages.",
    REPAIRED,
    substitute(salaries, {years: 0}),
    0,
)
decote_split = identity(
    "decote_factor.collective",
    "The collective factor is the individual one, less the share that the contributions take.",
    REPAIRED,
    DECOTE.factor,
    _early * (1 - _share),
    given=_PAID,
    only=[DECOTE.factor.formula],
)
surcote_split = identity(
    "surcote_factor.collective",
    "The collective factor is the individual one, plus the contributions over the later pension.",
    REPAIRED,
    SURCOTE.factor,
    _late + _share,
    given=_PAID,
    only=[SURCOTE.factor.formula],
)


def _no_lower(comparison: Comparison, value: Expr) -> Boolean:
    low, high = comparison.sides(value)
    return low <= high


def _on_quotient(comparison: Comparison, annuity_is_lower: list[Step]) -> Claim:
    return Claim(
        f"surcote_factor.contributions_{comparison.name}",
        "The salaries over the deferred annuity move, weakly, as the neutral surcote does: it "
        f"{comparison.wording}.",
        REPAIRED,
        And(comparison.sides(_quotient)[0] >= 0, _no_lower(comparison, _quotient)),
        given=comparison.given(years),
        induction=years,
        proof=[
            Have(Implies(years >= 1, _no_lower(comparison, -a(x + years))), annuity_is_lower),
            *comparison.on_both_sides(recurrence),
            *comparison.on_both_sides(no_years),
            Earlier({years: years - 1}),
        ],
    )


def _claims(comparison: Comparison) -> list[Claim]:
    share = Have(_no_lower(comparison, _share), [QUOTIENTS[comparison.name].at()])
    early, late = (
        individual.CLAIMS[f"{each}_factor.adjustment_{comparison.name}"]
        for each in ("decote", "surcote")
    )
    some_left = Have(
        comparison.sides(_early)[1] > 0, comparison.on_both_sides(individual.early_from_ratio)
    )
    return [
        *comparison.proved(
            DECOTE,
            COLLECTIVE,
            [share, early.at(), some_left, *comparison.on_both_sides(decote_split)],
            positive=True,
        ),
        *comparison.proved(
            SURCOTE, COLLECTIVE, [share, late.at(), *comparison.on_both_sides(surcote_split)]
        ),
    ]


_PLAIN = {x: x + years, p: 0, k: 1}
_BECAUSE: list[tuple[Comparison, list[Step]]] = [
    (
        individual.AGE,
        [Pick(mortality_rises(x + 1, x + years), x + years), annuities.falls_with_age.at(_PLAIN)],
    ),
    (individual.RATE, [annuities.falls_with_rate.at(_PLAIN)]),
    (individual.SURVIVAL, [annuities.rises_year_by_year.at({x: x + years})]),
]
QUOTIENTS = {each.name: _on_quotient(each, steps) for each, steps in _BECAUSE}
CLAIMS = [claim for each, _ in _BECAUSE for claim in _claims(each)]

_ANY_DECOTE = Comparison(
    "rises_with_rate",
    "always rises with the discount rate. This fails only in an extreme case, where the "
    "contributions lost exceed the whole later pension",
    {},
    {r: r2},
    individual.RATE.given,
    source=PRINTED,
)
_TPRV = builtin_table("tprv93")
AS_PRINTED = [
    *(individual.ANY_AGE.refuted(rate, COLLECTIVE, {**CNRACL, T: _TPRV, x: 0}) for rate in RATES),
    *(
        individual.ANY_LONGER_LIFE.refuted(rate, COLLECTIVE, {**CNRACL, **CROSSING})
        for rate in RATES
    ),
    *(_ANY_DECOTE.refuted(rate, COLLECTIVE, {**CNRACL, q: 160}) for rate in DECOTE.rates),
]
