"""Each sum on one life equals its recurrence and its commutation form."""

from sympy import Eq, Expr, Implies, Rational

from viager.proofs.kernel.claim import Algebra, Claim, Earlier, Step, Unfold
from viager.proofs.writing import identity
from viager.spec.core.formula import Formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import last_age, substitute
from viager.spec.formulas.annuities import (
    annuity_due,
    annuity_immediate,
    instalment_term,
    temporary_annuity_due,
    temporary_annuity_immediate,
)
from viager.spec.formulas.certain import annuity_certain_due, annuity_certain_immediate
from viager.spec.formulas.survival import (
    commutation_d,
    commutation_n,
    discount_factor,
    life_expectancy,
    pure_endowment,
    survival_probability,
)
from viager.spec.inputs import T, k, m, n, p, r, x

omega = last_age(T)
v = discount_factor(r, n)
one_year = pure_endowment(T, x, 1, r, n)
ADDED = VERNIERE.extending("annex 1")


def a(age: Expr) -> Expr:
    """The plain annuity: yearly, in arrears, not deferred."""
    return annuity_immediate(T, age, r, indexation=n)


def due(age: Expr) -> Expr:
    return annuity_due(T, age, r, indexation=n)


def D(age: Expr) -> Expr:
    return commutation_d(T, age, r, n)


def N(age: Expr) -> Expr:
    return commutation_n(T, age, r, n)


recurrence = identity(
    "annuity_immediate.recurrence",
    "An annuity is next year's payment and next year's annuity, if alive, discounted.",
    ADDED,
    a(x),
    v * survival_probability(T, x) * (1 + a(x + 1)),
    given=[x < omega],
)
ends_at_last_age = Claim(
    "annuity_immediate.last_age",
    "A yearly annuity in arrears that starts at the last age or later is worth 0.",
    ADDED,
    Eq(annuity_immediate(T, x, r, p, 1, n), 0),
    given=[x + p >= omega],
    proof=[Unfold([annuity_immediate])],
)
due_from_immediate = identity(
    "annuity_due.one_more_instalment",
    "Paying in advance adds the first instalment, and nothing else.",
    VERNIERE.at("annex 1, part 2"),
    annuity_due.generic,
    annuity_immediate.generic + pure_endowment(T, x, p, r, n) / k,
)

COMMUTATION_NUMBERS = [
    identity(
        "commutation_n.recurrence",
        "N is this age's D and the next age's N.",
        ADDED,
        N(x),
        D(x) + N(x + 1),
        given=[x < omega],
    ),
    identity("commutation_n.last_age", "At the last age, N is D.", ADDED, N(omega), D(omega)),
]

LIFE_EXPECTANCY = [
    identity(
        "life_expectancy.recurrence",
        "Life expectancy is half a year, and if alive a year on, half a year more and next year's.",
        ADDED,
        life_expectancy(T, x),
        Rational(1, 2) + survival_probability(T, x) * (Rational(1, 2) + life_expectancy(T, x + 1)),
        given=[x < omega],
    ),
    identity(
        "life_expectancy.commutation",
        "Life expectancy is N/D at rate 0, less half a year.",
        ADDED,
        life_expectancy(T, x),
        commutation_n(T, x, 0) / commutation_d(T, x, 0) - Rational(1, 2),
    ),
]

FOR_LIFE = [
    identity(
        "annuity_due.recurrence",
        "An annuity in advance is today's payment and next year's annuity, if alive, discounted.",
        ADDED,
        due(x),
        1 + one_year * due(x + 1),
        given=[x < omega],
    ),
    identity("annuity_due.last_age", "At the last age, one payment is left.", ADDED, due(omega), 1),
    identity(
        "annuity_immediate.commutation",
        "An annuity in arrears is a ratio of commutation numbers.",
        VERNIERE.at("annex 1, part 1"),
        annuity_immediate.generic,
        (N(x + p + 1) + instalment_term(k) * D(x + p)) / D(x),
        given=[x + p < omega],
    ),
    identity(
        "annuity_due.commutation",
        "An annuity in advance is a ratio of commutation numbers.",
        VERNIERE.at("annex 1, part 2"),
        annuity_due.generic,
        (N(x + p) - instalment_term(k) * D(x + p)) / D(x),
        given=[x + p <= omega],
    ),
]


