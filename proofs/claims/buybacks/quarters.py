"""Annex 3: the order of the options, the price of several quarters, and the régime général."""

from sympy import And, Eq, Equivalent, Expr, Implies, Max, Min, Rational
from sympy.logic.boolalg import Boolean

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.claims.annuities.deferment import endowment_below_one
from viager.proofs.claims.annuities.sums import omega
from viager.proofs.kernel.claim import Algebra, Claim, Unfold
from viager.proofs.kernel.verdicts import contract
from viager.proofs.writing import identity
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import substitute
from viager.spec.formulas import buyback
from viager.spec.formulas import buyback_quarters as several
from viager.spec.formulas.buyback import D, c, pension_share
from viager.spec.formulas.buyback_quarters import bought, missing
from viager.spec.formulas.survival import pure_endowment
from viager.spec.inputs import T, g, n, r, t, x
from viager.spec.law import civil_service_buyback as law

at, beyond = VERNIERE.at, VERNIERE.extending
_price, _value = buyback.buyback_price_verniere, buyback.buyback_pension_value.generic
_option, _pension_age, _full_rate, _salary = (
    _price.inputs[name].variable for name in ("option", "pension_age", "full_rate", "salary")
)
_READ = [
    Unfold([buyback.buyback_discount_rate_2004]),
    Unfold([_price, buyback.buyback_factor_verniere, buyback.buyback_factor_2004]),
    Unfold([several.buyback_gain_verniere, several.buyback_excess_verniere]),
    Unfold([several.buyback_factor_regime_general, several.buyback_reference_salary]),
]
_IN_2004 = {D: law.REQUIRED_QUARTERS.value, c: law.DECOTE_RATE.value}
_FITS = [bought <= missing, missing <= D]
_PAID = [x <= _pension_age, _pension_age < omega, _full_rate > 0]


def _last(option: int) -> Expr:
    return buyback.buyback_factor_verniere(option, D, c)


def _gain(option: int, short: Expr = missing, quarters: Expr = bought) -> Expr:
    return several.buyback_gain_verniere(option, short, quarters, D, c)


def _claim(claim_id: str, statement: str, source: str, holds: Boolean, *given: Boolean) -> Claim:
    return Claim(claim_id, statement, source, holds, given, _READ)


worth_something = contract(
    _value.formula,
    ": never negative, and positive if the pension starts before the last age",
    holds=And(_value >= 0, Implies(And(_pension_age < omega, _full_rate > 0), _value > 0)),
)
_ORDER = And(_last(1) < _last(2), _last(2) < _last(3))
_prices = [substitute(_price.generic, {_option: each, **_IN_2004}) for each in (1, 2, 3)]
_pensions = [pension_share(*short) for short in ((0, 0), (1, 0), (0, 1), (1, 1))]

ORDER = [
    _claim(
        "buyback_factor_verniere.pensions_in_order",
        "With 167 quarters and a décote of 1.25%, the pension before the buyback is highest under "
        "option 1 and lowest under option 3.",
        at("annex 3, 2, a-2"),
        substitute(
            And(*(Eq(1 - _last(i), _pensions[i]) for i in (1, 2, 3)), _last(1) > 0, _ORDER),
            _IN_2004,
        ),
    ),
    _claim(
        "buyback_factor_verniere.order_criterion",
        "The options are in that order exactly when the décote per quarter is between 1/T and 1.",
        beyond("annex 3, 2, a-2"),
        Equivalent(_ORDER, And(c > 1 / D, c < 1)),
    ),
    _claim(
        "buyback_price_verniere.options_in_order",
        "Option 3 costs more than option 2, which costs more than option 1.",
        at("annex 3, 2, a-3"),
        And(_prices[0] < _prices[1], _prices[1] < _prices[2]),
        *_PAID,
    ),
    identity(
        "buyback_price_verniere.option_3_from_the_others",
        "Option 3 costs option 1, and 166/167 of option 2.",
        at("annex 3, 2, a-3"),
        _prices[2],
        _prices[0] + _prices[1] * Rational(166, 167),
        given=_PAID[:1],
        only=[_price, buyback.buyback_factor_verniere],
    ),
    identity(
        "buyback_price_verniere.share_of_the_salary",
        "The price is proportional to the salary, so that a scale can be a rate.",
        at("annex 3, 2, a-3"),
        _price.generic,
        _salary * substitute(_price.generic, {_salary: 1}),
        given=_PAID[:1],
        only=[_price, _value.formula],
    ),
]

