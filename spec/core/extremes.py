"""Max, Min and cases, left as written: sympy's attempts to simplify them are slow."""

from sympy import Basic, Expr, Max, Min, Piecewise, S
from sympy.functions.elementary.piecewise import ExprCondPair
from sympy.logic.boolalg import Boolean


def larger(a: Expr | int, b: Expr | int) -> Expr:
    return Max(a, b, evaluate=False)


def smaller(a: Expr | int, b: Expr | int) -> Expr:
    return Min(a, b, evaluate=False)


class _Case(ExprCondPair):
    def __new__(cls, value: Expr, condition: Boolean) -> "_Case":
        node: _Case = Basic.__new__(cls, value, condition)
        return node


class Cases(Piecewise):
    """A Piecewise that sympy never rewrites: it would multiply out the cases within a condition."""

    def __new__(cls, *cases: tuple[Expr, Boolean], **_: object) -> Expr:
        possible = [_Case(*each) for each in cases if each[1] is not S.false]
        if possible[0].cond is S.true:
            return possible[0].expr
        return Basic.__new__(cls, *possible)

    def _eval_power(self, exponent: Expr) -> None:
        return None


def either(condition: Boolean, value: Expr, otherwise: Expr) -> Expr:
    return Cases((value, condition), (otherwise, S.true))
