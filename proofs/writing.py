"""Shorthands for writing claims. Nothing here is trusted: the kernel checks what they build."""

from collections.abc import Sequence
from typing import Any

from sympy import And, Dummy, Eq, Expr, Implies, Sum
from sympy.logic.boolalg import Boolean

from viager.proofs.kernel.claim import Algebra, Claim
from viager.spec.core.formula import Call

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
