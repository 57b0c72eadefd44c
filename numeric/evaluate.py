"""The value of an expression, read straight off its definition: each sum is added term by term.

This shares nothing with the compiler's rewriting, so that each can check the other.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from sympy import Basic, Symbol

from viager.numeric.arithmetic import Arithmetic, Number
from viager.numeric.numbers import plain
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core import terms
from viager.spec.core.errors import InputError
from viager.spec.core.extremes import Cases
from viager.spec.core.formula import Call, Formula
from viager.spec.core.printing import text
from viager.spec.core.variables import Variable

#: A number or a life table for each symbol.
Point = Mapping[Symbol, Any]
Plan = Callable[["Evaluator", Point], Any]


class Evaluator:
    """Evaluates numbers and conditions. Every call of a formula has its domain checked."""

    def __init__(self, bits: int | None = None) -> None:
        self.arithmetic = Arithmetic(bits)
        self._calls: dict[tuple[Any, ...], Number] = {}

    def value(self, expr: Basic, point: Point) -> Any:
        return _plan(expr)(self, point)

    def call(self, formula: Formula, args: list[Any]) -> Number:
        # A pair of integers is hashed far faster than the Fraction that it stands for.
        key = (formula, *[a.as_integer_ratio() if type(a) is Fraction else a for a in args])
        found = self._calls.get(key)
        if found is None:
            point = dict(zip(formula.variables, args, strict=True))
            self.check(formula, point)
            found = self._calls[key] = self.value(formula.expr, point)
        return found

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
        value, domain = point[variable], variable.domain
        if type(value) is int:
            value = Fraction(value)
        if domain.kind == "integer" and not self.arithmetic.is_whole(value):
            return False
        for op, bound in domain.bounds:
            if not self._relates(value, op.rel_op, self.value(bound, point)):
                return False
        return True

    def _relates(self, left: Number, op: str, right: Number) -> bool:
        if type(left) is Fraction and type(right) is Fraction:
            gap = left.numerator * right.denominator - right.numerator * left.denominator
            sign = (gap > 0) - (gap < 0)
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


def _survivors(_: Arithmetic, args: list[Any]) -> Number:
    table, age = args
    if age.denominator != 1:
        raise InputError(f"a life table has whole ages, not {plain(age)}")
    return table.survivors(age.numerator)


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
    sympy.ITE: lambda _, args: args[1] if args[0] else args[2],
    sympy.Equivalent: lambda _, args: len(set(args)) == 1,
    type(sympy.true): lambda *_: True,
    type(sympy.false): lambda *_: False,
    terms.survivors: _survivors,
    terms.first_age: lambda _, args: Fraction(args[0].first_age),
    terms.last_age: lambda _, args: Fraction(args[0].last_age),
}


@lru_cache(maxsize=32_768)
def _plan(expr: Basic) -> Plan:
    """What to do for `expr`, worked out once: a sum then costs only its arithmetic."""
    if expr.is_Symbol:
        return lambda _, point: Fraction(found) if type(found := point[expr]) is int else found
    if expr.is_Rational:
        number = Fraction(expr.p, expr.q)
        return lambda *_: number
    if expr in (sympy.zoo, sympy.nan, sympy.oo, -sympy.oo):  # what sympy left of a division by 0
        return lambda *_: Fraction(1, 0)
    if type(expr) in _LAZY:
        return _LAZY[type(expr)](expr)
    args = [_plan(arg) for arg in expr.args]
    if isinstance(expr, Call):
        return lambda by, point: by.call(expr.formula, [arg(by, point) for arg in args])
    if expr.is_Relational:
        return lambda by, point: by.compare(expr, point)
    if type(expr) not in _STRICT:
        raise TypeError(f"{expr} is not in the language of formulas")
    operation = _STRICT[type(expr)]
    return lambda by, point: operation(by.arithmetic, [arg(by, point) for arg in args])


def _product(expr: Basic) -> Plan:
    """Powers come last: v**p is not worth computing once nobody survives p years."""
    plain_factors = [_plan(factor) for factor in expr.args if not factor.is_Pow]
    powers = [(_plan(factor.base), _plan(factor.exp)) for factor in expr.args if factor.is_Pow]

    def product(by: Evaluator, point: Point) -> Number:
        arithmetic = by.arithmetic
        factors = [factor(by, point) for factor in plain_factors]
        vanishes = powers and any(type(each) is Fraction and not each for each in factors)
        for of_base, of_exponent in powers:
            base, exponent = of_base(by, point), of_exponent(by, point)
            if not (vanishes and arithmetic.sign(base) > 0):
                factors.append(arithmetic.power(base, exponent))
        return arithmetic.multiply(factors)

    return product


def _over_range(expr: Basic) -> Plan:
    body, index, *ends = terms.parts(expr)
    term = _plan(body)

    def gather(by: Evaluator, point: Point) -> Any:
        first, last = (by.value(end, point) for end in ends)
        if not (by.arithmetic.is_whole(first) and by.arithmetic.is_whole(last)):
            raise InputError(f"the ends of a range must be whole numbers in {text(expr)}")
        inside, found = dict(point), []
        for j in range(int(first), int(last) + 1):
            inside[index] = Fraction(j)
            found.append(term(by, inside))
        return all(found) if isinstance(expr, terms.Every) else by.arithmetic.add(found)

    return gather


def _branch(expr: Basic) -> Plan:
    cases = [(_plan(value), _plan(condition)) for value, condition in expr.args]

    def taken(by: Evaluator, point: Point) -> Number:
        for value, condition in cases:
            if condition(by, point):
                return value(by, point)
        raise InputError(f"no case of {text(expr)} applies")

    return taken


def _implies(expr: Basic) -> Plan:
    premise, conclusion = map(_plan, expr.args)
    return lambda by, point: not premise(by, point) or bool(conclusion(by, point))


_LAZY: dict[type, Callable[[Basic], Plan]] = {
    sympy.Mul: _product,
    sympy.Sum: _over_range,
    sympy.Piecewise: _branch,
    Cases: _branch,
    sympy.Implies: _implies,
    terms.Every: _over_range,
}
