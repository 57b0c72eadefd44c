"""The universal scheme of the bill of 2020, which was never enacted.

A claim that names no rate holds whatever the rates are; the others take the bill's.
"""

from collections.abc import Sequence
from typing import Any

from sympy import And, Eq, Expr, Implies, Min, Rational
from sympy.logic.boolalg import Boolean

from viager.proofs.kernel.claim import Claim, Have, Step, Unfold
from viager.proofs.kernel.verdicts import contract
from viager.spec.core.formula import Formula
from viager.spec.core.terms import substitute
from viager.spec.core.variables import Domain, Variable
from viager.spec.formulas.schemes.universal import (
    universal_contribution,
    universal_earning_contribution,
    universal_minimum_pension,
    universal_pension,
    universal_pivot_age,
    universal_pivot_coefficient,
    universal_points,
    universal_reversion,
    universal_transition_pension,
)
from viager.spec.published import universal_bill as bill

income, ceiling, price, status, *_ = universal_points.variables
points, age, pivot, value, children, child_share, adjustment, _increase = (
    universal_pension.variables
)
pension, spouse_pension, survivor_share = universal_reversion.variables
former_pension, former_share, _ = universal_transition_pension.variables
_, wage, minimum_share = universal_minimum_pension.variables
gain, _ = universal_pivot_age.variables
growth = Variable(
    "growth", Domain("real", r"\alpha", "growth of an index", above=0, typical=("1.013", "2"))
)

_YEAR = Unfold([universal_points, universal_contribution, universal_earning_contribution])
_PENSION = Unfold([universal_pension, universal_pivot_coefficient])
_CAP = bill.CEILINGS * ceiling
_LEAVES_A_PENSION = [each.condition for each in universal_pension.requirements]


def _claim(
    name: str, statement: str, source: str, holds: Boolean, *given: Boolean, **more: Any
) -> Claim:
    return Claim(name, f"In the {bill.LABEL}: {statement}", source, holds, given, **more)


def _never_falls(
    formula: Formula, variable: Variable, statement: str, section: str, proof: Sequence[Step]
) -> Claim:
    larger = variable.other()
    return _claim(
        f"{formula.name}.rises_with_{variable.name}",
        statement,
        bill.cite(section, extended=True),
        formula.generic <= substitute(formula.generic, {variable: larger}),
        *(each.condition for each in formula.requirements),
        variable <= larger,
        proof=proof,
    )


def _earned(earnings: Expr, self_employed: Expr = status, cap: Expr = ceiling) -> Expr:
    return universal_points(earnings, cap, price, self_employed)


def _paid(earnings: Expr, self_employed: Expr = status) -> Expr:
    return universal_contribution(earnings, ceiling, self_employed)


_other_income, _other_status = income.other(), status.other()
#: Points per euro are the same for two people, with no division by a contribution of 0.
_SAME_RIGHTS = Eq(
    _earned(income) * _paid(_other_income, _other_status),
    _earned(_other_income, _other_status) * _paid(income),
)


def _uncapped(earnings: Expr, self_employed: Expr) -> Boolean:
    return And(earnings <= _CAP, Implies(Eq(self_employed, 1), earnings <= ceiling))


_FULL_RATE = bill.EARNING_RATE + bill.SOLIDARITY_RATE
_NINE_TENTHS = Rational(9, 10)

CONTRIBUTIONS = [
    _never_falls(
        universal_points, income, "one more euro never lowers the points.", "2.2.1", [_YEAR]
    ),
    _claim(
        "universal_points.stop_at_three_ceilings",
        "income above three ceilings earns no point.",
        bill.cite("2.2.1"),
        Eq(_earned(income), _earned(_CAP)),
        income >= _CAP,
        proof=[_YEAR],
    ),
    _claim(
        "universal_points.same_rights_per_euro.as_printed",
        "a euro contributed gives the same rights, whatever the status and the income.",
        bill.cite("2.1"),
        _SAME_RIGHTS,
        expected="refuted",
        example={income: 80_000, _other_income: 80_000, status: 0, _other_status: 1},
    ),
    _claim(
        "universal_points.same_rights_per_euro",
        "a euro contributed gives the same rights up to three ceilings for an employee, and up "
        "to one for the self-employed.",
        bill.cite("2.1", extended=True),
        Eq(_earned(income) * price * _FULL_RATE, bill.EARNING_RATE * _paid(income)),
        _uncapped(income, status),
        proof=[_YEAR],
    ),
    _claim(
        "universal_earning_contribution.nine_tenths_for_the_self_employed.as_printed",
        "up to three ceilings, 90% of what the self-employed pay earns points, to within 1%.",
        bill.cite("2.2.1"),
        universal_earning_contribution(income, ceiling, 1)
        >= (_NINE_TENTHS - Rational(1, 100)) * _paid(income, 1),
        income <= _CAP,
        expected="refuted",
    ),
    _claim(
        "universal_points.neutral_to_common_growth",
        "if incomes, the ceiling and the point grow alike, a year earns the same points.",
        bill.cite("5.4.2"),
        Eq(
            universal_points(growth * income, growth * ceiling, growth * price, status),
            _earned(income),
        ),
        proof=[
            Have(Eq(Min(growth * income, growth * ceiling), growth * Min(income, ceiling))),
            Have(Eq(Min(growth * income, growth * _CAP), growth * Min(income, _CAP))),
            _YEAR,
        ],
    ),
    _claim(
        "universal_points.rise_when_incomes_outgrow_the_point",
        "if incomes and the ceiling grow faster than the point, a year earns more points.",
        bill.cite("5.4.2"),
        _earned(growth * income, cap=growth * ceiling) > _earned(income),
        income > 0,
        growth > 1,
        proof=[_YEAR],
    ),
]

