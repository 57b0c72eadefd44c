"""One calculation's use of the law: each value read, each formula applied, and each warning."""

from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from math import ceil, floor
from typing import Any, NamedTuple

from viager.numeric.arguments import bind, exact_point
from viager.numeric.evaluate import Evaluator
from viager.numeric.numbers import exact, round_half_up
from viager.spec.core.formula import Formula
from viager.spec.law.parameter import Parameter
from viager.spec.law.rounding import Rounding
from viager.spec.law.store import Law


class Entry(NamedTuple):
    scheme: str
    what: str
    value: Fraction
    #: The article, or the source, that it comes from.
    basis: str


@dataclass
class Ledger:
    law: Law
    #: The date of the law.
    on: date
    born: date | None
    scheme: str = ""
    entries: dict[Entry, None] = field(default_factory=dict)
    _warnings: dict[str, None] = field(default_factory=dict)
    _projected: dict[str, None] = field(default_factory=dict)
    _evaluator: Evaluator = field(default_factory=Evaluator)

    @property
    def warnings(self) -> list[str]:
        names = ", ".join(self._projected)
        projected = [f"not known for every date used, so projected: {names}"] if names else []
        return [*self._warnings, *projected]

    def warn(self, message: str) -> None:
        self._warnings[message] = None

    def note(self, what: str, value: Fraction | int, basis: str) -> Fraction:
        self.entries[Entry(self.scheme, what, Fraction(value), basis)] = None
        return Fraction(value)

    def rule(self, name: str, on: date | None = None) -> Fraction:
        """A parameter's value, under the calculation's law unless a day is given."""
        return self._read(name, self.law.at(name, on or self.on, self.born))

    def optional(self, name: str, on: date | None = None) -> Fraction | None:
        """The same, or None where that rule does not apply."""
        found = self.law.find(name, on or self.on, self.born)
        return None if found is None else self._read(name, found)

    def yearly(self, name: str, year: int, months: int = 12) -> Fraction:
        """A parameter's mean over the first months of a year."""
        found = [self.law.at(name, date(year, month + 1, 1)) for month in range(months)]
        self._mark(name, found[-1])
        mean = sum(exact(each.value, name) for each in found) / Fraction(months)
        return self.note(f"{name} in {year}", mean, _cited(found[-1]))

    def revaluation(self, year: int, until: date) -> Fraction:
        """The CNAV's coefficient on a year's salary, carried on from its table of 2003.

        As in its circular 2012/35, a salary takes every revaluation after 1 January of its own
        year, and the coefficient is cut to three decimals each time.
        """
        name = "salary_revaluation"
        base = self.law.at("salary_coefficient_2003", date(min(year, 2003), 1, 1))
        factor = exact(base.value, name)
        for step in self.law.changes(name, date(max(year, 2003), 1, 1), until):
            factor = Fraction(floor(1000 * factor * exact(step.value, name)), 1000)
        if latest := self.law.find(name, until):
            self._mark(name, latest)
        return self.note(f"revaluation of {year}", factor, _cited(latest or base))

    def apply(self, what: str, formula: Formula, *args: Any, **named: Any) -> Fraction:
        point = exact_point(bind(formula, dict(zip(formula.inputs, args, strict=False)) | named))
        value = self._evaluator.call(formula, list(point.values()))
        return self.note(what, value, f"{formula.name}: {formula.source}")

    def rounded(self, what: str, value: Fraction, rounding: Rounding) -> Fraction:
        scale = Fraction(10) ** rounding.places
        upward = ceil(value * scale) / scale
        result = upward if rounding.upward else round_half_up(value, rounding.places)
        return self.note(what, result, f"rounded {rounding.basis}")

    def _read(self, name: str, found: Parameter) -> Fraction:
        self._mark(name, found)
        return self.note(name, exact(found.value, name), _cited(found))

    def _mark(self, name: str, found: Parameter) -> None:
        if found.projected:
            self._projected[name] = None


def _cited(found: Parameter) -> str:
    return f"{found.reference} ({'projected' if found.projected else found.grade})"
