"""The inverse question: at which discount rate does a formula give a stated value?

With its other inputs fixed, a formula is a ratio of polynomials in u = 1/(1 + rate). They are read
off the formula itself, and the positive roots are isolated in exact arithmetic: none is missed.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import Any, NamedTuple

from sympy import QQ, ZZ, Basic, Piecewise, Sum, ring

from viager.numeric.arguments import bind, exact_point
from viager.numeric.arithmetic import Imprecise
from viager.numeric.evaluate import Evaluator, Point
from viager.numeric.numbers import exact, plain
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Call, Formula
from viager.spec.core.terms import parts

_POLYNOMIALS, _U = ring("u", QQ)
_WHOLE_POLYNOMIALS, _ = ring("u", ZZ)
#: Bounds the work; no life table needs as much.
_MAX_DEGREE = 1_000


def neutral_rates(formula: Formula, value: object, **inputs: Any) -> tuple[float, ...]:
    """Every discount rate above -1 at which `formula` equals `value`, ascending; may be empty.

    `inputs` are the formula's, less `rate`. Each rate is within a unit of float64's last place.

    >>> from viager.spec.formulas.survival import discount_factor
    >>> neutral_rates(discount_factor, "0.8"), neutral_rates(discount_factor, -1)
    ((0.25,), ())
    """
    if "rate" not in formula.inputs:
        raise InputError(f"{formula.name} takes no discount rate")
    if "rate" in inputs:
        raise InputError("the discount rate is what is sought: leave rate out")
    rate, target = formula.inputs["rate"].variable, exact(value, "value")
    point = exact_point(bind(formula, {**inputs, "rate": 0}))
    evaluator = Evaluator()
    try:
        if any(condition.has(rate) for condition, _ in formula.requirements):
            raise Imprecise
        evaluator.check(formula, point)
        found = _read(formula.expr, {**point, rate: _Ratio(1 - _U, _U)}, evaluator)
    except Imprecise:
        raise InputError(
            f"{formula.name} cannot be solved for the rate at these inputs: it must be a ratio of "
            f"polynomials in it, of degree {_MAX_DEGREE} at most"
        ) from None
    gap = _sum([found, -target]).top
    if not gap:
        raise InputError(f"{formula.name} is {plain(target)} at every discount rate")
    whole = gap.clear_denoms()[1].set_ring(_WHOLE_POLYNOMIALS)
    try:
        return tuple(sorted(_rates(whole)))
    except OverflowError:
        raise InputError(f"{formula.name} is {plain(target)} at a rate beyond floats") from None


def as_polynomials(expr: Basic, unknown: Basic, point: Point) -> tuple[Any, Any]:
    """`expr` as a numerator and a denominator in `unknown`: their coefficients, highest first."""
    top, bottom = _ratio(_read(expr, {**point, unknown: _Ratio(_U, _POLYNOMIALS.one)}, Evaluator()))
    return top.to_dense() or [0], bottom.to_dense() or [0]


class _Ratio(NamedTuple):
    """Never reduced: `bottom` is a product of the formula's denominators, proved not to be 0."""

    top: Any
    bottom: Any


def _ratio(value: Fraction | _Ratio) -> _Ratio:
    if isinstance(value, _Ratio):
        return value
    return _Ratio(_POLYNOMIALS(QQ(value.numerator, value.denominator)), _POLYNOMIALS.one)


def _sum(terms: Iterable[Fraction | _Ratio]) -> _Ratio:
    def add(a: _Ratio, b: _Ratio) -> _Ratio:
        if a.bottom == b.bottom:
            return _Ratio(a.top + b.top, a.bottom)
        if a.bottom.degree() < b.bottom.degree():
            a, b = b, a
        times, rest = a.bottom.div(b.bottom)
        if not rest:
            return _Ratio(a.top + b.top * times, a.bottom)
        return _Ratio(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom)

    return reduce(add, map(_ratio, terms), _ratio(Fraction(0)))


