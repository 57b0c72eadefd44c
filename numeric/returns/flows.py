"""The expected flows of a buyback, as rows for the solver."""

from fractions import Fraction
from typing import Any

import numpy as np

from viager.numeric.fast.compiled import Compiled
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core.errors import InputError
from viager.spec.formulas.annuities import instalment_term
from viager.spec.formulas.udd import survivors_udd


def scale_flows(
    table: LifeTable, age: int, pension_age: int, price: Fraction, gain: Fraction
) -> list[Fraction]:
    """Yearly flows that value a monthly pension as the scales do, with the (k-1)/2k term."""
    start = max(age, pension_age)
    if not table.first_age <= age <= start < table.last_age:
        raise InputError(f"{table!r} must have the ages from {age} to beyond {start}")
    flows = [
        gain * table.survivors(each) / table.survivors(age) * (each > start)
        for each in range(age, table.last_age + 1)
    ]
    flows[start - age] = (
        gain * Fraction(instalment_term(12)) * table.survivors(start) / table.survivors(age)
    )
    flows[0] -= price
    return flows


def quarterly_flows(
    table: LifeTable,
    age: Any,
    start: Any,
    price: Any,
    during: Any,
    quarters: Any,
    after: Any,
    if_alive: bool,
) -> Any:
    """A row for each person: the price, then from `start` a pension paid quarterly in arrears.

    It is `during` a year for so many `quarters`, and `after` a year from then on. With `if_alive`,
    survival to `start` is taken for granted, as in the CNAV study's equations.
    """
    elapsed = np.arange(int(4 * (table.last_age + 1 - age.min())) + 1)
    alive = Compiled(survivors_udd)(table=table, exact_age=age[:, None] + elapsed / 4)
    wait = np.rint(4 * (start - age)).astype(np.int64)[:, None]
    yearly = np.where(elapsed <= wait + quarters[:, None], during[:, None], after[:, None])
    base = np.take_along_axis(alive, wait, axis=1) if if_alive else alive[:, :1]
    flows = np.where(elapsed > wait, yearly / 4 * alive / base, 0.0)
    flows[:, 0] = -price
    return flows
