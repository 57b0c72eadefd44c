"""Careers at the edges of a rule."""

import pytest

from support.careers import run, years
from support.command import viager


def civil(folder, first, last, line, salary=36000):
    return run(folder, years("civil-service", first, last, f"{salary};4"), line)


def award(result, scheme="civil-service"):
    return result.json["schemes"][scheme]


def test_rights_that_opened_before_2011_keep_the_minimum_garanti(tmp_path):
    older, younger = (
        award(civil(tmp_path, 1985, 2010, f"--born {born} --start 2011-02-01", 16000))
        for born in ("1950-06-01", "1951-01-15")
    )
    assert older["decote_quarters"] and older["annual"] == older["minimum"] > 11_000
    assert younger["minimum"] == 0


def test_the_cap_on_the_increase_for_children_is_flagged_with_a_surcote(tmp_path):
    line = "--born 1958-01-01 --start 2028-01-01 --sex M --children 3"
    result = civil(tmp_path, 1980, 2027, line)
    assert award(result)["annual"] == 36000
    assert f"{27000 * 1.3125 * 1.1:,.2f}" in result.err


def test_a_civil_parents_surcote_is_not_added_to_the_ordinary_one(tmp_path):
    line = "--born 1969-01-01 --start 2035-01-01 --sex F --children 1 --children-before-2004 1"
    assert award(civil(tmp_path, 1989, 2034, line))["surcote_quarters"] == 8


def test_a_former_civil_servants_salary_follows_pensions_from_leaving(tmp_path):
    found = award(civil(tmp_path, 1985, 2022, "--born 1961-01-01 --start 2024-01-01", 30000))
    assert found["reference_salary"] == pytest.approx(30000 * 1.008 * 1.053, abs=0.1)


def test_given_quarters_survive_a_second_row_in_the_year(tmp_path):
    rows = [*years("Cnav", 1980, 2020, "30000;4"), "2021;Cnav;0;4", "2021;self-employed;1000"]
    result = run(tmp_path, rows, "--born 1960-01-01 --start 2022-01-01")
    assert award(result, "regime-general")["quarters"] == 168


@pytest.mark.parametrize(("year", "coefficient"), [(2020, 0.9), (2021, 1), (2022, 1.1)])
def test_the_temporary_coefficient_goes_by_the_time_since_the_full_rate(
    tmp_path, year, coefficient
):
    result = run(tmp_path, years("Cnav", 1978, 2019), f"--born 1958-01-01 --start {year}-01-01")
    assert award(result, "agirc-arrco").get("temporary_coefficient", 1) == coefficient


def test_the_minimum_is_shared_only_beyond_the_full_rates_duration(tmp_path):
    def minimum(first):
        rows = [*years("other", first, 1978, "0;4"), *years("Cnav", 1979, 2003, "3000;4")]
        result = run(tmp_path, rows, "--born 1943-01-01 --start 2008-01-01")
        return award(result, "regime-general")["minimum"]

    assert minimum(1967) == minimum(1965) > minimum(1962)  # 148, 156 and 168 quarters in all


def test_a_salary_that_earns_no_points_is_flagged(tmp_path):
    rows = [*years("Cnav", 1986, 2021), "2021;ircantec;5000"]
    assert "only that row's salary earns points" in run(tmp_path, rows).err


def test_a_buyback_says_what_it_lacks_and_follows_the_update():
    line = "buyback --option rate --income 30000 --json"
    assert "give --born" in viager(f"{line} --age 62 --year 2013").err
    assert "ceilings of 2013" in viager(f"{line} --age 40 --year 2026 --worth").err
    assert "1986" in viager(f"{line} --age 40 --year 2026 --worth --update").json["table"]
