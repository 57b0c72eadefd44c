"""Writing results: a file appears whole or not at all, and text stays text."""

import csv
import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from secrets import token_hex

from viager.spec.core.errors import InputError

Cell = str | int | float | None


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file, which takes the place of `path` once the block has run to its end."""
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".viager-{token_hex(6)}{path.suffix}")
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"{path}: cannot be written: it is not a regular file")
        scratch.touch(exist_ok=False)
        try:
            yield scratch
            if target.exists():
                shutil.copymode(target, scratch)
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from None


def check_suffix(path: Path, suffixes: Sequence[str]) -> str:
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: the name must end in {' or '.join(suffixes)}")
    return path.suffix.lower()


def write_rows(path: Path, rows: Iterable[Sequence[Cell]]) -> None:
    """Write a header and its rows as CSV or xlsx, as the name says."""
    write = _WRITERS[check_suffix(path, list(_WRITERS))]
    with replacing(path) as scratch:
        write(scratch, rows)


def inert(cell: Cell) -> Cell:
    """Text that a spreadsheet would run as a formula gets the quote that marks it as text."""
    runs = isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r"))
    return f"'{cell}" if runs else cell


def _write_csv(path: Path, rows: Iterable[Sequence[Cell]]) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(map(inert, row) for row in rows)


def _write_xlsx(path: Path, rows: Iterable[Sequence[Cell]]) -> None:
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    try:
        with Workbook(path) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                for place, cell in enumerate(row):
                    write = sheet.write_string if isinstance(cell, str) else sheet.write
                    write(number, place, cell)
            sheet.freeze_panes(1, 0)
            sheet.autofit()
    except FileCreateError as error:
        raise OSError(str(error)) from None


_WRITERS = {".csv": _write_csv, ".xlsx": _write_xlsx}
