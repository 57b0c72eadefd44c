"""Arithmetic that is exact where it can be, and an interval around the true value elsewhere."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from math import gcd, log2
from typing import Any

from mpmath.ctx_iv import MPIntervalContext
from mpmath.libmp import from_man_exp, mpi_add, mpi_mul, round_ceiling, round_floor, to_rational

#: A Fraction, or one of mpmath's intervals.
Number = Any
_MAX_BITS = 10**7


class Imprecise(ArithmeticError):
    """The answer cannot be established at this precision, or is not rational."""


class Arithmetic:
    """Intervals of `bits` bits stand in for irrational powers, and for very long rational ones.

    With no `bits`, every result is an exact Fraction or raises `Imprecise`.
    """

    def __init__(self, bits: int | None = None) -> None:
        self.bits = bits

    def add(self, terms: Iterable[Number]) -> Number:
        top, bottom, loose = 0, 1, []
        for term in terms:
            if type(term) is Fraction:
                above, below = term.as_integer_ratio()
                shared = gcd(bottom, below)
                top = top * (below // shared) + above * (bottom // shared)
                bottom *= below // shared
            else:
                loose.append(term)
        return self._combined(mpi_add, top, bottom, loose) if loose else Fraction(top, bottom)

    def multiply(self, factors: Iterable[Number]) -> Number:
        top, bottom, loose = 1, 1, []
        for factor in factors:
            if type(factor) is Fraction:
                above, below = factor.as_integer_ratio()
                top, bottom = top * above, bottom * below
            else:
                loose.append(factor)
        if loose and top:
            return self._combined(mpi_mul, top, bottom, loose)
        return Fraction(top, bottom)

    def power(self, base: Number, exponent: Number) -> Number:
        if self.sign(exponent) < 0 and self.sign(base) == 0:
            raise ZeroDivisionError
        if not (type(base) is Fraction and type(exponent) is Fraction):
            if not (type(exponent) is Fraction and exponent.denominator == 1):
                self._check_positive(base)
            _check_size(base, exponent)
            return self._interval(base) ** self._interval(exponent)
        _check_size(base, exponent)
        whole, part = divmod(exponent.numerator, exponent.denominator)
        length = abs(whole) * (base.numerator.bit_length() + base.denominator.bit_length())
        if self.bits is None and length > _MAX_BITS:
            raise Imprecise
        if self.bits is not None and length > 16 * self.bits and base != 1:
            result = self._interval(base) ** whole
        else:
            result = base**whole
        if part == 0 or base == 1:
            return result
        self._check_positive(base)
        root = _root(*base.as_integer_ratio(), part, exponent.denominator, self._precision())
        return self.multiply([result, root])

    def sign(self, number: Number) -> int:
        if type(number) is Fraction:
            return (number.numerator > 0) - (number.numerator < 0)
        low, high = bounds(number)
        if low > 0 or high < 0 or low == high:
            return (low > 0) - (high < 0)
        raise Imprecise

    def is_whole(self, number: Number) -> bool:
        if type(number) is Fraction:
            return number.denominator == 1
        return self.sign(self.add([number, -self.floor(number)])) == 0

    def floor(self, number: Number) -> Fraction:
        low, high = bounds(number)
        if low // 1 != high // 1:
            raise Imprecise
        return Fraction(low // 1)

    def _precision(self) -> int:
        if self.bits is None:
            raise Imprecise("the value is irrational")
        return self.bits

    def _check_positive(self, base: Number) -> None:
        if self.sign(base) <= 0:
            raise ZeroDivisionError("a fractional power needs a positive base")

    def _interval(self, number: Number) -> Number:
        if type(number) is not Fraction:
            return number
        return _enclose(*number.as_integer_ratio(), self._precision())

    def _combined(self, operation: Any, top: int, bottom: int, loose: list[Number]) -> Number:
        bits = self._precision()
        ends = _enclose(top, bottom, bits)._mpi_
        for each in loose:
            ends = operation(ends, each._mpi_, bits)
        return _context(bits).make_mpf(ends)


def _check_size(base: Number, exponent: Number) -> None:
    """Refuse a power whose very exponent would fill the memory."""
    times = max(map(abs, bounds(exponent)))
    if times > 64:
        scale = (
            max(
                abs(log2(end.numerator) - log2(end.denominator))
                for end in map(abs, bounds(base))
                if end
            )
            if any(bounds(base))
            else 0
        )
        if times * Fraction(scale) > _MAX_BITS:
            raise Imprecise


def bounds(number: Number) -> tuple[Fraction, Fraction]:
    """Two exact numbers between which `number` lies."""
    if isinstance(number, Fraction):
        return number, number
    low, high = (Fraction(*map(int, to_rational(end))) for end in number._mpi_)
    return low, high


@lru_cache(maxsize=32)
def _context(bits: int) -> MPIntervalContext:
    context = MPIntervalContext()
    context.prec = bits
    return context


def _enclose(top: int, bottom: int, bits: int) -> Number:
    """Rounded outward, after one division that keeps `bits` bits at least."""
    shift = max(0, bits + bottom.bit_length() - top.bit_length() + 1)
    low, rest = divmod(top << shift, bottom)
    below = from_man_exp(low, -shift, bits, round_floor)
    above = from_man_exp(low + bool(rest), -shift, bits, round_ceiling)
    return _context(bits).make_mpf((below, above))


@lru_cache(maxsize=1024)
def _root(top: int, bottom: int, part: int, of: int, bits: int) -> Number:
    return _enclose(top, bottom, bits) ** _enclose(part, of, bits)