_older = substitute(_value, {x: x + 1})
_year = pure_endowment(T, x, 1, r, g)
WITH_AGE = [
    Claim(
        "buyback_pension_value.rises_with_age.as_printed",
        "The price of a quarter rises with age. At a given salary and rate, this fails if salaries "
        "are assumed to grow faster than the rate, which the decree's do not.",
        at("annex 3, 1"),
        _value < _older,
        given=[x < _pension_age, *_PAID[1:]],
        expected="refuted",
        example={T: builtin_table("tprv93"), x: 40, r: "0.01", g: "0.016"},
    ),
    Claim(
        "buyback_pension_value.rises_with_age",
        "At a given salary, rate and table, the price of a quarter rises with age if the rate "
        "exceeds the growth of salaries.",
        beyond("annex 3, 1"),
        _value < _older,
        given=[x < _pension_age, *_PAID[1:], g < r],
        proof=[Algebra(Eq(_value, _year * _older)), endowment_below_one.at({t: 1, n: g})],
    ),
    _claim(
        "buyback_discount_rate_2004.range",
        "The decree's rate is 4% up to 23, and then falls by 0.05 point a year, to 2.2% at 59.",
        at("annex 3, 2, a-2"),
        Eq(
            buyback.buyback_discount_rate_2004(buyback.scale_age),
            Min(Rational("0.04"), Rational("0.022") + (59 - buyback.scale_age) / 2000),
        ),
    ),
]

_excess = several.buyback_excess_verniere(missing, bought, D, c)
_after = missing - bought
excess = _claim(
    "buyback_excess_verniere.closed_form",
    "Option 3 charges for p·c·(2n - p - 1)/T of the full pension more than it gives.",
    beyond("annex 3, 2, a-4"),
    Eq(bought * _last(3) - _gain(3), _excess),
    *_FITS,
)
SEVERAL_QUARTERS = [
    _claim(
        "buyback_gain_verniere.is_the_rise_in_pension",
        "Under each option, the gain is the pension after the buyback less the pension before.",
        at("annex 3, 2, a-4"),
        And(
            Eq(_gain(1), pension_share(_after, 0) - pension_share(missing, 0)),
            Eq(_gain(2), pension_share(0, _after) - pension_share(0, missing)),
            Eq(_gain(3), pension_share(_after, _after) - pension_share(missing, missing)),
        ),
        *_FITS,
    ),
    _claim(
        "buyback_gain_verniere.options_1_and_2_are_fair",
        "Under options 1 and 2, any number of quarters adds exactly what was charged for.",
        at("annex 3, 2, a-4"),
        And(*(Eq(_gain(option), bought * _last(option)) for option in (1, 2))),
        *_FITS,
    ),
    Claim(
        "buyback_gain_verniere.option_3_overprices",
        "Option 3 charges for more than it gives exactly when more than one quarter is missing.",
        at("annex 3, 2, a-4"),
        And(_gain(3) <= bought * _last(3), Equivalent(_gain(3) < bought * _last(3), missing > 1)),
        given=[*_FITS, c > 0],
        proof=[excess.at(), Unfold([_excess.formula])],
    ),
    _claim(
        "buyback_gain_verniere.last_quarter_adds_most",
        "Under option 3, a quarter adds the more, the fewer are missing.",
        at("annex 3, 2, a-4"),
        _gain(3, missing + 1, 1) < _gain(3, missing, 1),
        missing < 20,
        missing < D,
        c > 0,
    ),
    _claim(
        "buyback_gain_verniere.other_condition_unmet",
        "If the other condition is not met, options 1 and 2 give less than was charged for.",
        at("annex 3, 2, a-4"),
        And(
            pension_share(_after, t) - pension_share(missing, t) < bought * _last(1),
            pension_share(t, _after) - pension_share(t, missing) < bought * _last(2),
        ),
        *_FITS,
        t >= 1,
        c > 0,
    ),
    identity(
        "buyback_price_of_quarters_verniere.is_the_tariff",
        "The tariff for p quarters values p times the last quarter's share of the pension.",
        at("annex 3, 2, a-4"),
        several.buyback_price_of_quarters_verniere.generic,
        bought
        * buyback.buyback_factor_verniere(_option)
        * _value.formula(T, x, r, _salary, pension_age=_pension_age),
        given=_PAID[:1],
        only=[several.buyback_price_of_quarters_verniere, _price],
    ),
]


