"""Trying "every case" of one real variable: the intervals on which no comparison changes sign.

Each comparison is a ratio of polynomials in the variable. Between two roots of their product all
keep their signs, so one rational stands for the whole interval.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any

from sympy import Basic, Poly, Pow, Rational, S, Symbol, sign
from sympy.core.relational import Relational

from viager.numeric.arithmetic import Imprecise
from viager.numeric.evaluate import Evaluator, Point
from viager.numeric.neutral_rate import as_polynomials
from viager.proofs.kernel.claim import ProofError
from viager.spec.core.variables import Variable

_X = Symbol("x")


def representatives(
    conditions: Sequence[Basic], variable: Variable, point: Point
) -> Iterator[Fraction | list[Basic]]:
    """A rational for each interval and rational root; for another root, each condition's truth."""
    atoms = {
        each for condition in conditions for each in _comparisons(condition) if each.has(variable)
    }
    ends = {op.rel_op[0]: Rational(bound) for op, bound in variable.domain.bounds}
    ratios = {atom: _ratio(atom.lhs - atom.rhs, variable, point) for atom in atoms}
    divisors = [_ratio(each.base, variable, point) for atom in atoms for each in atom.atoms(Pow)]
    polynomials = {p for pair in (*ratios.values(), *divisors) for p in pair if p.degree() > 0}
    product = Poly(1, _X, domain="QQ")
    for each in (*polynomials, *(Poly(_X - end, _X) for end in ends.values())):
        simple = each.sqf_part()
        if simple.intervals(inf=ends.get(">"), sup=ends.get("<"), sqf=True):
            product = product.lcm(simple)
    found = product.intervals(
        inf=ends.get(">"), sup=ends.get("<"), eps=Rational(1, 10**30), sqf=True
    )
    if not found:
        yield Fraction(0)
        return
    edges = [(found[0][0] - 2,) * 2, *found, (found[-1][1] + 2,) * 2]
    for (_, before), (after, _) in pairwise(edges):
        if not before < after:
            raise ProofError("two roots are too close to tell apart")
        yield Fraction((before + after) / 2)
    for low, high in found:
        root = Fraction((low + high) / 2).limit_denominator(10**12)
        if low == high or (low <= root <= high and product.eval(Rational(root)) == 0):
            yield Fraction(low) if low == high else root
        else:
            yield _at_root(conditions, ratios, low, high, point)


def _comparisons(condition: Basic) -> Iterator[Basic]:
    if isinstance(condition, Relational):
        yield condition
    else:
        for arg in condition.args:
            yield from _comparisons(arg)


def _ratio(expr: Basic, variable: Variable, point: Point) -> tuple[Any, Any]:
    try:
        top, bottom = (
            Poly(each, _X, domain="QQ") for each in as_polynomials(expr, variable, point)
        )
    except (Imprecise, ArithmeticError, ValueError, TypeError):
        raise ProofError(f"a comparison is not a ratio of polynomials in {variable}") from None
    return top, bottom


def _at_root(
    conditions: Sequence[Basic],
    ratios: dict[Basic, tuple[Any, Any]],
    low: Any,
    high: Any,
    point: Point,
) -> list[Basic]:
    def signed(polynomial: Any) -> Any:
        simple = polynomial.sqf_part()
        ends = simple.eval(low) * simple.eval(high)
        if polynomial.is_zero or ends < 0:
            return S.Zero
        return sign(polynomial.eval(low))

    truths = {}
    for atom in {each for condition in conditions for each in _comparisons(condition)}:
        if atom not in ratios:
            truths[atom] = S(bool(Evaluator().value(atom, point)))
        elif (below := signed(ratios[atom][1])) == 0:
            raise ProofError("a denominator has an irrational root")
        else:
            truths[atom] = atom.func(signed(ratios[atom][0]) * below, 0)
    return [each.xreplace(truths) for each in conditions]
