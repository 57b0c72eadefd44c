"""The cells of xlsx, xls and ods workbooks. Formulas are never run: their saved values are read."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime

from viager.files.archives import check_archive
from viager.files.cells import Cell, clean
from viager.files.limits import MAX_CELLS, MAX_ROWS, check_limit
from viager.spec.core.errors import InputError

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


class Workbook:
    def __init__(self, data: bytes, place: str) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum

        self._place = place
        self._cells = 0
        with self._reading():
            if data.startswith(_ZIP):
                check_archive(data, place)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        self.names = [
            each.name for each in self._book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet
        ]

    def rows(self, name: str) -> list[tuple[int, list[Cell]]]:
        with self._reading():
            sheet = self._book.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            self._cells += (last_row + 1) * (last_column + 1)
            check_limit(last_row, MAX_ROWS, "rows", self._place)
            check_limit(self._cells, MAX_CELLS, "cells", self._place)
            rows = sheet.to_python(skip_empty_area=False)
        return [(number, list(map(_cell, row))) for number, row in enumerate(rows, 1)]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        from python_calamine import CalamineError

        faults = (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
        try:
            yield
        except InputError:
            raise
        except BaseException as error:
            # A panic in calamine's Rust code is no `Exception`, and its class cannot be imported.
            if isinstance(error, (*faults, ValueError)) or type(error).__name__ == "PanicException":
                raise InputError(f"{self._place}: not a readable workbook: {error}") from None
            raise


def _cell(value: object) -> Cell:
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    if isinstance(value, datetime):
        return value.date()
    if isinstance(value, int | date) and not isinstance(value, bool):
        return value
    return clean(str(value))
