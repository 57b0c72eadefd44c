"""Measuring an xlsx or ods workbook before it is loaded.

A sheet is loaded as a full rectangle, so two cells far apart are enough to fill memory.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from typing import IO

from viager.files.limits import MAX_CELLS, MAX_UNPACKED_BYTES, check_limit

_CHUNK = 1 << 20
_ADDRESS = re.compile(rb"""\sr=["']([A-Za-z]{1,7})(\d{1,12})["']""")
_ODS_TAG = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([\s/][^<>]*)?>")
_REPEAT = re.compile(rb"""-repeated\s*=\s*["'](\d{1,18})""")


def check_archive(data: bytes, place: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(each.file_size for each in archive.infolist())
        check_limit(unpacked, MAX_UNPACKED_BYTES, "bytes once unpacked", place)
        for member in archive.infolist():
            areas = _ods_areas if member.filename == "content.xml" else _xlsx_areas
            with archive.open(member) as file:
                for area in areas(_chunks(file)):
                    check_limit(area, MAX_CELLS, "cells", place)


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    """The file in pieces that end between two tags."""
    rest = b""
    while chunk := file.read(_CHUNK):
        whole, bracket, after = chunk.rpartition(b">")
        yield rest + whole + bracket
        rest = after


def _xlsx_areas(chunks: Iterable[bytes]) -> Iterator[int]:
    rows = columns = 0
    for chunk in chunks:
        if found := _ADDRESS.findall(chunk):
            letters, numbers = map(set, zip(*found, strict=True))
            rows = max(rows, *map(int, numbers))
            columns = max(columns, *map(_column_number, letters))
            yield rows * columns


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + letter - ord("@")
    return number


def _ods_areas(chunks: Iterable[bytes]) -> Iterator[int]:
    """The cells in use so far, in all sheets. Empty rows and columns at the end do not count."""
    done = area = row = column = width = 0
    for chunk in chunks:
        for tag, attributes in _ODS_TAG.findall(chunk):
            repeat = _REPEAT.search(attributes)
            count = int(repeat[1]) if repeat else 1
            if tag == b"table":
                done, area, row, width = done + area, 0, 0, 0
            elif tag == b"table-row":
                row, column = row + count, 0
            else:
                column += count
                if b"value" in attributes or b"formula" in attributes:
                    width = max(width, column)
                    area = row * width
        yield done + area
