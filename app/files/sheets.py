"""Any tabular file as sheets of cells. The form is told by the content, not by the name."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from viager.files.cells import Cell, check_mark, decimal_mark, is_ambiguous
from viager.files.delimited import split_text
from viager.files.text import decode, read_bytes
from viager.files.words import quoted, words
from viager.files.workbooks import Workbook, is_workbook
from viager.spec.core.errors import InputError


class Row(NamedTuple):
    #: As the user's editor or spreadsheet shows it.
    number: int
    cells: Sequence[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True, eq=False)
class Sheet:
    file: str
    #: "" for a text file.
    name: str
    #: Empty rows are left out.
    rows: list[Row]
    #: " " for fixed width, "" in a workbook.
    separator: str = ""
    #: The decimal mark that the user gave.
    decimal: str | None = None

    def place(self, row: int | None = None) -> str:
        """The start of an error message."""
        sheet = f", sheet {quoted(self.name)}" if self.name else ""
        return f"{self.file}{sheet}{'' if row is None else f', row {row}'}"

    def mark_for(self, column: Sequence[Cell]) -> str | None:
        """The decimal mark of these cells: the user's, or else what they or the sheet prove."""
        if self.decimal or not any(map(is_ambiguous, column)):
            return self.decimal
        own = decimal_mark(column)
        if own is None:
            own = self._mark
        if own is None and self.separator == "," and not any("," in str(each) for each in column):
            return "."
        return own or None

    def check_width(self, row: Row, width: int) -> None:
        """Refuse a row that a stray separator, such as an unquoted decimal comma, has shifted."""
        if self.separator and any(cell != "" for cell in row.cells[width:]):
            hint = "; put numbers that hold a comma in quotes" if self.separator == "," else ""
            raise InputError(f"{self.place(row.number)}: more cells than the header has{hint}")

    @cached_property
    def _mark(self) -> str | None:
        return decimal_mark(cell for row in self.rows for cell in row.cells)


def read_sheets(
    path: Path, *, sheet: str | None = None, decimal: str | None = None
) -> Iterator[Sheet]:
    """The file's sheets, or the one named `sheet`. A text file has one."""
    return sheets_in(read_bytes(path), str(path), sheet, decimal)


def sheets_in(data: bytes, file: str, sheet: str | None, decimal: str | None) -> Iterator[Sheet]:
    mark = check_mark(decimal)
    if is_workbook(data):
        book = Workbook(data, file)
        for name in book.names if sheet is None else [_named(sheet, book.names, file)]:
            yield Sheet(file, name, _filled(book.rows(name)), "", mark)
        return
    if sheet is not None:
        raise InputError(f"{file} is a text file, which has no sheets: drop --sheet")
    separator, rows = split_text(decode(data, file), mark, file)
    yield Sheet(file, "", _filled(rows), separator, mark)


def listed(choices: Iterable[str]) -> str:
    """Choices for a message, without repeats; of very many, the first and the last."""
    shown = [quoted(each) for each in dict.fromkeys(choices)]
    return ", ".join(shown if len(shown) <= 16 else [*shown[:12], "...", shown[-1]])


def _named(wanted: str, names: list[str], file: str) -> str:
    found = [wanted] if wanted in names else [n for n in names if words(n) == words(wanted)]
    if len(found) != 1:
        raise InputError(f"{file}: no sheet {quoted(wanted)}; it has {listed(names)}")
    return found[0]


def _filled(rows: Iterable[tuple[int, Sequence[Cell]]]) -> list[Row]:
    return [Row(number, cells) for number, cells in rows if cells.count("") < len(cells)]
