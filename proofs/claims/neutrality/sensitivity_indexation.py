"""The neutral rates against the indexation of pensions.

Indexation adds more to the pension that is paid for longer, which raises the individual rates. It
also makes the contributions weigh less against either pension, and with Vernière's own assumptions
that second effect wins.
"""

from dataclasses import replace

from sympy import And, Eq, Equivalent, Expr, Implies

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.claims.annuities.monotone_temporary import n2
from viager.proofs.claims.annuities.sums import a, ends_at_last_age, omega
from viager.proofs.claims.neutrality.rate_comparisons import (
    CNRACL,
    COLLECTIVE,
    DECOTE,
    INDIVIDUAL,
    PRINTED,
    RATES,
    REPAIRED,
    SURCOTE,
    Adjustment,
    Comparison,
    later_pension_is_paid,
    name_of,
    salaries,
)
from viager.proofs.kernel.claim import Claim, Earlier, Have, Pick, Unfold
from viager.proofs.writing import at_most, identity
from viager.spec.core.terms import Every, every, substitute
from viager.spec.core.variables import Variable
from viager.spec.formulas.neutrality import TR, q, tc, w, years
from viager.spec.formulas.survival import pure_endowment
from viager.spec.inputs import T, amount, n, p, r, x


def _indexed(value: Expr) -> Expr:
    return substitute(value, {n: n2})


def _gain(age: Expr) -> Expr:
    """What the higher indexation multiplies an annuity in arrears by."""
    return _indexed(a(age)) / a(age)


def _gain_in_advance(age: Expr) -> Expr:
    return (1 + _indexed(a(age))) / (1 + a(age))


def _carried(age: Expr) -> Expr:
    """The gain in advance at `age`, after a year of the higher indexation."""
    return _step * _gain_in_advance(age)


def _annuity_falls_from(age: Expr) -> Every:
    """Weaker than rising mortality, which the rounding of real tables breaks at the last ages."""
    return every(lambda z: a(z + 1) <= a(z), age, omega - 1)


def _mean(weight: Expr, number: Expr) -> Expr:
    return (1 + weight * number) / (1 + weight)


_weight = Variable("weight", amount("b", "weight of the number, against 1", "1", "2"))
_number = Variable("number", amount("u", "number", "2", "3"))
_weight2, _number2 = _weight.other(), _number.other()
_step = (1 + n2) / (1 + n)
#: Today's value of the later pension's first amount, per unit of today's full pension.
waiting = pure_endowment(T, x, years, r, w)

gain_recurrence = identity(
    "annuity_immediate.indexation_recurrence",
    "A higher indexation multiplies an annuity by a year of it, and by what it does a year on.",
    REPAIRED,
    _indexed(a(x)),
    _carried(x + 1) * a(x),
    given=[x < omega],
)
mean_rises = Claim(
    "annuity_immediate.indexation_mean",
    "A weighted mean of 1 and a larger number rises with that number and with its weight.",
    REPAIRED,
    And(_mean(_weight, _number) > 1, _mean(_weight, _number) < _mean(_weight2, _number2)),
    given=[_weight <= _weight2, _number > 1, _number < _number2],
)
gain_falls = Claim(
    "annuity_immediate.indexation_gain_falls",
    "If the annuity never rises with age, indexation adds less to 1 + a at each later age.",
    REPAIRED,
    And(_gain_in_advance(x + 1) >= 1, _gain_in_advance(x + 1) < _gain_in_advance(x)),
    given=[n < n2, x < omega, _annuity_falls_from(x)],
    induction=omega - x - 1,
    proof=[
        Have(
            Implies(x + 1 >= omega, And(Eq(_gain_in_advance(x + 1), 1), _gain_in_advance(x) > 1)),
            [
                Have(_step > 1),
                *(ends_at_last_age.at({x: x + 1, p: 0, n: each}) for each in (n, n2)),
                gain_recurrence.at(),
            ],
        ),
        Have(
            Implies(
                x + 1 < omega,
                And(_gain_in_advance(x + 1) > 1, _gain_in_advance(x + 1) < _gain_in_advance(x)),
            ),
            [
                Have(
                    Implies(
                        x + 1 < omega, And(_carried(x + 2) > 1, _carried(x + 2) < _carried(x + 1))
                    ),
                    [Have(_step > 1), Earlier({x: x + 1})],
                ),
                Pick(_annuity_falls_from(x), x),
                mean_rises.at(
                    {
                        _weight: a(x + 1),
                        _number: _carried(x + 2),
                        _weight2: a(x),
                        _number2: _carried(x + 1),
                    }
                ),
                gain_recurrence.at(),
                gain_recurrence.at({x: x + 1}),
            ],
        ),
    ],
)
_last = x + years - 1
gain_falls_over_years = Claim(
    "annuity_immediate.indexation_gain_falls_over_years",
    "If the annuity never rises with age from next year on, indexation adds proportionally less "
    "to the annuity of any later age.",
    REPAIRED,
    at_most(_gain(x + years), _gain(x), years >= 1),
    given=[n < n2, later_pension_is_paid(years), _annuity_falls_from(x + 1)],
    induction=years,
    proof=[
        Have(
            Implies(years >= 1, _gain(x + years) < _gain(_last)),
            [
                Have(_step > 1),
                gain_falls.at({x: x + years}),
                gain_recurrence.at({x: x + years}),
                gain_recurrence.at({x: _last}),
            ],
        ),
        Earlier({years: years - 1}),
    ],
)

