"""From the cells of a series to checked values at consecutive ages."""

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from math import lcm
from statistics import median
from typing import NamedTuple

from viager.files.cells import PER, is_ambiguous, is_blank, quantity
from viager.files.tables import labels
from viager.files.tables.request import Account, Request
from viager.files.tables.series import Series, whole_age
from viager.files.times import as_age
from viager.files.words import quoted
from viager.numeric.numbers import plain
from viager.spec.core.errors import InputError

_BASES = (1, 100, 1000, 10_000, 100_000, 1_000_000)
#: In any human table, rates at these ages lie within one power of ten, which gives their base away.
_OLD_AGES, _OLD_RATES = range(95, 105), (Fraction(12, 100), Fraction(1))
#: From this age on, observed rates may have gaps, as nobody was there to be observed.
_SPARSE_AGE = 100
_NAMES = {
    "lx": "survivors (lx)",
    "qx": "death probabilities (qx)",
    "mx": "central death rates (mx), as qx = mx / (1 + mx/2), at most 1",
}


@dataclass(frozen=True)
class Curve:
    #: "lx", or "qx" per 1. It stops at its first l = 0 or q = 1.
    kind: str
    first_age: int
    values: tuple[Fraction, ...]
    #: The last age stands for all above it, as in "110+".
    open_ended: bool = False
    #: The survivors at the first age of a qx curve, where the file gives them.
    radix: Fraction | None = None

    @property
    def ages(self) -> range:
        return range(self.first_age, self.first_age + len(self.values))

    @property
    def dies_out(self) -> bool:
        return self.values[-1] == (0 if self.kind == "lx" else 1)

    @property
    def precision(self) -> Fraction:
        """The size of the last digit printed, as far as the values show it."""
        common = lcm(*(each.denominator for each in self.values))
        return Fraction(1, next((10**n for n in range(20) if 10**n % common == 0), common))

    def q(self, age: int) -> Fraction | None:
        """The probability of dying within the year; None where the curve does not give it."""
        at = age - self.first_age
        if at >= len(self.values) - 1 and (self.dies_out or self.open_ended):
            return Fraction(1)
        if not 0 <= at < len(self.values) - (self.kind == "lx"):
            return None
        return self.values[at] if self.kind == "qx" else 1 - self.values[at + 1] / self.values[at]


class _Entry(NamedTuple):
    age: int
    row: int | None
    value: Fraction | None
    #: 100 or 1000 where the cell itself says % or ‰.
    per: int | None = None


def curve_of(series: Series, request: Request, account: Account) -> Curve:
    entries = _entries(series, _mark(series))
    kind = _kind(series, entries, request, account)
    account.understood["values"] = _NAMES[kind]
    if kind == "lx":
        if request.kind_and_per()[1]:
            raise InputError(f"{series.place()}: survivors have no base: drop --unit")
        curve = _survivors(series, entries)
        account.understood["unit"] = f"out of {float(curve.values[0]):,.10g}"
    else:
        curve = _rates(series, entries, kind, _base(series, entries, request, account))
    if series.age_reached:
        account.warn(
            f"{series.sheet.file}: its ages are those reached during the year, and are read as "
            "exact ages, which they exceed by half a year on average"
        )
    ages = (as_age(each.age) for each in series.points)
    if any(age and age.open_ended and age.years == curve.ages[-1] for age in ages):
        return replace(curve, open_ended=True)
    return curve


def _mark(series: Series) -> str | None:
    """The decimal mark. 1,250 then 980 are thousands if survivors would otherwise rise."""
    cells = [each.value for each in series.points]
    mark = series.sheet.mark_for(cells)
    if mark or series.kind in ("qx", "mx") or not any(map(is_ambiguous, cells)):
        return mark
    possible = []
    for each in ".,":
        with suppress(InputError):
            _survivors(series, _entries(series, each))
            possible.append(each)
    return possible[0] if len(possible) == 1 else None


def _entries(series: Series, mark: str | None) -> list[_Entry]:
    """The values in order of age, from the first that is neither zero nor blank."""
    found: dict[int, _Entry] = {}
    for row, label, cell in series.points:
        age, place = whole_age(label), series.place(row)
        if age is None:
            raise InputError(f"{place}: the age {quoted(label)} is not a whole number up to 200")
        if age in found:
            other = f", after row {found[age].row}" if row != found[age].row else ""
            raise InputError(f"{place}: age {age} is repeated{other}")
        amount, unit = (None, "") if is_blank(cell) else quantity(cell, mark, f"{place}, age {age}")
        if unit and unit not in PER:
            raise InputError(f"{place}: {quoted(cell)} is an amount of money")
        found[age] = _Entry(age, row, amount, PER.get(unit))
    entries = [found[age] for age in sorted(found)]
    filled = [at for at, each in enumerate(entries) if each.value]
    if not filled:
        raise InputError(f"{series.place()}: no data, only zeros or empty cells")
    entries = entries[filled[0] : filled[-1] + 2]
    for before, each in pairwise(entries):
        if each.age != before.age + 1:
            raise InputError(
                f"{series.place(each.row)}: age {before.age + 1} is missing, "
                f"between {before.age} and {each.age}"
            )
    return entries if entries[-1].value is not None else entries[:-1]