def _general(option: int) -> Expr:
    return several.buyback_factor_regime_general(option, D, c)


_reference = several.buyback_reference_salary.generic
_income, _ceiling, _mean = _reference.args
_in_general = several.buyback_price_regime_general_verniere
_general_option, _loading = (_in_general.inputs[name].variable for name in ("option", "loading"))
_same = Eq(
    substitute(_in_general.generic, {_general_option: 2}),
    _price(T, x, r, 3, _reference, 0, Rational(1, 2), _loading, _pension_age, D, c),
)
REGIME_GENERAL = [
    Claim(
        "buyback_factor_regime_general.pension_before.as_printed",
        "Before option 1, the pension is 1 - c·166/167 of the full one. That leaves out the "
        "proration, which the text says is kept; the gain that is priced is right all the same.",
        at("annex 3, 3, a-1"),
        substitute(Eq(1 - _general(1), pension_share(1, 1)), _IN_2004),
        expected="refuted",
    ),
    _claim(
        "buyback_factor_regime_general.is_the_rise_in_pension",
        "Option 1 lifts the décote from a pension that stays prorated. Option 2 lifts both.",
        beyond("annex 3, 3, a-1"),
        And(
            Eq(_general(1), pension_share(1, 0) - pension_share(1, 1)),
            Eq(_general(2), 1 - pension_share(1, 1)),
        ),
    ),
    _claim(
        "buyback_factor_regime_general.beside_the_civil_service",
        "Option 2 is option 1 and 1/T more, and is the civil service's option 3. Option 1 is the "
        "civil service's option 2, prorated, which is the option 2 that was enacted there.",
        at("annex 3, 3, a-1"),
        And(
            Eq(_general(2), _general(1) + 1 / D),
            Eq(_general(2), _last(3)),
            Eq(_general(1), _last(2) * (1 - _last(1))),
            Eq(_general(1), buyback.buyback_factor_2004(2, D, c)),
        ),
    ),
    _claim(
        "buyback_reference_salary.between_the_bands",
        "The reference salary is the mean ceiling, times the income's share of the ceiling held "
        "between 75% and 100%: it has no jump at the edge of a band.",
        at("annex 3, 3, a-2"),
        Eq(_reference, _mean * Max(Rational(3, 4), Min(1, _income / _ceiling))),
    ),
    Claim(
        "buyback_price_regime_general_verniere.same_method",
        "Option 2 costs what the civil service's option 3 would, on a full pension of half the "
        "reference salary.",
        at("annex 3, 3"),
        _same,
        given=[*_PAID[:1], _reference > 0],
        proof=[
            Algebra(
                _same,
                only=[_in_general, _price, _value.formula, several.buyback_factor_regime_general],
            )
        ],
    ),
]
