"""Cases: a point, the exact value there, and how far from it sound floats may be."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, Context, Decimal
from fractions import Fraction
from functools import partial
from itertools import chain, takewhile
from typing import Any

from viager.numeric.arguments import exact_point
from viager.numeric.arithmetic import Imprecise
from viager.numeric.evaluate import Evaluator
from viager.numeric.reference import as_decimal, decimal_text
from viager.numeric.tables.builtin import builtin_table
from viager.numeric.tables.life_table import LifeTable
from viager.numeric.vectors.mistakes import MISTAKES, variants
from viager.numeric.vectors.points import SITUATIONS, Point, Points
from viager.numeric.vectors.rough import Rough, as_estimates
from viager.numeric.workers import on_all_cores
from viager.spec import catalogue
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Formula

DIGITS, CASES = 30, 100
FLAGS = SITUATIONS | MISTAKES
#: A tolerance is 256 times the first-order bound, which leaves room for another order of work.
MARGIN = 2.0**-45


@dataclass(frozen=True)
class Case:
    id: str
    formula: str
    #: A number, or a life table, for each input.
    inputs: Mapping[str, Any]
    #: Decimals, or None where the inputs must be refused.
    expected: str | None
    tolerance: str | None
    #: "p/q" or a whole number, where the value is known to be rational.
    exact: str | None
    flags: Sequence[str]


def usual_tables() -> list[LifeTable]:
    source = "Made up: l(x) = 100 - 10x, to check by hand."
    short = LifeTable(tuple(map(Fraction, range(100, 0, -10))), 0, "short", source)
    return [builtin_table("tprv93"), builtin_table("tgf05", 1960), short]


def in_short_decimals(table: LifeTable) -> LifeTable:
    """The table as JSON numbers can carry it. Expected values are those of this table."""
    lx = tuple(Fraction(repr(float(each))) for each in table.lx)
    return LifeTable(lx, table.first_age, table.name, table.source)


def cases_by_formula(
    formulas: Sequence[Formula], tables: Sequence[LifeTable]
) -> Iterator[list[Case]]:
    """Those of the specification go by name to worker processes."""
    if all(catalogue.formulas().get(each.name) is each for each in formulas):
        return on_all_cores(partial(_by_name, tables), [each.name for each in formulas])
    return (cases_for(each, tables) for each in formulas)


def _by_name(tables: Sequence[LifeTable], name: str) -> list[Case]:
    return cases_for(catalogue.find_formula(name), tables)


def cases_for(formula: Formula, tables: Sequence[LifeTable]) -> list[Case]:
    points = Points(formula, tables)
    found: dict[tuple[Any, ...], tuple[dict[str, Any], list[str]] | None] = {}

    def too_few(_: object) -> bool:
        return sum(bool(each and each[0]["expected"]) for each in found.values()) < CASES

    for point, flag in chain(points.chosen(), takewhile(too_few, points.drawn())):
        point = {
            each: point[each] if each.is_table else Fraction(repr(float(point[each])))
            for each in formula.variables
        }
        key = tuple(point.values())
        if key not in found:
            found[key] = _judged(formula, point)
        if (judged := found[key]) and flag not in judged[1]:
            judged[1].append(flag)
    kept = [(key, *judged) for key, judged in found.items() if judged]
    return [
        Case(
            f"{formula.name}-{number:03}",
            formula.name,
            dict(zip(formula.inputs, key, strict=True)),
            flags=[
                each
                for each in FLAGS
                if each in flags and (values["expected"] or each != "ordinary")
            ],
            **values,
        )
        for number, (key, values, flags) in enumerate(kept, 1)
    ]


def _judged(formula: Formula, point: Point) -> tuple[dict[str, Any], list[str]] | None:
    """None where floats cannot be held to the answer, as on a threshold that rounding moves."""
    floats = as_estimates(point)
    rough = Rough().of(formula, floats)
    try:
        exact_point(point)
        if not _in_domain(formula, point):
            refusal = dict.fromkeys(("expected", "tolerance", "exact"))
            return None if rough else (refusal, ["must_refuse", "accepts_bad_input"])
        exact = _exactly(formula, point)
        expected = (
            as_decimal(formula, point, DIGITS) if exact is None else decimal_text(exact, DIGITS)
        )
    except (InputError, Imprecise):
        return None
    if rough is None or 0 < abs(Fraction(expected)) < 1e-200:
        return None
    value, bound = float(expected), MARGIN * max(rough[1], abs(rough[0]))
    if abs(rough[0] - value) > bound / 16:
        return None
    flags = [
        name
        for name, (usual, *_) in variants(formula).items()
        if (wrong := usual(floats)) and abs(wrong[0] - value) > 2 * bound
    ]
    if abs(float(Context(prec=8).create_decimal(expected)) - value) > 2 * bound:
        flags.append("float32")
    tolerance = Context(prec=1, rounding=ROUND_CEILING).create_decimal(bound)
    ratio = exact is not None and "/".join(
        f"{Decimal(each):f}" for each in exact.as_integer_ratio()
    )
    values = {"expected": expected, "tolerance": f"{tolerance:e}" if bound else "0"}
    return values | {"exact": ratio.removesuffix("/1") if ratio else None}, flags


def _in_domain(formula: Formula, point: Point) -> bool:
    try:
        Evaluator(512).check(formula, point)
    except InputError:
        return False
    return True


def _exactly(formula: Formula, point: Point) -> Fraction | None:
    try:
        value: Fraction = Evaluator().call(formula, list(point.values()))
    except Imprecise:
        return None
    return value
