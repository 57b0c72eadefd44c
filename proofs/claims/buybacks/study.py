"""The CNAV study: what the scale's price returns, its indicators, and its start dates."""

from sympy import And, Eq, Equivalent, Implies, Min, Rational

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.claims.annuities.monotone_annuities import r2
from viager.proofs.claims.annuities.sums import omega
from viager.proofs.claims.buybacks.one_rate import cancels_survival, falls
from viager.proofs.kernel.claim import Algebra, Claim, Have, Unfold
from viager.proofs.writing import by_definition, identity, inputs_of, never_falls
from viager.spec.core.sources import CNAV_STUDY
from viager.spec.core.terms import substitute
from viager.spec.core.variables import variable
from viager.spec.formulas.buyback import Loading, buyback_pension_value
from viager.spec.formulas.buybacks import indicators, starts
from viager.spec.formulas.buybacks.returns import (
    P,
    higher_pension_value,
    higher_pension_value_cnav,
    wait,
)
from viager.spec.formulas.survival import survival_probability
from viager.spec.inputs import T, k, r, x

_SOURCE = CNAV_STUDY.extending("B.1")
_loading = variable("loading", Loading)
_expected = higher_pension_value(T, x, r, P, wait, 12)
_if_alive = higher_pension_value_cnav(T, x, r, P, wait, 12)
#: The scale's price for a yearly gain of P, whatever the option that gives that gain.
_price = buyback_pension_value(T, x, r, P, 0, 1, _loading, x + wait)
_unloaded = substitute(_price, {_loading: 0})
_PAID = [x + wait < omega]

loaded = identity(
    "buyback_pension_value.is_the_expected_value_loaded",
    "The scale's price is the expected value of the gain at the scale's rate, and the loading.",
    _SOURCE,
    _price,
    (1 + _loading) * _expected,
    only=[buyback_pension_value, higher_pension_value],
)
_positive = Have(_expected > 0, [Unfold([higher_pension_value])])
_both_ways = [falls.at({k: 12}), falls.at({k: 12, r: r2, r2: r})]
_repays = Eq(substitute(_expected, {r: r2}), _price)

THE_SCALES_RETURN = [
    Claim(
        "higher_pension_value.returns_the_scales_rate",
        "Without the loading, a price computed at a rate returns that rate on expected flows, and "
        "no other.",
        _SOURCE,
        Equivalent(substitute(_repays, {_loading: 0}), Eq(r2, r)),
        given=_PAID,
        proof=[loaded.at({_loading: 0}), *_both_ways],
    ),
    Claim(
        "higher_pension_value.loading_lowers_the_return",
        "With a loading, such as the scale's 10%, the return on the buyer's own pension is below "
        "the scale's rate.",
        _SOURCE,
        Implies(_repays, r2 < r),
        given=[*_PAID, _loading > 0],
        proof=[loaded.at(), _positive, *_both_ways],
    ),
    Claim(
        "higher_pension_value_cnav.returns_the_scales_rate",
        "Without the loading, a price computed at a rate solves the study's first equation at that "
        "rate. It does not, since the equation cancels survival to the pension.",
        CNAV_STUDY.at("B.1"),
        Eq(_if_alive, _unloaded),
        given=[*_PAID, wait >= 1],
        expected="refuted",
        example={T: builtin_table("tprv93"), x: 40, wait: 20},
    ),
    Claim(
        "higher_pension_value_cnav.overstates_the_return",
        "At the scale's rate, the study's value exceeds the unloaded price exactly when someone "
        "dies before the pension; its return is then the higher.",
        _SOURCE,
        And(
            _if_alive >= _unloaded,
            Equivalent(_if_alive > _unloaded, survival_probability(T, x, wait) < 1),
        ),
        given=_PAID,
        proof=[
            loaded.at({_loading: 0}),
            _positive,
            cancels_survival.at({k: 12}),
            Have(survival_probability(T, x, wait) <= 1, [Unfold([survival_probability])]),
        ],
    ),
]

(_quarterly,) = indicators.annual_from_quarterly.variables
_gain = indicators.undiscounted_buyback_gain.generic
_paid, _with, _without, _advance, _left = _gain.args
_maximum, _implicit = indicators.maximum_return.generic, indicators.implicit_return.generic
_root = (1 + r) ** Rational(1, 4)
_back = Eq(
    (1 + indicators.quarterly_from_annual(r)) * (1 + _root) * (1 + _root**2),
    (1 + _root) * (1 + _root**2) + r,
)

