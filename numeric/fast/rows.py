"""A call's inputs as rows of float64 and int64, with the range of each."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from viager.numeric.fast.jumps import MOST_DECIMALS
from viager.numeric.numbers import exact
from viager.spec.core.errors import InputError
from viager.spec.core.variables import Variable


@dataclass
class Rows:
    """The numeric inputs, broadcast together. One that never varies stays a single value."""

    shape: tuple[int, ...]
    size: int
    values: dict[Variable, Any]
    #: The inputs as the caller gave them, which exact arithmetic and messages go back to.
    given: dict[Variable, Any]

    @classmethod
    def of(cls, inputs: Mapping[Variable, Any]) -> "Rows":
        given = {variable: _array(value, variable.name) for variable, value in inputs.items()}
        try:
            shape = np.broadcast_shapes(*(each.shape for each in given.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {each.shape}" for name, each in given.items() if each.ndim)
            raise InputError(f"these shapes do not broadcast together: {shapes}") from None
        values = {}
        for variable, array in given.items():
            numbers = _numbers(array, variable)
            single = numbers.size == 1
            values[variable] = (
                numbers.flat[0] if single else np.broadcast_to(numbers, shape).ravel()
            )
        return cls(shape, int(np.prod(shape)), values, given)

    def varying(self) -> list[Variable]:
        return [variable for variable, value in self.values.items() if value.ndim]

    def row(self, number: int) -> dict[Variable, Any]:
        return {
            variable: np.broadcast_to(array, self.shape).flat[number]
            for variable, array in self.given.items()
        }

    def place(self, number: int) -> str:
        """How a message names a row."""
        index = ", ".join(map(str, np.unravel_index(number, self.shape)))
        return f"at index {index}: " if self.shape else ""


def _array(value: Any, name: str) -> Any:
    if np.ma.is_masked(value):
        raise InputError(f"{name}: a masked value is not a number")
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError(f"{name}: its rows differ in length") from None
    if array.dtype.kind not in "iufOU":
        raise InputError(f"{name}: expected numbers, not {array.dtype}")
    return array


def _numbers(array: Any, variable: Variable) -> Any:
    """As int64 where the type guarantees it, otherwise as float64."""
    if array.dtype.kind in "iu" and np.can_cast(array.dtype, np.int64):
        return array.astype(np.int64, copy=False)
    if array.dtype.kind in "iuf":
        return array.astype(np.float64, copy=False)
    return np.array([_float(each, variable) for each in array.flat]).reshape(array.shape)


def _float(value: Any, variable: Variable) -> float:
    """NaN, which sends the row to exact arithmetic, where a float would hide what is wrong."""
    number = exact(value, variable.name)
    if abs(number) > 10**300 or (variable.domain.kind == "integer" and number.denominator != 1):
        return np.nan
    nearest = float(number)
    looks_exact = round(nearest, MOST_DECIMALS) == nearest
    return np.nan if looks_exact and exact(nearest, variable.name) != number else nearest
