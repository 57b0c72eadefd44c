"""An expression in the infix syntax that C, JavaScript, R, Python and spreadsheets share."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from fractions import Fraction

import sympy
from sympy import Basic, Expr, Mul, Not, S, Sum

from viager.numeric.numbers import plain
from viager.spec.core import terms
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Call

#: Two computed numbers this close, relative to their size, are taken to be equal. Otherwise a
#: rounding error would put a value that is exactly on a threshold on either side of it.
NEAR = "1e-13"
_FUNCTIONS = {
    sympy.Abs: "abs",
    terms.survivors: "survivors",
    terms.first_age: "first_age",
    terms.last_age: "last_age",
}
_FOLDS = {sympy.Min: "min", sympy.Max: "max", sympy.And: "and", sympy.Or: "or"}


class Printer(ABC):
    """`syntax` gives a template for each operation. Each but `compare` delimits its own result."""

    syntax: Mapping[str, str]

    @abstractmethod
    def symbol(self, symbol: Basic) -> str: ...

    @abstractmethod
    def call(self, call: Call) -> str: ...

    @abstractmethod
    def total(self, total: Sum) -> str: ...

    def use(self, operation: str, *args: str) -> str:
        return self.syntax[operation].format(*args)

    def print(self, expr: Basic) -> str:
        if expr.is_Symbol:
            return self.symbol(expr)
        if isinstance(expr, Call):
            return self.call(expr)
        if isinstance(expr, Sum):
            return self.total(expr)
        if expr in (S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity):
            return self.use("undefined")
        if expr.is_Add:
            return self._add(expr)
        if expr.is_Rational or expr.is_Mul or expr.is_Pow:
            return self._product(expr)
        if expr.is_Relational:
            return self._compare(expr)
        if isinstance(expr, sympy.Piecewise):
            printed = self.use("undefined")
            for value, test in reversed(expr.args):
                taken = self.print(value)
                printed = taken if test is S.true else self._choose(test, taken, printed)
            return printed
        return self._function(expr)

    def _choose(self, test: Basic, taken: str, otherwise: str) -> str:
        return self.use("if", self.print(test), taken, otherwise)

    def _function(self, expr: Basic) -> str:
        if expr in (S.true, S.false):
            return self.use(str(bool(expr)).lower())
        if isinstance(expr, sympy.floor):
            return self.use("floor", self.print(expr.args[0]))
        if isinstance(expr, sympy.ceiling):
            return f"(-{self.use('floor', self.print(-expr.args[0]))})"
        if isinstance(expr, sympy.Implies | sympy.ITE):
            test, taken, otherwise = (*expr.args, S.true)[:3]
            return self._choose(test, self.print(taken), self.print(otherwise))
        if isinstance(expr, sympy.Equivalent):
            first, *rest = expr.args
            none = self.print(sympy.And(*map(Not, rest)))
            return self._choose(first, self.print(sympy.And(*rest)), none)
        args = [self.print(arg) for arg in expr.args]
        if expr.func in _FOLDS:
            *others, printed = sorted(args)
            for each in reversed(others):
                printed = self.use(_FOLDS[expr.func], each, printed)
            return printed
        return self.use("not" if isinstance(expr, Not) else _FUNCTIONS[expr.func], *args)

    def _compare(self, relation: Basic) -> str:
        left, right = map(self.print, relation.args)
        operator = self.syntax.get(relation.rel_op, relation.rel_op)
        if all(each.is_Atom or terms.is_whole(each) for each in relation.args):
            return f"{left} {operator} {right}"
        return f"{self.use('gap', left, right)} {operator} 0"

    def _add(self, expr: Expr) -> str:
        gains = sorted(self.print(t) for t in expr.args if not t.could_extract_minus_sign())
        losses = sorted(self._factor(-t, 1) for t in expr.args if t.could_extract_minus_sign())
        return " - ".join([" + ".join(gains) or "0", *losses])

    def _factor(self, expr: Expr, binding: int = 2) -> str:
        """In parentheses unless it binds tighter than a sum (1) or than a product (2)."""
        printed = self.print(expr)
        is_product = expr.is_Mul or (expr.is_Pow and expr.exp.is_negative) or expr.is_Rational
        return f"({printed})" if expr.is_Add or (is_product and binding > 1) else printed

    def _product(self, expr: Expr) -> str:
        coefficient, rest = expr.as_coeff_Mul()
        above, below = [], []
        for factor in Mul.make_args(rest) if rest != 1 else ():
            if not factor.is_Pow:
                above.append(self._factor(factor))
            elif factor.exp == -1:
                below.append(self._factor(factor.base))
            else:
                above.append(self.use("power", *map(self.print, factor.args)))
        above, below = sorted(above), sorted(below)
        size = abs(Fraction(coefficient.p, coefficient.q))
        top, bottom = size.as_integer_ratio() if "/" in plain(size) else (size, 1)
        if top != 1 or not above:
            above.insert(0, self._number(top))
        if bottom != 1:
            below.insert(0, self._number(bottom))
        printed = "-" * bool(coefficient < 0) + " * ".join(above)
        if below:
            printed += f" / ({' * '.join(below)})" if len(below) > 1 else f" / {below[0]}"
        return printed

    def _number(self, number: Fraction | int) -> str:
        if number > 10**300:
            raise InputError("the formula holds a number that is too large for a float")
        return repr(float(number)).removesuffix(self.syntax.get("needless", ""))
