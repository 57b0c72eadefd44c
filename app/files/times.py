"""Ages and dates from cells."""

import re
from datetime import date
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from viager.files.cells import Cell
from viager.files.words import words

_AGE = re.compile(
    r"(?:[aâ]ge ?|x ?= ?)?(?P<from>>= ?|≥ ?)?(?P<years>\d{1,3}(?:[.,]\d{1,18})?(?:e[-+]?0?\d)?)"
    r"(?: ?(?:ans?|a|years?|yrs?|y|jaar|jaren|j)\b\.?|a(?=\d)|y(?=\d))?"
    r"(?:,? ?(?:et |and |en )?(?<![\d.])(?P<months>\d{1,2}) ?(?:mois|months?|maand(?:en)?|m))?"
    r"(?P<open> ?\+| (?:et|ou|and|or|en|of) (?:plus|\+|over|more|older|meer|ouder))?(?: ans)?"
    r"(?: ?\*+| ?\([a-z1-9]\))?",
    re.ASCII,
)
#: The beginnings of each month's name, in French, English and Dutch.
_MONTHS = (
    *("jan", "fev|feb", "mar|maa|mrt", "avr|apr", "mai|may|mei", "juin|jun", "juil|jul"),
    *("aou|aug", "sep", "oct|okt", "nov", "dec"),
)
_MIDNIGHT = re.compile(r"[ T]0?0:00(:00(\.0+)?)?Z?$")


class Age(NamedTuple):
    years: Fraction
    #: "110+": that age and all above it.
    open_ended: bool = False


@lru_cache(maxsize=4096)
def as_age(cell: Cell) -> Age | None:
    """The age in 65, "65 ans", "110+" or "55 ans 3 mois"; None if the cell is no age."""
    found = None if isinstance(cell, date) else _AGE.fullmatch(str(cell).lower())
    if not found:
        return None
    years, months = Fraction(found["years"].replace(",", ".")), int(found["months"] or 0)
    if months > 11 or (months and years.denominator != 1):
        return None
    return Age(years + Fraction(months, 12), bool(found["open"] or found["from"]))


def as_date(cell: Cell) -> date | None:
    """The date in "2024-02-01", "01/02/2024" or "1er février 2024"; None if the cell is none.

    The day comes before the month. A year of two digits is no date: its century is unknown.
    """
    if isinstance(cell, date):
        return cell
    text = _MIDNIGHT.sub("", str(cell))
    parts = [each for each in words(text).split() if each not in ("er", "st", "nd", "rd", "th")]
    if len(parts) != 3 or len(text) > 40:
        return None
    if len(parts[0]) == 4 and parts[0].isdigit():
        parts.reverse()
    elif parts[0].isalpha():
        parts[:2] = parts[1], parts[0]
    day, month, year = parts
    named = (str(number) for number, name in enumerate(_MONTHS, 1) if re.match(name, month))
    try:
        return date(int(year), int(next(named, month)), int(day)) if len(year) == 4 else None
    except ValueError:
        return None
