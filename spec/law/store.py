"""The law: every parameter, looked up by date of the law and date of birth."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import Any

from sympy import Rational

from viager.spec.core.errors import InputError, unknown
from viager.spec.law import parameters
from viager.spec.law.history import History, Version
from viager.spec.law.parameter import Parameter
from viager.spec.law.schema import read_overlay, read_parameters


@dataclass(frozen=True, eq=False)
class Law:
    histories: Mapping[str, History]
    _found: dict[tuple[str, date, date | None], Parameter | None] = field(default_factory=dict)

    def history(self, name: str) -> History:
        if name not in self.histories:
            raise unknown("parameter", name, self.histories)
        return self.histories[name]

    def find(self, name: str, on: date, born: date | None = None) -> Parameter | None:
        """The value in force `on` that day, or None where the rule does not apply."""
        key = (name, on, born)
        if key not in self._found:
            self._found[key] = self._search(*key)
        return self._found[key]

    def _search(self, name: str, on: date, born: date | None) -> Parameter | None:
        history = self.history(name)
        for version in reversed(history.versions):
            if not version.since <= on <= version.until:
                continue
            if born is None and version.by_birth:
                raise InputError(f"{name} depends on the date of birth")
            for cohort in version.cohorts:
                if cohort.first <= (born or on) <= cohort.last:
                    value = cohort.value
                    return None if value is None else _parameter(value, version, history, on)
        return None

    def at(self, name: str, on: date, born: date | None = None) -> Parameter:
        """The value in force `on` that day; an `InputError` where none is recorded."""
        if (found := self.find(name, on, born)) is not None:
            return found
        history = self.history(name)
        first = min(each.since for each in history.versions)
        why = f": its record starts on {first}" if on < first else ""
        raise InputError(f"no value of {name} ({history.meaning}) is recorded for {on}{why}")

    def changes(self, name: str, after: date, until: date) -> list[Parameter]:
        """Each value that took effect after one day and no later than another, in order."""
        days = {each.since for each in self.history(name).versions if after < each.since <= until}
        found = ((day, self.find(name, day)) for day in sorted(days))
        return [each for day, each in found if each is not None and each.since == day]

    def overlaid(self, document: Mapping[str, Any], origin: str) -> "Law":
        """This law with a reform laid over it. `origin` names the document in messages."""
        changed = read_overlay(document, origin, self.histories)
        return Law({**self.histories, **{each.name: each for each in changed}})


def _parameter(value: Any, version: Version, history: History, on: date) -> Parameter:
    until = None if version.until == date.max else version.until
    projected = on > history.known_until and version.grade != "overlay"
    exact = Rational(value.numerator, value.denominator)
    return Parameter(exact, version.reference, version.since, until, version.grade, projected)


@cache
def enacted() -> Law:
    """The law as enacted, from every TOML file of `viager.spec.law.parameters`."""
    histories: dict[str, History] = {}
    for file in sorted(files(parameters).iterdir(), key=lambda each: each.name):
        if file.name.endswith(".toml"):
            document = tomllib.loads(file.read_text(encoding="utf-8"), parse_float=Decimal)
            for history in read_parameters(document, file.name):
                if histories.setdefault(history.name, history) is not history:
                    raise TypeError(f"two parameters are named {history.name}")
    return Law(histories)
