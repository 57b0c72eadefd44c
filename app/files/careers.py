"""A career: one row for each year and scheme."""

from fractions import Fraction
from pathlib import Path

from viager.files.records import Column, Record, read_records
from viager.files.words import YEAR, words
from viager.numeric.pensions import career
from viager.numeric.pensions.career import Year
from viager.spec.core.errors import InputError, unknown

_SALARY = (
    "salaire_eur",
    "salary_eur",
    "salaire",
    "salaire brut",
    "income",
    "revenu",
    "revenus",
    "loon",
)
_POINTS = {
    "points": ("punten",),
    "points_arrco": ("arrco_points", "points_agirc_arrco", "agirc_arrco_points"),
    "points_agirc": ("agirc_points",),
}
_COLUMNS = [
    Column("year", "whole", YEAR),
    Column("scheme", "text", ("regime", "regimes", "caisse", "stelsel")),
    Column("salary", "money", _SALARY, required=False),
    Column(
        "quarters",
        "whole",
        ("trimestres", "trimestre", "trimestres valides", "kwartalen"),
        required=False,
    ),
    Column("bonuses", "money", ("primes", "primes_eur", "bonuses_eur", "bonus"), required=False),
    *(Column(name, "number", synonyms, required=False) for name, synonyms in _POINTS.items()),
]
_SYNONYMS = {
    career.GENERAL: ("cnav", "cnavts", "rg", "carsat", "general", "assurance retraite"),
    career.SELF_EMPLOYED: ("ssi", "rsi", "independant", "independants"),
    career.STATE: ("sre", "fpe", "fonction publique", "fonction publique d etat"),
    career.OTHER: ("autre", "autres"),
    "agirc-arrco": ("arrco",),
}
_SCHEMES = {
    words(name): scheme
    for scheme in (*career.BASIC, *career.COMPLEMENTARY)
    for name in (scheme, *_SYNONYMS.get(scheme, ()))
}
_FIRST_YEAR, _LAST_YEAR, _MOST = 1947, 2200, 10**9


def read_career(path: Path, sheet: str | None = None, decimal: str | None = None) -> list[Year]:
    records = read_records(path, _COLUMNS, sheet=sheet, decimal=decimal)
    top = records.sheet.place(records.header.number)
    for at, cell in enumerate(records.header.cells):
        near = {"points", "salaire", "salary", "trimestres", "quarters"} & {
            *words(str(cell)).split()
        }
        if near and at not in records.positions.values():
            known = [name for each in _COLUMNS for name in (each.name, *each.synonyms)]
            raise InputError(f"{top}: {unknown('column', str(cell), known)}")
    if "salary" not in records.positions:
        raise InputError(f"{top}: no column named salaire_eur or salary")
    years: dict[tuple[int, str], tuple[int, Year]] = {}
    for record in records.rows:
        number = record.row.number
        try:
            for row in _years(record):
                if (row.year, row.scheme) in years:
                    first = years[row.year, row.scheme][0]
                    raise InputError(f"{row.year} is given twice for {row.scheme}: see row {first}")
                years[row.year, row.scheme] = number, row
        except InputError as error:
            raise InputError(f"{records.sheet.place(number)}: {error}") from None
    return [row for _, (_, row) in sorted(years.items())]


def _years(record: Record) -> list[Year]:
    year, quarters = record["year"], record["quarters"]
    scheme = _SCHEMES.get(words(record["scheme"]))
    if scheme is None:
        error = unknown("scheme", record["scheme"], [*career.BASIC, *career.COMPLEMENTARY, "cnav"])
        raise InputError(
            f"{error} (for a scheme that is not modelled, `other` counts its quarters)"
        )
    if not _FIRST_YEAR <= year <= _LAST_YEAR:
        raise InputError(f"the year {year} is not from {_FIRST_YEAR} to {_LAST_YEAR}")
    if quarters is not None and not 0 <= quarters <= 4:
        raise InputError(f"a year has 0 to 4 quarters, not {quarters}")
    for name in ("salary", "bonuses", *_POINTS):
        if not 0 <= (record[name] or 0) <= _MOST:
            raise InputError(f"{name} must be from 0 to {_MOST:,}")
    if all(record[name] is None for name in ("salary", "quarters", *_POINTS)):
        raise InputError("the row has no salary, quarters or points")
    if record["bonuses"] and scheme not in (career.STATE, career.LOCAL, "rafp"):
        raise InputError("only a civil servant's bonuses stand apart: add these to the salary")
    points, arrco, agirc = (record[name] for name in _POINTS)
    if (arrco or agirc) and (points or scheme not in (career.GENERAL, "agirc-arrco")):
        raise InputError(
            "Arrco and Agirc points go on a row of the régime général, without `points`"
        )
    if scheme in (career.GENERAL, "agirc-arrco") and points is None:
        points = arrco
    salary, bonuses = (record[name] or Fraction(0) for name in ("salary", "bonuses"))
    own = Year(year, scheme, salary, quarters, points, bonuses)
    return [own, Year(year, "agirc", points=agirc)] if agirc else [own]
