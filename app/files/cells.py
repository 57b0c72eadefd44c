"""Exact numbers from cells: decimal marks, thousands and units."""

import math
import re
from collections.abc import Iterable
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from viager.files.words import quoted, words
from viager.spec.core.errors import InputError

#: Text is trimmed and its spaces are plain ones; an empty cell is "".
Cell = str | int | float | date

#: Council Regulation (EC) No 2866/98.
FRANCS_PER_EURO = {"FRF": Fraction("6.55957"), "BEF": Fraction("40.3399")}
PER = {"%": 100, "‰": 1000}

_UNITS = {"%": "%", "‰": "‰", "€": "EUR", "eur": "EUR", "euro": "EUR", "euros": "EUR"}
_UNITS |= {"ff": "FRF", "frf": "FRF", "bef": "BEF", "fb": "BEF", "bf": "BEF"}
#: Francs that do not say whether they are French or Belgian.
_UNITS |= dict.fromkeys(("f", "fr", "frs", "franc", "francs", "frank"), "francs")
_NO_DATA = {"", "-", "--", "–", "—", ".", "..", "...", "…", ":"}
_NO_DATA |= {"na", "n/a", "#n/a", "nd", "n.d.", "nan", "null"}
_SHAPE = re.compile(
    r"(?P<sign>[-+]?) ?(?P<before>€|eur|frf|bef)? ?(?P<late>-?)"
    r"(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?[.,]?)(?:e(?P<power>[-+]?\d{1,3}))?"
    rf" ?(?P<after>{'|'.join(_UNITS)})?(?P<last>-?)",
    re.ASCII,
)
_SIGNS = str.maketrans("−–‑’", "---'")
_DIGITS = {
    mark: re.compile(rf"(\d*|[1-9]\d{{0,2}}([ '{other}])\d{{3}}(?:\2\d{{3}})*)(?:[{mark}](\d*))?")
    for mark, other in (".,", ",.")
}
_MAX_LENGTH = 100


class Quantity(NamedTuple):
    #: As written: 3 for "3 %".
    amount: Fraction
    #: "", "%", "‰", "EUR", "FRF", "BEF" or "francs".
    unit: str = ""


def clean(text: str) -> str:
    return " ".join(text.replace("\u200b", "").split())


def is_blank(cell: Cell) -> bool:
    """Whether the cell is empty or holds a mark for "no data", such as a dash."""
    return isinstance(cell, str) and cell.lower() in _NO_DATA


def is_number(cell: Cell) -> bool:
    return bool(_readings(cell))


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The decimal mark that the cells prove: "." or ","; "" if both, None if neither."""
    found: set[str] = set()
    for cell in cells:
        if isinstance(cell, str) and ("," in cell or "." in cell):
            marks = _readings(cell)
            if len(marks) == 1:
                found.update(marks)
    return "" if len(found) > 1 else next(iter(found), None)


def is_ambiguous(cell: Cell) -> bool:
    """Whether the cell is like 1,234: a different number under each decimal mark."""
    if not (isinstance(cell, str) and ("," in cell or "." in cell)):
        return False
    return len(set(_readings(cell).values())) > 1


def check_mark(decimal: str | None) -> str | None:
    """The mark that the `--decimal` option names."""
    marks = {None: None, ",": ",", "comma": ",", ".": ".", "point": "."}
    if decimal not in marks:
        raise InputError(f"--decimal is comma or point, not {quoted(decimal)}")
    return marks[decimal]


def quantity(cell: Cell, mark: str | None, place: str) -> Quantity:
    """The cell's number and unit. `mark` is the decimal mark, where it is known."""
    readings = _readings(cell)
    if not readings:
        cause = "the cell is empty" if cell == "" else f"{quoted(cell)} is not a number"
        raise InputError(f"{place}: {cause}")
    if mark in readings:
        text, unit = readings[mark]
    elif len(set(readings.values())) == 1:
        text, unit = next(iter(readings.values()))
    else:
        raise InputError(
            f"{place}: {quoted(cell)} is ambiguous: it is {readings[','][0]} with --decimal comma "
            f"and {readings['.'][0]} with --decimal point"
        )
    return Quantity(Fraction(text), unit)


def header_unit(header: str) -> str:
    """The unit that a header states, as in "Taux (%)" or "salaire_eur"; "" if it states none."""
    signs = [sign for sign in "%‰€" if sign in header]
    found = {_UNITS[each] for each in (*signs, *words(header).split()) if each in _UNITS}
    return min(found - {"francs"} or found, default="")


def without_unit(header: str) -> str:
    """The words of a header, less its unit: "salaire" for "Salaire (en euros)"."""
    kept = words(header).split()
    while len(kept) > 1 and (kept[-1] in _UNITS or kept[-1] in ("en", "in")):
        kept.pop()
    return " ".join(kept)


def _readings(cell: Cell) -> dict[str, tuple[str, str]]:
    """The plain decimal and the unit, under each decimal mark that makes the cell a number."""
    if isinstance(cell, date):
        return {}
    if not isinstance(cell, str):
        return dict.fromkeys(".,", (repr(cell), "")) if math.isfinite(cell) else {}
    if len(cell) > _MAX_LENGTH:
        return {}
    if cell.isascii() and cell.isdigit():
        return dict.fromkeys(".,", (cell, ""))
    text = cell.lower().translate(_SIGNS)
    if text.startswith("(") and text.endswith(")"):  # an accountant's negative amount
        text = f"-{text[1:-1].strip()}"
    shape = _SHAPE.fullmatch(text)
    if not shape or (shape["before"] and shape["after"]):
        return {}
    sign = shape["sign"] + shape["late"] + shape["last"]
    unit = _UNITS.get(shape["before"] or shape["after"], "")
    power = f"e{shape['power']}" if shape["power"] else ""
    found = {}
    for mark, pattern in _DIGITS.items():
        parts = pattern.fullmatch(shape["digits"])
        if parts and len(sign) < 2 and not (power and parts[2]):
            units = parts[1].replace(parts[2], "") if parts[2] else parts[1]
            found[mark] = (f"{sign}{units}{f'.{parts[3]}' if parts[3] else ''}{power}", unit)
    return found
