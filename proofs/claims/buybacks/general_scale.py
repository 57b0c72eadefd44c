"""The régime général's buyback: its formula, and the scale of 2013 that is still applied."""

from datetime import date

from sympy import Abs, Eq, Equivalent, Expr, Implies, Max, Min, Rational

from viager.numeric.pensions.accrual import CEILING
from viager.numeric.pensions.buyback import FROZEN, KNOWN, general_basis
from viager.numeric.pensions.ledger import Ledger
from viager.proofs.kernel.claim import Algebra, Claim, Exhaust
from viager.proofs.kernel.verdicts import contract
from viager.proofs.writing import by_definition, identity, inputs_of
from viager.spec.core.sources import SOCIAL_SECURITY_CODE as CODE
from viager.spec.core.terms import first_age, substitute
from viager.spec.core.variables import Variable
from viager.spec.formulas.annuities import annuity_immediate
from viager.spec.formulas.buyback import D, buyback_pension_value
from viager.spec.formulas.buyback_quarters import (
    LOW_BAND,
    buyback_factor_regime_general,
    buyback_price_regime_general_verniere,
    buyback_reference_salary,
)
from viager.spec.formulas.schemes import buyback as formulas
from viager.spec.inputs import T, between, x
from viager.spec.law.store import enacted
from viager.spec.published.buyback_scales import SCALES

_SCALE = SCALES[FROZEN]
#: The line of the scale on which its jumps are shown.
_AGE, _OPTION = 40, 2
_low, _percent, _high = map(Rational, _SCALE.line(_AGE, _OPTION))
_income, _ceiling, *_ = formulas.buyback_scale_price.variables


def _applied(year: int, income: Expr) -> Expr:
    ceiling = enacted().at(CEILING, date(year, 1, 1)).value
    return formulas.buyback_scale_price(income, ceiling, _low, _percent / 100, _high)


def _step(year: int) -> Expr:
    return Abs(_applied(year, _income + 1) - _applied(year, _income))


def _edge(share: Expr) -> dict[Variable, Expr]:
    return {_income: share * enacted().at(CEILING, date(KNOWN, 1, 1)).value}


_LINE = f"At {_AGE}, for the rate and the duration,"
JUMPS = [
    by_definition(
        f"buyback_scale_{FROZEN}.no_jump_in_{FROZEN}",
        f"{_LINE} one more euro of income moved the price by 2 euros at most in {FROZEN}.",
        _step(FROZEN) <= 2,
        source=_SCALE.source,
    ),
    *(
        Claim(
            f"buyback_scale_{FROZEN}.no_jump_at_the_{name}_edge",
            f"{_LINE} one more euro of income moves the price by 2 euros at most in {KNOWN}. It "
            f"{jump}, since the bands follow the ceiling and the prices do not.",
            _SCALE.source,
            _step(KNOWN) <= 2,
            expected="refuted",
            example=_edge(share),
        )
        for name, share, jump in (
            ("lower", LOW_BAND, "jumps by 30% at three quarters of the ceiling"),
            ("upper", 1, "falls by 23% above the ceiling"),
        )
    ),
]

_basis = general_basis(Ledger(enacted(), date(FROZEN, 1, 1), None), FROZEN, _AGE)
_quarters = Variable(
    "required_quarters", between("D", "quarters for a full pension", 150, 180, 167, 172)
)
_top = formulas.buyback_price_regime_general(
    T,
    _AGE,
    _OPTION,
    *(Rational(_basis[name]) for name in ("ceiling", "ceiling", "mean_ceiling")),
    62,
    _quarters,
)
_fits = Abs(_top - _high) <= Rational(1, 2)
DURATION = [
    Claim(
        f"buyback_scale_{FROZEN}.{name}",
        f"{_LINE} {statement}",
        CODE.at("article D351-9, 4°"),
        holds,
        proof=[Exhaust()],
        tables={T: _basis["table"]},
        expected="proved" if "167" in name else "refuted",
    )
    for name, statement, holds in (
        (
            "follows_the_article",
            "the scale is the article's formula, with 172 quarters. It is the formula with 167.",
            Implies(Eq(_quarters, 172), _fits),
        ),
        (
            "implies_167_quarters",
            "the formula gives the scale to the euro with 167 quarters, and with no other number.",
            Equivalent(_fits, Eq(_quarters, 167)),
        ),
    )
]

_price = formulas.buyback_price_regime_general.generic
_of = inputs_of(_price)
_option, _mean, _reference_age = _of["option"], _of["mean_ceiling"], _of["pension_age"]
_rate = formulas.buyback_discount_rate.generic
(_age,) = _rate.args
_OPEN = [x >= 20, x <= 66, _reference_age >= first_age(T)]
_mean_ceiling = formulas.buyback_mean_ceiling.generic
_, _, _past, _, _growth = _mean_ceiling.args
_at = Min(x, _reference_age)
_article = Eq(
    _price,
    buyback_reference_salary(_income, _ceiling, _mean)
    / 2
    * buyback_factor_regime_general(_option, D)
    * annuity_immediate(T, _at, formulas.buyback_discount_rate(_at), _reference_age - _at, 12)
    * Rational("1.1")
    * (1 - Rational("0.025") * (x - _at)),
)
FORMULA = [
    contract(_rate.formula, ", which is positive", holds=_rate > 0),
    Claim(
        "buyback_price_regime_general.is_the_article",
        "The price is P × 50% × the option's factor × E × 1.1, less 2.5% a year beyond age A.",
        CODE.at("articles D351-8 and D351-9"),
        _article,
        given=_OPEN,
        proof=[
            Algebra(
                _article,
                only=[_price.formula, buyback_price_regime_general_verniere, buyback_pension_value],
            )
        ],
    ),
    by_definition(
        "buyback_discount_rate.range",
        "The rate is 4% under 24, and falls by 0.05 point a year to 2.05% at 62.",
        Eq(_rate, Min(Rational("0.04"), Rational("0.0205") + Max(0, 62 - _age) / 2000)),
    ),
    identity(
        "buyback_mean_ceiling.follows_the_ceiling",
        "At 40, the mean is over the past ceilings given, this year's and those of 21 more years.",
        _mean_ceiling.formula.source,
        25 * substitute(_mean_ceiling, {_age: 40, _reference_age: 62}),
        _past + _ceiling * sum((1 + _growth) ** year for year in range(22)),
    ),
    by_definition(
        "buyback_scale_price.by_band",
        "A line whose three prices agree with the ceiling charges for the income held between 75% "
        "and 100% of it.",
        Eq(
            formulas.buyback_scale_price(
                _income, _ceiling, LOW_BAND * _ceiling / 10, Rational(1, 10), _ceiling / 10
            ),
            Max(LOW_BAND * _ceiling, Min(_income, _ceiling)) / 10,
        ),
    ),
]
