"""A batch from end to end: read a chunk, evaluate it here or on a cluster, write it."""

from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import numpy as np
import polars as pl

from viager.files.batch import sinks
from viager.files.batch.columns import MAX_FAULTS, SEXES, SYNONYMS, ColumnReader, Fault
from viager.files.batch.evaluation import Outcome, Task, evaluate
from viager.files.batch.sources import Chunk, Source, open_source
from viager.files.records import Column
from viager.files.words import quoted
from viager.files.writing import check_suffix
from viager.spec.core.errors import InputError, unknown
from viager.spec.core.formula import Formula


@dataclass(frozen=True)
class Job:
    formula: Formula
    #: The inputs that are the same in every row.
    constants: Mapping[str, Any]
    #: The columns that may choose a row's tables, such as "generation" and "sex".
    keys: tuple[str, ...]
    #: A row's tables, from those of the keys that the file has.
    tables: Callable[..., Mapping[str, Any]]
    #: The header of an input or a key, where it is not its name.
    headers: Mapping[str, str] = field(default_factory=dict)

    def columns(self) -> dict[str, Column]:
        """What to look for in the file."""
        wanted = {
            name: default is None
            for name, (variable, default) in self.formula.inputs.items()
            if not variable.is_table and name not in self.constants
        } | dict.fromkeys(self.keys, False)
        for name in self.headers.keys() - wanted.keys():
            raise InputError(f"--map: {unknown('input', name, wanted)}")
        return {
            name: Column(self.headers[name], self._kind(name))
            if name in self.headers
            else Column(name, self._kind(name), SYNONYMS.get(name, ()), required)
            for name, required in wanted.items()
        }

    def _kind(self, name: str) -> Literal["text", "age", "money", "number"]:
        if name in self.keys:
            return "text" if name.endswith("sex") else "number"
        domain = self.formula.inputs[name].variable.domain
        if "age" in name.split("_"):
            return "age"
        return "money" if domain.kind == "real" and domain.above != -1 else "number"


@dataclass
class Report:
    rows: int = 0
    #: The header that gave each input or key.
    columns: dict[str, str] = field(default_factory=dict)
    warnings: dict[str, str] = field(default_factory=dict)


