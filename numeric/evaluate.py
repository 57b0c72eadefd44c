"""The value of an expression, read straight off its definition: each sum is added term by term.

This shares nothing with the compiler's rewriting, so that each can check the other.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

import sympy
from sympy import Basic, Symbol

from viager.numeric.arithmetic import Arithmetic, Number
from viager.numeric.numbers import plain
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core import terms
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Call, Formula
from viager.spec.core.printing import text
from viager.spec.core.variables import Variable

#: A number or a life table for each symbol.
Point = Mapping[Symbol, Any]


class Evaluator:
    """Evaluates numbers and conditions. Every call of a formula has its domain checked."""

    def __init__(self, bits: int | None = None) -> None:
        self.arithmetic = Arithmetic(bits)
        self._calls: dict[tuple[Any, ...], Number] = {}

    def value(self, expr: Basic, point: Point) -> Any:
        if expr.is_Symbol:
            return point[expr]
        if expr.is_Rational:
            return Fraction(expr.p, expr.q)
        if isinstance(expr, Call):
            return self.call(expr.formula, [self.value(arg, point) for arg in expr.args])
        if expr.is_Relational:
            return self.compare(expr, point)
        if type(expr) in _LAZY:
            return _LAZY[type(expr)](self, expr, point)
        return _STRICT[type(expr)](self.arithmetic, [self.value(arg, point) for arg in expr.args])

    def call(self, formula: Formula, args: list[Any]) -> Number:
        key = (formula, *args)
        if key not in self._calls:
            point = dict(zip(formula.variables, args, strict=True))
            self.check(formula, point)
            self._calls[key] = self.value(formula.expr, point)
        return self._calls[key]

    def compare(self, relation: Basic, point: Point) -> bool:
        left, right = (self.value(side, point) for side in relation.args)
        return self._relates(left, relation.rel_op, right)

    def check(self, formula: Formula, point: Point) -> None:
        """Raise an `InputError` that names the cause unless `point` is in the domain."""
        for variable in formula.variables:
            if not self.admits(variable, point):
                raise InputError(self._outside(variable, point))
        for condition, reason in formula.requirements:
            if not self.value(condition, point):
                inputs = [each for each in formula.variables if condition.has(each)]
                found = ", ".join(_describe(each, point) for each in inputs)
                raise InputError(f"{reason}: {formula.name} needs {text(condition)} ({found})")

    def admits(self, variable: Variable, point: Point) -> bool:
        value = point[variable]
        if variable.domain.kind == "integer" and self.arithmetic.floor(value) != value:
            return False
        return all(
            self._relates(value, op.rel_op, self.value(bound, point))
            for op, bound in variable.domain.bounds
        )

    def _relates(self, left: Number, op: str, right: Number) -> bool:
        if isinstance(left, Fraction) and isinstance(right, Fraction):
            sign = (left > right) - (left < right)
        else:
            sign = self.arithmetic.sign(_difference(self.arithmetic, left, right))
        return sign in _SIGNS[op]

    def _outside(self, variable: Variable, point: Point) -> str:
        value, bounds = point[variable], variable.domain.bounds
        if variable.domain.kind == "integer" and value.denominator != 1:
            return f"{variable} must be a whole number, not {plain(value)}"
        limits = [f"{_WORDS[op.rel_op]} {plain(self.value(bound, point))}" for op, bound in bounds]
        tables = {point[table] for _, bound in bounds for table in bound.free_symbols}
        where = "".join(f" in {table.name}" for table in tables)
        return f"{variable} must be {' and '.join(limits)}{where}, not {plain(value)}"


_SIGNS = {"==": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}
_WORDS = {">=": "at least", ">": "above", "<=": "at most", "<": "below"}


def _describe(variable: Variable, point: Point) -> str:
    value = point[variable]
    if isinstance(value, LifeTable):
        return f"{value.name} has ages {value.first_age} to {value.last_age}"
    return f"{variable} is {plain(value)}"


def _difference(arithmetic: Arithmetic, left: Number, right: Number) -> Number:
    return arithmetic.add([left, -right])


def _extreme(direction: int) -> Callable[[Arithmetic, list[Any]], Number]:
    def pick(arithmetic: Arithmetic, values: list[Any]) -> Number:
        best = values[0]
        for value in values[1:]:
            if arithmetic.sign(_difference(arithmetic, value, best)) == direction:
                best = value
        return best

    return pick


def _survivors(_: Arithmetic, args: list[Any]) -> Fraction:
    table, age = args
    if age.denominator != 1:
        raise InputError(f"a life table has whole ages, not {plain(age)}")
    return Fraction(table.survivors(int(age)))


_STRICT: dict[type, Callable[[Arithmetic, list[Any]], Any]] = {
    sympy.Add: Arithmetic.add,
    sympy.Pow: lambda arithmetic, args: arithmetic.power(*args),
    sympy.floor: lambda arithmetic, args: arithmetic.floor(args[0]),
    sympy.ceiling: lambda arithmetic, args: -arithmetic.floor(-args[0]),
    sympy.Abs: lambda _, args: abs(args[0]),
    sympy.Max: _extreme(1),
    sympy.Min: _extreme(-1),
    sympy.And: lambda _, args: all(args),
    sympy.Or: lambda _, args: any(args),
    sympy.Not: lambda _, args: not args[0],
    sympy.Equivalent: lambda _, args: len(set(args)) == 1,
    type(sympy.true): lambda *_: True,
    type(sympy.false): lambda *_: False,
    terms.survivors: _survivors,
    terms.first_age: lambda _, args: Fraction(args[0].first_age),
    terms.last_age: lambda _, args: Fraction(args[0].last_age),
}


def _product(evaluator: Evaluator, expr: Basic, point: Point) -> Number:
    """Powers come last: v**p is not worth computing once nobody survives p years."""
    arithmetic = evaluator.arithmetic
    product = arithmetic.multiply(evaluator.value(f, point) for f in expr.args if not f.is_Pow)
    factors = [product]
    for power in (factor for factor in expr.args if factor.is_Pow):
        base, exponent = (evaluator.value(arg, point) for arg in power.args)
        if not (product == 0 and arithmetic.sign(base) > 0):
            factors.append(arithmetic.power(base, exponent))
    return arithmetic.multiply(factors)


def _over_range(evaluator: Evaluator, expr: Basic, point: Point) -> list[Any]:
    body, index, low, high = terms.parts(expr)
    first, last = (int(evaluator.value(end, point)) for end in (low, high))
    return [evaluator.value(body, {**point, index: Fraction(j)}) for j in range(first, last + 1)]


def _branch(evaluator: Evaluator, expr: Basic, point: Point) -> Number:
    for value, condition in expr.args:
        if evaluator.value(condition, point):
            return evaluator.value(value, point)
    raise InputError(f"no case of {text(expr)} applies")


def _implies(evaluator: Evaluator, expr: Basic, point: Point) -> bool:
    premise, conclusion = expr.args
    return not evaluator.value(premise, point) or bool(evaluator.value(conclusion, point))


_LAZY: dict[type, Callable[[Evaluator, Basic, Point], Any]] = {
    sympy.Mul: _product,
    sympy.Sum: lambda evaluator, *at: evaluator.arithmetic.add(_over_range(evaluator, *at)),
    sympy.Piecewise: _branch,
    sympy.Implies: _implies,
    terms.Every: lambda *at: all(_over_range(*at)),
}
