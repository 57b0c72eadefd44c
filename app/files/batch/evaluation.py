"""The values of one chunk. A task holds all that it needs, so any process can run it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from viager.files.batch.columns import MAX_FAULTS, Fault
from viager.numeric.fast.compiled import Compiled
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Formula

#: Each row's value, and the first bad rows.
Outcome = tuple[Any, list[Fault]]


@dataclass(frozen=True)
class Task:
    numbers: Any
    #: The inputs that vary, in float64.
    columns: dict[str, Any]
    #: Sets of rows, each with the tables and the constants that they share.
    groups: list[tuple[Any, dict[str, Any]]]
    #: The rows that could not be read, which are in no group.
    faults: list[Fault]


def evaluate(formula: Formula, task: Task) -> Outcome:
    function, values = Compiled(formula), np.full(len(task.numbers), np.nan)
    faults = sorted(task.faults)[:MAX_FAULTS]

    def fill(rows: Any, shared: dict[str, Any]) -> None:
        """Halve a set that is refused, down to its bad rows."""
        if len(faults) == MAX_FAULTS:
            rows = rows[task.numbers[rows] < faults[-1][0]]
        if len(rows) == 0:
            return
        at = rows if len(rows) > 1 else rows[0]
        try:
            values[at] = function(**shared, **{key: each[at] for key, each in task.columns.items()})
        except InputError as error:
            if len(rows) == 1:
                faults[:] = sorted([*faults, (int(task.numbers[at]), str(error))])[:MAX_FAULTS]
            else:
                fill(rows[: len(rows) // 2], shared)
                fill(rows[len(rows) // 2 :], shared)

    for rows, shared in task.groups:
        fill(rows, shared)
    return values, faults
