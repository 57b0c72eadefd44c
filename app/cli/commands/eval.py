"""`viager eval`."""

from typing import Annotated, Any

import typer

from viager.cli.options import Json, Rules, TableName, TableOptions, assignments, with_option_groups
from viager.cli.output import print_json, print_rows, say


@with_option_groups
def command(
    name: Annotated[str, typer.Argument(help="A formula, from `viager list`.")],
    inputs: Annotated[list[str] | None, typer.Argument(help="Such as age=65 rate=2%.")] = None,
    *,
    table: TableName = None,
    other_table: Annotated[
        str | None, typer.Option(help="The second life's table; by default, the first's.")
    ] = None,
    other_generation: Annotated[
        int | None, typer.Option(help="The second life's year of birth.")
    ] = None,
    rules: Rules = None,
    digits: Annotated[int | None, typer.Option(help="Significant digits, all correct.")] = None,
    explain: Annotated[bool, typer.Option("--explain", help="Show intermediate values.")] = False,
    as_json: Json = False,
    table_options: TableOptions,
) -> None:
    """Compute one value of a formula, correctly rounded."""
    from viager.cli.inputs import check_typed, formula_named, tables_for
    from viager.numeric.arguments import bind, exact_point
    from viager.numeric.explain import explanation, shown
    from viager.numeric.reference import as_decimal, as_float

    formula, own_table = formula_named(name, rules)
    typed = assignments(inputs or [])
    check_typed(formula, typed)
    tables = tables_for(formula, table, table_options, other_table, other_generation, own_table)
    point = exact_point(bind(formula, typed | tables))
    value = as_float(formula, point) if digits is None else as_decimal(formula, point, digits)
    steps = explanation(formula, point) if explain else []
    used = {variable.name: shown(each) for variable, each in point.items()}
    if as_json:
        document: dict[str, Any] = {"formula": name, "inputs": used, "value": value}
        document |= {"steps": [step._asdict() for step in steps]} if explain else {}
        print_json(document)
        return
    if explain:
        say(f"{name}: {formula.meaning} {formula.convention}".strip(), "bold")
        say(f"{formula.source}\n")
        print_rows(["input", "value"], used.items())
        say()
        rows = (["  " * step.depth + step.term, f"{step.value:.12g}"] for step in steps)
        print_rows(["term", "value"], rows)
        say()
    say(str(value))
