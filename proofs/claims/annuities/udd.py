"""The annuities with uniform deaths: their recurrences, and their link to D and N."""

from sympy import Eq, Expr, floor

from viager.proofs.claims.annuities.sums import ADDED, D, N, omega, v
from viager.proofs.kernel.claim import Algebra, Claim, Termwise
from viager.proofs.writing import identity, j, sum_in
from viager.spec.core.formula import Formula
from viager.spec.core.terms import parts, survivors, total
from viager.spec.core.variables import variable
from viager.spec.formulas.annuities import annuity_due, annuity_immediate
from viager.spec.formulas.udd import (
    annuity_due_udd,
    annuity_immediate_udd,
    survivors_udd,
    temporary_annuity_due_udd,
    temporary_annuity_immediate_udd,
)
from viager.spec.inputs import FractionalAge, FractionalDeferment, T, k, m, n, p, r, x

age = variable("age", FractionalAge)
wait = variable("deferment", FractionalDeferment)
_NOBODY_LEFT = {survivors(T, omega + 1): 0, survivors(T, omega + 2): 0}


def _surviving(years: Expr) -> Expr:
    return survivors_udd(T, age + years) / survivors_udd(T, age)


def _family(for_life: Formula, temporary: Formula, yearly: Formula) -> list[Claim]:
    return [
        identity(
            f"{for_life.name}.recurrence",
            "The annuity is its first year's instalments and next year's annuity, if alive.",
            ADDED,
            for_life.generic,
            temporary(T, age, 1, r, wait, k, n)
            + v * _surviving(1) * for_life(T, age + 1, r, wait, k, n),
            given=[age < omega],
        ),
        identity(
            f"{temporary.name}.difference",
            "A temporary annuity is the annuity for life, less the one that starts when it ends.",
            ADDED,
            temporary.generic,
            for_life.generic - for_life(T, age, r, wait + m, k, n),
        ),
        identity(
            f"{for_life.name}.yearly",
            "Paid yearly from a whole age, it does not depend on when in the year people die.",
            ADDED,
            for_life(T, x, r, p, 1, n),
            yearly(T, x, r, p, 1, n),
            rewrite=_NOBODY_LEFT,
        ),
    ]


FAMILIES = [
    *_family(annuity_immediate_udd, temporary_annuity_immediate_udd, annuity_immediate),
    *_family(annuity_due_udd, temporary_annuity_due_udd, annuity_due),
]

one_more_instalment = identity(
    "annuity_due_udd.one_more_instalment",
    "Paying in advance adds the first instalment, and nothing else.",
    ADDED,
    annuity_due_udd.generic,
    annuity_immediate_udd.generic + v**wait * _surviving(wait) / k,
    rewrite=_NOBODY_LEFT,
)


def _instalment(s: Expr) -> Expr:
    """Instalment s of every year, in commutation numbers."""
    return v ** (s / k) * ((1 - s / k) * N(x + p) + s / k * (N(x + p) - D(x + p)) / v)


_due = annuity_due_udd(T, x, r, p, k, n)
_scaled = total(lambda s: _instalment(s) / v**x, 0, k - 1)
_by_commutation = total(_instalment, 0, k - 1) / (k * D(x))
_every_year = sum_in(_due)

commutation = Claim(
    "annuity_due_udd.commutation",
    "From a whole age, each instalment is worth a weighted mean of two values of N.",
    ADDED,
    Eq(_due, _by_commutation),
    given=[x + p <= omega],
    proof=[
        Termwise(
            Eq(_every_year, _scaled, evaluate=False),
            j,
            using=[
                Algebra(
                    Eq(*(parts(each).at(j) for each in (_every_year, _scaled)), evaluate=False),
                    rewrite={floor(j / k): 0, **_NOBODY_LEFT},
                )
            ],
        ),
        Algebra(Eq(_due - _by_commutation, (_every_year - _scaled) / (k * survivors(T, x)))),
    ],
)

immediate_commutation = Claim(
    "annuity_immediate_udd.commutation",
    "From a whole age, it is the commutation form in advance, less the first instalment.",
    ADDED,
    Eq(annuity_immediate_udd(T, x, r, p, k, n), _by_commutation - D(x + p) / (k * D(x))),
    given=[x + p <= omega],
    proof=[
        commutation.at(),
        Algebra(
            Eq(annuity_immediate_udd(T, x, r, p, k, n), _due - D(x + p) / (k * D(x))),
            rewrite=_NOBODY_LEFT,
        ),
    ],
)