_coefficient = universal_pivot_coefficient.generic
_without_pivot = substitute(universal_pension.generic, {adjustment: 0})

PENSIONS = [
    contract(
        universal_pivot_coefficient,
        ", which is positive",
        holds=_coefficient > 0,
    ),
    _never_falls(
        universal_pension, points, "one more point never lowers the pension.", "2.2.1", [_PENSION]
    ),
    _never_falls(
        universal_pension, age, "a later start never lowers the pension.", "2.2.2", [_PENSION]
    ),
    _never_falls(
        universal_pension, children, "a child never lowers the pension.", "2.2.3", [_PENSION]
    ),
    _claim(
        "universal_pension.with_and_without_pivot",
        "the pension with a pivot age is the one without, times the coefficient.",
        bill.cite("3.4.1"),
        Eq(universal_pension.generic, _coefficient * _without_pivot),
        *_LEAVES_A_PENSION,
        proof=[_PENSION],
    ),
    _claim(
        "universal_pivot_coefficient.neutral_at_pivot_age",
        "the coefficient is 1 at the pivot age, no more before it, and no less after it.",
        bill.cite("2.2.2"),
        And(Implies(age <= pivot, _coefficient <= 1), Implies(age >= pivot, _coefficient >= 1)),
        *_LEAVES_A_PENSION,
        proof=[_PENSION],
    ),
    _claim(
        "universal_pivot_age.leaves_a_third_to_retirement",
        "a third of the life expectancy gained is spent in retirement.",
        bill.cite("2.2.2", extended=True),
        Eq(pivot + gain, universal_pivot_age.generic + gain / 3),
        proof=[Unfold([universal_pivot_age])],
    ),
]

_minimum, _reversion = universal_minimum_pension.generic, universal_reversion.generic
_MINIMUM, _REVERSION = Unfold([universal_minimum_pension]), Unfold([universal_reversion])
_larger = pension.other()

GUARANTEES = [
    _claim(
        "universal_minimum_pension.is_a_floor",
        "the minimum lowers no pension, and none stays under it.",
        bill.cite("2.2.3"),
        And(_minimum >= pension, _minimum >= minimum_share * wage),
        proof=[_MINIMUM],
    ),
    _claim(
        "universal_minimum_pension.every_point_counts",
        "more points always give a full career a higher pension.",
        bill.cite("2.1 and 2.2.3", extended=True),
        _minimum < substitute(_minimum, {pension: _larger}),
        pension < _larger,
        expected="refuted",
        example={pension: 10_000, _larger: 12_000},
    ),
    _claim(
        "universal_reversion.keeps_the_share",
        "the survivor keeps the guaranteed share, and gets no more than the spouse had.",
        bill.cite("2.2.3", extended=True),
        And(
            pension + _reversion >= survivor_share * (pension + spouse_pension),
            _reversion <= spouse_pension,
        ),
        proof=[_REVERSION],
    ),
    _claim(
        "universal_reversion.own_pension_still_pays",
        "a higher pension of one's own lowers the reversion, but never the survivor's income.",
        bill.cite("2.2.3", extended=True),
        And(
            substitute(_reversion, {pension: _larger}) <= _reversion,
            pension + _reversion <= _larger + substitute(_reversion, {pension: _larger}),
        ),
        pension <= _larger,
        proof=[_REVERSION],
    ),
    _claim(
        "universal_transition_pension.loses_only_on_later_years",
        "the switch lowers a pension only if the later years earn less than their former share.",
        bill.cite("2.3", extended=True),
        universal_transition_pension.generic >= former_pension,
        pension >= (1 - former_share) * former_pension,
        proof=[Unfold([universal_transition_pension])],
    ),
]

whole_at_the_pivot = Claim(
    "universal_pension.at_the_pivot_age",
    "In the bill of 2020, never enacted: at the pivot age and with no child, the pension is the "
    "points times their value.",
    universal_pension.source,
    Eq(universal_pension(points, age, age, value), points * value),
    proof=[_PENSION],
)
