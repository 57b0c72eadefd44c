"""The output of a batch: the input's columns as they came, and the values."""

import codecs
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import polars as pl

from viager.files.batch.sources import Source
from viager.files.cells import is_blank, is_number
from viager.files.limits import check_limit
from viager.files.words import quoted
from viager.files.writing import inert, replacing, write_rows
from viager.spec.core.errors import InputError

SUFFIXES = (".csv", ".tsv", ".parquet", ".xlsx")
_SHEET_ROWS, _SHEET_TEXT = 1_048_575, 32_767
_WHOLE = r"^(0|-?[1-9][0-9]{0,14})$"
_DECIMAL = r"^-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?([eE][-+]?[0-9]{1,2})?$"
_THOUSANDS = r"^-?[1-9][0-9]{0,2}\.[0-9]{3}$"
#: What a spreadsheet runs, and what only looks like it: a signed number, or ="007".
_RUNS, _HARMLESS = r"^[-=+@\t\r]", r'^([-+][0-9 .,]*([eE][-+]?[0-9]+)? ?%?|="[^"]*")$'


class Layout(NamedTuple):
    source: Source
    #: The input's headers, and the formula's name.
    names: list[str]
    #: The places of the columns that were read as numbers.
    inputs: Collection[int]
    #: The decimal marks that those have shown so far.
    marks: Callable[[], set[str]]


def write(path: Path, layout: Layout, frames: Iterable[pl.DataFrame]) -> None:
    """Write all the frames, or nothing if they end in an error."""
    suffix = path.suffix.lower()
    try:
        with replacing(path) as scratch:
            if suffix in (".csv", ".tsv"):
                _write_text(scratch, layout, frames)
                return
            with TemporaryDirectory(prefix=".viager-", dir=scratch.parent) as folder:
                if suffix == ".xlsx":
                    rows = _joined(Path(folder), layout, _fitting(path, frames)).collect()
                    cells = (list(map(_in_sheet, row)) for row in rows.iter_rows())
                    write_rows(scratch, chain([layout.names], cells))
                else:
                    _check_distinct(path, layout.names)
                    rows_by_place = _joined(Path(folder), layout, frames)
                    named = (pl.nth(at).alias(name) for at, name in enumerate(layout.names))
                    rows_by_place.select(named).sink_parquet(scratch)
    except pl.exceptions.PolarsError as error:
        raise InputError(f"{path}: cannot be written: {str(error).splitlines()[0]}") from None


def _write_text(path: Path, layout: Layout, frames: Iterable[pl.DataFrame]) -> None:
    """With the input's separator and decimal mark, so that it opens as the input did."""
    sample = layout.source.sample
    separator = sample.separator if sample.separator in (";", "\t", "|") else ","
    separator = "\t" if path.suffix.lower() == ".tsv" else separator
    with path.open("wb") as file:

        def put(frame: pl.DataFrame) -> None:
            inert = (_as_text(each) if each.dtype == pl.String else each for each in frame)
            frame.select(*inert).write_csv(file, include_header=False, separator=separator)

        file.write(codecs.BOM_UTF8 if layout.source.marked else b"")
        put(pl.DataFrame({str(at): [name] for at, name in enumerate(layout.names)}))
        comma = None
        for frame in frames:
            if comma is None:
                shown = {sample.decimal} if sample.decimal else layout.marks()
                french = shown == {","} or (not shown and sample.separator == ";")
                comma = french and not layout.source.typed
            texts = frame.with_columns(pl.col(pl.Categorical, pl.Enum).cast(pl.String))
            if comma:
                texts = texts.with_columns(pl.last().cast(pl.String).str.replace(r"\.", ","))
            put(texts)


def _as_text(cells: pl.Series) -> pl.Series:
    """Mark as text what a spreadsheet would run. An empty cell is written without quotes."""
    risky = cells.filter(cells.str.contains(_RUNS))
    risky = risky.filter(~risky.str.contains(_HARMLESS)).unique()
    changes = {each: inert(each) for each in risky if not (is_number(each) or is_blank(each))}
    return cells.replace({"": None, **changes})


def _joined(folder: Path, layout: Layout, frames: Iterable[pl.DataFrame]) -> pl.LazyFrame:
    """The frames, kept on disk. A column of a text file gets a type only if that loses nothing."""
    places = [] if layout.source.typed else range(len(layout.names) - 1)
    wholes, decimals = set(places), set(places).intersection(layout.inputs)
    parts: list[Path] = []
    for frame in frames:
        for at in wholes | decimals:
            cells = frame.to_series(at).replace("", None)
            if not cells.str.contains(_WHOLE).all():
                wholes.discard(at)
                doubtful = "," in layout.marks() or layout.source.sample.decimal == ","
                if not cells.str.contains(_DECIMAL).all() or (
                    doubtful and cells.str.contains(_THOUSANDS).any()
                ):
                    decimals.discard(at)
        parts.append(folder.resolve() / f"{len(parts)}.parquet")
        frame.write_parquet(parts[-1], compression="lz4", statistics=False)
    types = dict.fromkeys(decimals, pl.Float64()) | dict.fromkeys(wholes, pl.Int64())
    scan = pl.scan_parquet(parts, glob=False, hive_partitioning=False)
    return scan.with_columns(pl.nth(at).cast(dtype, strict=False) for at, dtype in types.items())


def _check_distinct(path: Path, names: list[str]) -> None:
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"{path}: Parquet cannot hold two columns named {quoted(name)}")


def _fitting(path: Path, frames: Iterable[pl.DataFrame]) -> Iterator[pl.DataFrame]:
    rows = 0
    for frame in frames:
        rows += len(frame)
        check_limit(rows, _SHEET_ROWS, "rows in a sheet", path)
        for cells in frame.select(pl.col(pl.String)):
            longest: Any = cells.str.len_chars().max()
            check_limit(longest or 0, _SHEET_TEXT, "characters in a cell", path)
        yield frame


def _in_sheet(cell: Any) -> Any:
    """What a sheet's numbers cannot hold, such as a long identifier, is written as text."""
    fits = cell is None or (type(cell) in (int, float) and abs(cell) < 1e15)
    return cell if fits else str(cell)
