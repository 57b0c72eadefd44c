"""A life table from its name or its file."""

from os import PathLike

from viager.numeric.numbers import whole
from viager.numeric.tables.builtin import BUILT_IN, builtin_table
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core.errors import unknown


def load_table(
    table: str | PathLike[str], *, generation: int | None = None, setback: int = 0
) -> LifeTable:
    """A built-in table by name. With `setback`, age x is read at x - `setback`."""
    name = str(table).lower()
    if name not in BUILT_IN:
        raise unknown("table", str(table), BUILT_IN)
    born = None if generation is None else whole(generation, "generation")
    return builtin_table(name, born).set_back(setback)
