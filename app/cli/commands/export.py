"""`viager export`."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from viager.cli.options import Json, Rules, TableName, TableOptions, assignments, with_option_groups
from viager.cli.output import print_json, say
from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from viager.numeric.tables.life_table import LifeTable
    from viager.spec.core.formula import Formula


class Target(StrEnum):
    c = "c"
    js = "js"
    r = "r"
    python = "python"
    xlsx = "xlsx"


@with_option_groups
def command(
    name: Annotated[str, typer.Argument(help="A formula, several with commas, or all.")],
    inputs: Annotated[
        list[str] | None, typer.Argument(help="For a workbook, its first values: age=65 rate=2%.")
    ] = None,
    *,
    to: Annotated[Target, typer.Option(help="The language.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="By default, standard output.")
    ] = None,
    table: TableName = None,
    rules: Rules = None,
    as_json: Json = False,
    table_options: TableOptions,
) -> None:
    """Print a formula as source code with no dependency, or as a workbook with live formulas.

    With --table, the source also holds that table, as TABLE.
    """
    from viager.cli.inputs import formulas_named, optional_table
    from viager.files.writing import replacing
    from viager.numeric.export.languages import LANGUAGES
    from viager.numeric.export.source import source_code

    formulas, own_table = formulas_named(name, rules)
    named, code = optional_table(table, table_options) or own_table, None
    if to is Target.xlsx:
        if output is None or len(formulas) != 1:
            raise InputError("a workbook holds one formula, and needs -o FILE.xlsx")
        _write_workbook(output, formulas[0], assignments(inputs or []), named)
    elif inputs:
        raise InputError(f"{inputs[0]}: values go with --to xlsx; source code takes them as inputs")
    else:
        code = source_code(formulas, LANGUAGES[to], named)
        if output:
            with replacing(output) as scratch:
                scratch.write_bytes(code.encode(errors="replace"))
    if as_json:
        names = [each.name for each in formulas]
        print_json({"formulas": names, "output": output and str(output), "code": code})
    elif output:
        say(f"Written to {output}.")
    else:
        print(code, end="")


def _write_workbook(
    path: Path, formula: "Formula", typed: dict[str, str], table: "LifeTable | None"
) -> None:
    from viager.cli.inputs import check_typed
    from viager.files.writing import check_suffix, replacing
    from viager.numeric.arguments import bind, exact_point
    from viager.numeric.export.workbook import write_workbook
    from viager.numeric.reference import as_float
    from viager.numeric.vectors.points import example

    check_suffix(path, [".xlsx"])
    check_typed(formula, typed)
    usual = {variable.name: value for variable, value in example(formula, table).items()}
    point = exact_point(bind(formula, usual | typed))
    value = as_float(formula, point)
    with replacing(path) as scratch:
        write_workbook(scratch, formula, point, value)
