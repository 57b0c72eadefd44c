"""`viager table`."""

from typing import Annotated

import typer

from viager.cli.options import TABLE_HELP, Json, TableOptions, with_table_options
from viager.cli.output import print_json, print_rows, say


@with_table_options
def command(
    table: Annotated[str, typer.Argument(help=TABLE_HELP)],
    *,
    as_json: Json = False,
    table_options: TableOptions,
) -> None:
    """Print a life table: survivors, death probability and life expectancy by age."""
    from viager.numeric.fast.compiled import compiled

    life = table_options.load(table)
    expectancies = compiled("life_expectancy")(table=life, age=life.ages)
    rows = [
        {
            "age": age,
            "lx": float(lx),
            "qx": float(1 - life.survivors(age + 1) / lx),
            "ex": float(ex),
        }
        for age, lx, ex in zip(life.ages, life.lx, expectancies, strict=True)
    ]
    if as_json:
        print_json({"name": life.name, "source": life.source, "rows": rows})
        return
    say(f"{life.name}: ages {life.first_age} to {life.last_age}", "bold")
    say(life.source)
    layout = {"age": "d", "lx": ".8g", "qx": ".6f", "ex": ".3f"}
    cells = ([format(row[key], form) for key, form in layout.items()] for row in rows)
    print_rows(list(layout), cells, numbers=True)
