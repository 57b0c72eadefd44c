"""From the words of a command line to a formula's inputs."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from viager.cli.options import TableOptions
from viager.cli.output import warn
from viager.numeric.numbers import exact, plain
from viager.numeric.tables.life_table import LifeTable
from viager.spec.catalogue import formulas
from viager.spec.core.errors import InputError, unknown
from viager.spec.core.formula import Formula


def formulas_named(names: str, rules: Path | None) -> tuple[list[Formula], LifeTable | None]:
    """Formulas of viager's or of a rule file's, with the table that the file names.

    Names are set apart by commas. "all" is every formula of the file, or else of viager.
    """
    own, table = formulas(), None
    if rules:
        from viager.files.rules.reading import read_rules

        found = read_rules(rules)
        own, table = found.formulas, found.table
    known = formulas() | own
    wanted = own if names == "all" and names not in own else map(str.strip, names.split(","))
    chosen = {}
    for name in wanted:
        if name not in known:
            raise unknown("formula", name, known)
        chosen[name] = known[name]
    if not chosen:
        raise InputError(f"{rules}: it has no [formulas]")
    return list(chosen.values()), table


def formula_named(name: str, rules: Path | None) -> tuple[Formula, LifeTable | None]:
    found, table = formulas_named(name, rules)
    if len(found) > 1:
        raise InputError(f"{name}: name one formula, from `viager list`")
    return found[0], table


def optional_table(name: str | None, options: TableOptions) -> LifeTable | None:
    if name is None and options != TableOptions():
        raise InputError("the options of a life table go with --table")
    return None if name is None else options.load(name)


def tables_for(
    formula: Formula,
    table: str | None,
    options: TableOptions,
    other: str | None = None,
    other_generation: int | None = None,
    default: LifeTable | None = None,
) -> dict[str, Any]:
    """The tables that `formula` takes. A flag that would have no effect is refused."""
    if "other_table" not in formula.inputs and (other or other_generation is not None):
        raise InputError(f"{formula.name} is not on two lives: it takes no second table")
    if "table" not in formula.inputs:
        if table is not None or options != TableOptions():
            warn(f"{formula.name} uses no life table")
        return {}
    if table is None and default is not None:
        return {"table": default}
    if table is None:
        raise InputError(f"{formula.name} needs a life table: add --table, such as --table tprv93")
    tables = {"table": options.load(table)}
    if "other_table" in formula.inputs:
        if other is not None:
            tables["other_table"] = TableOptions(generation=other_generation).load(other)
        elif other_generation is not None:
            tables["other_table"] = replace(options, generation=other_generation).load(table)
        else:
            tables["other_table"] = tables["table"]
    return tables


def check_typed(formula: Formula, typed: Mapping[str, str]) -> None:
    """Refuse a table given as an input, and point out a rate that looks like a percentage."""
    for name, (variable, _) in formula.inputs.items():
        if name not in typed:
            continue
        if variable.is_table:
            raise InputError(f"give the table as --{name.replace('_', '-')} {typed[name]}")
        value = exact(typed[name], name)
        if variable.domain.above == -1 and value >= 1 and "%" not in typed[name]:
            warn(f"{name}={typed[name]} is {plain(100 * value)}%; did you mean {typed[name]}%?")
