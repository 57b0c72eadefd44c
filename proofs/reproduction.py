"""Recomputing printed figures, and saying how each one compares."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import Any, Literal, NamedTuple

from viager.numeric.arguments import bind, exact_point
from viager.numeric.numbers import round_half_up
from viager.numeric.reference import as_float
from viager.proofs import figures as topics
from viager.spec.core.discovery import defined_in
from viager.spec.core.formula import Formula

Status = Literal["reproduced", "misprint", "differs", "inputs-unpublished"]


class Cell(NamedTuple):
    id: str
    source: str
    #: As printed, trailing zeros included: they say how many digits must agree.
    printed: str
    #: Where the cell stands: the keyword arguments of a reading's `compute`.
    at: Mapping[str, Any]

    @property
    def places(self) -> int:
        return len(self.printed.partition(".")[2])

    def as_printed(self, value: float) -> str:
        places = self.places
        # Twelve digits, so that a float just under an exact half is not rounded down.
        return f"{float(round_half_up(Fraction(f'{value:.12g}'), places)):.{places}f}"

    def agrees(self, value: float) -> bool:
        return Fraction(self.as_printed(value)) == Fraction(self.printed)


class Reading(NamedTuple):
    """One set of assumptions under which to recompute every cell."""

    id: str
    assumptions: str
    compute: Callable[..., float]
    #: How many cells it is known to reproduce. `verify` fails when it finds another number.
    on_record: int


class Figure(NamedTuple):
    cell: Cell
    #: The value under each reading, by its id; the first reading decides the status.
    values: Mapping[str, float]
    #: The computation that shows the cell to be a misprint, if one does.
    evidence: str | None = None

    @property
    def computed(self) -> float | None:
        return next(iter(self.values.values()), None)

    @property
    def status(self) -> Status:
        if self.computed is None:
            return "inputs-unpublished"
        if self.cell.agrees(self.computed):
            return "reproduced"
        return "misprint" if self.evidence else "differs"


def isolated_slip(figure: Figure, table: Sequence[Figure]) -> str | None:
    """A misprint, if the rule gives most of the table and this cell is one keystroke from it.

    A last digit that is off by one is no evidence: rounding does that.
    """
    fitting = sum(each.status == "reproduced" for each in table)
    printed, right = figure.cell.printed, figure.cell.as_printed(figure.computed or 0)
    if fitting < 0.75 * len(table) or len(printed) != len(right):
        return None
    if abs(int(printed.replace(".", "")) - int(right.replace(".", ""))) <= 1:
        return None
    wrong = [place for place, digit in enumerate(printed) if digit != right[place]]
    swapped = len(wrong) == 2 and wrong[1] - wrong[0] == 1 and sorted(printed) == sorted(right)
    if len(wrong) != 1 and not swapped:
        return None
    return f"The rule that gives {fitting} of {len(table)} cells gives {right}, a keystroke away."


def cut_short(figure: Figure, _: Sequence[Figure] = ()) -> str | None:
    """A misprint, if the printed digits are the first digits of the value, not its rounding."""
    printed, value = Fraction(figure.cell.printed), Fraction(f"{figure.computed:.12g}")
    if (
        not 0 < abs(value) - abs(printed) < Fraction(1, 10**figure.cell.places)
        or printed * value < 0
    ):
        return None
    return f"It is cut, not rounded: {figure.computed:.{figure.cell.places + 3}f}."


class Score(NamedTuple):
    reading: Reading
    reproduced: int
    largest_gap: float


@dataclass(frozen=True, eq=False)
class Reproduction:
    """A published table. Its first reading fits best; with none, its inputs are unpublished."""

    id: str
    title: str
    unit: str
    cells: Sequence[Cell]
    readings: Sequence[Reading]
    #: Given a cell that differs and the whole table, the evidence that it is a misprint, if any.
    diagnose: Callable[[Figure, Sequence[Figure]], str | None] = field(default=lambda *_: None)
    misprints_on_record: int = 0
    #: Whether the summary of a whole run sets out each reading.
    headline: bool = False

    def figures(self) -> list[Figure]:
        table = [
            Figure(cell, {each.id: float(each.compute(**cell.at)) for each in self.readings})
            for cell in self.cells
        ]
        return [
            each._replace(evidence=self.diagnose(each, table)) if each.status == "differs" else each
            for each in table
        ]

    def scores(self, figures: Sequence[Figure]) -> list[Score]:
        return [
            Score(
                reading,
                sum(cell.agrees(values[reading.id]) for cell, values, _ in figures),
                max(abs(values[reading.id] - float(cell.printed)) for cell, values, _ in figures),
            )
            for reading in self.readings
        ]


class Line(NamedTuple):
    """A figure that has a computation of its own; with none, its inputs are unpublished."""

    name: str
    source: str
    printed: str
    compute: Callable[[], Any] | None = None


def assorted(
    table_id: str,
    title: str,
    lines: Sequence[Line],
    unit: str = "",
    differing: int = 0,
    misprints: int = 0,
    diagnose: Callable[[Figure, Sequence[Figure]], str | None] = lambda *_: None,
) -> Reproduction:
    """Figures from a running text or a small table, with how many are known not to agree."""
    cells = [
        Cell(f"{table_id}.{name}", source, printed, {"compute": compute})
        for name, source, printed, compute in lines
    ]
    reproduced = len(lines) - differing - misprints
    stated = Reading("stated", "with the stated assumptions", lambda compute: compute(), reproduced)
    readings = [stated] if any(each.compute for each in lines) else []
    return Reproduction(table_id, title, unit, cells, readings, diagnose, misprints)


def value(formula: Formula, **inputs: Any) -> float:
    """One value of a formula, from exact arithmetic."""
    return as_float(formula, exact_point(bind(formula, inputs)))


def percent(formula: Formula, times: float = 1, **inputs: Any) -> Callable[[], float]:
    """The computation of `times` a formula, in %."""
    return lambda: 100 * times * value(formula, **inputs)


@cache
def reproductions() -> list[Reproduction]:
    return defined_in(topics, Reproduction)
