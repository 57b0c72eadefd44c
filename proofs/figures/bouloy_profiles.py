"""Bouloy's central scenario, tables 3.4 to 3.18.

The income curves are unpublished, so the levels cannot be recomputed. The columns that follow
from them can: the pivot age's effect, the financial return and the gaps.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache

from viager.numeric.tables.builtin import builtin_table
from viager.proofs.consistency import (
    Correction,
    Printed,
    Read,
    Record,
    Rule,
    reproductions_of,
    value,
)
from viager.spec.core.sources import BOULOY
from viager.spec.formulas.schemes.indicators import financial_return
from viager.spec.formulas.schemes.universal import universal_pivot_coefficient
from viager.spec.published import bouloy_profiles as printed

_COLUMNS = ("today", "without_pivot", "with_pivot", "gap_without_pivot", "gap_with_pivot")
_CIVIL_SERVANTS = ("state", "local", "hospital")
_SALARIED = ("employee", "manager", *_CIVIL_SERVANTS)


@cache
def _years_of_pension() -> Fraction:
    """Inferred: every salaried profile is valued as a woman of 62, born in 1958."""
    return value(financial_return, builtin_table("tgf05", 1958), 62, 1, 1)


def _rule(profile: str, indicator: str, column: str) -> Rule | None:
    def cell(name: str, of: str = indicator) -> str:
        return f"{profile}.{of}.{name}"

    def coefficient() -> Fraction:
        return value(universal_pivot_coefficient, printed.PROFILES[profile][2], printed.PIVOT_AGE)

    other = cell(column.removeprefix("gap_"))
    if column.startswith("gap_") and indicator in ("replacement_rate", "irr"):
        return lambda read: read(cell("today")) - read(other)
    if column.startswith("gap_"):
        return lambda read: 100 * (read(cell("today")) / read(other) - 1)
    if indicator == "financial_return" and profile in _SALARIED:
        return lambda read: _years_of_pension() / read(cell(column, "payback"))
    if column != "with_pivot" or indicator == "irr":
        return None
    power = {"contributions": 0, "payback": -1}.get(indicator, 1)
    return lambda read: read(cell("without_pivot")) * coefficient() ** power


def _figures() -> Iterator[Printed]:
    for place, (table, rows) in enumerate(printed.TABLES.items()):
        indicator = printed.INDICATORS[place % len(printed.INDICATORS)]
        for profile, row in rows.items():
            for column, figure in zip(_COLUMNS, row.split(), strict=True):
                key, rule = f"{profile}.{indicator}.{column}", _rule(profile, indicator, column)
                yield Printed(key, BOULOY.at(f"table {table}"), figure, rule)


def _shifted(profile: str) -> Correction:
    def holds(read: Read) -> bool:
        second = _years_of_pension() / read(f"{profile}.payback.without_pivot")
        return abs(read(f"{profile}.financial_return.today") - second) < Fraction(1, 100)

    return Correction("The row is shifted: its first column holds the second's figure.", holds)


PROFILES = reproductions_of(
    "bouloy_profiles",
    "Bouloy's 13 typical profiles, central scenario",
    "each table's unit",
    list(_figures()),
    Record(145, 170, 9),
    {
        f"{profile}.financial_return.{column}": _shifted(profile)
        for profile in _CIVIL_SERVANTS
        for column in _COLUMNS[:3]
    },
)
