"""What is known of a formula wherever it occurs: its sign, and where it vanishes.

A formula that is not listed here gets the plain contract, that it is defined on its domain.
"""

from sympy import And, Eq, Equivalent, Implies, Le, Rational

from viager.proofs.kernel.claim import Algebra, Claim, Termwise
from viager.proofs.kernel.verdicts import contract
from viager.proofs.writing import j, sum_in
from viager.spec.core.formula import Formula
from viager.spec.core.terms import last_age
from viager.spec.formulas.annuities import annuity_due, annuity_immediate, deferral_ratio
from viager.spec.formulas.survival import (
    commutation_d,
    commutation_n,
    discount_factor,
    life_expectancy,
    pure_endowment,
    survival_probability,
)
from viager.spec.formulas.udd import survivors_udd
from viager.spec.inputs import T, k, n, p, r, t, x

omega = last_age(T)


def _positive_terms(formula: Formula, first: object) -> list[Termwise]:
    return [Termwise(Le(0, sum_in(formula.generic), evaluate=False), j, strict_at=first)]


def _weight_of_survival(formula: Formula) -> Claim:
    value = formula.generic
    return contract(
        formula,
        ": 1 at once, positive within the table, and 0 beyond it",
        holds=And(
            value >= 0, Equivalent(value > 0, x + t <= omega), Implies(Eq(t, 0), Eq(value, 1))
        ),
    )


_a, _ratio, _alive = (each.generic for each in (annuity_immediate, deferral_ratio, survivors_udd))
_due = annuity_due.generic

CONTRACTS = [
    contract(discount_factor, ", which is positive", holds=discount_factor.generic > 0),
    _weight_of_survival(survival_probability),
    _weight_of_survival(pure_endowment),
    contract(commutation_d, ", which is positive", holds=commutation_d.generic > 0),
    contract(
        commutation_n,
        ", which is positive",
        holds=commutation_n.generic > 0,
        proof=_positive_terms(commutation_n, 0),
    ),
    contract(
        life_expectancy,
        ", of half a year at least",
        holds=life_expectancy.generic >= Rational(1, 2),
        proof=_positive_terms(life_expectancy, 1),
    ),
    contract(
        annuity_immediate,
        ": never negative, and positive if it starts before the last age",
        holds=And(_a >= 0, Implies(x + p < omega, _a > 0)),
        proof=_positive_terms(annuity_immediate, p + 1),
    ),
    contract(
        annuity_due,
        ": never negative, and positive if it starts within the table",
        holds=And(_due >= 0, Implies(x + p <= omega, _due > 0)),
        proof=[Algebra(Eq(_due, _a + pure_endowment(T, x, p, r, n) / k))],
    ),
    contract(
        deferral_ratio,
        ": 1 without deferment, never negative, and positive if it starts before the last age",
        holds=And(
            _ratio >= 0, Implies(x + p < omega, _ratio > 0), Implies(Eq(p, 0), Eq(_ratio, 1))
        ),
    ),
    contract(
        survivors_udd,
        ": positive until the year of the last age ends, and 0 from then on",
        holds=And(_alive >= 0, Equivalent(_alive > 0, _alive.args[1] < omega + 1)),
    ),
]
