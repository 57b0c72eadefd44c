"""The input of a batch, whatever its form, as a header and chunks of rows."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from pathlib import Path

import polars as pl

from viager.files.batch import lines
from viager.files.cells import Cell, check_mark, clean, is_number
from viager.files.records import Column, find_header, is_note, no_header
from viager.files.sheets import Row, Sheet, listed, read_sheets, sheets_in
from viager.files.workbooks import is_workbook
from viager.spec.core.errors import InputError

#: Cells of a Parquet file or of a workbook at a time.
CELLS = 1_000_000
#: The most closing notes and totals that are passed over.
_NOTES = 100


@dataclass(frozen=True)
class Chunk:
    #: Each row's number: its line in a text file, its rank in a Parquet file.
    numbers: pl.Series
    #: The cells as they came, in columns named by position.
    cells: pl.DataFrame
    #: The share of the file that has been read.
    progress: float
    #: The rows that have more cells than the header.
    too_wide: Sequence[int] = ()
    #: Where a workbook's column mixes numbers and text: all as text that reads one way only.
    unmixed: dict[int, pl.Series] = field(default_factory=dict)


@dataclass(frozen=True)
class Source:
    #: The first rows, which show the separator and the decimal mark.
    sample: Sheet
    header: Row
    chunks: Iterator[Chunk]
    #: Whether the cells have types of their own, as they have not in a text file.
    typed: bool
    #: Whether a spreadsheet needs a byte-order mark to read the output as it read the input.
    marked: bool = False
    #: The rows passed over as closing notes or totals; filled as the file is read.
    passed_over: list[int] = field(default_factory=list)


def open_source(
    path: Path, columns: Sequence[Column], sheet: str | None, decimal: str | None
) -> Source:
    with _reading(path):
        start = b""
        if path.is_file():
            with path.open("rb") as file:
                start = file.read(8)
        if start.startswith(b"PAR1"):
            return _parquet(path, columns, decimal)
        if start and not is_workbook(start):
            encoding = lines.encoding_of(path)
            head = lines.first_lines(path, encoding).encode()
            sample, header = _headed(
                path, list(sheets_in(head, str(path), sheet, decimal)), columns
            )
            if sample.separator != " ":
                return _text(path, encoding, sample, header, columns)
        sheets = list(read_sheets(path, sheet=sheet, decimal=decimal))
        return _whole(*_headed(path, sheets, columns), columns)


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, pl.exceptions.PolarsError, pl.exceptions.PanicException) as error:
        cause = getattr(error, "strerror", None) or str(error).partition("\n")[0]
        raise InputError(f"{path}: cannot be read: {cause}") from None


def _headed(path: Path, sheets: list[Sheet], columns: Sequence[Column]) -> tuple[Sheet, Row]:
    found = [(each, header) for each in sheets if (header := find_header(each, columns))]
    if not found:
        raise no_header(path, sheets, columns)
    if len(found) > 1:
        names = listed(each.name for each, _ in found)
        raise InputError(f"{path}: several sheets fit; choose with --input-sheet: {names}")
    return found[0]


def _parquet(path: Path, columns: Sequence[Column], decimal: str | None) -> Source:
    scan = pl.scan_parquet(path.resolve(), glob=False, hive_partitioning=False)
    names, total = scan.collect_schema().names(), scan.select(pl.len()).collect().item()
    scan = scan.select(pl.nth(at).alias(str(at)) for at in range(len(names)))
    sample = Sheet(str(path), "", [Row(0, names)], "", check_mark(decimal))
    step = max(CELLS // max(len(names), 4), 1)

    def chunks() -> Iterator[Chunk]:
        for start in range(0, total, step):
            with _reading(path):
                cells = scan.slice(start, step).collect()
            end = start + len(cells)
            yield Chunk(pl.int_range(start + 1, end + 1, eager=True), cells, end / total)

    return Source(*_headed(path, [sample], columns), chunks(), typed=True)


def _text(
    path: Path, encoding: str, sample: Sheet, header: Row, columns: Sequence[Column]
) -> Source:
    size, width, passed_over = path.stat().st_size, len(header.cells), list[int]()
    cells = pl.col("cells")
    filled = cells.list.join("").str.contains(r"\S")
    comment = cells.list.first().str.contains(r"^(# |=+$|_+$)")
    alone = ~cells.list.slice(1).list.join("").str.contains(r"\S")
    stream = lines.blocks(path, encoding, sample.separator, header.number)
    opening = next(stream)
    names = opening.rows["cells"][0].to_list()

    def chunk(rows: pl.DataFrame, bytes_read: int) -> Chunk:
        wide = rows.filter(cells.list.len() > width)
        wide = wide.filter(cells.list.slice(width).list.join("").str.contains(r"\S"))
        split = (cells.list.get(at, null_on_oob=True).alias(str(at)) for at in range(width))
        return Chunk(rows["row"], rows.select(split), bytes_read / size, wide["row"].to_list())

    def data(rows: pl.DataFrame) -> pl.DataFrame:
        doubtful = rows.filter(~cells.list.first().str.contains(r"^\d") | (names[0][:1].isdigit()))
        idle = doubtful.filter(~filled | (comment & alone) | (cells == names))["row"]
        return rows.filter(~pl.col("row").is_in(idle.implode())) if len(idle) else rows

    def chunks(held: pl.DataFrame, bytes_read: int) -> Iterator[Chunk]:
        with _reading(path):
            for rows, now_read in stream:
                # The last rows wait for the next block, since only the file's last may be notes.
                if len(held) > _NOTES:
                    yield chunk(held[:-_NOTES], bytes_read)
                held, bytes_read = pl.concat([held.tail(_NOTES), data(rows)]), now_read
        tail = [Row(number, list(map(clean, row))) for number, row in held.tail(_NOTES).rows()]
        passed_over.extend(_closing_notes(tail, header, columns))
        if len(held) > len(passed_over):
            yield chunk(held.head(len(held) - len(passed_over)), size)

    rest = chunks(data(opening.rows[1:]), opening.bytes_read)
    return Source(sample, header, rest, False, encoding != "utf-8", passed_over)


def _closing_notes(rows: list[Row], header: Row, columns: Sequence[Column]) -> list[int]:
    """The last rows that are notes or totals. One that has every input is data."""
    used = [at for at, cell in enumerate(header.cells) if any(c.is_named(cell) for c in columns)]
    notes = []
    for row in reversed(rows):
        complete = all(row.at(at) != "" for at in used) and any(
            is_number(row.at(at)) for at in used
        )
        if complete or not any(cell != "" for cell in row.cells) or not is_note(row, used):
            break
        notes.append(row.number)
    return notes[::-1]


def _whole(sheet: Sheet, header: Row, columns: Sequence[Column]) -> Source:
    """A workbook, a fixed-width file or a pipe, which the common reader holds in memory."""
    rows = [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]
    passed_over = _closing_notes(rows[-_NOTES:], header, columns)
    del rows[len(rows) - len(passed_over) :]
    width = len(header.cells)
    raw = [[row.at(at) for row in rows] for at in range(width)]
    cells = pl.DataFrame({str(at): _series(column) for at, column in enumerate(raw)})
    unmixed = {
        at: pl.Series([_without_mark(c) if isinstance(c, float) else str(c) for c in column])
        for at, column in enumerate(raw)
        if {float, str} <= set(map(type, column))
    }
    wide = [row.number for row in rows if any(cell != "" for cell in row.cells[width:])]
    numbers, step = pl.Series([row.number for row in rows]), max(CELLS // max(width, 4), 1)

    def chunks() -> Iterator[Chunk]:
        for start in range(0, len(rows), step):
            part = slice(start, start + step)
            own = {at: column[part] for at, column in unmixed.items()}
            too_wide = sorted(set(wide).intersection(numbers[part]))
            yield Chunk(numbers[part], cells[part], min(part.stop / len(rows), 1), too_wide, own)

    sample = Sheet(sheet.file, sheet.name, sheet.rows[:1_000], sheet.separator, sheet.decimal)
    return Source(sample, header, chunks(), not sheet.separator, False, passed_over)


def _series(column: list[Cell]) -> pl.Series:
    values = [None if cell == "" else cell for cell in column]
    kinds = {type(each) for each in values if each is not None}
    for allowed, dtype in (({int}, pl.Int64), ({int, float}, pl.Float64), ({date}, pl.Date)):
        if kinds and kinds <= allowed:
            return pl.Series(values, dtype=dtype)
    return pl.Series([None if each is None else str(each) for each in values], dtype=pl.String)


def _without_mark(number: float) -> str:
    """1234e-3 for 1.234, which no decimal mark can turn into a thousand."""
    sign, digits, power = Decimal(repr(number)).as_tuple()
    return f"{'-' * sign}{''.join(map(str, digits))}e{power}"
