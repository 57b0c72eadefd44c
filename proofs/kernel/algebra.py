"""Deciding identities: both sides become rational functions of opaque terms, and are compared.

A sum from a to b is written P(b + 1) - P(a), where P is a running total of its kernel, so that
P(t + 1) = P(t) + kernel(t). The index is first shifted to be the age looked up. Recurrences,
commutation forms and splittings of a sum all then come down to cancelling.

The result holds where both sides are defined and the `side_conditions` are met.
"""

from collections.abc import Iterator, Mapping

from sympy import (
    Add,
    Basic,
    Dummy,
    Expr,
    Function,
    Mul,
    Ne,
    Piecewise,
    Pow,
    Sum,
    Symbol,
    cancel,
    default_sort_key,
    expand,
    factor,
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


def is_zero(expr: Expr, rewrite: Mapping[Expr, Expr]) -> bool:
    numerator, _ = together(_Normaliser(rewrite).normal(expr)).as_numer_denom()
    opaque = {term: Dummy() for term in numerator.atoms(Function)}
    return bool(expand(numerator.xreplace(opaque)) == 0)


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

    def normal(self, expr: Basic) -> Basic:
        result = self._rebuilt(expr)
        return result.xreplace(self.rewrite) if result.is_Function or result.is_Add else result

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
        return self.normal(kernel.xreplace({index: value}))

    def _running_total(self, kernel: Expr, index: Symbol, end: Expr) -> Expr:
        if kernel == 1:
            return end
        steps, anchor = expand(end).as_coeff_Add()
        if not steps.is_Integer or abs(steps) > _MAX_TERMS_WRITTEN_OUT:
            steps, anchor = 0, anchor + steps
        bound = Symbol(f"@{_height(kernel)}", integer=True)
        total = RunningTotal(kernel.xreplace({index: bound}), bound, anchor)
        after = [self._at(kernel, index, anchor + i) for i in range(steps)]
        before = [self._at(kernel, index, anchor + i) for i in range(steps, 0)]
        return total + Add(*after) - Add(*before)


def _height(expr: Basic) -> int:
    return max(map(_height, expr.args), default=0) + (expr.func == RunningTotal)


def _age_shift(kernel: Expr, index: Symbol) -> Expr:
    lookups = [each for each in Mul.make_args(kernel) if isinstance(each, survivors)]
    shifts = [each.args[1] - index for each in sorted(lookups, key=lambda each: str(each.args[0]))]
    return next((each for each in shifts if not each.has(index) and is_whole(each)), 0)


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
