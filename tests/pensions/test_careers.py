"""Pensions from a career, and the comparison with the universal scheme."""

import csv
from datetime import date
from fractions import Fraction
from math import prod
from random import Random

import pytest

from support.careers import HEADER, run, years
from support.command import viager
from support.paths import ROOT, shared
from viager.spec.law.store import enacted

PROFILES = ROOT / "examples/profiles"


def cor_case():
    path = shared("data/careers/cor_cas2_gen1955.csv")
    return path, viager("pension --born 1955-01-15 --start 2015-02-01 --explain --json", path)


def test_the_cor_career_loads_as_it_is():
    _, result = cor_case()
    general, arrco = result.json["schemes"].values()
    assert (general["rate"], general["quarters"]) == (0.5, 167)
    assert arrco["annual"] / 12 == pytest.approx(422.84, abs=0.005)
    assert "before the legal age" in result.err
    assert all(step["basis"] for step in result.json["steps"])


def test_the_cor_career_differs_from_its_third_party_run_by_the_revaluation_alone():
    """That run gives 22,869.20, which leaves out revaluations that the CNAV applies."""
    path, result = cor_case()
    with path.open() as file:
        salaries = {int(row["annee"]): float(row["salaire_eur"]) for row in csv.DictReader(file)}
    with shared("data/law/rg_salary_revaluation.csv").open() as file:
        steps = [(int(day[:4]), float(rate)) for day, rate in list(csv.reader(file))[1:]]

    def mean(coefficient):
        return (
            sum(sorted(salaries[year] * coefficient(year) for year in range(1973, 2015))[-25:]) / 25
        )

    lagged = mean(lambda year: prod(rate for since, rate in steps if year + 2 <= since <= 2014))
    assert lagged == pytest.approx(22_869.20, rel=1e-3)
    traced = {step["what"]: step["value"] for step in result.json["steps"]}
    official = mean(lambda year: traced[f"revaluation of {year}"])
    assert (
        result.json["schemes"]["regime-general"]["reference_salary"]
        == round(official, 2)
        == 23_187.39
    )


def test_salaries_are_capped_in_francs_before_2002(tmp_path):
    found = run(tmp_path, ["1990;cnav;90000"], "--born 1938-01-01 --start 2003-01-01").json
    assert found["schemes"]["regime-general"]["reference_salary"] == round(
        131_040 / 6.55957 * 1.218, 2
    )


def test_given_quarters_and_points_override_the_salary(tmp_path):
    schemes = run(tmp_path, ["2020;cnav;30000;2;50"]).json["schemes"]
    assert (schemes["regime-general"]["quarters"], schemes["agirc-arrco"]["points"]) == (2, 50)


def test_a_year_has_four_quarters_in_all_schemes_together(tmp_path):
    rows = [*years("cnav", 1990, 2024), *years("cipav", 1990, 2024)]
    assert run(tmp_path, rows).json["schemes"]["regime-general"]["decote_quarters"] == 8


def test_a_mother_gets_quarters_and_both_parents_the_increase(tmp_path):
    line = "--born 1960-01-01 --start 2025-01-01 --children 3 --sex"
    mother, father = (
        run(tmp_path, years("cnav", 1990, 2024), f"{line} {sex}").json["schemes"]["regime-general"]
        for sex in "FM"
    )
    childless = run(tmp_path, years("cnav", 1990, 2024)).json["schemes"]["regime-general"]
    assert (mother["quarters"], father["quarters"]) == (164, 140)
    assert father["annual"] == pytest.approx(1.1 * childless["annual"], abs=0.02)


