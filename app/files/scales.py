"""A scale: a first column of ages, months or quarters, and columns of coefficients or prices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

from viager.files import cells
from viager.files.cells import Cell
from viager.files.limits import check_limit
from viager.files.records import is_note
from viager.files.sheets import Row, Sheet, listed, read_sheets
from viager.files.times import as_age
from viager.files.words import AGE, mentions, quoted, words
from viager.numeric.numbers import plain
from viager.proofs.audit import Point, Series, corners, direction
from viager.spec.core.errors import InputError

MAX_SCALE_CELLS = 50_000
_KINDS = {
    "age": AGE,
    "months": ("months", "month", "mois", "maanden"),
    "quarters": ("quarters", "quarter", "trimestres", "trimestre", "kwartalen"),
}


@dataclass(frozen=True)
class Scale:
    #: What the keys are: "age" in years, "months", "quarters", or "key" where the file is silent.
    kind: str
    #: Whether the keys are ages, rather than counts of time early or late.
    is_age: bool
    columns: Sequence[Series]


def read_scale(
    path: Path, sheet: str | None = None, column: str | None = None, decimal: str | None = None
) -> Scale:
    found = [
        each
        for each in map(_keys_first, read_sheets(path, sheet=sheet, decimal=decimal))
        if any(map(_is_data, each.rows))
    ]
    if not found:
        raise InputError(f"{path}: no row has an age or a count first, and a number after it")
    if len(found) > 1:
        names = listed(each.name for each in found)
        raise InputError(f"{path}: several sheets fit; choose with --sheet: {names}")
    (chosen,) = found
    first = next(at for at, row in enumerate(chosen.rows) if _is_data(row))
    headers = [row for row in chosen.rows[:first] if sum(cell != "" for cell in row.cells) > 1][-2:]
    rows = [row for row in chosen.rows[first:] if all(row.cells != each.cells for each in headers)]
    width = max(len(row.cells) for row in headers or rows[:1])
    while is_note(rows[-1], range(1, width)):
        rows.pop()
    check_limit(len(rows) * width, MAX_SCALE_CELLS, "cells in a scale", path)
    titles = [
        " ".join(str(row.at(at)) for row in headers).strip() or f"column {at + 1}"
        for at in range(width)
    ]
    keys = [_key(chosen, row, width) for row in rows]
    wanted = [at for at in range(1, width) if column is None or words(column) == words(titles[at])]
    columns = [each for at in wanted if (each := _series(chosen, rows, keys, at, titles[at]))]
    if not columns:
        raise InputError(
            f"{path}: no column of numbers named {column}; it has {listed(titles[1:])}"
        )
    in_years = any(not cells.is_number(row.at(0)) for row in rows)
    is_age = in_years or mentions(titles[0], AGE)
    kinds = [kind for kind, names in _KINDS.items() if mentions(titles[0], names)]
    return Scale("age" if in_years else (kinds or ["key"])[-1], is_age, columns)


def _keys_first(sheet: Sheet) -> Sheet:
    """Where another column is headed as ages, months or quarters, and the first is not."""
    names = tuple(name for group in _KINDS.values() for name in group)
    header = next((row for row in sheet.rows if sum(cell != "" for cell in row.cells) > 1), None)
    titles = [words(str(cell)) for cell in header.cells] if header else []
    keyed = [at for at, title in enumerate(titles) if mentions(title.partition(" ")[0], names)]
    if len(keyed) != 1 or not titles[0] or mentions(titles[0], names):
        return sheet
    (at,) = keyed
    rows = [
        Row(row.number, [row.at(at), *row.cells[:at], *row.cells[at + 1 :]])
        if row.at(at) != ""
        else row
        for row in sheet.rows
    ]
    return replace(sheet, rows=rows)


def _is_data(row: Row) -> bool:
    """A first cell that starts with a digit is a key, even if mistyped: it is not passed over."""
    first = row.at(0)
    is_key = cells.is_number(first) or as_age(first) is not None or str(first)[:1].isdigit()
    return is_key and any(map(cells.is_number, row.cells[1:]))


def _key(sheet: Sheet, row: Row, width: int) -> Fraction:
    sheet.check_width(row, width)
    if age := as_age(row.at(0)):
        return age.years
    return cells.quantity(row.at(0), sheet.mark_for([row.at(0)]), sheet.place(row.number))[0]


def _typed(cell: Cell) -> str:
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)


def _series(
    sheet: Sheet, rows: list[Row], keys: list[Fraction], at: int, title: str
) -> Series | None:
    filled = [
        (key, row) for key, row in zip(keys, rows, strict=True) if not cells.is_blank(row.at(at))
    ]
    if 2 * sum(cells.is_number(row.at(at)) for _, row in filled) <= len(filled):
        return None
    mark, points, units = (
        sheet.mark_for([row.at(at) for _, row in filled]),
        [],
        {cells.header_unit(title)},
    )
    for key, row in filled:
        value, unit = cells.quantity(
            row.at(at), mark, f"{sheet.place(row.number)}, column {quoted(title)}"
        )
        # A spreadsheet's computed cell carries the noise of binary arithmetic.
        value = Fraction(f"{row.at(at):.13g}") if isinstance(row.at(at), float) else value
        points.append(Point(key, value, _typed(row.at(0))))
        units.add(unit)
    places = next(
        (k for k in range(13) if all((each.value * 10**k).denominator == 1 for each in points)), 13
    )
    return Series(title, sorted(points, key=lambda each: each.key), places, "%" in units)


def rule_file(kind: str, columns: Sequence[Series]) -> str:
    """The piecewise-linear rule that each column follows, for `viager prove`."""
    keys = [point.key for each in columns for point in each.points]
    per = 12 if kind == "age" and any(key.denominator > 1 for key in keys) else 1
    name = "months" if per == 12 else kind
    whole = all((per * key).denominator == 1 for key in keys)
    ends = f"min = {_exactly(per * min(keys))}, max = {_exactly(per * max(keys))}"
    lines = [
        "format = 1",
        "",
        "[variables]",
        f'{name} = {{ type = "{"integer" if whole else "real"}", {ends} }}',
        "",
        "[formulas]",
    ]
    claims = []
    for number, series in enumerate(columns, 1):
        formula = "scale" if len(columns) == 1 else f"scale_{number}"
        points, gap = corners(series)
        title = "".join(each for each in series.name if each.isprintable())
        fit = f"within {float(gap):.2g} of every cell" if gap else "exact at every cell"
        lines += [
            f"# {title}, in the file's unit, misprints mended: {fit}.",
            f'"{formula}({name})" = """',
        ]
        lines += [*_terms([each._replace(key=per * each.key) for each in points], name), '"""']
        relation = "<=" if direction(series.points) > 0 else ">="
        claims += [
            "",
            f"[claims.{formula}_is_monotone]",
            f'holds = "{formula}({name}) {relation} {formula}({name} + 1)"',
        ]
    return "\n".join([*lines, *claims, ""])


def _exactly(number: Fraction) -> str:
    return f'"{number}"' if "/" in plain(number) else plain(number)


def _terms(points: Sequence[Point], name: str) -> list[str]:
    """The first value, then what each piece adds."""
    lines = [f"    {plain(points[0].value)}"]
    for start, end in pairwise(points):
        slope = (end.value - start.value) / (end.key - start.key)
        span = f"min(max({name} - ({plain(start.key)}), 0), {plain(end.key - start.key)})"
        if slope:
            shown = (
                span
                if start.key < 0
                else span.replace(f"({plain(start.key)})", plain(start.key), 1)
            )
            lines.append(f"    {'+' if slope > 0 else '-'} {plain(abs(slope))} * {shown}")
    return lines