def _kind(series: Series, entries: list[_Entry], request: Request, account: Account) -> str:
    asked = request.kind_and_per()[0]
    if asked or series.kind in _NAMES:
        return str(asked or series.kind)
    unnamed = InputError(f"{series.place()}: not lx, qx or mx; if it is one, say which with --unit")
    if series.kind == "other":
        raise unnamed
    values = [each.value for each in entries if each.value]
    falls = sum((now < before) - (now > before) for before, now in pairwise(values)) > 0
    titled = labels.kind_in_title(f"{series.title} {series.sheet.name}")
    if titled and (titled == "lx") == falls:
        return titled
    falls &= values[0] >= 1  # rates fall too, over childhood
    evident = values[0] in _BASES or values[0] > 1000 if falls else values[-1] in _BASES
    if not (evident or series.kind):
        around = f"{series.name} {series.title}"
        if series.name and not (series.sex or series.year or labels.speaks_of_mortality(around)):
            raise unnamed
        guess, other = ("survivors", "lx") if falls else ("death probabilities", "qx or --unit mx")
        account.warn(
            f"{series.sheet.file} does not say what its values are: they are read as {guess}; "
            f"settle it with --unit {other}"
        )
    return "lx" if falls else "qx"


def _survivors(series: Series, entries: list[_Entry]) -> Curve:
    values: list[Fraction] = []
    for age, row, value, per in entries:
        place = f"{series.place(row)}, age {age}"
        if value is None:
            raise InputError(f"{place}: no value, though later ages have one")
        value /= per or 1
        if value < 0:
            raise InputError(f"{place}: survivors are negative ({plain(value)})")
        if values and value > values[-1]:
            raise InputError(f"{place}: survivors rise from {plain(values[-1])} to {plain(value)}")
        values.append(value)
    return Curve("lx", entries[0].age, tuple(values))


def _base(series: Series, entries: list[_Entry], request: Request, account: Account) -> int:
    """What the rates are counted per. A stated base must agree with their size at old ages."""
    asked = request.kind_and_per()[1]
    marked = {each.per for each in entries if each.value}
    if None not in marked:
        if asked and marked != {asked}:
            raise InputError(f"{series.place()}: the cells carry their own unit: drop --unit")
        account.understood["unit"] = "as marked in each cell"
        return 1
    old = [each.value for each in entries if each.age in _OLD_AGES and each.value and not each.per]
    low, high = _OLD_RATES
    fitting = [base for base in _BASES if len(old) > 2 and low <= median(old) / base <= high]
    stated = labels.per_in(series.name) or labels.per_in(series.title)
    if not asked and stated and fitting and fitting != [stated]:
        raise InputError(
            f"{series.place()}: the file says per {stated:,}, but the rates at old ages are per "
            f"{fitting[0]:,}; settle it with --unit {fitting[0]} or --unit {stated}"
        )
    base = asked or stated or (fitting[0] if fitting else 1)
    inferred = ", from their size at old ages" if base > 1 and not (asked or stated) else ""
    account.understood["unit"] = f"per {base:,}{inferred}"
    return base


def _rates(series: Series, entries: list[_Entry], kind: str, base: int) -> Curve:
    values: list[Fraction] = []
    for age, row, value, per in entries:
        place = f"{series.place(row)}, age {age}"
        if value is None and age < _SPARSE_AGE:
            raise InputError(f"{place}: no value, though later ages have one")
        if value is None:
            break
        rate = value / (per or base)
        # A central rate may pass 1, but only among the very old.
        if rate < 0 or (rate > 1 and (kind == "qx" or age < _OLD_AGES[0])):
            hint = f"; if it is per 1,000, add --unit {kind}/1000" if rate > 1 and base == 1 else ""
            raise InputError(f"{place}: the {kind} {plain(rate)} is not between 0 and 1{hint}")
        values.append(rate if kind == "qx" else min(Fraction(1), rate / (1 + rate / 2)))
    while not values[-1]:
        values.pop()
    end = values.index(Fraction(1)) + 1 if 1 in values else len(values)
    return Curve("qx", entries[0].age, tuple(values[:end]))
