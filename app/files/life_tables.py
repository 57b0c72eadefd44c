"""A life table from its name or its file."""

import csv
from os import PathLike
from pathlib import Path

from viager.numeric.numbers import exact, whole
from viager.numeric.tables.builtin import BUILT_IN, builtin_table
from viager.numeric.tables.life_table import LifeTable, survivors_from
from viager.spec.core.errors import InputError, unknown


def load_table(
    table: str | PathLike[str],
    *,
    generation: int | None = None,
    year: int | None = None,
    sex: str | None = None,
    sheet: str | None = None,
    column: str | None = None,
    setback: int = 0,
) -> LifeTable:
    """A built-in table by name, or a CSV file. With `setback`, age x is read at x - `setback`."""
    name = str(table).lower()
    born = None if generation is None else whole(generation, "generation")
    if any(each is not None for each in (year, sex, sheet, column)):
        raise InputError(f"{table}: --year, --sex, --sheet and --column do not apply")
    if name in BUILT_IN:
        return builtin_table(name, born).set_back(setback)
    if not Path(table).is_file():
        raise unknown("table", str(table), BUILT_IN)
    header, *rows = csv.reader(Path(table).read_text("utf-8-sig").splitlines())
    wanted = [each for each in header if each in (["lx", "qx"] if born is None else [f"lx{born}"])]
    if not wanted:
        raise InputError(f"{table}: expected a column lx or qx, or --generation")
    found = {whole(row[0], name): exact(row[header.index(wanted[0])], name) for row in rows}
    first = min(age for age, value in found.items() if value)
    values = tuple(found[age] for age in range(first, max(found) + 1))
    lx = survivors_from(values) if wanted[0] == "qx" else values
    return LifeTable(lx, first, Path(table).name).set_back(setback)
