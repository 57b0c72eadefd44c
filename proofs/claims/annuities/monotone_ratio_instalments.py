"""The ratio p|a/a for annuities in advance or in instalments, to which Vernière extends it.

It is again a product with one term for each year of deferment, but that term now also depends on
the chance of living through the year.
"""

from sympy import And, Expr, Implies, S
from sympy.logic.boolalg import Boolean

from viager.proofs.claims.annuities import monotone_annuities as monotone
from viager.proofs.claims.annuities.deferment import TIMINGS, Timing, endowment
from viager.proofs.claims.annuities.hypotheses import (
    COVERED,
    lighter_each_year,
    mortality_lowest_at,
    mortality_rises,
)
from viager.proofs.claims.annuities.monotone_annuities import REPAIRED, r2
from viager.proofs.claims.annuities.sums import a, omega
from viager.proofs.kernel.claim import Claim, Earlier, Have, Pick, Step, Unfold, Values
from viager.proofs.writing import at_most, identity
from viager.spec.core.terms import substitute
from viager.spec.formulas.survival import pure_endowment, survival_probability
from viager.spec.inputs import T2, T, k, p, r, t, x

#: The age at which the last year of the deferment begins.
_last = x + p - 1
_living = endowment(1, _last)

next_year_is_no_safer = Claim(
    "survival_probability.next_year_is_no_safer",
    "If no later age is safer than today's, the next is not.",
    REPAIRED,
    survival_probability(T, x + 1) <= survival_probability(T, x),
    given=[x < omega, mortality_lowest_at(x)],
    proof=[Pick(mortality_lowest_at(x), x + 1)],
)


def _claims(annuity: Timing) -> list[Claim]:
    name, share = annuity.formula.name, annuity.early_share
    ratio = annuity(x, p) / annuity(x, 0)
    # At the end of the deferment: the instalments of its last year, over those that follow.
    last_year = (share / _living + 1 - share) / (a(x + p) + share)

    def lower_in(
        property_: str,
        wording: str,
        sides: tuple[Values, Values],
        given: list[Boolean],
        because: list[Step],
        strict: Boolean,
    ) -> Claim:
        """The ratio is lower on the first side, where the annuity and survival are lower."""

        def compare(value: Expr, strictly_if: Boolean, sign: int = 1) -> Boolean:
            low, high = [substitute(value, side) for side in sides][::sign]
            return at_most(low, high, strictly_if)

        facts = [
            Have(And(share >= 0, share <= 1)),
            Have(
                Implies(p >= 1, And(compare(_living, S.false), compare(a(x + p), strict))), because
            ),
        ]
        return Claim(
            f"{name}.deferred_share_{property_}",
            f"At any frequency, the ratio of the deferred annuity to the immediate one {wording}.",
            REPAIRED,
            compare(ratio, And(strict, p >= 1)),
            given=given,
            induction=p,
            proof=[
                Have(Implies(p >= 1, compare(last_year, strict, sign=-1)), facts),
                *(recurrence.at(side) for side in sides),
                Earlier({p: p - 1}),
            ],
        )

    recurrence = identity(
        f"{name}.deferred_share_recurrence",
        "A year less of deferment adds that year's instalments, in proportion to what follows.",
        REPAIRED,
        substitute(ratio, {p: p - 1}),
        ratio * (1 + last_year),
        given=[p >= 1, x + p < omega],
    )
    with_age = lower_in(
        "falls_with_age",
        "falls from one age to the next, if each age of the deferment is the safest of those left",
        ({x: x + 1}, {}),
        [x + 1 + p < omega, mortality_rises(x, x + p)],
        [
            Pick(mortality_rises(x, x + p), _last),
            Pick(mortality_rises(x, x + p), x + p),
            next_year_is_no_safer.at({x: _last}),
            monotone.falls_with_age.at({x: x + p, p: 0, k: 1}),
            Unfold([pure_endowment]),
        ],
        S.true,
    )
    return [
        lower_in(
            "falls_with_rate",
            "falls when the rate rises, if it starts before the last age",
            ({r: r2}, {}),
            [r < r2, x + p < omega],
            [
                monotone.falls_with_rate.at({x: x + p, p: 0, k: 1}),
                monotone.endowment_and_rate.at({x: _last, t: 1}),
            ],
            S.true,
        ),
        lower_in(
            "rises_with_survival",
            "is no lower in a table where every year ahead is at least as safe",
            ({}, {T: T2}),
            [*COVERED, x + p < omega, lighter_each_year(x)],
            [
                Pick(lighter_each_year(x), _last),
                monotone.rises_year_by_year.at({x: x + p}),
                Unfold([pure_endowment]),
            ],
            S.false,
        ),
        Claim(
            f"{name}.deferred_share_falls_over_years",
            "At any frequency, the ratio of the deferred annuity to the immediate one falls over "
            "any span of ages, if each age until the later deferment ends is the safest of those "
            "left.",
            REPAIRED,
            substitute(ratio, {x: x + t}) < ratio,
            given=[p >= 1, t >= 1, x + t + p < omega, mortality_rises(x, x + t + p - 1)],
            induction=t - 1,
            proof=[with_age.at({x: x + t - 1}), Earlier({t: t - 1})],
        ),
    ]


CLAIMS = [claim for each in TIMINGS for claim in _claims(each)]
