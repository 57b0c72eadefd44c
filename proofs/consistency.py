"""Checking printed figures against each other.

Where a source does not print its inputs, a figure is recomputed from the other printed figures
that it follows from. Those are rounded, which the second reading allows for.
"""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from viager.numeric.evaluate import Evaluator
from viager.numeric.numbers import exact
from viager.proofs.reproduction import Cell, Figure, Reading, Reproduction
from viager.spec.core.formula import Formula

#: Reads a printed figure, by its id. It is called only for those that were rounded.
Read = Callable[[str], Fraction]
Rule = Callable[[Read], Fraction | int]


class Printed(NamedTuple):
    id: str
    source: str
    figure: str
    #: None where it follows from nothing that is published.
    rule: Rule | None


class Record(NamedTuple):
    """How many figures each reading is known to give, and how many are misprints."""

    as_printed: int
    within_rounding: int
    misprints: int


class Correction(NamedTuple):
    """A figure is a misprint if this other rule gives it, or gives what it should have been."""

    evidence: str
    holds: Callable[[Read], bool]


def value(formula: Formula, *args: Any, **named: Any) -> Fraction:
    """A formula's exact value."""
    given = dict(zip(formula.inputs, args, strict=False)) | named
    values = [given.get(name, each.default) for name, each in formula.inputs.items()]
    numbers = [
        each if variable.is_table else exact(each, variable.name)
        for variable, each in zip(formula.variables, values, strict=True)
    ]
    return Fraction(_EVALUATOR.call(formula, numbers))


_EVALUATOR = Evaluator()


def _half_unit(figure: str) -> Fraction:
    return Fraction(1, 2 * 10 ** len(figure.partition(".")[2]))


def reproductions_of(
    name: str,
    title: str,
    unit: str,
    printed: Sequence[Printed],
    record: Record,
    corrections: Mapping[str, Correction],
) -> list[Reproduction]:
    """The figures that can be recomputed, then those whose inputs are unpublished."""
    by_id = {each.id: each for each in printed}

    def read(key: str) -> Fraction:
        return Fraction(by_id[key].figure)

    @cache
    def as_printed(key: str, rule: Rule) -> float:
        return float(rule(read))

    def within_rounding(key: str, rule: Rule) -> float:
        used: dict[str, Fraction] = {}
        rule(lambda other: used.setdefault(other, read(other)))
        ends = [
            (figure - _half_unit(by_id[other].figure), figure + _half_unit(by_id[other].figure))
            for other, figure in used.items()
        ]
        reach = [rule(dict(zip(used, at, strict=True)).__getitem__) for at in product(*ends)]
        return float(min(max(read(key), min(reach)), max(reach)))

    def diagnose(figure: Figure, _: Sequence[Figure]) -> str | None:
        found = corrections.get(figure.cell.at["key"])
        return found.evidence if found and found.holds(read) else None

    def cells(derived: bool) -> list[Cell]:
        return [
            Cell(f"{name}.{each.id}", each.source, each.figure, {"key": each.id, "rule": each.rule})
            for each in printed
            if (each.rule is not None) == derived
        ]

    readings = [
        Reading("printed", "from the other figures, as printed", as_printed, record.as_printed),
        Reading(
            "rounding",
            "at the nearest value that the rounding of those figures allows",
            within_rounding,
            record.within_rounding,
        ),
    ]
    both = [
        Reproduction(name, title, unit, cells(True), readings, diagnose, record.misprints),
        Reproduction(f"{name}_unpublished", f"{title}: unpublished inputs", unit, cells(False), []),
    ]
    return [each for each in both if each.cells]