def _product(factors: Iterable[Fraction | _Ratio]) -> _Ratio:
    return reduce(lambda a, b: _Ratio(a.top * b.top, a.bottom * b.bottom), map(_ratio, factors))


def _power(base: Fraction | _Ratio, exponent: Fraction | _Ratio) -> _Ratio:
    top, bottom = _ratio(base)
    if isinstance(exponent, _Ratio) or exponent.denominator != 1:
        raise Imprecise
    times = abs(int(exponent))
    if times * max(top.degree(), bottom.degree()) > _MAX_DEGREE:
        raise Imprecise
    return _Ratio(top**times, bottom**times) if exponent >= 0 else _Ratio(bottom**times, top**times)


def _read(expr: Basic, point: Point, evaluator: Evaluator) -> Any:
    """The value of `expr`: a `_Ratio` if the rate enters it, and otherwise the evaluator's."""
    unknown = [symbol for symbol, value in point.items() if isinstance(value, _Ratio)]
    if expr.is_Symbol or not expr.has(*unknown):
        return evaluator.value(expr, point)
    if isinstance(expr, Sum):
        body, index, *ends = parts(expr)
        low, high = (int(_read(end, point, evaluator)) for end in ends)
        places = ({**point, index: Fraction(j)} for j in range(low, high + 1))
        return _sum(_read(body, place, evaluator) for place in places)
    if isinstance(expr, Piecewise):  # a test that depends on the unknown is refused below
        taken = next(value for value, test in expr.args if _read(test, point, evaluator))
        return _read(taken, point, evaluator)
    args = [_read(arg, point, evaluator) for arg in expr.args]
    if isinstance(expr, Call):
        inner = dict(zip(expr.formula.variables, args, strict=True))
        return _read(expr.formula.expr, inner, evaluator)
    if expr.is_Add or expr.is_Mul:
        return (_sum if expr.is_Add else _product)(args)
    if expr.is_Pow:
        return _power(*args)
    raise Imprecise


def _rates(polynomial: Any) -> list[float]:
    """By Descartes' rule where it settles the count, and otherwise by sympy's root isolation."""
    lowest = min(degree for (degree,) in polynomial)
    polynomial = polynomial.quo_term(((lowest,), 1))
    terms = [int(each) for each in polynomial.to_dense()]
    changes = sum(a != b for a, b in pairwise(each > 0 for each in terms if each))
    if changes <= 1:
        beyond_roots = 2 + max(map(abs, terms)) // abs(terms[0])
        return [_narrowed(terms, Fraction(0), Fraction(beyond_roots))] if changes else []
    simple = polynomial.sqf_part()
    terms = [int(each) for each in simple.to_dense()]
    intervals = _WHOLE_POLYNOMIALS.dup_isolate_real_roots_sqf(simple, inf=0)
    return [
        _narrowed(terms, *(Fraction(int(end.numerator), int(end.denominator)) for end in ends))
        for ends in intervals
    ]


def _sign(terms: list[int], at: Fraction) -> int:
    value, scale = 0, 1
    for term in terms:
        value, scale = value * at.numerator + term * scale, scale * at.denominator
    return (value > 0) - (value < 0)


def _narrowed(terms: list[int], low: Fraction, high: Fraction) -> float:
    """The rate of the one simple root strictly between `low` and `high`, or at both."""
    slope = [
        term * degree for degree, term in zip(range(len(terms) - 1, 0, -1), terms, strict=False)
    ]
    before = _sign(terms, low) or _sign(slope, low)  # an end may be the neighbouring root
    # Close enough once the gap is negligible beside both u and 1 - u, so beside the rate.
    while (high - low) * 2**60 > min(low, abs(1 - low)):
        middle = Fraction(1) if low < 1 < high else (low + high) / 2
        sign = _sign(terms, middle)
        low, high = (middle if sign != -before else low), (middle if sign != before else high)
    return float(1 / low - 1)
