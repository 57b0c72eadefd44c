"""A delimited text file as blocks of rows, without holding it in memory."""

import codecs
import csv
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple, TextIO

import polars as pl

from viager.files.limits import check_limit
from viager.files.text import encodings
from viager.spec.core.errors import InputError

#: Characters at a time.
BLOCK = 4_000_000
MAX_LINE = 1_000_000
_SAMPLE_LINES = 1_000
_CONTROL = r"[\x00-\x08\x0e-\x19\x1b-\x1f]"


class Block(NamedTuple):
    #: "row", the line that each row starts on, and "cells", a list of texts.
    rows: pl.DataFrame
    bytes_read: int


def encoding_of(path: Path) -> str:
    """The first likely encoding that the whole file is valid in."""
    with path.open("rb") as file:
        for encoding in encodings(file.read(4_096)):
            file.seek(0)
            try:
                for _ in codecs.iterdecode(iter(lambda: file.read(BLOCK), b""), encoding):
                    pass
            except UnicodeDecodeError:
                continue
            file.seek(0)
            return "utf-8-sig" if file.read(3) == codecs.BOM_UTF8 else encoding
    raise InputError(f"{path}: not Parquet, a workbook, or text in UTF-8, UTF-16 or cp1252")


def first_lines(path: Path, encoding: str) -> str:
    """Enough of the file to tell its separator and header by, cut outside quotation marks."""
    with path.open(encoding=encoding) as file:
        lines = file.read(MAX_LINE).split("\n", _SAMPLE_LINES)
        if len(lines) <= _SAMPLE_LINES and not file.read(1):
            return "\n".join(lines)
    lines.pop()
    quotes = sum(line.count('"') for line in lines)
    while quotes % 2 and len(lines) > _SAMPLE_LINES // 2:
        quotes -= lines.pop().count('"')
    return "\n".join(lines)


def blocks(path: Path, encoding: str, separator: str, first: int) -> Iterator[Block]:
    """The rows from line `first` on, with their cells as typed."""
    with path.open(encoding=encoding) as file:
        for _ in range(first - 1):
            file.readline(MAX_LINE)
        while text := file.read(BLOCK) + _line(file, path):
            lines = pl.Series([text.removesuffix("\n")]).str.split("\n").list.explode()
            lines = lines.str.strip_chars_start("\ufeff").str.strip_chars_end("\x1a\x00")
            if (odd := lines.str.contains(_CONTROL)).any():
                raise InputError(f"{path}, row {first + odd.arg_true()[0]}: not text")
            if '"' in text:
                rows, count = _quoted(lines.to_list(), file, separator, first, path)
            else:
                count = len(lines)
                numbers = pl.int_range(first, first + count, eager=True)
                rows = pl.DataFrame({"row": numbers, "cells": lines.str.split(separator)})
            yield Block(rows, file.buffer.tell())  # type: ignore[attr-defined]
            first += count


def _line(file: TextIO, path: Path) -> str:
    line = file.readline(MAX_LINE + 1)
    check_limit(len(line), MAX_LINE, "characters in a row", path)
    return line


def _quoted(
    lines: list[str], file: TextIO, separator: str, first: int, path: Path
) -> tuple[pl.DataFrame, int]:
    """The rows that start in `lines`, the last of which may run on; and the lines they took."""
    ended = False

    def rest() -> Iterator[str]:
        nonlocal ended
        yield from iter(lambda: _line(file, path), "")
        ended = True

    source = chain((f"{line}\n" for line in lines), rest())
    reader = csv.reader(source, delimiter=separator, skipinitialspace=True)
    numbers, rows, taken = [], [], 0
    try:
        while taken < len(lines):
            rows.append("\0".join(next(reader)))
            if ended:
                raise csv.Error("a quotation mark is never closed")
            numbers.append(first + taken)
            taken = reader.line_num
    except csv.Error as error:
        raise InputError(f"{path}, row {first + taken}: not valid CSV: {error}") from None
    return pl.DataFrame({"row": numbers, "cells": pl.Series(rows).str.split("\0")}), taken
