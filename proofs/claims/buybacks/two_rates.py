"""Bringing the pension forward has at most two rates of return, and may have none.

The value at a middle rate is above a weighted mean of the values at two rates around it. The
weights make the three discount factors balance at the date where gains turn into losses.
"""

from collections.abc import Callable
from dataclasses import replace

from sympy import And, Eq, Expr, Implies, Le, Min, Sum

from viager.proofs.claims.annuities.monotone_annuities import (
    endowment_and_rate,
    falls_with_rate,
    r2,
)
from viager.proofs.claims.annuities.sums import ends_at_last_age
from viager.proofs.claims.buybacks.one_rate import R, omega, v
from viager.proofs.claims.buybacks.powers import SOURCE, apart, bend, bends, down, later_weighs, up
from viager.proofs.kernel.claim import Algebra, Claim, Have, Termwise, Unfold
from viager.proofs.writing import j, sum_in
from viager.spec.core.sources import CNAV_STUDY
from viager.spec.core.terms import substitute, total
from viager.spec.core.variables import Domain, Variable
from viager.spec.formulas.annuities import annuity_immediate, temporary_annuity_immediate
from viager.spec.formulas.buybacks.returns import (
    P1,
    P2,
    C,
    advance,
    earlier_pension_value,
    earlier_pension_value_cnav,
    wait,
)
from viager.spec.formulas.survival import pure_endowment, survival_probability
from viager.spec.inputs import T, k, m, n, p, r, t, x

r3 = Variable("third_rate", replace(r.domain, letter="r''", typical=("0.05", "0.3", "0.04")))
RISING = [r < r2, r2 < r3]
_turn = wait + advance
_ANNUITIES = [annuity_immediate, temporary_annuity_immediate]


def value(rate: Expr) -> Expr:
    return substitute(earlier_pension_value.generic, {r: rate})


def _gained(rate: Expr) -> Expr:
    return temporary_annuity_immediate(T, x, advance, rate, wait)


def _lost(rate: Expr) -> Expr:
    return annuity_immediate(T, x, rate, _turn)


_up, _down = (1 + r2) / (1 + r), (1 + r2) / (1 + r3)
_RATIOS = {up: _up, down: _down}
_ratios = Have(And(_up > 1, _down > 0, _down < 1))


def _excess(at: Callable[[Expr], Expr], turn: Expr) -> Expr:
    """What the value at the middle rate has over the weighted mean, times the sum of weights."""
    return (1 - _down**turn) * (at(r2) - at(r)) + (_up**turn - 1) * (at(r2) - at(r3))


def _payment_excess(years: Expr, turn: Expr) -> Expr:
    return _excess(lambda rate: pure_endowment(T, x, years, rate), turn)


_one, _middle = _payment_excess(t, m), pure_endowment(T, x, t, r2)
_bend = bend(t, m, _up, _down)
payment_bends = Claim(
    "pure_endowment.against_a_mean_of_rates",
    "With weights that balance at some date, a payment before it is worth at least its weighted "
    "mean at two rates around the true one, and a payment after it less.",
    SOURCE,
    And(
        Implies(t <= m, _one >= 0),
        Implies(t > m, _one <= 0),
        Implies(And(t > m, x + t <= omega), _one < 0),
    ),
    given=[*RISING, m > 0],
    proof=[
        Algebra(Eq(_one, _middle * _bend)),
        Have(
            And(Implies(t <= m, _bend >= 0), Implies(t > m, _bend < 0)),
            [_ratios, bends.at(_RATIOS), bends.at({**_RATIOS, t: m, m: t})],
        ),
    ],
)


def _summed(low: Expr, high: Expr) -> Sum:
    return total(lambda s: _payment_excess(s, _turn), low, high)


_before, _after = _summed(wait + 1, _turn), _summed(_turn + 1, omega - x)
_each_payment = [payment_bends.at({t: j, m: _turn})]
_gains_bend = Have(
    _excess(_gained, _turn) >= 0,
    [
        Termwise(Le(0, _before, evaluate=False), j, _each_payment),
        Algebra(Eq(_before, _excess(_gained, _turn)), only=_ANNUITIES),
    ],
)
_losses_bend = Have(
    Implies(x + _turn < omega, _excess(_lost, _turn) < 0),
    [
        Termwise(Le(_after, 0, evaluate=False), j, _each_payment, strict_at=_turn + 1),
        payment_bends.at({t: _turn + 1, m: _turn}),
        Algebra(Eq(_after, _excess(_lost, _turn)), only=_ANNUITIES),
    ],
)

