"""The intermediate values behind one value of a formula."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from sympy import Basic, Piecewise, Sum

from viager.numeric.arithmetic import bounds
from viager.numeric.evaluate import Evaluator, Point
from viager.numeric.numbers import plain
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Call, Formula
from viager.spec.core.printing import text
from viager.spec.core.terms import survivors

_BITS = 256


class Step(NamedTuple):
    #: How many formulas this one is inside of.
    depth: int
    term: str
    value: float


def shown(value: Any) -> str:
    return value.name if isinstance(value, LifeTable) else plain(value)


def explanation(formula: Formula, point: Point) -> list[Step]:
    """Each formula, sum and survivor count that the value is made of, where it is first met."""
    evaluator = Evaluator(_BITS)
    steps: dict[tuple[Any, ...], Step] = {}

    def visit(node: Basic, at: Point, depth: int) -> None:
        if isinstance(node, Sum):
            term, key = text(node), (node, *at.values())
        else:
            args = [evaluator.value(arg, at) for arg in node.args]
            term, key = _name(node, args, several_tables), (type(node), *args)
        if key in steps:
            return
        try:
            steps[key] = Step(depth, term, float(bounds(evaluator.value(node, at))[0]))
        except OverflowError:
            raise InputError(f"cannot explain: {term} is too large for a float") from None
        if isinstance(node, Call):
            inside = dict(zip(node.formula.variables, args, strict=True))
            for part in _parts(node.formula.expr, inside, evaluator):
                visit(part, inside, depth + 1)

    several_tables = sum(variable.is_table for variable in formula.variables) > 1
    visit(formula.generic, point, 0)
    return list(steps.values())


def _name(node: Basic, args: list[Any], several_tables: bool) -> str:
    if not isinstance(node, Call):
        table, age = args
        return f"l({age}) in {table.name}" if several_tables else f"l({age})"
    given = [
        f"{name}={shown(value)}"
        for (name, (variable, default)), value in zip(
            node.formula.inputs.items(), args, strict=True
        )
        if (several_tables if variable.is_table else default is None or value != Fraction(default))
    ]
    return f"{node.formula.name}({', '.join(given)})"


def _parts(expr: Basic, point: Point, evaluator: Evaluator) -> Iterator[Basic]:
    if isinstance(expr, Call | Sum | survivors):
        yield expr
    elif isinstance(expr, Piecewise):
        taken = next(value for value, test in expr.args if evaluator.value(test, point))
        yield from _parts(taken, point, evaluator)
    else:
        for arg in expr.args:
            yield from _parts(arg, point, evaluator)
