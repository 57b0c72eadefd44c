"""Max and Min, left as written: sympy's attempts to order their arguments slow every import."""

from sympy import Expr, Max, Min


def larger(a: Expr | int, b: Expr | int) -> Expr:
    return Max(a, b, evaluate=False)


def smaller(a: Expr | int, b: Expr | int) -> Expr:
    return Min(a, b, evaluate=False)
