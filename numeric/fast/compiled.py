"""A formula as a float64 function that broadcasts and checks its domain.

Floats give the value wherever they can be trusted to. Any other row comes out of the fast path
as NaN and goes to exact arithmetic, which either computes it or says why it is refused.
"""

import operator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from viager.numeric.arguments import bind, exact_point
from viager.numeric.evaluate import Evaluator
from viager.numeric.fast import schedule
from viager.numeric.fast.codegen import program
from viager.numeric.fast.rows import Rows
from viager.numeric.fast.runtime import column
from viager.numeric.reference import as_float
from viager.numeric.tables.life_table import LifeTable
from viager.spec.catalogue import find_formula
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Formula
from viager.spec.core.variables import Variable

Tables = dict[Variable, LifeTable]

_RELATIONS = {">=": operator.ge, ">": operator.gt, "<=": operator.le, "<": operator.lt}
#: Whole numbers up to this size multiply in int64, three at a time, without overflow.
_WHOLE_RANGE = (-2e6, 2e6)


@dataclass(frozen=True)
class Compiled:
    formula: Formula

    def __call__(self, **inputs: Any) -> Any:
        bound = bind(self.formula, inputs)
        tables = {variable: value for variable, value in bound.items() if variable.is_table}
        rows = Rows.of({key: value for key, value in bound.items() if key not in tables})
        if rows.size == 0:
            return np.empty(rows.shape)
        with np.errstate(all="ignore"):
            result, all_finite = self._in_floats(rows, tables)
        if not all_finite:
            self._exactly(result, np.flatnonzero(~np.isfinite(result)), rows, tables)
        return result.reshape(rows.shape)[()]

    def __reduce__(self) -> tuple[Any, ...]:
        return compiled, (self.formula.name,)

    def _in_floats(self, rows: Rows, tables: Tables) -> tuple[Any, bool]:
        """Each row's value, or NaN; and whether it is certain that there is no NaN."""
        values: dict[Variable, Any] = {key: column(table) for key, table in tables.items()}
        trusted: Any = np.bool_(all(each.safe for each in values.values()))
        ranges = {}
        for variable, value in rows.values.items():
            tests = _tests(variable, tables)
            ends = np.array([value.min(), value.max()])
            if not all(test(ends, bound).all() for test, bound in tests):
                for test, bound in tests:
                    trusted = trusted & test(value, bound)
            if variable.domain.kind == "integer" and value.dtype.kind == "f":
                given, value = value, value.astype(np.int64)
                if not (given == value).all():
                    trusted = trusted & (given == value)
            if variable.domain.kind == "real":
                value = value.astype(np.float64, copy=False)
            values[variable], ranges[variable] = value, ends
        if not trusted.all():
            return self._where_trusted(np.broadcast_to(trusted, rows.size), values), False
        return schedule.run(self._program(values), values, rows.size, ranges)

    def _where_trusted(self, trusted: Any, values: dict[Variable, Any]) -> Any:
        result = np.full(len(trusted), np.nan)
        if trusted.any():
            kept = {key: each[trusted] if np.ndim(each) else each for key, each in values.items()}
            result[trusted], _ = schedule.run(self._program(kept), kept, int(trusted.sum()))
        return result

    def _program(self, values: dict[Variable, Any]) -> Any:
        at_default = frozenset(
            name
            for name, (variable, default) in self.formula.inputs.items()
            if default is not None
            and not np.ndim(values[variable])
            and values[variable] == default.p / default.q
        )
        return program(self.formula, at_default)

    def _exactly(self, result: Any, numbers: Any, rows: Rows, tables: Tables) -> None:
        known: dict[tuple[Any, ...], float] = {}
        for number in numbers:
            row = rows.row(number)
            key = tuple(row.values())
            if key not in known:
                try:
                    known[key] = as_float(self.formula, exact_point(tables | row))
                except InputError as error:
                    raise InputError(f"{rows.place(number)}{error}") from None
            result[number] = known[key]


def _tests(variable: Variable, tables: Tables) -> list[tuple[Any, float]]:
    """What a value must pass to be in the domain, and safe in floats. NaN passes nothing."""
    domain = variable.domain
    low, high = domain.float_range or (_WHOLE_RANGE if domain.kind == "integer" else (-1e30, 1e30))
    tests = [(operator.ge, low), (operator.le, min(high, domain.limit or high))]
    for op, bound in domain.bounds:
        limit: Fraction = Evaluator().value(bound, tables)
        tests.append((_RELATIONS[op.rel_op], float(limit)))
    return tests


def compiled(name: str) -> Compiled:
    return Compiled(find_formula(name))
