"""A yearly series of wages or of prices."""

from fractions import Fraction
from pathlib import Path

from viager.files.records import Column, Records, read_records
from viager.spec.core.errors import InputError

_YEAR = Column("year", "whole", ("annee", "an"))
_WAGE = Column("wage", "money", ("wages", "salaire", "salaire_eur", "salary", "rmpt", "smpt"))
_PRICES = ("prices", "price", "price_index", "prix", "ipc", "cpi")


def read_wages(path: Path) -> tuple[dict[int, Fraction], bool]:
    """Wages by year, and whether they were divided by a column of prices."""
    prices = Column(_PRICES[0], "number", _PRICES[1:], required=False)
    records = read_records(path, [_YEAR, _WAGE, prices])
    wages = _by_year(records, _WAGE.name)
    if prices.name not in records.positions:
        return wages, False
    index = _by_year(records, prices.name)
    return {year: wage / index[year] for year, wage in wages.items()}, True


def _by_year(records: Records, name: str) -> dict[int, Fraction]:
    records.check_unique(_YEAR.name)
    for record in records.rows:
        place = records.sheet.place(record.row.number)
        if not 1900 <= record[_YEAR.name] <= 2200:
            raise InputError(f"{place}: {record[_YEAR.name]} is not a year from 1900 to 2200")
        if record[name] is None or not Fraction(1, 10**9) < record[name] < 10**15:
            raise InputError(f"{place}: {name} must be a positive number")
    return {record[_YEAR.name]: record[name] for record in records.rows}
