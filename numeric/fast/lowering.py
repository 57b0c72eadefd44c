"""A formula unfolded down to the life table, as arithmetic alone.

A condition becomes a number: 1, 0, or NaN where floats cannot tell. The nodes below are opaque to
sympy, which therefore neither rewrites them nor multiplies out their cases.
"""

from functools import lru_cache

import sympy
from sympy import Add, Basic, Dummy, Expr, Function, Mul, S, Sum, ceiling, floor

from viager.spec.core import terms
from viager.spec.core.formula import Call
from viager.spec.core.sums import monomials

greatest, least, magnitude = Function("greatest"), Function("least"), Function("magnitude")
#: choose(test, value if it holds, value otherwise); unless(doubt, value) is NaN where in doubt.
choose, unless, negation = Function("choose"), Function("unless"), Function("negation")
#: Tests of a number against 0, each with the NumPy function that makes it.
positive, non_negative, zero = Function("greater"), Function("greater_equal"), Function("equal")
TESTS = (positive, non_negative, zero)

#: How much less accurate a long sum may be than a single operation.
_LONG = 256


class seam(floor):
    """A floor at whose jumps the formula is continuous: either side of one gives the value."""


_FOLDS = {sympy.Max: greatest, sympy.Or: greatest, sympy.Min: least, sympy.And: least}


def lowered(expr: Basic) -> Expr:
    done: dict[tuple[Basic, bool], Expr] = {}

    def lower(node: Basic, in_sum: bool = False) -> Expr:
        if (node, in_sum) not in done:
            done[node, in_sum] = rewrite(node, in_sum)
        return done[node, in_sum]

    def rewrite(node: Basic, in_sum: bool) -> Expr:
        if isinstance(node, Call):
            value = lower(terms.substitute(_with_seams(node.formula.expr), node.bindings), in_sum)
            if in_sum or node.formula.delicate is None:
                return value
            return unless(lower(terms.substitute(node.formula.delicate, node.bindings)), value)
        if isinstance(node, Sum | terms.Every):
            body, index, low, high = terms.parts(node)
            term, limits = lower(body, True), (index, lower(low, in_sum), lower(high, in_sum))
            return Sum(term, limits) if isinstance(node, Sum) else zero(Sum(negation(term), limits))
        if isinstance(node, sympy.Piecewise):
            value = S.NaN
            for case, test in reversed(node.args):
                taken = lower(case, in_sum)
                value = taken if test is S.true else choose(lower(test, in_sum), taken, value)
            return value
        return _from_parts(node, [lower(arg, in_sum) for arg in node.args])

    return lower(expr)


def _from_parts(node: Basic, args: list[Expr]) -> Expr:
    if node in (S.true, S.false):
        return S(int(bool(node)))
    if node.is_Relational:
        gap = args[1] - args[0] if node.rel_op[0] == "<" else args[0] - args[1]
        if node.rel_op in ("==", "!="):
            return zero(gap) if node.rel_op == "==" else negation(zero(gap))
        return non_negative(gap) if node.rel_op.endswith("=") else positive(gap)
    if isinstance(node, sympy.Implies):
        return choose(*args, 1)
    if isinstance(node, sympy.Equivalent):
        return greatest(least(*args), negation(greatest(*args)))
    others = {sympy.Not: negation, sympy.ITE: choose, sympy.Abs: magnitude}
    return (_FOLDS | others).get(type(node), node.func)(*args) if args else node


@lru_cache(maxsize=1024)
def _with_seams(expr: Expr) -> Expr:
    """Mark each floor of an input that only says where to interpolate."""
    jump, seams = Dummy(integer=True), {}
    for node in expr.atoms(floor):
        (arg,) = node.args
        if arg.is_Symbol and not expr.has(Sum):
            above, below = (expr.xreplace({node: side, arg: jump}) for side in (jump, jump - 1))
            if above == below:
                seams[node] = seam(arg)
    return expr.xreplace(seams)


def is_exact(expr: Expr) -> bool:
    """Whether generated code gives `expr` as a whole number with no rounding, or else as NaN."""
    if expr.func in (Add, Mul, greatest, least, magnitude):
        return all(map(is_exact, expr.args))
    if expr.func in (choose, unless):
        return all(map(is_exact, expr.args[1:]))
    if expr.is_Integer:
        return bool(abs(expr) < 2**50)
    whole = floor | ceiling | terms.first_age | terms.last_age
    return isinstance(expr, whole) or bool(expr.is_Symbol and expr.is_integer)


@lru_cache(maxsize=4096)
def size(expr: Expr) -> Expr:
    """What the rounding error of `expr` is proportional to: its value, were nothing to cancel."""
    if expr.is_Rational:
        return abs(expr)
    if expr.is_Add and is_exact(expr):
        return magnitude(expr)
    if expr.func in (Add, Mul):
        return expr.func(*map(size, expr.args))
    if expr.func in (greatest, least, magnitude):
        return greatest(*map(size, expr.args))
    if expr.func in (choose, unless):
        return expr.func(expr.args[0], *map(size, expr.args[1:]))
    if expr.is_Pow and expr.exp.is_Integer and expr.exp > 0:
        return size(expr.base) ** expr.exp * expr.exp
    if expr.is_Pow:
        loss = size(expr.base) / magnitude(expr.base) * (1 + size(expr.exp))
        return magnitude(expr) * loss
    if isinstance(expr, Sum):
        body, index, low, high = terms.parts(expr)
        if len(monomials(body, index)) > 1:
            return _LONG * Sum(size(body), (index, low, high))
        return _LONG * magnitude(expr)
    return magnitude(expr)
