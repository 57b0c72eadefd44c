"""How Bouloy's indicators are tied to each other, and what a pivot age does to them."""

from sympy import Eq, Equivalent, Le

from viager.proofs.claims.annuities.monotone_annuities import falls_with_rate
from viager.proofs.claims.annuities.sums import omega
from viager.proofs.kernel.claim import Claim, Termwise, Unfold
from viager.proofs.kernel.verdicts import contract
from viager.proofs.writing import identity, j, sum_in
from viager.spec.core.sources import BOULOY
from viager.spec.core.terms import substitute
from viager.spec.core.variables import Domain, Variable
from viager.spec.formulas.annuities import annuity_immediate
from viager.spec.formulas.schemes.indicators import (
    career_replacement_rate,
    contribution_sum,
    discounted_return,
    financial_return,
    payback_period,
)
from viager.spec.formulas.udd import annuity_immediate_udd
from viager.spec.inputs import T, g, k, n, p, r, x

PRINTED = BOULOY.at("3.4.1")
EXTENDED = BOULOY.extending("3.4")

pension = career_replacement_rate.variables[0]
first, years, *_ = contribution_sum.variables
coefficient = Variable(
    "coefficient",
    Domain("real", "k_p", "coefficient for the pivot age, 1 + t", above=0, typical=("0.9", "1.1")),
)

_replacement, _payback, _return, _paid, _discounted = (
    each.generic
    for each in (
        career_replacement_rate,
        payback_period,
        financial_return,
        contribution_sum,
        discounted_return,
    )
)
_PIVOT = {pension: coefficient * pension}
_YEARLY = {p: 0, k: 1, n: 0}
_r2 = r.other()

WITH_A_PIVOT_AGE = [
    identity(
        "payback_period.with_pivot",
        "A pivot age divides the payback period by its coefficient.",
        PRINTED,
        substitute(_payback, _PIVOT),
        _payback / coefficient,
    ),
    identity(
        "financial_return.with_pivot",
        "A pivot age multiplies the financial return by its coefficient.",
        PRINTED,
        substitute(_return, _PIVOT),
        coefficient * _return,
        only=[financial_return],
    ),
    identity(
        "career_replacement_rate.with_pivot",
        "A pivot age multiplies the replacement rate by its coefficient.",
        BOULOY.extending("3.4.1"),
        substitute(_replacement, _PIVOT),
        coefficient * _replacement,
    ),
    Claim(
        "career_replacement_rate.with_pivot.as_printed",
        "A pivot age divides the replacement rate by its coefficient.",
        PRINTED,
        Eq(substitute(_replacement, _PIVOT), _replacement / coefficient),
        expected="refuted",
    ),
]

_years_of_pension = annuity_immediate_udd(T, financial_return.inputs["age"].variable, 0)

times_payback = identity(
    "financial_return.times_payback",
    "The financial return times the payback period is the years of pension expected.",
    EXTENDED,
    _return * _payback,
    _years_of_pension,
    only=[financial_return, payback_period],
)
above_one = Claim(
    "financial_return.above_one_when_payback_is_outlived",
    "The pensions exceed the contributions exactly when the payback period is outlived on average.",
    BOULOY.at("3.4"),
    Equivalent(_return > 1, _years_of_pension > _payback),
    proof=[Unfold([financial_return, payback_period])],
)
payback_is_positive = contract(payback_period, ", which is positive", holds=_payback > 0)
paid_is_positive = contract(
    contribution_sum,
    ", which is positive",
    holds=_paid > 0,
    proof=[Termwise(Le(0, sum_in(_paid), evaluate=False), j, strict_at=0)],
)
_dearer = substitute(_paid, {r: _r2})
paid_and_rate = Claim(
    "contribution_sum.rises_with_rate",
    "Contributions are worth no less, when the pension starts, at a higher rate.",
    EXTENDED,
    _paid <= _dearer,
    given=[r < _r2],
    proof=[
        Termwise(Le(sum_in(_paid), sum_in(_dearer), evaluate=False), j),
        Unfold([contribution_sum]),
    ],
)
one_rate = Claim(
    "discounted_return.falls_with_rate",
    "It falls strictly with the rate, so a career has one internal rate of return at most.",
    EXTENDED,
    substitute(_discounted, {r: _r2}) < _discounted,
    given=[r < _r2, x < omega],
    proof=[falls_with_rate.at(_YEARLY), paid_and_rate.at(), Unfold([discounted_return])],
)
at_rate_zero = identity(
    "discounted_return.at_rate_zero",
    "At rate 0 it is the years of pension expected over the payback period.",
    EXTENDED,
    substitute(_discounted, {r: 0}),
    annuity_immediate(T, x, 0) / payback_period(contribution_sum(first, years, g), pension),
    only=[discounted_return, payback_period],
)
