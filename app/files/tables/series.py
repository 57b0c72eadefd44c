"""One run of values by age, as it stands in a file."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from viager.files.cells import Cell, is_number
from viager.files.sheets import Sheet
from viager.files.tables import labels
from viager.files.times import as_age
from viager.files.words import quoted
from viager.numeric.tables.life_table import MAX_AGE


class Point(NamedTuple):
    #: None in an XML file.
    row: int | None
    age: Cell
    value: Cell


@dataclass
class Series:
    sheet: Sheet
    #: The headers of the column, from the top one down.
    headers: tuple[str, ...]
    points: list[Point]
    #: What `--column` calls it.
    name: str
    title: str
    kind: str | None
    sex: str | None
    year: int | None
    axis: str | None
    #: Whether the ages are those reached during a calendar year, not exact ages.
    age_reached: bool = False

    def place(self, row: int | None = None) -> str:
        column = f", column {quoted(self.name)}" if self.name else ""
        return f"{self.sheet.place(row)}{column}"


def described(
    sheet: Sheet,
    points: list[Point],
    headers: Sequence[str],
    *,
    title: str,
    corner: str,
    year: int | None = None,
    sex: str | None = None,
) -> Series:
    """A series, with what its surroundings say of it. The nearest text prevails.

    `corner` is the text that heads the ages and the years.
    """
    headers = tuple(each for each in headers if each)
    label, nearest = " ".join(headers), headers[::-1]
    year = year or labels.year_in(label) or labels.year_in(sheet.name) or labels.year_in(title)
    sex = sex or next(filter(None, map(labels.sex_in_label, (*nearest, sheet.name))), None)
    return Series(
        sheet,
        headers,
        points,
        label,
        title,
        next(filter(None, map(labels.kind_in_label, nearest)), None),
        sex or labels.sex_in_title(title),
        year,
        labels.axis_in(f"{corner} {label}", f"{title} {sheet.name}"),
        "atteint dans l" in f"{corner} {label} {title}".lower(),
    )


def whole_age(cell: Cell) -> int | None:
    if isinstance(cell, str):
        age = as_age(cell) if len(cell) < 30 else None
        cell = int(age.years) if age and age.years.denominator == 1 else -1
    return cell if isinstance(cell, int) and 0 <= cell <= MAX_AGE else None


def are_ages(cells: Sequence[Cell]) -> bool:
    """Whether the numbers among these cells are mostly a run of whole ages, in any order."""
    ages = [age for age in map(whole_age, cells) if age is not None]
    distinct = set(ages)
    if sum(age + 1 in distinct for age in distinct) < max(1, len(distinct) // 3):
        return False
    return len(ages) >= 0.6 * sum(map(is_number, cells))
