"""Reference values: each digit is established by exact or interval arithmetic."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any, TypeVar

import mpmath
from mpmath.libmp import dps_to_prec, from_rational, round_nearest

from viager.numeric.arguments import bind, exact_point
from viager.numeric.arithmetic import Imprecise, bounds
from viager.numeric.evaluate import Evaluator, Point
from viager.spec.catalogue import find_formula
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Formula

MAX_DIGITS = 1_000
_GUARD_BITS = 96
_ATTEMPTS = 4
_SMALLEST = Fraction(sys.float_info.min)

Rounded = TypeVar("Rounded")


def rounded(
    formula: Formula, point: Point, digits: int, rounding: Callable[[Fraction], Rounded]
) -> Rounded:
    """The value, rounded: precision grows until both ends of its interval round alike."""
    args = [point[variable] for variable in formula.variables]
    for attempt in range(_ATTEMPTS):
        evaluator = Evaluator((dps_to_prec(digits) + _GUARD_BITS) * 4**attempt)
        try:
            low, high = map(rounding, bounds(evaluator.call(formula, args)))
        except Imprecise:
            continue
        except ZeroDivisionError:
            raise InputError(f"{formula.name} has a zero denominator at these inputs") from None
        if low == high:
            return low
    raise InputError(f"{formula.name}: {digits} digits cannot be established at these inputs")


def as_float(formula: Formula, point: Point) -> float:
    """The nearest float64. A value that has none within a relative 1e-15 is refused."""
    try:
        value, tiny = rounded(formula, point, 17, lambda x: (float(x), 0 < abs(x) < _SMALLEST))
    except OverflowError:
        raise InputError(f"{formula.name} is too large for a float at these inputs") from None
    if tiny:
        raise InputError(f"{formula.name} is too small for a float at these inputs")
    return value


def as_decimal(formula: Formula, point: Point, digits: int) -> str:
    """The nearest decimal of `digits` significant digits."""
    context = Context(prec=check_digits(digits), Emin=-(10**9), Emax=10**9)
    value = rounded(formula, point, digits, lambda x: context.divide(x.numerator, x.denominator))
    return decimal_text(Fraction(value), digits)


def decimal_text(number: Fraction, digits: int) -> str:
    context = Context(prec=digits, Emin=-(10**9), Emax=10**9)
    value = context.divide(number.numerator, number.denominator)
    padded = context.quantize(value, Decimal((0, (1,), value.adjusted() - digits + 1)))
    return format(padded, "f" if abs(value.adjusted()) < 30 else "e") if value else "0"


def check_digits(digits: int) -> int:
    if isinstance(digits, bool) or not isinstance(digits, int) or not 1 <= digits <= MAX_DIGITS:
        raise InputError(f"digits must be a whole number from 1 to {MAX_DIGITS}, not {digits!r}")
    return digits


@dataclass(frozen=True)
class Reference:
    """A formula as a function of one value per input, correct to `digits` digits."""

    formula: Formula
    digits: int

    def __call__(self, **inputs: Any) -> mpmath.mpf:
        bits = dps_to_prec(self.digits + 5)

        def nearest(x: Fraction) -> Any:
            return from_rational(x.numerator, x.denominator, bits, round_nearest)

        point = exact_point(bind(self.formula, inputs))
        return mpmath.mp.make_mpf(rounded(self.formula, point, self.digits + 5, nearest))

    def __reduce__(self) -> tuple[Any, ...]:
        return reference, (self.formula.name, self.digits)


def reference(name: str, digits: int = 50) -> Reference:
    return Reference(find_formula(name), check_digits(digits))
