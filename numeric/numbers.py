"""Exact numbers from what users type or pass, and back to text."""

import re
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real

from viager.spec.core.errors import InputError

_MAX_LENGTH = 400
_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_RATIO = re.compile(r"[+-]?\d+/0*[1-9]\d*", re.ASCII)
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}", re.ASCII)


def exact(value: object, name: str) -> Fraction:
    """The number that `value` stands for. A float stands for its shortest decimal.

    Text may be `0.03`, `0,03`, `3%`, `3/100` or `3e-2`. `name` goes into the error message.
    """
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, str):
        return _parse(str(value), name)
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        return _parse(str(value), name)
    raise InputError(f"{name}: expected a number, not {type(value).__name__}")


def whole(value: object, name: str) -> int:
    number = exact(value, name)
    if number.denominator != 1:
        raise InputError(f"{name}: {plain(number)} is not a whole number")
    return int(number)


def _parse(typed: str, name: str) -> Fraction:
    text = typed.strip().replace("−", "-")
    if len(text) > _MAX_LENGTH:
        raise InputError(f"{name}: a number has at most {_MAX_LENGTH} characters")
    if _MAYBE_THOUSANDS.fullmatch(text):
        readings = f"{text.replace(',', '')} or {text.replace(',', '.')}"
        raise InputError(f"{name}: {typed!r} is ambiguous; write {readings}")
    digits = text.removesuffix("%").rstrip()
    if not (_DECIMAL.fullmatch(digits) or _RATIO.fullmatch(digits)):
        raise InputError(f"{name}: {typed!r} is not a finite number")
    return Fraction(digits.replace(",", ".")) / (100 if text.endswith("%") else 1)


def plain(number: Fraction | int) -> str:
    """An exact number as a decimal where it has a short one, otherwise as a ratio."""
    for places in range(25):
        scaled = Fraction(number) * 10**places
        if scaled.denominator == 1:
            return format(Decimal(f"{scaled.numerator}e-{places}"), "f")
    return str(number)


def round_half_up(number: Fraction, places: int) -> Fraction:
    """Round as tables are printed: a half goes away from zero."""
    scale = Fraction(10) ** places
    rounded = int(abs(number) * scale + Fraction(1, 2)) / scale
    return rounded if number >= 0 else -rounded
