"""viager check vectors.json --run "python with_pyliferisk.py"."""

from typing import Any

import pyliferisk
from json_lines import serve


def basis(table: dict[str, Any], rate: float = 0, indexation: float = 0) -> Any:
    """The library counts ages from 0, and takes indexation as a net rate."""
    lx = [table["lx"][0]] * table["first_age"] + table["lx"]
    return pyliferisk.Actuarial(lx=[*map(float, lx)], i=(rate - indexation) / (1 + indexation))


def annuity(whole: Any, deferred: Any) -> Any:
    def value(age: int, deferment: int, frequency: int, **rest: Any) -> Any:
        if deferment == 0:
            return whole(basis(**rest), age, frequency)
        return deferred(basis(**rest), age, deferment, frequency)

    return value


serve(
    {
        "annuity_due": annuity(pyliferisk.aax, pyliferisk.taax),
        "annuity_immediate": annuity(pyliferisk.ax, pyliferisk.tax),
        "life_expectancy": lambda table, age: pyliferisk.ex(basis(table), age),
    }
)
