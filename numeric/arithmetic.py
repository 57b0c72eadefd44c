"""Arithmetic that is exact where it can be, and an interval around the true value elsewhere."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import Any

from mpmath.ctx_iv import MPIntervalContext
from mpmath.libmp import to_rational

#: A Fraction, or one of mpmath's intervals.
Number = Any


class Imprecise(ArithmeticError):
    """The answer cannot be established at this precision, or is not rational."""


class Arithmetic:
    """Intervals of `bits` bits stand in for irrational powers, and for very long rational ones.

    With no `bits`, every result is an exact Fraction or raises `Imprecise`.
    """

    def __init__(self, bits: int | None = None) -> None:
        self.bits = bits

    def add(self, terms: Iterable[Number]) -> Number:
        exact, loose = _split(terms)
        total = sum(exact, Fraction(0))
        return sum(loose, self._interval(total)) if loose else total

    def multiply(self, factors: Iterable[Number]) -> Number:
        exact, loose = _split(factors)
        product = prod(exact, start=Fraction(1))
        return prod(loose, start=self._interval(product)) if loose and product else product

    def power(self, base: Number, exponent: Number) -> Number:
        if self.sign(exponent) < 0 and self.sign(base) == 0:
            raise ZeroDivisionError
        if not (isinstance(base, Fraction) and isinstance(exponent, Fraction)):
            return self._interval(base) ** self._interval(exponent)
        whole, part = divmod(exponent, 1)
        length = abs(whole) * (base.numerator.bit_length() + base.denominator.bit_length())
        if self.bits is not None and length > 16 * self.bits and base != 1:
            result = self._interval(base) ** whole
        else:
            result = base**whole
        if part == 0 or base == 1:
            return result
        if base <= 0:
            raise ZeroDivisionError("a fractional power needs a positive base")
        return self.multiply([result, _root(base, part, self._precision())])

    def sign(self, number: Number) -> int:
        low, high = bounds(number)
        if low > 0 or high < 0 or low == high:
            return (low > 0) - (high < 0)
        raise Imprecise

    def floor(self, number: Number) -> Fraction:
        low, high = bounds(number)
        if low // 1 != high // 1:
            raise Imprecise
        return Fraction(low // 1)

    def _precision(self) -> int:
        if self.bits is None:
            raise Imprecise("the value is irrational")
        return self.bits

    def _interval(self, number: Number) -> Number:
        return _enclose(number, self._precision()) if isinstance(number, Fraction) else number


def bounds(number: Number) -> tuple[Fraction, Fraction]:
    """Two exact numbers between which `number` lies."""
    if isinstance(number, Fraction):
        return number, number
    low, high = (Fraction(*map(int, to_rational(end))) for end in number._mpi_)
    return low, high


def _split(numbers: Iterable[Number]) -> tuple[list[Fraction], list[Number]]:
    exact: list[Fraction] = []
    loose: list[Number] = []
    for number in numbers:
        (exact if isinstance(number, Fraction) else loose).append(number)
    return exact, loose


@lru_cache(maxsize=32)
def _context(bits: int) -> MPIntervalContext:
    context = MPIntervalContext()
    context.prec = bits
    return context


def _enclose(number: Fraction, bits: int) -> Number:
    return _context(bits).mpf(number.numerator) / number.denominator


@lru_cache(maxsize=1024)
def _root(base: Fraction, exponent: Fraction, bits: int) -> Number:
    return _enclose(base, bits) ** _enclose(exponent, bits)
