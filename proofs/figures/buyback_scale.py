"""The 120 cells of the civil-service buyback scale of 2004."""

from collections.abc import Callable
from functools import partial

from viager.numeric.fast.compiled import Compiled
from viager.numeric.pensions.buyback import CIVIL_YEAR
from viager.numeric.tables.builtin import builtin_table
from viager.proofs.reproduction import Cell, Reading, Reproduction
from viager.spec.core.formula import Formula
from viager.spec.formulas.buyback import (
    buyback_discount_rate_2004,
    buyback_price_2004,
    buyback_price_verniere,
)
from viager.spec.law import civil_service_buyback as law
from viager.spec.published import buyback_scale_2004 as printed


def _decreed_rate(age: int) -> float:
    return float(Compiled(buyback_discount_rate_2004)(age=age))


def _sloping_rate(age: int) -> float:
    """The decree's line, carried on below the age at which the decree levels it off."""
    at_birth = law.TOP_RATE.value + law.RATE_STEP.value * law.TOP_RATE_AGE.value
    return float(Compiled(buyback_discount_rate_2004)(age=age, top_rate=at_birth, top_rate_age=0))


def _percent(price: Formula, rate: Callable[[int], float], age: int, option: int) -> float:
    table = builtin_table("tpg93", CIVIL_YEAR - age)
    return 100 * float(Compiled(price)(table=table, age=age, rate=rate(age), option=option))


BUYBACK_SCALE = Reproduction(
    "buyback_scale_2004",
    "The civil-service buyback scale of 2004",
    "% of the yearly salary",
    [
        Cell(
            f"buyback_scale_2004.option_{option}.age_{age}",
            printed.SOURCE,
            figure,
            {"age": age, "option": option},
        )
        for option, lines in printed.PRICES.items()
        for age, figure in enumerate(" ".join(lines).split(), printed.FIRST_AGE)
    ],
    [
        Reading(
            "effective",
            "with a discount rate that keeps rising below age 23, to 4.15% (inferred)",
            partial(_percent, buyback_price_2004, _sloping_rate),
            on_record=120,
        ),
        Reading(
            "stated",
            "with the stated assumptions: 4% up to age 23, as the decree says",
            partial(_percent, buyback_price_2004, _decreed_rate),
            on_record=112,
        ),
        Reading(
            "verniere",
            "with the decree's rates and Vernière's factors for options 1 and 2",
            partial(_percent, buyback_price_verniere, _decreed_rate),
            on_record=51,
        ),
    ],
    headline=True,
)
