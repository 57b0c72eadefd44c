"""A file of buybacks: one row for each person."""

from fractions import Fraction
from pathlib import Path

import numpy as np

from viager.files.records import Column, Record, read_records
from viager.files.words import GENERATION, SEX, sex_of
from viager.numeric.returns.population import Population
from viager.spec.core.errors import InputError

_COLUMNS = [
    Column("generation", "whole", GENERATION),
    Column("sex", "text", SEX),
    Column("age", "age", ("age au rachat", "age_rachat")),
    Column("option", "text"),
    Column("price", "money", ("prix", "montant", "montant du rachat")),
    Column("start_age", "age", ("age de depart", "age_depart")),
    Column("gain", "money", ("supplement",), required=False),
    Column("advance", "whole", ("anticipation",), required=False),
    Column("pension_with", "money", ("pension avec rachat",), required=False),
    Column("pension_without", "money", ("pension sans rachat",), required=False),
    Column("contributions", "money", ("cotisations",), required=False),
]
_AMOUNTS = [each.name for each in _COLUMNS if each.kind == "money"]


def read_buybacks(
    path: Path, sheet: str | None, decimal: str | None
) -> tuple[Population, list[int]]:
    """The people, and the number of the row that each is on."""
    records = read_records(path, _COLUMNS, sheet=sheet, decimal=decimal)
    for record in records.rows:
        if cause := _fault(record):
            raise InputError(f"{records.sheet.place(record.row.number)}: {cause}")
    columns = {
        column.name: np.array([_plain(column, record[column.name]) for record in records.rows])
        for column in _COLUMNS
    }
    return Population(**columns), [record.row.number for record in records.rows]


def _plain(column: Column, value: str | int | Fraction | None) -> str | int | float | None:
    if isinstance(value, str):
        return sex_of(value) if column.name == "sex" else value.removesuffix(".0")
    return int(value or 0) if column.kind == "whole" else float(value or 0)


def _fault(record: Record) -> str | None:
    if sex_of(record["sex"]) is None:
        return f"{record['sex']!r} is not a sex: F or 2, or M, H or 1"
    if not 1900 <= record["generation"] <= 2100:
        return "the generation must be from 1900 to 2100"
    if not 16 <= record["age"] <= record["start_age"] <= 90:
        return "the age at the buyback and then start_age must be in order, from 16 to 90"
    if not record["price"] or any(not 0 <= (record[name] or 0) < 10**9 for name in _AMOUNTS):
        return "the price must be above 0, and amounts from 0 to 1,000,000,000"
    if not 0 <= (record["advance"] or 0) <= 80:
        return "the advance must be from 0 to 80 quarters"
    if record["advance"] and not (record["pension_with"] and record["pension_without"]):
        return "an advance needs pension_with and pension_without"
    if record["gain"] is None and record["advance"] is None:
        return "give a gain, or an advance with its two pensions"
    return None
