"""Matching what a caller passes to a formula's inputs."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from viager.numeric.numbers import exact, plain
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core.errors import InputError, unknown
from viager.spec.core.formula import Formula
from viager.spec.core.variables import Variable


def bind(formula: Formula, given: Mapping[str, Any]) -> dict[Variable, Any]:
    """A value for every input, with the defaults filled in and the tables checked."""
    for name in given:
        if name not in formula.inputs:
            raise InputError(f"{formula.name}: {unknown('input', name, formula.inputs)}")
    bound = {}
    for name, (variable, default) in formula.inputs.items():
        if name not in given and default is None:
            raise InputError(f"{formula.name} needs {name} ({variable.domain.meaning})")
        bound[variable] = given[name] if name in given else Fraction(default)  # type: ignore[arg-type]
        if variable.is_table and not isinstance(bound[variable], LifeTable):
            raise InputError(f"{name} must be a life table, such as viager.load_table returns")
    return bound


def exact_point(bound: Mapping[Variable, Any]) -> dict[Variable, Any]:
    """The same values as exact numbers, each within the size that viager computes."""
    point = {}
    for variable, value in bound.items():
        point[variable] = value if variable.is_table else exact(value, variable.name)
        limit = variable.domain.limit
        if limit is not None and point[variable] > limit:
            raise InputError(f"{variable} is limited to {limit}, not {plain(point[variable])}")
    return point
