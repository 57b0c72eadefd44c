"""Ages, durations and décotes, under each law and under an overlay."""

import csv
from dataclasses import replace
from datetime import date, timedelta
from fractions import Fraction

import pytest

import viager as api
from support.command import viager
from support.paths import shared
from viager.numeric.numbers import round_half_up
from viager.numeric.pensions.calendar import age_in_months, first_start
from viager.proofs.claims.schemes.cohorts import one_row_each
from viager.proofs.kernel.verdicts import Library
from viager.spec.law.store import enacted


def rights(line):
    return viager(f"rights {line} --json").json


def rows(name):
    with shared(f"data/law/{name}.csv").open() as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize(
    ("born", "start", "earliest"),
    [
        ("1960-03-01", "2022-03-01", "2022-03-01"),
        ("1960-03-02", "2022-04-01", "2022-04-01"),
        ("1960-02-29", "2022-03-01", "2022-03-01"),
        ("1960-01-31", "2022-02-01", "2022-02-01"),
    ],
)
def test_ages_are_whole_calendar_months(born, start, earliest):
    assert age_in_months(date.fromisoformat(born), date.fromisoformat(start)) == 62 * 12
    assert rights(f"--born {born}")["earliest_start"] == earliest


def test_the_day_before_a_birthday_is_a_month_short():
    assert age_in_months(date(1960, 3, 1), date(2022, 2, 28)) == 62 * 12 - 1
    assert first_start(date(1964, 5, 31), 62 * 12 + 9) == date(2027, 3, 1)


def test_money_rounds_half_away_from_zero():
    assert [round_half_up(Fraction(each), 2) for each in ("0.015", "-0.005", "0.025")] == [
        Fraction(each) for each in ("0.02", "-0.01", "0.03")
    ]


def test_each_side_of_each_boundary_of_2026():
    for row in rows("age_quarters_lfss2026"):
        months = 12 * int(row["legal_age_years"]) + int(row["legal_age_months"])
        for born in filter(None, (row["born_from"], row["born_to"])):
            found = rights(f"--born {born} --law 2026-09-01")
            assert (found["legal_age_months"], found["required_quarters"]) == (
                months,
                int(row["required_quarters"]),
            )


@pytest.mark.parametrize(
    ("law", "months", "quarters"),
    [
        ("2010-01-01", 720, 164),
        ("2014-02-01", 744, 169),
        ("2023-09-01", 756, 171),
        ("2026-09-01", 753, 170),
    ],
)
def test_one_birth_under_each_law(law, months, quarters):
    found = rights(f"--born 29/02/1964 --law {law}")
    assert (found["legal_age_months"], found["required_quarters"]) == (months, quarters)


def test_a_pension_follows_the_law_of_its_start():
    found = rights("--born 1963-06-01 --start 2026-08-01 --quarters 100")
    assert (found["law"], found["decote_quarters"]) == ("2026-08-01", 16)


@pytest.mark.parametrize("shift", [-1, 1], ids=["overlap", "gap"])
def test_the_cohort_claim_fails_on_a_faulty_table(shift):
    history = enacted().history("legal_age")
    version = history.versions[-1]
    *older, last = version.cohorts
    moved = replace(last, first=last.first + timedelta(days=shift))
    claim = one_row_each(replace(history, versions=(replace(version, cohorts=(*older, moved)),)))
    assert Library([claim]).settle([claim.id])[claim.id].verdict != "proved"


def test_the_civil_service_phase_in():
    for row in rows("fp_decote_phase_in"):
        on = date(int(row["year_rights_open"]), 1, 1)
        assert 100 * enacted().at("civil_decote", on).value == Fraction(row["rate_pct_per_quarter"])
        assert enacted().at("civil_decote_age_offset", on).value == int(
            row["quarters_before_age_limit"]
        )


@pytest.mark.parametrize(
    ("name", "file", "key", "column", "scale"),
    [
        ("italy_conversion_2025", "italy_coefficienti_2025_2026", ["age"], "coefficient_pct", 100),
        ("sweden_annuity_divisor", "sweden_delningstal", ["birth_year", "age"], "divisor", 1),
        (
            "finland_life_expectancy_coefficient",
            "finland_life_expectancy_coefficient",
            ["birth_year"],
            "coefficient",
            1,
        ),
    ],
)
def test_foreign_tables_were_entered_as_published(name, file, key, column, scale):
    for row in rows(file):
        found = api.compiled(name)(**{each: int(row[each]) for each in key})
        assert scale * found == pytest.approx(float(row[column]), rel=1e-12)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--born 1964-13-01", "expected a date"),
        ("--born 1964-01-01 --start 2027-01-01", "go together"),
        ("--born 1940-01-01 --law 1999-01-01", "record starts on 2003-01-01"),
        ("--born 1964-01-01 --start 1970-01-01 --quarters 4", "not then 40 to 100"),
        ("--born 1964-01-01 --category active", "goes with --scheme"),
    ],
)
def test_refusals(line, message):
    status, _, err = viager(f"rights {line}")
    assert (status, message in err) == (2, True)


REFORM = """format = 1
[[legal_age.versions]]
since = 2027-01-01
cohorts = [{ from = 1970, value = "65y" }]
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_overlay_changes_only_what_it_names(tmp_path, encoding):
    path = tmp_path / "reform.toml"
    path.write_text(REFORM, encoding=encoding, newline="\r\n")
    found = [
        rights(f"--born {born}-01-01 --law {law}-01-01 --overlay {path}")["legal_age_months"]
        for born, law in ((1970, 2027), (1969, 2027), (1970, 2026))
    ]
    assert found == [780, 768, 768]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("legal_age", "legal_ag", "did you mean legal_age"),
        ('"65y"', "65", "expected an age"),
        ("[{", '[{ from = 1960, to = 1968, value = "64y" }, {', "gap"),
        ("[{", '[{ from = 1960, to = 1970, value = "64y" }, {', "overlap"),
        ("format = 1", "format = 2", "format 2 is unknown"),
    ],
)
def test_a_faulty_overlay_is_refused(tmp_path, old, new, message):
    path = tmp_path / "reform.toml"
    path.write_text(REFORM.replace(old, new))
    status, _, err = viager(f"rights --born 1970-01-01 --overlay {path}")
    assert (status, message in err, "reform.toml" in err) == (2, True, True)