def test_a_civil_servant_with_bonuses(tmp_path):
    schemes = run(tmp_path, years("sre", 1983, 2024, "40000;4;;12000")).json["schemes"]
    assert schemes["civil-service"]["annual"] == 40_000 * 0.75 * 1.0125
    prices = (
        enacted().at("rafp_purchase_value", date(year, 1, 1)).value for year in range(2005, 2025)
    )
    assert schemes["rafp"]["points"] == sum(-(-800 // Fraction(price)) for price in prices)
    assert schemes["rafp"]["rate"] == 1.12


def test_the_minimum_garanti_needs_the_full_rate(tmp_path):
    rows = years("cnracl", 1995, 2024, "12000")
    early, late = (
        run(tmp_path, rows, f"--born {born}-01-01 --start 2025-01-01").json["schemes"][
            "civil-service"
        ]
        for born in (1960, 1958)
    )
    assert (early["minimum"], late["annual"]) == (0, round(0.95 * 16_249.92, 2))


def test_a_contract_agent_has_the_ircantec_instead_of_agirc_arrco(tmp_path):
    schemes = run(tmp_path, ["2020;cnav;30000", "2020;ircantec;30000"]).json["schemes"]
    assert list(schemes) == ["regime-general", "ircantec"]
    price = enacted().at("ircantec_purchase_value", date(2020, 1, 1)).value
    assert schemes["ircantec"]["points"] == round(1680 / float(price), 2)


def test_a_liberal_profession_in_2020(tmp_path):
    result = run(tmp_path, ["2020;cipav;41136"], "--born 1953-01-01 --start 2021-01-01")
    assert {name: each["points"] for name, each in result.json["schemes"].items()} == {
        "cipav": 72,
        "cnavpl": 530,
    }
    assert "scales of 2020" not in result.err
    assert "scales of 2020" in run(tmp_path, ["2019;cipav;41136"]).err


def test_the_universal_scheme_is_asked_for_and_labelled(tmp_path):
    result = run(
        tmp_path,
        ["2020;cnav;40000"],
        "--born 1957-01-01 --start 2021-01-01 --scheme universal --pivot-age 64",
    )
    assert result.json["schemes"]["universal"]["points"] == 1012.4
    assert "never enacted" in result.err


def test_values_beyond_those_known_are_said_to_be_projected(tmp_path):
    assert (
        "projected"
        in run(tmp_path, years("cnav", 2000, 2035), "--born 1972-01-01 --start 2036-01-01").err
    )
    assert "projected" not in run(tmp_path, years("cnav", 2000, 2024)).err


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (
            ["2000;cnav;1000", "2000;RG;2000"],
            "row 3: 2000 is given twice for regime-general: see row 2",
        ),
        (["2000;sncf;1000"], "row 2: unknown scheme 'sncf'"),
        (["2000;cnav;1000;5"], "0 to 4 quarters"),
        (["2000;cnav;-5"], "salary must be from 0"),
        (["2000;sre;30000"], "open no civil pension"),
        (["2030;cnav;30000"], "after the pension does"),
        (["1961;cnav;30000"], "too early for a birth"),
    ],
)
def test_refusals(tmp_path, rows, message):
    status, out, err = run(tmp_path, rows)
    assert (status, out, message in err) == (2, "", True), err


def compare(line, profile="employee"):
    return viager(f"compare {PROFILES}/{profile}.csv --born 1958-01-01 --json {line}").json["rows"]


@pytest.mark.parametrize("path", sorted(PROFILES.glob("*.csv")), ids=lambda each: each.stem)
def test_each_profile_compares(path):
    rows = compare("--sex F --start 2023-01-01", path.stem)
    assert [row["system"] for row in rows] == ["today", "universal", "universal-without-pivot"]
    for row in rows:
        assert row["payback_years"] == pytest.approx(row["contributions"] / row["annual"])
        (rate,) = row["irr"]
        assert (rate > 0) == (row["financial_return"] > 1)


def test_compare_agrees_with_pension():
    (today, *_) = compare("--start 2020-01-01")
    alone = viager(f"pension {PROFILES}/employee.csv --born 1958-01-01 --start 2020-01-01 --json")
    assert today["annual"] == pytest.approx(alone.json["total"])


def test_the_scenarios(tmp_path):
    late = [
        row
        for row in compare(f"--scenario surcote --plot {tmp_path}/plot.png")
        if row["system"] == "today"
    ]
    assert [row["age"] for row in late] == [62, 62.5, 63, 63.5, 64]
    assert sorted(row["annual"] for row in late) == [row["annual"] for row in late]
    assert (tmp_path / "plot.png").stat().st_size > 10_000
    family = {
        (row["sex"], row["children"]): row["annual"]
        for row in compare("--scenario family")
        if row["system"] == "universal"
    }
    assert family["F", 2] == pytest.approx(1.1 * family["M", 2], abs=0.02)
    assert min(row["age"] for row in compare("--scenario decote", "manager")) == 61.75


def test_under_the_transition_an_older_generation_stays_out():
    assert len({row["annual"] for row in compare("--start 2020-01-01 --transition")}) == 1


def young(folder, line):
    (folder / "young.csv").write_text(
        HEADER + "\n".join(f"{each};;;" for each in years("cnav", 2012, 2024))
    )
    return viager(f"compare {folder}/young.csv --born 1990-01-01 --start 2055-01-01 --json {line}")


def test_faster_growth_lowers_todays_replacement_rate_only(tmp_path):
    rows = young(tmp_path, "--productivity cor").json["rows"]
    today, universal = (
        [row["replacement_rate"] for row in rows if row["system"] == name]
        for name in ("today", "universal")
    )
    assert today == sorted(today, reverse=True)
    assert today[0] - today[-1] > 0.03 > 3 * (max(universal) - min(universal))


@pytest.mark.slow
def test_an_arima_path_follows_the_series(tmp_path):
    noise, wage, lines = Random(1), 20_000, ["annee,salaire"]
    for year in range(1980, 2025):
        wage *= 1.02 + noise.gauss(0, 0.0005)
        lines.append(f"{year},{wage:.2f}")
    (tmp_path / "wages.csv").write_text("\n".join(lines))
    steady, fitted = (
        row
        for row in young(tmp_path, f"--productivity 2% --wages {tmp_path}/wages.csv").json["rows"]
        if row["system"] == "today"
    )
    assert fitted["path"].startswith("ARIMA")
    assert fitted["annual"] == pytest.approx(steady["annual"], rel=0.02)