_contributions = tc / TR * salaries
_later = waiting * a(x + years)
BALANCE = {
    kind.name: identity(
        f"{kind.factor.formula.name}.from_annuities",
        "The factor balances the annuities at the two ages and the contributions between them.",
        REPAIRED,
        kind.factor,
        value,
        given=[later_pension_is_paid(years)],
    )
    for kind, value in (
        (DECOTE, (_later - _contributions) / a(x)),
        (SURCOTE, (a(x) + _contributions) / _later),
    )
}

INDEXATION = Comparison(
    "rises_with_indexation",
    "rises with the indexation of pensions, if the annuity never rises with age from next year on",
    {},
    {n: n2},
    lambda span: [n < n2, later_pension_is_paid(span), _annuity_falls_from(x + 1)],
)
INDIVIDUAL_CLAIMS = [
    claim
    for kind in (DECOTE, SURCOTE)
    for claim in INDEXATION.proved(
        kind,
        INDIVIDUAL,
        [
            gain_falls_over_years.at(),
            *INDEXATION.on_both_sides(BALANCE[kind.name], INDIVIDUAL.values),
        ],
    )
]


def _criterion(kind: Adjustment) -> list[Claim]:
    to_early, to_later = (_indexed(each) - each for each in (a(x), _later))
    tips = kind.factor * to_later < to_early if kind.late else to_later < kind.factor * to_early
    low, high = INDEXATION.sides(kind.factor)[:: 1 if kind.late else -1]
    on_factor = Have(Equivalent(low < high, tips), INDEXATION.on_both_sides(BALANCE[kind.name]))
    return [
        Claim(
            f"{rate.formula.name}.indexation_criterion_collective",
            f"Over whole years, the {name_of(rate)} (collective method) rises with indexation "
            "exactly when that adds more value to the earlier pension than to the later one, "
            f"{kind.name} included.",
            REPAIRED,
            Equivalent(INDEXATION.holds(substitute(rate, {q: 4 * years})), tips),
            given=[years >= 1, later_pension_is_paid(years)],
            proof=[on_factor, Unfold([each.formula for each in kind.rates])],
        )
        for rate in kind.rates
    ]


CRITERIA = [*_criterion(DECOTE), *_criterion(SURCOTE)]

_ALWAYS = replace(
    INDEXATION, given=lambda span: [n < n2, later_pension_is_paid(span)], source=PRINTED
)
_INDIVIDUALLY = replace(
    _ALWAYS,
    wording="always rises with the indexation of pensions. This takes a hypothesis on mortality, "
    "which real tables break in infancy, far from the ages that Vernière has in view",
)
_COLLECTIVELY = replace(
    _ALWAYS,
    wording="rises with the indexation of pensions. With Vernière's own assumptions it falls, "
    "since the contributions then weigh less against the pension",
)
_INFANT = {T: builtin_table("tprv93"), x: 0, r: "0.1", n: 0, n2: "0.01"}
AS_PRINTED = [
    *(_INDIVIDUALLY.refuted(rate, INDIVIDUAL, _INFANT) for rate in RATES),
    *(_COLLECTIVELY.refuted(rate, COLLECTIVE, {**CNRACL, n: 0, n2: "0.01"}) for rate in RATES),
]
