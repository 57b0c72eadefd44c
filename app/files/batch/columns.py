"""Which column gives which input, and its cells as numbers."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl

from viager.files import cells
from viager.files.delimited import unwrapped
from viager.files.records import Column, cell_reader
from viager.files.sheets import Row, Sheet
from viager.files.words import AGE, GENERATION, SEX, quoted, sex_of
from viager.spec.core.errors import InputError

#: How many bad rows are reported before a run stops.
MAX_FAULTS = 10
#: A row's number, and what is wrong with it.
Fault = tuple[int, str]

SYNONYMS = {
    "age": AGE,
    "generation": GENERATION,
    "sex": SEX,
    "rate": ("taux", "taux d'actualisation", "taux technique", "discount rate", "rentevoet"),
    "deferment": ("differe", "uitstel"),
    "frequency": ("frequence", "periodicite", "fractionnement", "frequentie"),
    "indexation": ("revalorisation", "indexering"),
    "quarters": ("trimestres", "kwartalen"),
    "years": ("annees", "jaren"),
}
SEXES = ("F", "M")
_PLAIN = r"^-?[0-9]{1,15}([.,][0-9]{1,30})?([eE][-+]?[0-9]{1,2})?$"
_AMBIGUOUS = r"^-?[1-9][0-9]{0,2}[.,][0-9]{3}$"


@dataclass
class ColumnReader:
    """Plain numbers are read by polars. Any other cell goes to the common reader, once."""

    column: Column
    at: int
    title: str
    sample: Sheet
    #: A cell for each decimal mark that the column has proved so far.
    _proofs: dict[str, str] = field(default_factory=dict)

    @classmethod
    def find(cls, column: Column, sample: Sheet, header: Row) -> "ColumnReader | None":
        found = [at for at, cell in enumerate(header.cells) if column.is_named(cell)]
        if len(found) > 1:
            titles = " and ".join(quoted(header.at(at)) for at in found)
            raise InputError(f"{sample.place()}: columns {titles} give the same input; use --map")
        return cls(column, found[0], str(header.at(found[0])), sample) if found else None

    @property
    def marks(self) -> set[str]:
        """The decimal marks that the column has shown."""
        return set(self._proofs)

    def read(self, series: pl.Series, numbers: pl.Series) -> tuple[Any, list[Fault]]:
        """The cells in float64, a sex as its place in `SEXES`. A bad cell is NaN."""
        ordinary = self.column.kind != "text" and not self._unit
        if series.dtype.is_nested() or series.dtype in (pl.Binary, pl.Object, pl.Duration):
            raise InputError(f"{self.sample.place()}, column {quoted(self.title)}: not numbers")
        if ordinary and (series.dtype.is_integer() or series.dtype == pl.Float64):
            values = series.cast(pl.Float64)
            if not values.has_nulls() and values.is_finite().all():
                return values.to_numpy(), []
        typed = series.dtype.is_numeric()
        text = series.cast(pl.String).fill_null("").str.strip_chars()
        plain = text.str.contains(_PLAIN) & ordinary
        if not typed:
            plain &= ~text.str.contains(_AMBIGUOUS)
            self._note_marks(text.filter(plain))
        values = text.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
        if plain.all():
            return values.to_numpy(), []
        others = text.filter(~plain)
        known, causes = self._read_each(others.unique(maintain_order=True).to_list(), typed)
        result = values.to_numpy().copy()
        result[~plain.to_numpy()] = others.replace_strict(known, return_dtype=pl.Float64)
        bad = np.flatnonzero(np.isnan(result))[:MAX_FAULTS].tolist()
        return result, [(numbers[at], causes[text[at]]) for at in bad]

    @cached_property
    def _unit(self) -> str:
        return cells.header_unit(self.title)

    @cached_property
    def _first_cells(self) -> list[cells.Cell]:
        return list({row.at(self.at) for row in self.sample.rows})

    def _note_marks(self, plain: pl.Series) -> None:
        for mark in {".", ","} - self._proofs.keys():
            if len(found := plain.filter(plain.str.contains(mark, literal=True))):
                self._proofs[mark] = found[0]

    def _read_each(self, texts: list[str], typed: bool) -> tuple[dict[str, float], dict[str, str]]:
        found: list[Any] = [unwrapped(cells.clean(each)) for each in texts]
        if typed:
            found = [cells.clean(each) and _typed(each) for each in texts]
        elif proved := cells.decimal_mark(found):
            self._proofs.setdefault(proved, f"0{proved}5")
        read = self._reader(
            self.sample.mark_for([*self._first_cells, *self._proofs.values(), *found])
        )
        known, causes = {}, {}
        for text, cell in zip(texts, found, strict=True):
            try:
                known[text] = float(read(cell, f"column {quoted(self.title)}"))
            except InputError as error:
                known[text], causes[text] = np.nan, str(error)
            except OverflowError:
                known[text], causes[text] = np.nan, f"{quoted(cell)} is too large"
        return known, causes

    def _reader(self, mark: str | None) -> Callable[[cells.Cell, str], Any]:
        if self.column.kind == "text":
            return _sex
        own = cell_reader(self.column, self.title, mark)
        number = cell_reader(replace(self.column, kind="number"), self.title, mark)

        def read(cell: cells.Cell, place: str) -> Any:
            if self.column.kind == "age":
                return (number if cells.is_number(cell) else own)(cell, place)
            share = self._unit in cells.PER or str(cell).endswith(tuple(cells.PER))
            return (number if share else own)(cell, place)

        return read


def _typed(text: str) -> int | float:
    return int(text) if text.isdigit() else float(text)


def _sex(cell: cells.Cell, place: str) -> int:
    if found := sex_of(cell):
        return SEXES.index(found)
    raise InputError(f"{place}: {quoted(cell)} is not a sex: F or 2, or M, H or 1")
