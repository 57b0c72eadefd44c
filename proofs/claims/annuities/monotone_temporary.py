"""How temporary annuities move with the term, the rate, indexation, survival and age."""

from sympy import And, Or, S
from sympy.logic.boolalg import Boolean

from viager.proofs.claims.annuities.deferment import IN_ADVANCE, IN_ARREARS, Timing
from viager.proofs.claims.annuities.hypotheses import mortality_lowest_at
from viager.proofs.claims.annuities.monotone_annuities import (
    OLDER,
    OTHER_LIFE,
    REPAIRED,
    endowment_and_rate,
    endowment_and_survival,
    older_is_outlived,
    r2,
)
from viager.proofs.claims.annuities.sums import DIFFERENCE, omega
from viager.proofs.kernel.claim import Claim, Earlier, Have, Unfold, Values
from viager.proofs.writing import at_most, identity
from viager.spec.core.formula import Formula
from viager.spec.core.terms import substitute
from viager.spec.formulas.annuities import temporary_annuity_due, temporary_annuity_immediate
from viager.spec.formulas.survival import discount_factor, pure_endowment
from viager.spec.inputs import k, m, n, p, r, t, x

n2 = n.other()
_endowment = pure_endowment.generic

endowment_and_indexation = Claim(
    "pure_endowment.rises_with_indexation",
    "A payment is worth more if better indexed, unless it is due now or nobody lives to get it.",
    REPAIRED,
    at_most(_endowment, substitute(_endowment, {n: n2}), strictly_if=And(t > 0, x + t <= omega)),
    given=[n < n2],
    proof=[
        Have(discount_factor(r, n) < discount_factor(r, n2), [Unfold([discount_factor])]),
        Unfold([pure_endowment]),
    ],
)


def _claims(formula: Formula, timing: Timing, pays_later: Boolean) -> dict[str, Claim]:
    """`pays_later` makes sure of a payment that is not due at once."""
    name, value = formula.name, formula.generic
    last_year = timing.one_year(p + m - 1)
    grows = identity(
        f"{name}.last_year",
        "A temporary annuity is the one that is a year shorter, and its last year's instalments.",
        REPAIRED,
        value,
        substitute(value, {m: m - 1}) + last_year,
        given=[m >= 1],
    )
    no_term = identity(
        f"{name}.no_term", "A term of 0 pays nothing.", REPAIRED, substitute(value, {m: 0}), 0
    )

    def year_by_year(
        property_: str, wording: str, low: Values, high: Values, payment: Claim, strict: Boolean
    ) -> Claim:
        each_payment = [payment.at({t: p + m - 1}), payment.at({t: p + m})]
        return Claim(
            f"{name}.{property_}",
            f"A temporary annuity {wording}.",
            REPAIRED,
            at_most(substitute(value, low), substitute(value, high), strict),
            given=payment.given,
            induction=m,
            proof=[
                *each_payment,
                *(lemma.at(side) for lemma in (grows, no_term) for side in (low, high)),
                Earlier({m: m - 1}),
            ],
        )

    later = And(m >= 1, x + p < omega, pays_later)
    unless = "strictly if it makes a payment after today and starts before the last age"
    survival = year_by_year(
        "rises_with_survival",
        "is worth no less to a life that is, at every date, at least as likely to be alive",
        {},
        OTHER_LIFE,
        endowment_and_survival,
        S.false,
    )
    found = [
        survival,
        year_by_year(
            "falls_with_rate",
            f"falls with the rate, {unless}",
            {r: r2},
            {},
            endowment_and_rate,
            later,
        ),
        year_by_year(
            "rises_with_indexation",
            f"rises with its indexation, {unless}",
            {},
            {n: n2},
            endowment_and_indexation,
            later,
        ),
        Claim(
            f"{name}.falls_with_age",
            "A temporary annuity does not rise from one age to the next if no later age is safer "
            "than the first.",
            REPAIRED,
            substitute(value, {x: x + 1}) <= value,
            given=[x < omega, mortality_lowest_at(x)],
            proof=[older_is_outlived.at(), survival.at(OLDER)],
        ),
        Claim(
            f"{name}.rises_with_term",
            "A longer term adds to a temporary annuity, unless nothing is left to pay.",
            REPAIRED,
            at_most(
                value,
                substitute(value, {m: m + t}),
                And(t >= 1, substitute(timing.pays, {p: p + m})),
            ),
            proof=[
                DIFFERENCE[formula].at(),
                DIFFERENCE[formula].at({m: m + t}),
                timing.falls_with_deferment.at({p: p + m}),
            ],
        ),
        Claim(
            f"{name}.positive",
            "A temporary annuity is never negative, and is positive unless it pays nothing.",
            REPAIRED,
            at_most(0, value, And(m >= 1, timing.pays)),
            proof=[DIFFERENCE[formula].at(), timing.falls_with_deferment.at({t: m})],
        ),
    ]
    return {claim.id.partition(".")[2]: claim for claim in found}


TEMPORARY_IMMEDIATE = _claims(temporary_annuity_immediate, IN_ARREARS, S.true)
TEMPORARY_DUE = _claims(temporary_annuity_due, IN_ADVANCE, Or(p >= 1, m >= 2, k > 1))
