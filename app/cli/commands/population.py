"""`viager population`."""

from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from viager.cli.options import Json
from viager.cli.output import print_json, say


def command(
    output: Annotated[Path, typer.Option("--output", "-o", help="A .csv or .xlsx file.")],
    size: Annotated[int, typer.Option(min=1, max=1_000_000, help="How many buybacks.")] = 10_509,
    seed: Annotated[int, typer.Option(help="The same seed gives the same file.")] = 0,
    as_json: Json = False,
) -> None:
    """Write a synthetic population of buybacks, for `viager returns`. It describes nobody."""
    from viager.files.writing import write_rows
    from viager.numeric.returns.synthetic import HEADER, synthetic_rows

    write_rows(output, chain([HEADER], synthetic_rows(size, seed)))
    if as_json:
        print_json({"rows": size, "output": str(output), "synthetic": True})
    else:
        say(f"{size:,} synthetic buybacks written to {output}.")
