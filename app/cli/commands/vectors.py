"""`viager vectors`."""

from pathlib import Path
from typing import Annotated

import typer

from viager.cli.options import Json, Rules, TableName, TableOptions, with_option_groups
from viager.cli.output import print_json, say, with_progress
from viager.spec.core.errors import InputError


@with_option_groups
def command(
    name: Annotated[str, typer.Argument(help="A formula, several with commas, or all.")] = "all",
    *,
    output: Annotated[Path | None, typer.Option("--output", "-o", help=".json or .csv.")] = None,
    schema: Annotated[bool, typer.Option("--schema", help="Print the JSON Schema.")] = False,
    table: TableName = None,
    rules: Rules = None,
    as_json: Json = False,
    table_options: TableOptions,
) -> None:
    """Write reference values to test another implementation with. See `viager check`."""
    from viager.cli.inputs import formulas_named, optional_table
    from viager.files.vectors import SUFFIXES, schema_text, write_vectors
    from viager.files.writing import check_suffix
    from viager.numeric.vectors.cases import cases_by_formula, in_short_decimals, usual_tables

    if schema:
        print(schema_text(), end="")
        return
    if output is None:
        raise InputError("say where to write the vectors, as in -o vectors.json")
    check_suffix(output, SUFFIXES)
    formulas, own_table = formulas_named(name, rules)
    named = optional_table(table, table_options) or own_table
    tables = [*map(in_short_decimals, [named] if named else usual_tables())]
    pending = with_progress(cases_by_formula(formulas, tables), len(formulas), "Computing")
    cases = [case for group in pending for case in group]
    write_vectors(output, formulas, cases)
    refused = sum(each.expected is None for each in cases)
    if as_json:
        print_json({"cases": len(cases), "must_refuse": refused, "output": str(output)})
    else:
        say(f"{len(cases):,} cases written to {output}; {refused:,} of them must be refused.")
