"""Checking a document of parameters, viager's own or a user's overlay, and reading it."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from typing import Any, get_args

from viager.spec.core.errors import InputError, unknown
from viager.spec.law.history import Cohort, History, Unit, Version
from viager.spec.law.parameter import Grade

FORMAT = 1
DAY = timedelta(days=1)

#: Règlement (CE) 2866/98, article 1; a franc of 1960 is 100 old francs.
_PER_EURO = {"EUR": Fraction(1), "FRF": Fraction("6.55957"), "old-FRF": Fraction("655.957")}
_AGE = re.compile(r"(\d{1,2})y(?: ?(\d|1[01])m)?", re.ASCII)
_PERCENT = re.compile(r"\d{1,4}(\.\d{1,20})? ?%", re.ASCII)
_CONTENTS = ("value", "cohorts", "values")
_EXPECTED = {
    "age": 'an age such as "62y" or "62y9m"',
    "whole": "a whole number from 0 to 100000",
    "share": 'a fraction from 0 to 1, such as 0.0125 or "1.25%"',
    "number": "a number from 0 to 1e9",
    "euros": "an amount from 0 to 1e9",
}


def read_parameters(document: Mapping[str, Any], origin: str) -> list[History]:
    """The parameters that a document defines. Each cohort table must cover every birth."""
    found = []
    for name, entry in _entries(document, origin).items():
        place = f"{origin}: {name}"
        _check_keys(entry, place, ("meaning", "unit", "versions"), ("known_until",))
        unit = _choice(entry, "unit", get_args(Unit), place)
        versions = _versions(entry["versions"], unit, place, None)
        known_until = _date(entry.get("known_until", date.max), f"{place}, known_until")
        found.append(History(name, _text(entry, "meaning", place), unit, versions, known_until))
    return found


def read_overlay(
    document: Mapping[str, Any], origin: str, known: Mapping[str, History]
) -> list[History]:
    """The parameters that an overlay changes, with its versions after the law's."""
    changed = []
    for name, entry in _entries(document, origin).items():
        if name not in known:
            raise InputError(f"{origin}: {unknown('parameter', name, known)}")
        place, history = f"{origin}: {name}", known[name]
        _check_keys(entry, place, ("versions",), ())
        versions = _versions(entry["versions"], history.unit, place, origin)
        if any(each.by_birth for each in versions) and history.known_until != date.max:
            raise InputError(f"{place}: it is the same for every birth, so it takes no cohorts")
        changed.append(replace(history, versions=history.versions + versions))
    return changed


def _entries(document: Mapping[str, Any], origin: str) -> dict[str, Any]:
    if "format" not in document:
        raise InputError(f"{origin}: the first line must be `format = {FORMAT}`")
    if type(document["format"]) is not int or document["format"] != FORMAT:
        raise InputError(
            f"{origin}: format {document['format']!r} is unknown; this viager reads format {FORMAT}"
        )
    entries = {name: entry for name, entry in document.items() if name != "format"}
    if not entries:
        raise InputError(f"{origin}: it holds no parameter")
    return entries


def _versions(entries: Any, unit: Unit, place: str, overlay: str | None) -> tuple[Version, ...]:
    versions = [
        version
        for number, entry in enumerate(_listed(entries, f"{place}, versions"), 1)
        for version in _read_version(entry, unit, f"{place}, version {number}", overlay)
    ]
    for earlier, later in pairwise(versions):
        if later.since <= earlier.since or later.since <= earlier.until < date.max:
            raise InputError(
                f"{place}: the version of {later.since} overlaps that of {earlier.since}; "
                "list them from the earliest, each date once"
            )
    ends = [each.since - DAY for each in versions[1:]] + [date.max]
    return tuple(
        replace(each, until=min(each.until, end)) for each, end in zip(versions, ends, strict=True)
    )


