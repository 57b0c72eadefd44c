"""The primitives under every formula: life tables, finite sums and bounded "for every"."""

from collections.abc import Callable, Collection, Mapping
from inspect import signature
from typing import Any, NamedTuple

from sympy import Add, Basic, Dummy, Expr, Function, Mul, Pow, Sum, Symbol, ceiling, floor, sympify
from sympy.functions.elementary.miscellaneous import MinMaxBase
from sympy.logic.boolalg import Boolean

_collapse = MinMaxBase._collapse_arguments.__func__


def _collapse_if_shallow(cls: type, /, args: Collection[Expr], **options: Any) -> Collection[Expr]:
    """sympy 1.14 drops Max(5, y) from Min(10, Max(5, y), Max(z, Min(1, x))), which is wrong.

    Its rule is right up to two levels, so it is kept for those. It runs whenever an expression is
    built or rebuilt, and can therefore only be corrected in sympy's own class.
    """
    inner = (each for arg in args if isinstance(arg, MinMaxBase) for each in arg.args)
    if any(isinstance(each, MinMaxBase) for each in inner):
        return args
    return list(_collapse(cls, args, **options))


MinMaxBase._collapse_arguments = classmethod(_collapse_if_shallow)


class survivors(Function):
    """l(x) of a table, at a whole age: positive up to the last age, 0 beyond, never rising."""

    nargs = 2
    is_real = True


class first_age(Function):
    """The first age of a table."""

    nargs = 1
    is_integer = True


class last_age(Function):
    """ω, the last age of a table at which someone is alive."""

    nargs = 1
    is_integer = True


class Every(Boolean):
    """A condition that holds at every whole number from `low` to `high`."""

    def __new__(cls, body: Boolean, index: Symbol, low: Expr, high: Expr) -> "Every":
        node: Every = Basic.__new__(cls, *sympify((body, index, low, high)))
        return node

    @property
    def free_symbols(self) -> set[Symbol]:
        body, index, low, high = self.args
        return set((body.free_symbols - {index}) | low.free_symbols | high.free_symbols)


class Range(NamedTuple):
    """The parts of a sum or of an `Every`. It is empty when `high < low`."""

    body: Basic
    variable: Symbol
    low: Expr
    high: Expr

    def at(self, value: Expr) -> Basic:
        return substitute(self.body, {self.variable: value})


def total(term: Callable[[Expr], Expr], low: Expr, high: Expr) -> Sum:
    """The sum of `term(j)` for j from `low` to `high`; the lambda names the index."""
    index = _index_of(term)
    return Sum(term(index), (index, low, high))


def every(condition: Callable[[Expr], Boolean], low: Expr, high: Expr) -> Every:
    index = _index_of(condition)
    return Every(condition(index), index, low, high)


def _index_of(function: Callable[[Expr], Basic]) -> Dummy:
    (name,) = signature(function).parameters
    return Dummy(name, integer=True)


def parts(node: Sum | Every) -> Range:
    """Open a binder. sympy merges nested sums into one node: this gives the outermost."""
    if isinstance(node, Every):
        return Range(*node.args)
    *inner, outer = node.limits
    return Range(Sum(node.function, *inner) if inner else node.function, *outer)


def rebind(node: Sum | Every, body: Basic, index: Symbol, low: Expr, high: Expr) -> Basic:
    """A binder of the same kind as `node`, from new parts."""
    if isinstance(node, Every):
        return Every(body, index, low, high)
    return Sum(body, (index, low, high))


def substitute(expr: Basic, values: Mapping[Symbol, Basic]) -> Basic:
    """Replace symbols all at once. Indices are renamed, so that no value is captured."""
    if isinstance(expr, Symbol):
        return sympify(values.get(expr, expr), strict=True)
    if isinstance(expr, Sum | Every):
        body, index, low, high = parts(expr)
        fresh = Dummy(index.name, integer=True)
        body = substitute(body, {**values, index: fresh})
        return rebind(expr, body, fresh, substitute(low, values), substitute(high, values))
    args = tuple(substitute(arg, values) for arg in expr.args)
    return expr if args == expr.args else expr.func(*args)


def canonical(expr: Basic, depth: int = 0) -> Basic:
    """Name each index by its depth, so that binders equal but for that name compare equal."""
    if isinstance(expr, Sum | Every):
        opened = parts(expr)
        index = Symbol(f"#{depth}", integer=True)
        inside = (opened.at(index), opened.low, opened.high)
        body, low, high = (canonical(part, depth + 1) for part in inside)
        return rebind(expr, body, index, low, high)
    if not expr.has(Sum, Every):
        return expr
    return expr.func(*(canonical(arg, depth) for arg in expr.args))


def is_whole(expr: Expr) -> bool:
    """Whether the form of `expr` shows that it is a whole number."""
    if isinstance(expr, Add | Mul):
        return all(is_whole(arg) for arg in expr.args)
    if isinstance(expr, Pow):
        return bool(is_whole(expr.base) and expr.exp.is_Integer and expr.exp >= 0)
    return bool(expr.is_integer) or isinstance(expr, floor | ceiling)
