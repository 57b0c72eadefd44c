"""A formula in plain floats, with a bound on what rounding can do to it and the branches taken.

This stands for any sound float64 implementation: it sets the tolerances. No expected value
comes from it.
"""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np
import sympy
from sympy import Basic

from viager.numeric.tables.life_table import LifeTable
from viager.spec.core import terms
from viager.spec.core.formula import Call, Formula, unfolded

#: A value and its size: to first order, its error is at most the size times one rounding.
Estimate = tuple[float, float]
Values = Mapping[Any, Any]
Plan = Callable[["Rough", Values], Any]


class FloatTable(NamedTuple):
    first_age: int
    lx: tuple[float, ...]

    @property
    def last_age(self) -> int:
        return self.first_age + len(self.lx) - 1


@lru_cache(maxsize=64)
def _in_floats(table: LifeTable) -> FloatTable:
    return FloatTable(table.first_age, tuple(map(float, table.lx)))


def as_estimates(point: Values) -> dict[Any, Any]:
    return {
        key: _in_floats(value) if isinstance(value, LifeTable) else _number(float(value))
        for key, value in point.items()
    }


def _number(value: float) -> Estimate:
    return value, 0.0 if value.is_integer() else abs(value)


class Rough:
    """One evaluation. A subclass makes a mistake by overriding `call`."""

    def __init__(self) -> None:
        #: Each comparison, floor, minimum and maximum met outside sums, with its outcome.
        self.decisions: list[tuple[Basic, Any]] = []
        self._calls: dict[tuple[Any, ...], Estimate] = {}

    def of(self, formula: Formula, point: Values) -> Estimate | None:
        """None outside the domain, and where floats give no value."""
        try:
            if any(each.is_integer and point[each][0] % 1 for each in formula.variables):
                return None
            if not all(each(self, point) for each in _conditions(formula)):
                return None
            found = self.call(formula, [point[each] for each in formula.variables])
        except (ArithmeticError, ValueError):
            return None
        return found if math.isfinite(sum(found)) else None

    def call(self, formula: Formula, args: Sequence[Any]) -> Estimate:
        key = (formula, *args)
        if key not in self._calls:
            point = dict(zip(formula.variables, args, strict=True))
            self._calls[key] = _plan(formula.expr)(self, point)
        return self._calls[key]


@lru_cache(maxsize=1024)
def _conditions(formula: Formula) -> list[Plan]:
    bounds = [_plan(bound, True) for each in formula.variables for bound in each.conditions()]
    return bounds + [_plan(each.condition) for each in formula.requirements]


def add(*estimates: Estimate) -> Estimate:
    value = size = spread = 0.0
    for each, its_size in estimates:
        value, size, spread = value + each, size + its_size, spread + abs(each)
    return value, size + spread if size or spread > 2**50 else 0.0


def multiply(*estimates: Estimate) -> Estimate:
    value, size = 1.0, 0.0
    for each, its_size in estimates:
        value, size = value * each, size * abs(each) + its_size * abs(value)
    return value, size + abs(value) if size or abs(value) > 2**50 else 0.0


def _power(base: Estimate, exponent: Estimate) -> Estimate:
    value = math.pow(base[0], exponent[0])
    if not base[0]:
        return value, 0.0
    loss = abs(exponent[0] * base[1] / base[0]) + abs(math.log(abs(base[0]))) * exponent[1]
    return value, abs(value) * (1 + loss)


def _survivors(table: FloatTable, age: Estimate) -> Estimate:
    at = round(age[0]) - table.first_age
    if at < 0:
        raise ValueError
    return (table.lx[at],) * 2 if at < len(table.lx) else (0.0, 0.0)


def _extreme(pick: Any) -> Callable[..., Estimate]:
    def extreme(*estimates: Estimate) -> Estimate:
        best = pick(estimates)[0]
        return best, max(size for value, size in estimates if abs(value - best) <= size * 1e-12)

    return extreme


def _relation(test: Any) -> Callable[[Estimate, Estimate], Any]:
    return lambda left, right: test(left[0], right[0])


_DECIDING: dict[type, Callable[..., Any]] = {
    sympy.floor: lambda x: (float(math.floor(x[0])), 0.0),
    sympy.ceiling: lambda x: (float(math.ceil(x[0])), 0.0),
    sympy.Min: _extreme(min),
    sympy.Max: _extreme(max),
    **{
        getattr(sympy, name): _relation(getattr(operator, name.lower()))
        for name in ("Lt", "Le", "Gt", "Ge", "Eq", "Ne")
    },
}
_STRICT: dict[type, Callable[..., Any]] = {
    sympy.Add: add,
    sympy.Mul: multiply,
    sympy.Pow: _power,
    sympy.Abs: lambda x: (abs(x[0]), x[1]),
    sympy.And: lambda *truths: all(truths),
    sympy.Or: lambda *truths: any(truths),
    sympy.Not: operator.not_,
    sympy.Equivalent: lambda *truths: len(set(truths)) == 1,
    type(sympy.true): lambda: True,
    type(sympy.false): lambda: False,
    terms.survivors: _survivors,
    terms.first_age: lambda table: (float(table.first_age), 0.0),
    terms.last_age: lambda table: (float(table.last_age), 0.0),
}


