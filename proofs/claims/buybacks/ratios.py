"""The ratios between the three options of the civil-service buyback.

They hold at every age, salary, rate and table. The duration and the décote are those of 2004.
"""

from sympy import Abs, Eq, Expr, Rational

from viager.proofs.kernel.claim import Algebra, Claim
from viager.spec.core.formula import Formula
from viager.spec.core.sources import DECREE_2003_1310, VERNIERE
from viager.spec.core.terms import substitute
from viager.spec.formulas.buyback import (
    D,
    buyback_factor_2004,
    buyback_factor_verniere,
    buyback_price_2004,
    buyback_price_verniere,
    c,
)
from viager.spec.inputs import x
from viager.spec.law import civil_service_buyback as law

PRINTED = VERNIERE.at("annex 3, 2, a-3")
ENACTED = DECREE_2003_1310.extending("article 2")

_option, _pension_age = (
    buyback_price_verniere.inputs[name].variable for name in ("option", "pension_age")
)
_IN_2004 = {D: law.REQUIRED_QUARTERS.value, c: law.DECOTE_RATE.value}


def _price(formula: Formula, option: int) -> Expr:
    return substitute(formula.generic, {_option: option, **_IN_2004})


def _exactly(formula: Formula, dearer: int, cheaper: int, ratio: str, source: str) -> Claim:
    equation = Eq(_price(formula, dearer), Rational(ratio) * _price(formula, cheaper))
    whose = "Vernière's factors" if formula is buyback_price_verniere else "the enacted factors"
    return Claim(
        f"{formula.name}.option_{dearer}_over_{cheaper}",
        f"With {whose}, option {dearer} costs exactly {ratio} times option {cheaper}.",
        source,
        equation,
        given=[x <= _pension_age],
        proof=[Algebra(equation, only=[formula, buyback_factor_verniere, buyback_factor_2004])],
    )


three_over_two = _exactly(buyback_price_verniere, 3, 2, "246/167", VERNIERE.extending("annex 3"))
_PRINTED_RATIO = Rational("1.473")
_third, _second = _price(buyback_price_verniere, 3), _price(buyback_price_verniere, 2)

RATIOS = [
    _exactly(buyback_price_verniere, 2, 1, "2.0875", PRINTED),
    _exactly(buyback_price_verniere, 3, 1, "3.075", PRINTED),
    _exactly(buyback_price_2004, 2, 1, "166/79", ENACTED),
    _exactly(buyback_price_2004, 3, 1, "246/79", ENACTED),
    _exactly(buyback_price_2004, 3, 2, "123/83", ENACTED),
    Claim(
        "buyback_price_verniere.option_3_over_2.as_printed",
        "With Vernière's factors, option 3 costs exactly 1.473 times option 2. This fails only "
        "by rounding: the ratio is 246/167.",
        PRINTED,
        Eq(_third, _PRINTED_RATIO * _second),
        given=[x <= _pension_age],
        expected="refuted",
    ),
    Claim(
        "buyback_price_verniere.option_3_over_2.rounded",
        "1.473 is the ratio of option 3 to option 2, rounded to three decimals.",
        PRINTED,
        Abs(_third - _PRINTED_RATIO * _second) <= Rational("0.0005") * Abs(_second),
        given=[x <= _pension_age],
        proof=[three_over_two.at()],
    ),
]
