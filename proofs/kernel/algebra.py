"""Deciding identities: both sides become rational functions of opaque terms, and are compared.

A sum from a to b is written P(b + 1) - P(a), where P is a running total of its kernel, so that
P(t + 1) = P(t) + kernel(t). The index is first shifted to be the age looked up. Recurrences,
commutation forms and splittings of a sum all then come down to cancelling.

The result holds where both sides are defined and the `side_conditions` are met.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from sympy import (
    QQ,
    Add,
    Basic,
    Dummy,
    Expr,
    Function,
    Mul,
    Ne,
    Piecewise,
    Pow,
    S,
    Sum,
    Symbol,
    cancel,
    default_sort_key,
    expand,
    factor,
    ring,
    together,
)
from sympy.logic.boolalg import Boolean

from viager.proofs.kernel.claim import ProofError
from viager.spec.core.sums import monomials
from viager.spec.core.terms import canonical, is_whole, parts, survivors

#: A power that is no longer split: Raised(base, exponent).
Raised = Function("Raised")
#: RunningTotal(kernel, index, t): the kernel summed over the whole numbers before t.
RunningTotal = Function("RunningTotal")

_MAX_TERMS_WRITTEN_OUT = 24


def reduced(expr: Expr, rewrite: Mapping[Expr, Expr]) -> Expr:
    """`expr` as a rational function, with a new real symbol for each opaque term."""
    names: dict[Basic, Expr] = {}

    def named(node: Basic) -> Basic:
        if node.is_Add or node.is_Mul or (node.is_Pow and node.exp.is_Integer):
            return node.func(*map(named, node.args))
        if node.is_Rational:
            return node
        if node in (S.NaN, S.ComplexInfinity):
            raise ProofError("an expression divides by zero")
        return names.setdefault(node, Symbol(f"t{len(names)}", real=True))

    return named(_Normaliser(rewrite).normal(expr))


def numerator_of(expr: Expr, rewrite: Mapping[Expr, Expr]) -> Expr:
    """A polynomial, not yet multiplied out, that is 0 only where `expr` is."""
    return together(reduced(expr, rewrite)).as_numer_denom()[0]


def vanishes(numerator: Expr) -> bool:
    polynomials, *_ = ring(sorted(numerator.free_symbols, key=str), QQ)
    return not polynomials.from_expr(numerator)


def side_conditions(expr: Expr) -> Iterator[Boolean]:
    """Factors are taken out of sums, so they must be defined even where a sum is empty."""
    sums = expr.atoms(Sum)
    indices = {index for each in sums for index in each.variables}
    for power in sorted({p for each in sums for p in each.atoms(Pow)}, key=default_sort_key):
        if power.exp.is_Integer and power.exp > 0:
            continue
        if power.base.free_symbols & indices:
            raise ProofError(f"algebra cannot sum {power}, whose base varies with the index")
        yield Ne(power.base, 0) if power.exp.is_Integer else power.base > 0


class _Normaliser:
    def __init__(self, rewrite: Mapping[Expr, Expr]) -> None:
        self.rewrite = rewrite
        self._done: dict[Basic, Basic] = {}

    def normal(self, expr: Basic) -> Basic:
        if expr not in self._done:
            result = self._rebuilt(expr)
            rewritten = result.is_Function or result.is_Add
            self._done[expr] = result.xreplace(self.rewrite) if rewritten else result
        return self._done[expr]

    def _rebuilt(self, expr: Basic) -> Basic:
        if not expr.args:
            return expr
        if isinstance(expr, Piecewise):  # a branch that is not taken may be undefined
            return canonical(expr)
        if isinstance(expr, Sum):
            return self._sum(expr)
        if expr.func == RunningTotal:
            kernel, index, end = expr.args
            return self._running_total(kernel, index, self.normal(end))
        args = [self.normal(arg) for arg in expr.args]
        if expr.func == Raised or (expr.is_Pow and not args[1].is_Integer):
            return _power(*args)
        return expr.func(*(map(expand, args) if expr.is_Function else args))

    def _sum(self, expr: Sum) -> Expr:
        opened, index = parts(expr), Dummy("j", integer=True)
        start, stop = self.normal(opened.low), self.normal(opened.high) + 1
        found = []
        for coefficient, kernel in monomials(self.normal(opened.at(index)), index):
            shift = _age_shift(kernel, index)
            for inner, shifted in monomials(self._at(kernel, index, index - shift), index):
                ends = [self._running_total(shifted, index, end + shift) for end in (start, stop)]
                found.append(coefficient * inner * (ends[1] - ends[0]))
        return Add(*found)

    def _at(self, kernel: Expr, index: Symbol, value: Expr) -> Expr:
        return self.normal(_replaced(kernel, index, value))

    def _running_total(self, kernel: Expr, index: Symbol, end: Expr) -> Expr:
        if kernel == 1:
            return end
        steps, anchor = expand(end).as_coeff_Add()
        if not steps.is_Integer or abs(steps) > _MAX_TERMS_WRITTEN_OUT:
            steps, anchor = 0, anchor + steps
        bound = _bound_for(kernel)
        total = RunningTotal(_replaced(kernel, index, bound), bound, anchor)
        after = [self._at(kernel, index, anchor + i) for i in range(steps)]
        before = [self._at(kernel, index, anchor + i) for i in range(steps, 0)]
        return total + Add(*after) - Add(*before)


def _bound_for(kernel: Expr) -> Symbol:
    """A name for the index of a running total, above those of the totals in its kernel."""
    inner = [int(total.args[1].name[1:]) for total in kernel.atoms(RunningTotal)]
    return Symbol(f"@{max(inner, default=-1) + 1}", integer=True)


def _replaced(expr: Basic, index: Symbol, value: Expr) -> Basic:
    """A running total that binds the same name keeps its own."""
    if expr == index:
        return value
    if expr.func == RunningTotal and expr.args[1] == index:
        return RunningTotal(*expr.args[:2], _replaced(expr.args[2], index, value))
    args = tuple(_replaced(arg, index, value) for arg in expr.args)
    return expr if args == expr.args else expr.func(*args)


def _age_shift(kernel: Expr, index: Symbol) -> Expr:
    lookups = [each for each in Mul.make_args(kernel) if isinstance(each, survivors)]
    shifts = [each.args[1] - index for each in sorted(lookups, key=lambda each: str(each.args[0]))]
    return next((each for each in shifts if not each.has(index) and is_whole(each)), 0)


@lru_cache(maxsize=4096)
def _power(base: Expr, exponent: Expr) -> Expr:
    """Split the exponent into its terms; under a whole exponent, split the base into factors."""
    found = []
    for term in Add.make_args(expand(exponent)):
        times, unit = term.as_coeff_Mul()
        if term.is_Integer:
            found.append(base**term)
        elif times.is_Integer and is_whole(unit):
            for each in Mul.make_args(factor(base)):
                piece, order = each.as_base_exp() if each.is_Pow else (each, 1)
                found.append(1 if piece == 1 else Raised(piece, unit) ** (times * order))
        elif base != 1:
            found.append(Raised(cancel(base), unit / times.q) ** times.p)
    return Mul(*found)
