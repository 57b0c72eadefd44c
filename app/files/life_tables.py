"""A life table from its name or its file."""

import os
import warnings
from pathlib import Path

from viager.files.tables.by_name import read_builtin
from viager.files.tables.reading import read_file
from viager.files.tables.request import Account, Request
from viager.numeric.numbers import whole
from viager.numeric.tables.builtin import BUILT_IN
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core.errors import InputError, unknown


def load_table(
    table: str | os.PathLike[str],
    *,
    generation: int | None = None,
    year: int | None = None,
    sex: str | None = None,
    sheet: str | None = None,
    column: str | None = None,
    setback: int = 0,
    decimal: str | None = None,
    unit: str | None = None,
    axis: str | None = None,
) -> LifeTable:
    """A built-in table by name, or the table in a file.

    `generation`, `year`, `sex` ("F", "M" or "both"), `sheet` and `column` choose among several
    tables; one that does not apply is refused. With `setback`, age x is read at x - `setback`.
    Where a file is ambiguous, `decimal` is "comma" or "point", `unit` is such as "qx/1000", and
    `axis` says whether its years are by "generation" or by "year".

    The table's `source` says how the file was read. A table that is cut short, or whose reading
    rests on a guess, comes with a `UserWarning`.
    """
    request = Request(
        None if generation is None else whole(generation, "generation"),
        None if year is None else whole(year, "year"),
        *(
            None if each is None else str(each)
            for each in (sex, sheet, column, decimal, unit, axis)
        ),
    )
    life, account = read_table(table, request)
    for message in account.warnings:
        warnings.warn(message, stacklevel=2)
    return life.set_back(setback)


def read_table(table: str | os.PathLike[str], request: Request) -> tuple[LifeTable, Account]:
    """The table, and how it was read. Text that is a built-in name never stands for a file."""
    if not isinstance(table, str | os.PathLike):
        raise InputError(f"table: expected a name or a path, not {type(table).__name__}")
    account = Account()
    if isinstance(table, str):
        if table.lower() in BUILT_IN:
            return read_builtin(table.lower(), request), account
        if not (set(table) & set("./\\") or (table and os.path.lexists(table))):
            raise unknown("table", table, BUILT_IN)
    return read_file(Path(table), request, account), account
