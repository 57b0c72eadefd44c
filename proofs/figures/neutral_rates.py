"""Vernière's 150 neutral rates: collective method, zone 1, prices as the unit of account."""

from functools import cache, partial
from typing import Any

from viager.numeric.fast.compiled import Compiled
from viager.numeric.tables.builtin import builtin_table, tprv93_setback
from viager.numeric.tables.life_table import LifeTable
from viager.proofs.reproduction import Cell, Reading, Reproduction
from viager.spec.core.formula import Formula
from viager.spec.formulas.neutrality import neutral_decote_by_duration, neutral_surcote
from viager.spec.published import verniere_neutral_rates as printed


def basis(
    setback: int, adjustment: str, scheme: str, age: int, quarters: int
) -> tuple[Formula, dict[str, Any]]:
    """The formula of a cell, and its inputs other than the discount rate."""
    contribution_rate, replacement_rate = printed.SCHEMES[scheme]
    inputs = {
        "table": _table(setback),
        "age": age,
        "quarters": quarters,
        "wage_growth": printed.SALARY_GROWTH,
        "salary_growth": printed.SALARY_GROWTH,
        "contribution_rate": contribution_rate,
        "replacement_rate": replacement_rate,
    }
    if adjustment == "surcote":
        return neutral_surcote, inputs
    insured = printed.REQUIRED_QUARTERS - quarters
    return neutral_decote_by_duration, {**inputs, "insured_quarters": insured}


@cache
def _table(setback: int) -> LifeTable:
    return builtin_table("tpg93", printed.GENERATION).set_back(setback)


def in_percent(setback: int, rate: int, **cell: Any) -> float:
    formula, inputs = basis(setback, **cell)
    return 100 * float(Compiled(formula)(**inputs, rate=rate / 100))


NEUTRAL_RATES = Reproduction(
    "verniere.neutral_rates",
    "Vernière's neutral rates",
    "% per quarter",
    [
        Cell(
            f"verniere.neutral_rates.{adjustment}.{scheme.lower()}.rate_{rate}"
            f".age_{age}.q{4 * years}",
            printed.SOURCES[adjustment],
            figure,
            {
                "adjustment": adjustment,
                "scheme": scheme,
                "rate": rate,
                "age": age,
                "quarters": 4 * years,
            },
        )
        for (adjustment, scheme, rate), lines in printed.RATES.items()
        for age, line in enumerate(lines, printed.FIRST_AGE)
        for years, figure in enumerate(line.split(), 1)
    ],
    [
        Reading(
            "effective",
            "with TPG 1993, generation 1960, set back two years (inferred; TPRV 93's age shift)",
            partial(in_percent, tprv93_setback(printed.GENERATION)),
            on_record=150,
        ),
        Reading(
            "stated",
            "with the stated assumptions: TPG 1993, generation 1960",
            partial(in_percent, 0),
            on_record=0,
        ),
    ],
    headline=True,
)
