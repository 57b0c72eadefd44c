"""`viager table`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from viager.cli.options import TABLE_HELP, Json, TableOptions, with_option_groups
from viager.cli.output import print_json, print_rows, say


@with_option_groups
def command(
    table: Annotated[str, typer.Argument(help=TABLE_HELP)],
    *,
    plot: Annotated[
        Path | None, typer.Option(help="Draw lx and qx to a .png, .svg or .pdf file.")
    ] = None,
    as_json: Json = False,
    table_options: TableOptions,
) -> None:
    """Print a life table: survivors, death probability and life expectancy by age."""
    from viager.files.tables.choice import shown
    from viager.numeric.fast.compiled import compiled

    life, account = table_options.read(table)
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
    if plot is not None:
        _plot(plot, life.name, rows)
    if as_json:
        print_json({"name": life.name, "source": life.source, **asdict(account), "rows": rows})
        return
    say(f"{life.name}: ages {life.first_age} to {life.last_age}", "bold")
    if table_options.mix or not account.understood:
        say(life.source)
    for fact, value in account.understood.items():
        say(f"  {fact}: {value}")
    for option, values in account.choices.items():
        say(f"  choices for --{option}: {shown(values)}")
    layout = {"age": "d", "lx": ".8g", "qx": ".6f", "ex": ".3f"}
    cells = ([format(row[key], form) for key, form in layout.items()] for row in rows)
    print_rows(list(layout), cells, numbers=True)


def _plot(path: Path, title: str, rows: list[dict[str, float]]) -> None:
    from viager.files.plots import plot_to

    ages = [row["age"] for row in rows]
    with plot_to(path) as left:
        left.set(title=title, xlabel="age")
        right = left.twinx()
        for axes, key, colour in ((left, "lx", "C0"), (right, "qx", "C1")):
            axes.plot(ages, [row[key] for row in rows], colour)
            axes.set_ylabel(key, color=colour)
        right.set_yscale("log", nonpositive="mask")
        # The default labels of a log scale are maths, which plots do not parse.
        right.yaxis.set_major_formatter("{x:g}")
        right.tick_params(which="minor", labelright=False)