def run_batch(
    job: Job,
    path: Path,
    output: Path,
    *,
    sheet: str | None = None,
    decimal: str | None = None,
    scheduler: str | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> Report:
    check_suffix(output, sinks.SUFFIXES)
    columns = job.columns()
    if not columns:
        raise InputError(f"every input is given, so {path} has nothing to give: use viager eval")
    run = _Run(job, open_source(path, list(columns.values()), sheet, decimal), columns)
    tasks = ((chunk, run.task(chunk)) for chunk in run.source.chunks)
    outcomes: Generator[tuple[Chunk, Outcome], None, None]
    if scheduler is None:
        outcomes = ((chunk, evaluate(job.formula, task)) for chunk, task in tasks)
    else:
        from viager.files.batch.cluster import on_cluster

        outcomes = on_cluster(scheduler, job.formula, tasks)
    with closing(outcomes):
        sinks.write(output, run.layout(), run.frames(outcomes, progress))
    return run.report


class _Run:
    def __init__(self, job: Job, source: Source, columns: Mapping[str, Column]) -> None:
        self.job, self.source = job, source
        self.readers = {
            name: reader
            for name, column in columns.items()
            if (reader := ColumnReader.find(column, source.sample, source.header))
        }
        self.report = Report(columns={name: each.title for name, each in self.readers.items()})
        self._shared: dict[tuple[float, ...], dict[str, Any] | str] = {}
        self._keys = [name for name in job.keys if name in self.readers]
        if not self._keys:
            self._shared[()] = {**job.constants, **job.tables()}
        if job.formula.name in source.header.cells:
            raise InputError(f"{source.sample.place()}: it has a column {job.formula.name} already")
        for name in job.constants:
            column = Column(name, synonyms=SYNONYMS.get(name, ()))
            for title in filter(column.is_named, source.header.cells):
                self.report.warnings[name] = f"{name}= is given: column {quoted(title)} is not used"

    def layout(self) -> sinks.Layout:
        readers = self.readers.values()
        return sinks.Layout(
            self.source,
            [*map(str, self.source.header.cells), self.job.formula.name],
            [each.at for each in readers],
            lambda: set().union(*(each.marks for each in readers)),
        )

    def task(self, chunk: Chunk) -> Task:
        numbers = chunk.numbers.to_numpy()
        faults = [(number, "more cells than the header has") for number in chunk.too_wide]
        sound, values = ~np.isin(numbers, chunk.too_wide), {}
        for name, reader in self.readers.items():
            cells = chunk.unmixed.get(reader.at, chunk.cells.to_series(reader.at))
            values[name], found = reader.read(cells, chunk.numbers)
            faults += found
            sound &= ~np.isnan(values[name])
        keys = {name: values.pop(name) for name in self._keys}
        self._check_rates(values, numbers)
        groups = []
        for key, rows in _grouped(keys, np.flatnonzero(sound)):
            shared = self._shared_by(key)
            if isinstance(shared, str):
                faults += [(int(number), shared) for number in numbers[rows[:MAX_FAULTS]]]
            else:
                groups.append((rows, shared))
        return Task(numbers, values, groups, sorted(dict(faults[::-1]).items())[:MAX_FAULTS])

    def frames(
        self, outcomes: Iterator[tuple[Chunk, Outcome]], progress: Callable[[float], None]
    ) -> Iterator[pl.DataFrame]:
        """The output's rows. After a bad row, the file is read on only to find others."""
        faults: list[Fault] = []
        place = self.source.sample.place
        for chunk, (values, found) in outcomes:
            faults += found
            if len(faults) >= MAX_FAULTS:
                break
            if not faults:
                yield chunk.cells.with_columns(value=values)
            self.report.rows += len(values)
            progress(chunk.progress)
        if faults:
            lines = [f"{place(number)}: {cause}" for number, cause in faults[:MAX_FAULTS]]
            more = "; there may be more bad rows" if len(faults) >= MAX_FAULTS else ""
            raise InputError("\n".join([*lines, f"nothing was written{more}"]))
        if not self.report.rows:
            raise InputError(f"{place()}: no rows under the header")
        for number in self.source.passed_over:
            self.report.warnings[str(number)] = f"{place(number)}: left out, as a note or a total"

    def _shared_by(self, key: tuple[float, ...]) -> dict[str, Any] | str:
        """The constants and tables of the rows that have these keys, or why there are none."""
        if key not in self._shared:
            named = {
                name: SEXES[int(value)] if name.endswith("sex") else value
                for name, value in zip(self._keys, key, strict=True)
            }
            try:
                self._shared[key] = {**self.job.constants, **self.job.tables(**named)}
            except InputError as error:
                self._shared[key] = str(error)
        return self._shared[key]

    def _check_rates(self, values: Mapping[str, Any], numbers: Any) -> None:
        for name, rates in values.items():
            if self.job.formula.inputs[name].variable.domain.above == -1 and (rates >= 1).any():
                at = np.argmax(rates >= 1)
                self.report.warnings.setdefault(
                    name,
                    f"{self.source.sample.place(numbers[at])}: {name} is {100 * rates[at]:g}%; "
                    "if the column is in percent, add (%) to its header",
                )


def _grouped(keys: Mapping[str, Any], rows: Any) -> Iterator[tuple[tuple[float, ...], Any]]:
    if not keys:
        yield (), rows
        return
    frame = pl.DataFrame({"rows": rows} | {name: each[rows] for name, each in keys.items()})
    for key, group in frame.group_by(list(keys), maintain_order=True):
        yield key, group["rows"].to_numpy()