@lru_cache(maxsize=32_768)
def _plan(expr: Basic, silent: bool = False) -> Plan:
    """With `silent`, decisions are not noted."""
    if expr.is_Symbol:
        return lambda _, point: point[expr]
    if expr.is_Number or expr is sympy.zoo:
        number = _number(float(expr) if expr.is_Rational else math.nan)
        return lambda *_: number
    if isinstance(expr, sympy.Sum):
        return _total(expr)
    if isinstance(expr, sympy.Piecewise | sympy.Implies | sympy.ITE):
        return _cases(expr, silent)
    args = [_plan(arg, silent) for arg in expr.args]
    if isinstance(expr, Call):
        return lambda by, point: by.call(expr.formula, [arg(by, point) for arg in args])
    operation = _DECIDING.get(type(expr)) or _STRICT[type(expr)]
    if silent or type(expr) not in _DECIDING:
        return _applied(operation, args)

    def decided(by: Rough, point: Values) -> Any:
        values = [arg(by, point) for arg in args]
        result = operation(*values)
        is_extreme = isinstance(expr, sympy.Min | sympy.Max)
        outcome = [each[0] for each in values].index(result[0]) if is_extreme else result
        by.decisions.append((expr, outcome))
        return result

    return decided


def _applied(operation: Callable[..., Any], args: Sequence[Plan]) -> Plan:
    return lambda by, point: operation(*[arg(by, point) for arg in args])


def _cases(expr: Basic, silent: bool) -> Plan:
    if isinstance(expr, sympy.Piecewise):
        pairs = [tuple(each.args) for each in expr.args]
    else:
        test, taken, otherwise = (*expr.args, sympy.true)[:3]
        pairs = [(taken, test), (otherwise, sympy.true)]
    cases = [(_plan(value, silent), _plan(test, silent)) for value, test in pairs]

    def branch(by: Rough, point: Values) -> Any:
        for value, test in cases:
            if test(by, point):
                return value(by, point)
        raise ValueError

    return branch


def _columns_power(base: Any, exponent: Any) -> Any:
    value = np.power(base[0], exponent[0])
    loss = abs(exponent[0] * base[1] / base[0]) + abs(np.log(base[0])) * exponent[1]
    return value, value * (1 + loss)


def _columns_survivors(table: FloatTable, age: Any) -> Any:
    at = np.rint(age[0]).astype(int) - table.first_age
    if np.any(at < 0):
        raise ValueError
    return (np.array([*table.lx, 0.0])[np.minimum(at, len(table.lx))],) * 2


def _columns_floor(number: Any) -> Any:
    return np.floor(number[0]), 0.0


def _columns_add(one: Any, other: Any) -> Any:
    size = one[1] + other[1]
    return one[0] + other[0], size + (size > 0) * (abs(one[0]) + abs(other[0]))


def _columns_multiply(one: Any, other: Any) -> Any:
    value, size = one[0] * other[0], one[1] * abs(other[0]) + other[1] * abs(one[0])
    return value, size + (size > 0) * abs(value)


#: The same operations on all the terms of a sum at once.
_ON_COLUMNS: dict[type, Callable[..., Any]] = {
    sympy.Add: lambda *args: reduce(_columns_add, args),
    sympy.Mul: lambda *args: reduce(_columns_multiply, args),
    sympy.Pow: _columns_power,
    sympy.floor: _columns_floor,
    terms.survivors: _columns_survivors,
}


def _column(expr: Basic, index: Basic) -> Plan:
    if expr.is_Symbol or not expr.has(index):
        return _plan(expr, True)
    args: list[Plan] = [_column(arg, index) for arg in expr.args]
    operation = _ON_COLUMNS[type(expr)]
    return _applied(operation, args)


def _total(expr: Basic) -> Plan:
    body, index, *ends = terms.parts(expr)
    limits, nested = [_plan(end, True) for end in ends], body.has(sympy.Sum)
    term = _plan(body, True) if nested else _column(unfolded(body), index)

    def total(by: Rough, point: Values) -> Estimate:
        first, last = (limit(by, point)[0] for limit in limits)
        indices = np.arange(first, last + 1)
        if nested or last < first:
            return add(*(term(by, {**point, index: (j, 0.0)}) for j in indices.tolist()))
        with np.errstate(all="ignore"):
            values, sizes = term(by, {**point, index: (indices, 0.0)})
            return math.fsum(values), float(np.sum(sizes + abs(values)))

    return total
