"""What must hold for an expression to have a value.

The solver's division is total, and sympy cancels x/x. Both are harmless only for statements that
are defined wherever their guards hold, so every statement is checked before it is used.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from sympy import And, Basic, Dummy, Eq, Expr, Implies, Ne, Piecewise, S, Sum, floor
from sympy.logic.boolalg import Boolean

from viager.proofs.kernel.claim import ProofError
from viager.proofs.kernel.language import sort_of
from viager.spec.core.formula import Call
from viager.spec.core.terms import Every, first_age, is_whole, parts, substitute, survivors

Guards = tuple[Boolean, ...]


class Need(NamedTuple):
    """`condition` must hold wherever `guards` do."""

    guards: Guards
    condition: Boolean


def wholeness(expr: Expr) -> Boolean:
    return S.true if is_whole(expr) else Eq(floor(expr), expr)


def needs(expr: Basic, guards: Guards = ()) -> Iterator[Need]:
    """Each denominator, power, table look-up, range and call in `expr` gives its conditions."""
    sort_of(expr)
    if isinstance(expr, Implies):
        premise, conclusion = expr.args
        yield from needs(premise, guards)
        yield from needs(conclusion, (*guards, premise))
    elif isinstance(expr, Piecewise):
        for value, condition in expr.args:
            yield from needs(condition, guards)
            yield from needs(value, (*guards, condition))
            guards = (*guards, ~condition)
        yield Need(guards, S.false)
    elif isinstance(expr, Sum | Every):
        yield from _over_range(expr, guards)
    else:
        for arg in expr.args:
            yield from needs(arg, guards)
        yield from (Need(guards, condition) for condition in _own_conditions(expr))


@lru_cache(maxsize=4096)
def all_defined(*exprs: Basic) -> Boolean:
    """One condition under which every one of `exprs` has a value."""
    if any(expr.has(Sum, Every) for expr in exprs):
        raise ProofError("a sum cannot stand for a variable: make it a formula")
    return And(*(Implies(And(*n.guards), n.condition) for expr in exprs for n in needs(expr)))


def _own_conditions(expr: Basic) -> Iterator[Boolean]:
    if expr.is_Pow and not expr.exp.is_Integer:
        yield expr.base > 0
    elif expr.is_Pow and expr.exp < 0:
        yield Ne(expr.base, 0)
    elif isinstance(expr, survivors):
        table, age = expr.args
        yield from (wholeness(age), age >= first_age(table))
    elif isinstance(expr, Call):
        yield from _in_domain(expr)


@lru_cache(maxsize=4096)
def _in_domain(call: Call) -> Guards:
    bindings = call.bindings
    return (
        *(wholeness(arg) for name, arg in bindings.items() if name.is_integer),
        *(substitute(condition, bindings) for condition in call.formula.conditions),
    )


def _over_range(expr: Sum | Every, guards: Guards) -> Iterator[Need]:
    opened = parts(expr)
    for end in (opened.low, opened.high):
        yield from needs(end, guards)
        yield Need(guards, wholeness(end))
    index = Dummy(opened.variable.name, integer=True)
    body = opened.at(index)
    yield from needs(body, (*guards, opened.low <= index, index <= opened.high))
    if isinstance(expr, Sum):
        # To viager a backward range is empty; to sympy, and to telescoping, it is minus the sum
        # over the gap. The two agree when the terms in the gap are 0.
        in_gap = (*guards, opened.high < index, index < opened.low)
        yield from needs(body, in_gap)
        yield Need(in_gap, Eq(body, 0, evaluate=False))