falls_without_loss = Claim(
    "earlier_pension_value.one_rate_without_loss",
    "If the earlier pension is no lower, or nobody outlives the advance, its value falls strictly "
    "with the rate, so at most one rate gives the price.",
    SOURCE,
    Implies((P1 <= P2) | (x + _turn >= omega), value(r2) < value(r)),
    given=[x + wait < omega, r < r2],
    proof=[
        Have(
            _gained(r2) < _gained(r),
            [
                Termwise(
                    Le(sum_in(_gained(r2)), sum_in(_gained(r))),
                    j,
                    [endowment_and_rate.at({t: j, n: 0})],
                    strict_at=wait + 1,
                ),
                endowment_and_rate.at({t: wait + 1, n: 0}),
                Unfold([temporary_annuity_immediate]),
            ],
        ),
        falls_with_rate.at({p: _turn, k: 1, n: 0}),
        ends_at_last_age.at({p: _turn, n: 0}),
        ends_at_last_age.at({p: _turn, n: 0, r: r2}),
        Unfold([earlier_pension_value]),
    ],
)
_gain, _loss = (
    Variable(name, Domain("real", name[0], f"a {name}", typical=("-1", "1")))
    for name in ("gain", "loss")
)
_signs = Claim(
    "earlier_pension_value.signs",
    "Gains of no negative value, less losses of negative value, have a positive value.",
    SOURCE,
    (P2 + C) * _gain - (P1 - P2) * _loss > 0,
    given=[_gain >= 0, _loss < 0, P1 > P2],
)
_has_a_loss = And(P1 > P2, x + _turn < omega)
_combined = (P2 + C) * _excess(_gained, _turn) - (P1 - P2) * _excess(_lost, _turn)
at_most_two = Claim(
    "earlier_pension_value.at_most_two_rates",
    "Of any three rates, the middle one gives an earlier pension more value than the worse of the "
    "other two. So no three rates give the same price, and it pays between two that do.",
    SOURCE,
    value(r2) > Min(value(r), value(r3)),
    given=[x + wait < omega, *RISING],
    proof=[
        Have(
            Implies(_has_a_loss, _excess(value, _turn) > 0),
            [
                Have(
                    Implies(_has_a_loss, _combined > 0),
                    [
                        _gains_bend,
                        _losses_bend,
                        _signs.at({_gain: _excess(_gained, _turn), _loss: _excess(_lost, _turn)}),
                    ],
                ),
                Algebra(Eq(_excess(value, _turn), _combined), only=[earlier_pension_value]),
            ],
        ),
        Have(And(_up**_turn > 1, _down**_turn < 1), [_ratios, apart.at({**_RATIOS, t: _turn})]),
        falls_without_loss.at({r: r2, r2: r3}),
    ],
)


def _if_alive(rate: Expr) -> Expr:
    return substitute(earlier_pension_value_cnav.generic, {r: rate})


at_most_two_if_alive = Claim(
    "earlier_pension_value_cnav.at_most_two_rates",
    "The study's second equation has at most two solutions, for the same reason.",
    SOURCE,
    _if_alive(r2) > Min(_if_alive(r), _if_alive(r3)),
    given=[x + wait < omega, *RISING],
    proof=[at_most_two.at(), Unfold([earlier_pension_value_cnav])],
)


def _at_the_turn(low: Expr, high: Expr) -> Sum:
    return total(lambda s: v**_turn * survival_probability(T, x, s), low, high)


_early, _late = _at_the_turn(wait + 1, _turn), _at_the_turn(_turn + 1, omega - x)
_UNFOLD = Unfold([pure_endowment])
nothing_below_zero = Claim(
    "earlier_pension_value.no_negative_rate",
    "If the undiscounted losses take back all the gains of an earlier pension, it is worth "
    "nothing at any rate of 0 or less.",
    SOURCE,
    Implies(value(0) <= 0, value(r) <= 0),
    given=[r <= 0, P1 >= P2],
    proof=[
        Have(
            _gained(r) <= v**_turn * _gained(0),
            [
                Termwise(
                    Le(sum_in(_gained(r)), _early), j, [later_weighs.at({t: j, m: _turn}), _UNFOLD]
                ),
                Algebra(Eq(_early, v**_turn * _gained(0))),
                Unfold([temporary_annuity_immediate]),
            ],
        ),
        Have(
            _lost(r) >= v**_turn * _lost(0),
            [
                Termwise(
                    Le(_late, sum_in(_lost(r))), j, [later_weighs.at({t: _turn, m: j}), _UNFOLD]
                ),
                Algebra(Eq(_late, v**_turn * _lost(0))),
                Unfold([annuity_immediate]),
            ],
        ),
        Have(value(r) <= v**_turn * value(0), [Unfold([earlier_pension_value])]),
    ],
)
_advance_brings = (P2 + C) * _gained(0)
nothing_above_zero = Claim(
    "earlier_pension_value.no_positive_rate",
    "At a rate of 0 or more, an earlier pension that is no higher is worth at most what the "
    "advance brings undiscounted.",
    SOURCE,
    value(r) <= _advance_brings,
    given=[r >= 0, P1 >= P2],
    proof=[
        Have(
            _gained(r) <= _gained(0),
            [
                Termwise(
                    Le(sum_in(_gained(r)), sum_in(_gained(0))),
                    j,
                    [endowment_and_rate.at({t: j, n: 0, r: 0, r2: r})],
                ),
                Unfold([temporary_annuity_immediate]),
            ],
        ),
        Unfold([earlier_pension_value]),
    ],
)
no_rate = Claim(
    "earlier_pension_value.no_rate",
    "No rate at all gives the price if, undiscounted, the advance brings less than the price and "
    "no more than the lower pension then takes back.",
    SOURCE,
    Implies(And(_advance_brings < R, value(0) <= 0), value(r) < R),
    given=[P1 >= P2],
    proof=[nothing_below_zero.at(), nothing_above_zero.at()],
)
costly = Claim(
    "earlier_pension_value.costly_above_the_implicit_return.as_printed",
    "An earlier pension bought at a return above the scheme's implicit return costs the scheme, "
    "valued at that implicit return.",
    CNAV_STUDY.at("A.2 and B.2"),
    value(r) > value(r2),
    given=[value(r2) > 0, r < r2],
    expected="refuted",
    example={x: 58, wait: 0, advance: 1, P2: 12_000, P1: 12_700, C: 0, r: "0.02", r2: "0.1"},
)
