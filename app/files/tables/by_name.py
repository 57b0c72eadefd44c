"""A built-in table, under the user's options."""

from fractions import Fraction

from viager.files.tables import diagonal
from viager.files.tables.curve import Curve
from viager.files.tables.request import Request
from viager.numeric.tables.builtin import BUILT_IN, builtin_table
from viager.numeric.tables.life_table import LifeTable, survivors_from
from viager.spec.core.errors import InputError


def read_builtin(name: str, request: Request) -> LifeTable:
    entry = BUILT_IN[name]
    for option in request.given():
        if option not in ("generation", "year", "sex"):
            raise InputError(f"{name} is a built-in table: --{option} applies only to a file")
    if request.sex not in (None, entry.sex or "both"):
        whom = {"F": "women", "M": "men", None: "both sexes alike"}[entry.sex]
        raise InputError(f"{name} is a table for {whom}: --sex {request.sex} does not apply")
    if request.year is None:
        return builtin_table(name, request.generation)
    if entry.generations is None:
        raise InputError(f"{name} is a single table: --year does not apply")
    return _period(name, entry.generations, request.year)


def _period(name: str, generations: range, year: int) -> LifeTable:
    def curves(generation: int) -> Curve | None:
        if generation not in generations:
            return None
        table = builtin_table(name, generation)
        return Curve("lx", table.first_age, (*table.lx, Fraction(0)))

    curve = diagonal.period(curves, year, name)
    if not curve.dies_out:
        raise InputError(
            f"{name} has no period table for {year}: its generations, {generations[0]} to "
            f"{generations[-1]}, give that year only ages {curve.first_age} to {curve.ages[-1]}"
        )
    source = f"{builtin_table(name, generations[0]).source} Age x is from generation {year} - x."
    return LifeTable(survivors_from(curve.values), curve.first_age, f"{name}, year {year}", source)
