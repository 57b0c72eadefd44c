"""Max, Min and cases, left as written: sympy's attempts to simplify them are slow."""

from sympy import Basic, Expr, Max, Min, Piecewise, S
from sympy.functions.elementary.piecewise import ExprCondPair
from sympy.logic.boolalg import Boolean


def larger(a: Expr | int, b: Expr | int) -> Expr:
    return Max(a, b, evaluate=False)


def smaller(a: Expr | int, b: Expr | int) -> Expr:
    return Min(a, b, evaluate=False)


def either(condition: Boolean, value: Expr, otherwise: Expr) -> Expr:
    """A Piecewise of two cases. sympy would multiply out the cases within its condition."""
    if condition in (S.true, S.false):
        return value if condition else otherwise
    cases = ((value, condition), (otherwise, S.true))
    return Basic.__new__(Piecewise, *(Basic.__new__(ExprCondPair, *each) for each in cases))
