"""A file with named columns, such as a career or a list of cash flows."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal

from viager.files import cells
from viager.files.cells import Cell
from viager.files.sheets import Row, Sheet, listed, read_sheets
from viager.files.times import as_age, as_date
from viager.files.words import mentions, quoted, words
from viager.spec.core.errors import InputError

_HEADER_ROWS = 200
_UNIT_WORDS = ("en", "in", "ans", "years", "jaar")
_TOTALS = ("total", "totaux", "totaal", "somme", "sum")


@dataclass(frozen=True)
class Column:
    """A column to look for, under its name or a synonym.

    A "number" or an "age" is a `Fraction`, with % and ‰ applied; "money" is a `Fraction` of euros.
    """

    name: str
    kind: Literal["text", "whole", "number", "money", "age", "date"] = "number"
    synonyms: tuple[str, ...] = ()
    #: An optional column may be absent, and its cells empty: the value is then None.
    required: bool = True

    def is_named(self, header: Cell) -> bool:
        names = {words(each) for each in (self.name, *self.synonyms)}
        return words(str(header)) in names or cells.without_unit(str(header)) in names


@dataclass(frozen=True)
class Record:
    row: Row
    values: dict[str, Any]

    def __getitem__(self, name: str) -> Any:
        return self.values[name]


@dataclass(frozen=True)
class Records:
    sheet: Sheet
    header: Row
    #: Where each column that was found stands in a row.
    positions: dict[str, int]
    rows: list[Record]

    def check_unique(self, *names: str) -> None:
        """Refuse two records that agree on all these columns."""
        seen: dict[tuple[Any, ...], int] = {}
        for record in self.rows:
            first = seen.setdefault(tuple(map(record.values.get, names)), record.row.number)
            if first != record.row.number:
                place = self.sheet.place(record.row.number)
                raise InputError(f"{place}: same {' and '.join(names)} as row {first}")


def read_records(
    path: Path, columns: Sequence[Column], *, sheet: str | None = None, decimal: str | None = None
) -> Records:
    """The rows under the header that names `columns`, less titles, totals and footnotes."""
    sheets = list(read_sheets(path, sheet=sheet, decimal=decimal))
    found = [(each, header) for each in sheets if (header := find_header(each, columns))]
    if not found:
        raise no_header(path, sheets, columns)
    if len(found) > 1:
        names = listed(each.name for each, _ in found)
        raise InputError(f"{path}: several sheets fit; choose with --sheet: {names}")
    return records_under(*found[0], columns)


def find_header(sheet: Sheet, columns: Sequence[Column]) -> Row | None:
    """The first row that names all the required columns, and most of the others."""
    best, most = None, 0
    for row in sheet.rows[:_HEADER_ROWS]:
        named = _named_in(row, columns)
        if len(named) > most and all(each in named for each in columns if each.required):
            best, most = row, len(named)
    return best


def _named_in(row: Row, columns: Sequence[Column]) -> list[Column]:
    return [each for each in columns if any(map(each.is_named, row.cells))]


def no_header(path: Path, sheets: list[Sheet], columns: Sequence[Column]) -> InputError:
    rows = [(sheet, row) for sheet in sheets for row in sheet.rows[:_HEADER_ROWS]]
    if not rows:
        return InputError(f"{path}: the file is empty")
    sheet, row = max(rows, key=lambda each: len(_named_in(each[1], columns)))
    absent = [each for each in columns if each not in _named_in(row, columns)]
    lacking = next((each for each in absent if each.required), absent[0])
    return InputError(
        f"{sheet.place(row.number)}: no column named {listed([lacking.name, *lacking.synonyms])}; "
        f"found {listed(map(str, row.cells))}"
    )


def records_under(sheet: Sheet, header: Row, columns: Sequence[Column]) -> Records:
    positions = {}
    for column in columns:
        found = [at for at, cell in enumerate(header.cells) if column.is_named(cell)]
        if len(found) > 1:
            place = sheet.place(header.number)
            raise InputError(f"{place}: {len(found)} columns give {column.name}; keep one")
        if found:
            positions[column.name] = found[0]
    present = [each for each in columns if each.name in positions]
    body = _body(sheet, header, {positions[each.name]: each for each in present})
    units = body.pop(0) if len(body) > 1 and _gives_units(body[0]) else header
    values: list[dict[str, Any]] = [dict.fromkeys(each.name for each in columns) for _ in body]
    for column in present:
        at = positions[column.name]
        read = cell_reader(
            column, f"{header.at(at)} {units.at(at)}", sheet.mark_for([row.at(at) for row in body])
        )
        for row, record in zip(body, values, strict=True):
            if column.required or not cells.is_blank(row.at(at)):
                try:
                    record[column.name] = read(row.at(at), f"column {quoted(header.at(at))}")
                except InputError as error:
                    raise InputError(f"{sheet.place(row.number)}, {error}") from None
    return Records(sheet, header, positions, list(map(Record, body, values)))


def _body(sheet: Sheet, header: Row, columns: dict[int, Column]) -> list[Row]:
    """The rows of data. Only a closing note, a total or a repeated header is passed over."""
    rows = [
        row
        for row in sheet.rows
        if row.number > header.number
        and row.cells != header.cells
        and not (str(row.at(0)).startswith("# ") or set(str(row.at(0))) in ({"="}, {"_"}))
    ]
    typed = [at for at, column in columns.items() if column.kind != "text"]
    while rows and typed and is_note(rows[-1], typed):
        rows.pop()
    if not rows:
        raise InputError(f"{sheet.place(header.number)}: no rows under the header")
    for row in rows:
        sheet.check_width(row, len(header.cells))
    return rows


def _gives_units(row: Row) -> bool:
    """Whether this is a second header row that holds nothing but units."""
    named = {each for cell in row.cells for each in words(str(cell)).split()}
    stated = any(cells.header_unit(str(cell)) for cell in row.cells)
    return stated and all(each in _UNIT_WORDS or cells.header_unit(each) for each in named)


def is_note(row: Row, typed: Iterable[int]) -> bool:
    first, *rest = (str(cell) for cell in row.cells if cell != "")
    if first[0].isalpha() and mentions(words(first).partition(" ")[0], _TOTALS):
        return True
    if first[0].isdigit() or any(
        cells.is_number(row.at(at)) or as_date(row.at(at)) for at in typed
    ):
        return False
    # A lone word or a row of codes may be a record with a slip in it; a note reads as prose.
    return ":" in first or first[0] in "*(#" or len(words(first).split()) > (2 if rest else 1)


def cell_reader(column: Column, header: str, mark: str | None) -> Callable[[Cell, str], object]:
    stated = cells.header_unit(header)

    def number(cell: Cell, place: str) -> Fraction:
        amount, own = cells.quantity(cell, mark, place)
        unit = stated if own == "francs" and stated in cells.FRANCS_PER_EURO else own or stated
        if column.kind == "money":
            return _euros(amount, unit, f"{place}: {quoted(cell)}")
        if own and own not in cells.PER:
            raise InputError(f"{place}: {quoted(cell)} is money, where a number is expected")
        if unit in cells.PER and isinstance(cell, float) and abs(cell) < 1:
            raise InputError(
                f"{place}: {cell} may or may not be formatted as a percentage; "
                f"remove {unit} from the header and give fractions, or save as CSV"
            )
        return amount / cells.PER[unit] if unit in cells.PER else amount

    def whole(cell: Cell, place: str) -> int:
        value = number(cell, place)
        if value.denominator != 1:
            raise InputError(f"{place}: {quoted(cell)} is not a whole number")
        return int(value)

    def text(cell: Cell, place: str) -> str:
        if cell == "":
            raise InputError(f"{place}: the cell is empty")
        return str(cell)

    def age(cell: Cell, place: str) -> Fraction:
        found = as_age(cell)
        if found is None or found.open_ended:
            raise InputError(f"{place}: {quoted(cell)} is not an age such as 62 or 62 ans 3 mois")
        return found.years

    def day(cell: Cell, place: str) -> date:
        found = as_date(cell)
        if found is None:
            raise InputError(f"{place}: {quoted(cell)} is not a date as yyyy-mm-dd or dd/mm/yyyy")
        return found

    readers = {"whole": whole, "text": text, "age": age, "date": day}
    return readers.get(column.kind, number)


def _euros(amount: Fraction, unit: str, place: str) -> Fraction:
    if unit in cells.PER:
        raise InputError(f"{place} is not an amount of money")
    if unit == "francs":
        raise InputError(f"{place} is in French or in Belgian francs: put FRF or BEF in the header")
    return amount / cells.FRANCS_PER_EURO.get(unit, 1)
