"""The statements of the COR's note on régimes en annuités."""

from sympy import And, Eq, Equivalent, Implies, Max, Rational

from viager.proofs.kernel.claim import Claim, Have, Unfold
from viager.proofs.writing import identity
from viager.spec.core.sources import COR_NOTE
from viager.spec.core.terms import substitute
from viager.spec.core.variables import Variable
from viager.spec.formulas.annuity_schemes import (
    SR,
    annuity_rate_cor,
    extra,
    full,
    liquidation,
    liquidation_rate_cor,
    pay_as_you_go_rate_cor,
    pension_cor,
    pivot,
    prorated_pension_cor,
)
from viager.spec.formulas.buyback import D, c
from viager.spec.formulas.neutrality import DU
from viager.spec.formulas.transition_2003 import transition_decote_regime_general, year
from viager.spec.formulas.zones import A, s
from viager.spec.inputs import amount, share

at, beyond = COR_NOTE.at, COR_NOTE.extending

_rate = liquidation_rate_cor.generic
_reduced = substitute(_rate, {extra: 0})
_prorated = prorated_pension_cor.generic
_READ = [Unfold([liquidation_rate_cor, prorated_pension_cor])]
_FLOOR = _reduced >= full * (1 - 20 * c)

PENSION = [
    identity(
        "pension_cor.is_the_prorated_pension",
        "P = D·A·SR, with A = T/Dmax, is T·SR·D/Dmax.",
        at("part 2"),
        pension_cor(DU / 4, annuity_rate_cor(liquidation, D), SR),
        _prorated,
        given=[annuity_rate_cor(liquidation, D) >= 0, annuity_rate_cor(liquidation, D) <= 1],
    ),
    Claim(
        "prorated_pension_cor.liquidation_rate_is_the_most",
        "The pension is at most the liquidation rate times the salary exactly when the career is "
        "no longer than required: the printed formula lacks the law's cap on the proration.",
        beyond("part 2"),
        Equivalent(_prorated <= liquidation * SR, DU <= D),
        given=[liquidation > 0],
        proof=_READ,
    ),
    Claim(
        "liquidation_rate_cor.full_rate",
        "Surcote aside, the rate is full exactly when the duration or the pivot age is reached.",
        at("part 2, a and b"),
        Equivalent(Eq(_reduced, full), (DU >= D) | (pivot <= A)),
        given=[full > 0, c > 0],
        proof=_READ,
    ),
    Claim(
        "liquidation_rate_cor.most_favourable",
        "Of the décote by age and the décote by duration, the more favourable applies.",
        at("part 2, b"),
        Eq(_reduced, full * Max(1 - c * 4 * (pivot - A), 1 - c * (D - DU))),
        given=[DU <= D, pivot >= A],
        proof=_READ,
    ),
    identity(
        "liquidation_rate_cor.surcote_is_proportional",
        "Each extra quarter adds the same share of the rate.",
        at("part 2, a and b"),
        substitute(_rate, {extra: extra + 1}) - _rate,
        s * _reduced,
    ),
    Claim(
        "liquidation_rate_cor.at_most_20_quarters.as_printed",
        "The printed formula keeps, at any age, to the limit of 20 quarters that the text states.",
        at("part 2, a and b"),
        _FLOOR,
        expected="refuted",
        example={A: 55, DU: 130, D: 161, pivot: 65},
    ),
    Claim(
        "liquidation_rate_cor.at_most_20_quarters",
        "It does within five years of the pivot age, or 20 quarters of the duration.",
        beyond("part 2, a and b"),
        _FLOOR,
        given=[(pivot - 5 <= A) | (DU >= D - 20)],
        proof=_READ,
    ),
    Claim(
        "transition_decote_regime_general.from_generation_1949.as_printed",
        "The régime général's décote is 1.75% for the generation of 1949, which is 60 in 2009, and "
        "for those that follow.",
        at("part 2, a"),
        Eq(transition_decote_regime_general.generic, Rational("0.0175")),
        given=[year >= 2009],
        expected="refuted",
    ),
    Claim(
        "transition_decote_regime_general.from_generation_1949",
        "It is 1.75% for the generation of 1949 alone, and lower for those that follow.",
        beyond("part 2, a"),
        Equivalent(transition_decote_regime_general.generic < Rational("0.0175"), year > 2009),
        proof=[Unfold([transition_decote_regime_general])],
    ),
]

_balance = pay_as_you_go_rate_cor.generic
_pension, _salary, _retirees, _contributors = pay_as_you_go_rate_cor.variables
_levied = Variable("contribution_rate", share(r"\tau", "contribution rate", "0.25", "0.2"))
_richer, _larger, _generous, _older = (
    Variable(name, amount(letter, meaning, *typical))
    for name, letter, meaning, typical in [
        ("salary_change", r"\sigma", "factor on salaries and pensions alike", ("1.02", "1")),
        ("population_change", r"\eta", "factor on both headcounts alike", ("1", "1.01")),
        ("pension_change", r"\beta", "further factor on pensions", ("0.8", "1", "1.25")),
        ("retirees_change", r"\gamma", "further factor on retirees", ("1.25", "1", "0.8")),
    ]
)
_next_year = pay_as_you_go_rate_cor(
    _pension * _richer * _generous,
    _salary * _richer,
    _retirees * _larger * _older,
    _contributors * _larger,
)
_scaled = identity(
    "pay_as_you_go_rate_cor.scales",
    "The rate moves with the ratio of pension to salary and with the dependency ratio, in "
    "proportion; so the annuity rate or the indexation can restore the balance too.",
    at("part 5"),
    _next_year,
    _balance * _generous * _older,
)

PAY_AS_YOU_GO = [
    Claim(
        "pay_as_you_go_rate_cor.balances",
        "With the benefits given, contributions equal pensions at this rate and at no other.",
        at("part 5"),
        Equivalent(
            Eq(_levied * _salary * _contributors, _pension * _retirees), Eq(_levied, _balance)
        ),
        proof=[Unfold([pay_as_you_go_rate_cor])],
    ),
    identity(
        "pay_as_you_go_rate_cor.constant_at_maturity",
        "In a mature scheme and a stationary population, the rate is constant.",
        at("part 5"),
        substitute(_next_year, {_generous: 1, _older: 1}),
        _balance,
    ),
    Claim(
        "pay_as_you_go_rate_cor.unstable_otherwise.as_printed",
        "In every other case, the rate is not constant.",
        at("part 5"),
        Implies(Eq(_next_year, _balance), And(Eq(_generous, 1), Eq(_older, 1))),
        expected="refuted",
    ),
    Claim(
        "pay_as_you_go_rate_cor.unstable_otherwise",
        "The rate is constant exactly when the changes in the two ratios offset each other.",
        beyond("part 5"),
        Equivalent(Eq(_next_year, _balance), Eq(_generous * _older, 1)),
        proof=[Have(_balance > 0, [Unfold([pay_as_you_go_rate_cor])]), _scaled.at()],
    ),
]
