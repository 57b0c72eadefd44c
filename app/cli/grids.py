"""A formula over one or two ranges of its inputs."""

import re
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from viager.cli.inputs import check_typed
from viager.cli.output import print_json, print_rows, say
from viager.files.plots import plot_to
from viager.files.writing import write_rows
from viager.numeric.fast.compiled import Compiled
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Formula

_MAX_VALUES = 1_000


def values(name: str, typed: str) -> list[int]:
    """Whole numbers from `60,62`, `60..64` or `4..20:4`."""
    numbers: list[int] = []
    for part in typed.split(","):
        found = re.fullmatch(r"(\d{1,6})(?:(?:\.\.|-)(\d{1,6})(?::([1-9]\d{0,5}))?)?", part.strip())
        span = found and range(int(found[1]), int(found[2] or found[1]) + 1, int(found[3] or 1))
        if not span:
            raise InputError(f"{name}={typed}: expected whole numbers, as in 60,62 or 4..20:4")
        numbers += span
        if len(numbers) > _MAX_VALUES:
            raise InputError(f"{name}={typed}: a scale has at most {_MAX_VALUES} values a side")
    return numbers


def _axes(formula: Formula, typed: dict[str, str]) -> dict[str, list[int]]:
    """The inputs typed as ranges or lists; a bounded whole number left out takes all its values."""
    axes = {}
    for name, (variable, default) in formula.inputs.items():
        low, high = variable.domain.at_least, variable.domain.at_most
        text = typed.get(name, "")
        if ".." in text or (variable.is_integer and "," in text):
            axes[name] = values(name, text)
        elif variable.is_integer and not text and default is None:
            ends = [getattr(each, "p", each) for each in (low, high)]
            if all(isinstance(each, int) for each in ends):
                axes[name] = values(name, "{}..{}".format(*ends))
    if len(axes) not in (1, 2):
        names = ", ".join(each.name for each in formula.variables if not each.is_table)
        raise InputError(f"give one or two of {names} as ranges, such as 60..64 or 4..20:4")
    return axes


def print_grid(
    formula: Formula,
    typed: dict[str, str],
    tables: dict[str, Any],
    output: Path | None,
    plot: Path | None,
    as_json: bool,
) -> None:
    axes = _axes(formula, typed)
    fixed = {name: value for name, value in typed.items() if name not in axes}
    check_typed(formula, fixed)
    spread = dict(zip(axes, np.meshgrid(*axes.values(), indexing="ij"), strict=True))
    (down, keys), *across = axes.items()
    grid = Compiled(formula)(**fixed, **tables, **spread).reshape(len(keys), -1)
    titles = [f"{name}={each}" for name, span in across for each in span] or [formula.name]
    header = [*axes, "value"]
    places = product(*axes.values())
    cells = [(*at, value) for at, value in zip(places, grid.ravel().tolist(), strict=True)]
    if plot:
        with plot_to(plot) as drawing:
            for title, column in zip(titles, grid.T, strict=True):
                drawing.plot(keys, column, marker=".", label=title)
            drawing.set(xlabel=down, title=formula.name)
            drawing.figure.legend(loc="outside right center")
    if output:
        write_rows(output, [header, *cells])
    if as_json:
        rows = [dict(zip(header, cell, strict=True)) for cell in cells]
        print_json({"formula": formula.name, "inputs": fixed, "rows": rows})
        return
    say(f"{formula.name}: {formula.meaning}\n", "bold")
    lines = ([str(k), *(f"{v:.10g}" for v in row)] for k, row in zip(keys, grid, strict=True))
    print_rows([down, *titles], lines, numbers=True)
