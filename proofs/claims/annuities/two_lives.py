"""Annuities on two lives."""

from sympy import Eq, Expr

from viager.proofs.claims.annuities.sums import ADDED, a, omega, one_year, v
from viager.proofs.kernel.claim import Claim, Termwise, Unfold
from viager.proofs.writing import identity, j, sum_in
from viager.spec.core.formula import Formula
from viager.spec.core.terms import last_age, survivors, total
from viager.spec.formulas.annuities import annuity_immediate
from viager.spec.formulas.survival import commutation_d, pure_endowment, survival_probability
from viager.spec.formulas.two_lives import (
    joint_life_annuity_due,
    joint_life_annuity_immediate,
    last_survivor_annuity_due,
    last_survivor_annuity_immediate,
    reversionary_annuity,
)
from viager.spec.inputs import T2, T, n, r, x, y

_BOTH_MAY_SURVIVE = [x < omega, y < last_age(T2)]
_joint = joint_life_annuity_immediate.generic
_swapped = joint_life_annuity_immediate(T2, y, T, x, r, n)
_both_survive = one_year * survival_probability(T2, y)


def _a_year_on(annuity: Formula) -> Expr:
    return annuity(T, x + 1, T2, y + 1, r, n)


def _other(age: Expr) -> Expr:
    return annuity_immediate(T2, age, r, indexation=n)


def _joint_d(years: Expr) -> Expr:
    return survivors(T, x + years) * commutation_d(T2, y + years, r, n)


CLAIMS = [
    identity(
        "joint_life_annuity_immediate.recurrence",
        "It is next year's payment and next year's annuity, if both are alive, discounted.",
        ADDED,
        _joint,
        _both_survive * (1 + _a_year_on(joint_life_annuity_immediate)),
        given=_BOTH_MAY_SURVIVE,
    ),
    identity(
        "joint_life_annuity_due.recurrence",
        "It is today's payment and next year's annuity, if both are alive, discounted.",
        ADDED,
        joint_life_annuity_due.generic,
        1 + _both_survive * _a_year_on(joint_life_annuity_due),
        given=_BOTH_MAY_SURVIVE,
    ),
    identity(
        "joint_life_annuity_immediate.commutation",
        "It is N over D, where D is one life's survivors times the other's D.",
        ADDED,
        _joint,
        total(_joint_d, 1, last_age(T2) - y) / _joint_d(0),
    ),
    Claim(
        "joint_life_annuity_immediate.symmetric",
        "It does not matter which life is named first, even where one table is longer.",
        ADDED,
        Eq(_joint, _swapped),
        proof=[
            Termwise(
                Eq(sum_in(_joint), sum_in(_swapped), evaluate=False),
                j,
                using=[Unfold([pure_endowment])],
            ),
            Unfold([joint_life_annuity_immediate]),
        ],
    ),
    identity(
        "reversionary_annuity.difference",
        "The reversion is the other life's annuity, less what is paid while both are alive.",
        ADDED,
        reversionary_annuity.generic,
        _other(y) - _joint,
    ),
    identity(
        "reversionary_annuity.recurrence",
        "A year on, the reversion has either begun or is still awaited.",
        ADDED,
        reversionary_annuity.generic,
        v * survival_probability(T2, y) * (1 - survival_probability(T, x)) * (1 + _other(y + 1))
        + _both_survive * _a_year_on(reversionary_annuity),
        given=_BOTH_MAY_SURVIVE,
    ),
    identity(
        "last_survivor_annuity_immediate.with_reversion",
        "Paying until the last death is paying one life, and then its reversion to the other.",
        ADDED,
        last_survivor_annuity_immediate.generic,
        a(x) + reversionary_annuity.generic,
    ),
    identity(
        "last_survivor_annuity_due.one_more_payment",
        "Paying in advance adds today's payment, and nothing else.",
        ADDED,
        last_survivor_annuity_due.generic,
        1 + last_survivor_annuity_immediate.generic,
    ),
]
