"""One outlay followed by gains has exactly one rate of return.

The prover shows that the value falls strictly with the rate, and that it passes the price between
two explicit rates. That it meets the price on the way is the intermediate value theorem, applied
to a polynomial in the discount factor: that step is not checked by machine.
"""

from sympy import Eq, Equivalent, Expr, Le, Sum

from viager.proofs.claims.annuities.monotone_annuities import falls_with_rate, r2
from viager.proofs.claims.buybacks.powers import SOURCE, later_weighs
from viager.proofs.kernel.claim import Algebra, Claim, Have, Termwise, Unfold
from viager.proofs.writing import identity, j
from viager.spec.core.sources import CNAV_STUDY
from viager.spec.core.terms import last_age, substitute, survivors, total
from viager.spec.core.variables import variable
from viager.spec.formulas.buybacks.indicators import Price
from viager.spec.formulas.buybacks.returns import (
    higher_pension_value,
    higher_pension_value_cnav,
    wait,
)
from viager.spec.formulas.survival import discount_factor, survival_probability
from viager.spec.inputs import T, m, n, p, r, t, x

R = variable("price", Price)
omega = last_age(T)
STARTS_IN_TIME = x + wait < omega
v = discount_factor(r)
lower_factor = Have(discount_factor(r2) < v, [Unfold([discount_factor])])


def _gain(year: Expr) -> Expr:
    """Any gains that are never negative, and end on a positive one, are some table's deaths."""
    return survivors(T, x + year - 1) - survivors(T, x + year)


_years = omega - x + 1


def _gains(rate: Expr, factor: Expr = 1) -> Sum:
    return total(lambda s: factor * _gain(s) * discount_factor(rate) ** s, 1, _years)


any_gains = Claim(
    "discount_factor.one_outlay_has_one_rate",
    "The value of gains that follow an outlay falls strictly with the rate, so at most one rate "
    "repays it. The gains are written as a table's yearly deaths, which may be any finite run of "
    "amounts that are never negative and end on a positive one.",
    SOURCE,
    _gains(r2) < _gains(r),
    given=[r < r2],
    proof=[lower_factor, Termwise(Le(_gains(r2), _gains(r)), j, strict_at=_years)],
)


def _bracket(name: str, side: str, sign: Expr) -> Claim:
    def first_year(rate: Expr) -> Sum:
        return total(lambda s: _gain(s) * discount_factor(rate), 1, _years)

    sums = (_gains(r), first_year(r))
    small, large = sums if side == "most" else sums[::-1]
    bound = survivors(T, x) / (1 + r)
    return Claim(
        f"discount_factor.gains_at_a_{name}_rate",
        f"At a {name} rate r, gains are worth at {side} their sum over 1 + r. So the value passes "
        "any outlay between the rates 0 and sum/outlay - 1.",
        SOURCE,
        _gains(r) <= bound if side == "most" else _gains(r) >= bound,
        given=[sign],
        proof=[
            Termwise(Le(small, large), j, [later_weighs.at({t: 1, m: j})]),
            Algebra(Eq(first_year(r), bound), rewrite={survivors(T, omega + 1): 0}),
        ],
    )


BRACKETS = [_bracket("positive", "most", r >= 0), _bracket("negative", "least", r <= 0)]

value = higher_pension_value.generic
falls = Claim(
    "higher_pension_value.one_rate",
    "The value of a higher pension falls strictly with the rate, so at most one rate gives the "
    "price.",
    SOURCE,
    substitute(value, {r: r2}) < value,
    given=[STARTS_IN_TIME, r < r2],
    proof=[falls_with_rate.at({p: wait, n: 0}), Unfold([higher_pension_value])],
)
_if_alive = higher_pension_value_cnav.generic
cancels_survival = identity(
    "higher_pension_value_cnav.cancels_survival",
    "The study's value is the expected value, divided by the chance of living to the pension.",
    CNAV_STUDY.extending("B.1"),
    _if_alive * survival_probability(T, x, wait),
    value,
    given=[x + wait <= omega],
)
falls_if_alive = Claim(
    "higher_pension_value_cnav.one_rate",
    "The study's first equation has at most one solution: its value falls strictly with the rate.",
    SOURCE,
    substitute(_if_alive, {r: r2}) < _if_alive,
    given=[STARTS_IN_TIME, r < r2],
    proof=[falls.at(), cancels_survival.at(), cancels_survival.at({r: r2})],
)
costly = Claim(
    "higher_pension_value.costly_above_the_implicit_return",
    "A higher pension bought at a return r costs the scheme, valued at its implicit return, "
    "exactly when r is above that return.",
    CNAV_STUDY.at("A.2"),
    Equivalent(substitute(value, {r: r2}) > value, r > r2),
    given=[STARTS_IN_TIME],
    proof=[falls.at(), falls.at({r: r2, r2: r})],
)