INDICATORS = [
    identity(
        "annual_from_quarterly.compounds",
        "The yearly rate is (1 + the quarterly rate)^4 - 1.",
        CNAV_STUDY.at("B.3"),
        indicators.annual_from_quarterly.generic,
        (1 + _quarterly) ** 4 - 1,
    ),
    Claim(
        "quarterly_from_annual.is_the_fourth_root",
        "With u the fourth root of 1 + r, the quarterly rate is r/((1 + u)(1 + u²)), or u - 1.",
        CNAV_STUDY.extending("B.3"),
        _back,
        proof=[Algebra(_back)],
    ),
    by_definition(
        "undiscounted_buyback_gain.is_the_difference",
        "The gain is all that is received with the buyback, less its price and all that would be "
        "received without.",
        Eq(_gain, _with * (_advance + _left) - _paid - _without * _left),
    ),
    by_definition(
        "maximum_return.is_the_higher",
        "The maximum return is below a rate exactly when both returns are.",
        Equivalent(_maximum < r, And(*(each < r for each in _maximum.args))),
    ),
    by_definition(
        "implicit_return.is_the_growth_of_the_wage_bill",
        "The implicit return compounds the growth of wages with that of contributors.",
        Eq(1 + _implicit, (1 + _implicit.args[0]) * (1 + _implicit.args[1])),
    ),
]

_deemed, _earliest = starts.deemed_contributed_quarters.generic, starts.long_career_age_2004.generic
_worked, _military, _sickness = _deemed.args
_insured, _contributed, _by_16, _by_17, _early = _earliest.args
_later, _sooner = starts.start_without_buyback.generic, starts.start_with_buyback.generic
_start, _for_rate, _for_both, _surplus, _here = inputs_of(_later).values()
_long = _insured >= 168

STARTS = [
    by_definition(
        "deemed_contributed_quarters.capped",
        "Credited quarters add eight at most, and all count while each kind has four at most.",
        And(
            Equivalent(Eq(_deemed, _worked + 8), And(_military >= 4, _sickness >= 4)),
            Equivalent(
                Eq(_deemed, _worked + _military + _sickness), And(_military <= 4, _sickness <= 4)
            ),
        ),
    ),
    never_falls(
        -_earliest, "contributed_quarters", "One more quarter never delays a long career's start."
    ),
    by_definition(
        "long_career_age_2004.conditions",
        "Each age is open exactly under the conditions of the study's table 1.",
        And(
            Equivalent(Eq(_earliest, 56), And(_long, _by_16 >= _early, _contributed >= 168)),
            Equivalent(
                Eq(_earliest, 58),
                And(_long, _by_16 >= _early, _contributed >= 164, _contributed < 168),
            ),
            Equivalent(_earliest <= 59, And(_long, _by_17 >= _early, _contributed >= 160)),
            Eq(_earliest, 56) | Eq(_earliest, 58) | Eq(_earliest, 59) | Eq(_earliest, 60),
        ),
        [_by_16 <= _by_17],
    ),
    by_definition(
        "long_career_age_2004.one_quarter_can_give_four_years",
        "One quarter bought at the start of a career can bring the pension forward by four years, "
        "which is why such buybacks return so much.",
        Eq(
            starts.long_career_age_2004(_insured, 168, 4, 4)
            - starts.long_career_age_2004(_insured, 168, 5, 5),
            4,
        ),
        [_long],
    ),
    by_definition(
        "start_without_buyback.bounded",
        "Without a surplus, the start is later by the quarters bought, to 65 at most; with one, by "
        "no more, and never earlier.",
        And(
            Eq(substitute(_later, {_surplus: 0}), Min(65, _start + (_for_rate + _for_both) / 4)),
            _later >= _start,
            _later <= substitute(_later, {_surplus: 0}),
            Implies(
                And(_later < 65, _surplus >= _for_rate + _for_both, _here <= _for_both),
                Eq(4 * (_later - _start), _for_both - _here),
            ),
        ),
    ),
    by_definition(
        "start_with_buyback.brought_forward",
        "The start moves only if both durations are in surplus, and by the smaller surplus.",
        And(_sooner >= 60, Eq(4 * (_start - _sooner), Min(_surplus, _here, 4 * (_start - 60)))),
    ),
]