def _deferred(annuity: Formula) -> list[Claim]:
    return [
        identity(
            f"{annuity.name}.deferred_recurrence",
            "A deferred annuity is next year's, deferred a year less, if alive, discounted.",
            ADDED,
            annuity(T, x, r, p + 1, k, n),
            one_year * annuity(T, x + 1, r, p, k, n),
            given=[x < omega],
        ),
        Claim(
            f"{annuity.name}.beyond_the_table",
            "An annuity deferred beyond the last age is worth 0, instalments included.",
            ADDED,
            Eq(annuity.generic, 0),
            given=[x + p > omega],
            proof=[Unfold([annuity])],
        ),
    ]


def _temporary(temporary: Formula, delay: int) -> list[Claim]:
    """`delay` is the years from the start to the first yearly payment."""
    start, end = x + p, x + p + m
    instalments = (2 * delay - 1) * instalment_term(k) * (D(start) - D(end))
    return [
        identity(
            f"{temporary.name}.recurrence",
            "A temporary annuity is its first payment and next year's annuity, a year shorter.",
            ADDED,
            temporary(T, x, m + 1, r, indexation=n),
            one_year**delay + one_year * temporary(T, x + 1, m, r, indexation=n),
            given=[x < omega],
        ),
        identity(
            f"{temporary.name}.commutation",
            "A temporary annuity is a difference of N over D.",
            ADDED,
            temporary.generic,
            (N(start + delay) - N(end + delay) + instalments) / D(x),
            given=[end + delay <= omega],
        ),
    ]


DIFFERENCE = {
    temporary: identity(
        f"{temporary.name}.difference",
        "A temporary annuity is the annuity for life, less the one that starts when it ends.",
        ADDED,
        temporary.generic,
        for_life(T, x, r, p, k, n) - for_life(T, x, r, p + m, k, n),
    )
    for temporary, for_life in (
        (temporary_annuity_immediate, annuity_immediate),
        (temporary_annuity_due, annuity_due),
    )
}


def _for_every_term(claim_id: str, statement: str, left: Expr, right: Expr) -> Claim:
    """An identity whose two sides agree at a term of 0, and grow alike with each year more."""
    gap = left - right
    proof: list[Step] = [
        Algebra(Eq(substitute(gap, {m: 0}), 0)),
        Algebra(Implies(m > 0, Eq(gap, substitute(gap, {m: m - 1})))),
        Earlier({m: m - 1}),
    ]
    return Claim(claim_id, statement, ADDED, Eq(left, right), proof=proof, induction=m)


def _certain(annuity: Formula, delay: int) -> list[Claim]:
    return [
        _for_every_term(
            f"{annuity.name}.recurrence",
            "An annuity certain is its first year and the rest, discounted a year.",
            annuity(m + 1, r, p, k, n),
            annuity(1, r, p, k, n) + v * annuity.generic,
        ),
        _for_every_term(
            f"{annuity.name}.closed_form",
            "A yearly annuity certain is a geometric series.",
            (1 - v) * annuity(m, r, p, 1, n),
            v ** (p + delay) * (1 - v**m),
        ),
        identity(
            f"{annuity.name}.rate_zero",
            "Where indexation matches the rate, an annuity certain is worth its term.",
            ADDED,
            annuity(m, r, p, k, r),
            m,
        ),
    ]


FAMILIES = [
    *_deferred(annuity_immediate),
    *_deferred(annuity_due),
    *_temporary(temporary_annuity_immediate, delay=1),
    *_temporary(temporary_annuity_due, delay=0),
    *_certain(annuity_certain_immediate, delay=1),
    *_certain(annuity_certain_due, delay=0),
]