def _read_version(entry: Any, unit: Unit, place: str, overlay: str | None) -> list[Version]:
    optional = ("since", "until", *_CONTENTS, *(["currency"] if unit == "euros" else []))
    grade: Grade = "overlay"
    if overlay is None:
        _check_keys(entry, place, ("reference", "grade"), optional)
        grade = _choice(entry, "grade", ("official", "second-hand"), place)
    else:
        _check_keys(entry, place, (), (*optional, "reference"))
    reference = _text({"reference": overlay, **entry}, "reference", place)
    if sum(key in entry for key in _CONTENTS) != 1:
        raise InputError(f"{place}: give exactly one of {', '.join(_CONTENTS)}")
    if ("since" in entry) == ("values" in entry):
        raise InputError(f"{place}: `value` and `cohorts` need `since`; `values` takes none")
    scale = _PER_EURO[_choice({"currency": "EUR", **entry}, "currency", tuple(_PER_EURO), place)]

    def read(raw: Any, where: str) -> Fraction | None:
        return None if raw == "none" else _number(raw, unit, where) / scale

    tables: list[tuple[date, tuple[Cohort, ...]]] = []
    if "values" in entry:
        if not (isinstance(entry["values"], dict) and entry["values"]):
            raise InputError(f"{place}: values must be a table such as {{ 2027 = 1, 2028 = 2 }}")
        for key, raw in entry["values"].items():
            where = f"{place}, values, {key}"
            tables.append((_date(key, where), (Cohort(date.min, date.max, read(raw, where)),)))
    else:
        rows = entry["cohorts"] if "cohorts" in entry else [{"value": entry["value"]}]
        cohorts = []
        for number, row in enumerate(_listed(rows, f"{place}, cohorts"), 1):
            where = f"{place}, cohort {number}" if "cohorts" in entry else place
            _check_keys(row, where, ("value",), ("from", "to"))
            first, last = row.get("from", date.min), row.get("to", date.max)
            span = _date(first, where), _date(last, where, end=True)
            cohorts.append(Cohort(*span, read(row["value"], where)))
        _check_cover(cohorts, place, whole=overlay is None)
        tables.append((_date(entry["since"], f"{place}, since"), tuple(cohorts)))
    until = _date(entry.get("until", date.max), f"{place}, until", end=True)
    if until < tables[-1][0]:
        raise InputError(f"{place}: it ends on {until}, before it starts")
    versions = [Version(since, date.max, cohorts, reference, grade) for since, cohorts in tables]
    return [*versions[:-1], replace(versions[-1], until=until)]


def _check_cover(cohorts: list[Cohort], place: str, whole: bool) -> None:
    for each in cohorts:
        if each.last < each.first:
            raise InputError(f"{place}: a cohort runs from {each.first} back to {each.last}")
    cohorts.sort(key=lambda each: each.first)
    for older, younger in pairwise(cohorts):
        if younger.first <= older.last:
            day = "the earliest births" if younger.first == date.min else younger.first
            raise InputError(f"{place}: overlap: two cohorts cover {day}")
        if younger.first != older.last + DAY:
            raise InputError(f"{place}: gap: no cohort covers a birth on {older.last + DAY}")
    if whole and (cohorts[0].first, cohorts[-1].last) != (date.min, date.max):
        raise InputError(f"{place}: gap: the first cohort takes no `from`, and the last no `to`")


def _number(raw: Any, unit: Unit, place: str) -> Fraction:
    if unit == "age":
        if isinstance(raw, str) and (age := _AGE.fullmatch(raw)):
            return Fraction(12 * int(age[1]) + int(age[2] or 0))
    elif (value := _fraction(raw, percent=unit in ("share", "number"))) is not None:
        top = {"share": 1, "whole": 10**5}.get(unit, 10**9)
        if 0 <= value <= top and (unit != "whole" or value.denominator == 1):
            return value
    shown = repr(raw) if isinstance(raw, str) else str(raw)
    raise InputError(f"{place}: expected {_EXPECTED[unit]}, not {shown[:60]}")


def _fraction(raw: Any, percent: bool) -> Fraction | None:
    if isinstance(raw, str):
        return Fraction(raw[:-1].strip()) / 100 if percent and _PERCENT.fullmatch(raw) else None
    if isinstance(raw, Decimal):
        return Fraction(raw) if raw.is_finite() and abs(raw.adjusted()) < 30 else None
    return Fraction(raw) if isinstance(raw, int | Fraction) and not isinstance(raw, bool) else None


def _date(raw: Any, place: str, end: bool = False) -> date:
    """A date, or a year: its first day, or its last at the `end` of a span."""
    if isinstance(raw, date) and not isinstance(raw, datetime):
        return raw
    text = str(raw)
    try:
        return date.fromisoformat(text + ("-12-31" if end else "-01-01") * (len(text) == 4))
    except ValueError:
        raise InputError(f"{place}: expected a year or yyyy-mm-dd, not {text[:60]!r}") from None


def _check_keys(
    entry: Any, place: str, required: tuple[str, ...], optional: tuple[str, ...]
) -> None:
    if not isinstance(entry, dict):
        raise InputError(f"{place}: expected a table with {', '.join(required or optional)}")
    for key in entry:
        if key not in required + optional:
            raise InputError(f"{place}: {unknown('key', key, required + optional)}")
    for key in required:
        if key not in entry:
            raise InputError(f"{place}: {key} is missing")


def _listed(entries: Any, place: str) -> list[Any]:
    if not (isinstance(entries, list) and entries):
        raise InputError(f"{place}: expected a list of tables, with one at least")
    return entries


def _choice(entry: Mapping[str, Any], key: str, choices: tuple[str, ...], place: str) -> Any:
    if entry[key] not in choices:
        raise InputError(f"{place}: {key} must be one of {', '.join(choices)}")
    return entry[key]


def _text(entry: Mapping[str, Any], key: str, place: str) -> str:
    text = entry[key]
    if not (isinstance(text, str) and text.strip() and text.isprintable()):
        raise InputError(f"{place}: {key} must be one line of text")
    return text
