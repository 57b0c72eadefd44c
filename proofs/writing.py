"""Shorthands for writing claims. Nothing here is trusted: the kernel checks what they build."""

from collections.abc import Sequence
from typing import Any

from sympy import And, Basic, Dummy, Eq, Expr, Implies, Sum
from sympy.logic.boolalg import Boolean

from viager.proofs.kernel.claim import Algebra, Claim, Unfold
from viager.spec.core.formula import Call, Formula
from viager.spec.core.terms import substitute

#: The index of a `Termwise` or `Generalise` step.
j = Dummy("j", integer=True)


def identity(
    claim_id: str,
    statement: str,
    source: str,
    left: Expr,
    right: Expr,
    given: Sequence[Boolean] = (),
    **algebra: Any,
) -> Claim:
    """An equation that algebra alone proves."""
    equation = Eq(left, right, evaluate=False)
    return Claim(claim_id, statement, source, equation, given, [Algebra(equation, **algebra)])


def at_most(small: Expr, large: Expr, strictly_if: Boolean) -> Boolean:
    return And(small <= large, Implies(strictly_if, small < large))


def sum_in(call: Call) -> Sum:
    """The sum in a formula's own definition, at these arguments."""
    (found,) = call.unfold().atoms(Sum)
    return found


def inputs_of(call: Call) -> dict[str, Expr]:
    return dict(zip(call.formula.inputs, call.args, strict=True))


def _formulas_in(expr: Basic) -> list[Formula]:
    """Those that `expr` names, and then those under them."""
    found = sorted({call.formula for call in expr.atoms(Call)}, key=lambda each: each.name)
    return list(dict.fromkeys([*found, *(f for each in found for f in _formulas_in(each.expr))]))


def by_definition(
    claim_id: str, statement: str, holds: Boolean, given: Sequence[Boolean] = (), source: str = ""
) -> Claim:
    """A claim that follows from the definitions alone. Its source is that of its formula."""
    formulas = _formulas_in(holds)
    named = (each.source for each in formulas if claim_id.startswith(f"{each.name}."))
    return Claim(claim_id, statement, source or next(named), holds, given, [Unfold(formulas)])


def never_falls(value: Expr, name: str, statement: str) -> Claim:
    """That a formula, or minus a formula, never falls as its input `name` rises."""
    (call,) = value.atoms(Call)
    variable = inputs_of(call)[name]
    direction = "rises" if value is call else "falls"
    return by_definition(
        f"{call.formula.name}.{direction}_with_{name}",
        statement,
        value <= substitute(value, {variable: variable.other()}),
        [variable <= variable.other()],
    )
