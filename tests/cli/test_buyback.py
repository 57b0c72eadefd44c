"""Prices of a buyback, and their returns."""

import csv
from fractions import Fraction

import numpy as np
import pytest

import viager as api
from support.command import viager
from support.paths import shared
from viager.numeric.returns.flows import quarterly_flows, scale_flows
from viager.proofs.figures import general_buyback
from viager.spec.published.buyback_scales import SCALES


def price(line):
    return viager(f"buyback {line} --json").json


@pytest.mark.parametrize("year", SCALES)
def test_the_scales_were_entered_as_published(year):
    with shared(f"data/law/rg_buyback_scale_{year}.csv").open() as file:
        for age, *figures in list(csv.reader(file))[1:]:
            assert SCALES[year].line(int(age), 1) + SCALES[year].line(int(age), 2) == figures


@pytest.mark.parametrize("scale", general_buyback.REPRODUCTIONS, ids=lambda each: each.id)
def test_every_cell_is_within_a_unit_of_its_last_digit(scale):
    for figure in scale.figures():
        assert abs(figure.computed - float(figure.cell.printed)) < 0.61 / 10**figure.cell.places


@pytest.mark.parametrize(
    ("line", "official", "recomputed"),
    [
        ("--year 2013 --age 40 --option rate-and-duration --income 60000", 4080, 4080),
        ("--year 2026 --age 40 --option rate-and-duration --income 20000", 3060, 3060),
        ("--year 2026 --age 40 --option rate-and-duration --income 40000", 4408, 4407),
        ("--year 2026 --age 66 --option rate --income 60000", 4059, 4059),
        ("--year 2010 --age 60 --option rate --income 60000", 4273, 4273),
        ("--year 2026 --age 30 --option rate --income 0 --rebate", 1487 - 670, 1487 - 670),
        ("--year 2013 --age 60 --option rate --income 60000 --born 1953-03-01", 4498, 4498),
        (
            "--scheme civil-service --year 2010 --age 40 --option duration --income 30000",
            1980,
            None,
        ),
    ],
)
def test_prices(line, official, recomputed):
    found = price(line)
    assert found["official"] == official
    assert found["recomputed"] == (recomputed or pytest.approx(official, abs=15))


def test_a_year_without_a_scale_has_only_the_formula():
    for line in ("--year 2012", "--year 2026 --scheme civil-service"):
        found = price(f"{line} --age 40 --option rate --income 60000")
        assert (found["official"], found["recomputed"] > 1000) == (None, True)


def test_updating_takes_the_years_own_inputs():
    line = "--year 2026 --age 40 --option rate --income 60000"
    assert price(f"{line} --update")["recomputed"] > 1.25 * price(line)["recomputed"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--year 2009 --age 40 --option rate", "recorded from 2010"),
        ("--year 2020 --age 67 --option rate", "from 20 to 66"),
        ("--year 2020 --age 40 --option duration", "has rate and rate-and-duration"),
        ("--year 2026 --age 45 --option rate --rebate", "40th birthday"),
        ("--year 2020 --age 40 --option rate --born 1950-01-01", "is not 40 in 2020"),
    ],
)
def test_refusals(line, message):
    status, _, err = viager(f"buyback {line} --income 30000")
    assert (status, message in err) == (2, True)


def test_without_its_loading_the_price_returns_the_scales_rate(tmp_path):
    line = "--year 2013 --age 40 --option rate --income 60000"
    loaded = price(f"{line} --plot {tmp_path}/value.svg")
    unloaded = price(f"{line} --gain {1.1 * loaded['gain']:.6f}")
    assert (
        loaded["rates"][0]
        < loaded["discount_rate"]
        == pytest.approx(unloaded["rates"][0], abs=1e-5)
    )
    assert loaded["break_even_age"] == pytest.approx(62 + 2753 / loaded["gain"])
    assert (tmp_path / "value.svg").exists()


TABLE = api.load_table("tgh05", generation=1950)


def test_the_flows_are_those_of_the_formulas():
    value = api.reference("higher_pension_value")(
        table=TABLE, age=50, rate="0.03", gain=200, wait=10, frequency=12
    )
    assert api.irr(
        scale_flows(TABLE, 50, 60, Fraction(str(value)), Fraction(200))
    ) == pytest.approx([0.03])
    annuity = api.compiled("annuity_immediate_udd")
    first, later = (
        annuity(table=TABLE, age=58.5, rate=0.03, deferment=wait, frequency=4) for wait in (0.5, 2)
    )
    columns = (
        np.array([each]) for each in (58.5, 59, 12_000 * first - 12_100 * later, 12_000, 6, -100)
    )
    rates = api.irr(quarterly_flows(TABLE, *columns, if_alive=False)[0])
    assert (len(rates), min(abs((1 + each) ** 4 - 1.03) for each in rates)) == (2, pytest.approx(0))


def test_a_population_gives_the_studys_tables(tmp_path):
    path = tmp_path / "people.csv"
    assert viager(f"population --size 400 -o {path}").status == 0
    assert path.read_text().count("synthetic") == 400
    rows = viager(f"returns {path} -o {tmp_path}/rates.csv --json").json["rows"]
    whole = {row["aim"]: row for row in rows if row["by"] == "all"}
    assert whole["higher"]["one_rate"] == 1
    assert min(whole["earlier"]["no_rate"], whole["earlier"]["two_rates"]) > 0
    for by in ("generation", "age", "option"):
        assert (
            sum(row["cases"] for row in rows if (row["aim"], row["by"]) == ("earlier", by)) == 400
        )
    expected = viager(f"returns {path} --expected --json").json["rows"][0]
    assert expected["mean"] < whole["higher"]["mean"]
    assert len((tmp_path / "rates.csv").read_text().splitlines()) == 401


def test_a_bad_buyback_is_refused_with_its_row(tmp_path):
    path = tmp_path / "people.csv"
    path.write_text(
        "generation,sex,age,option,price,start_age,gain\n1950,F,55,1,4000,60,200\n1850,F,55,1,4000,60,200"
    )
    status, _, err = viager(f"returns {path}")
    assert (status, "row 3: the generation" in err) == (2, True)


@pytest.mark.parametrize(
    "text",
    [
        "-50\n-100\n600\n300\n-100",
        "flux\n-50,0\n-100,0\n600,0\n300,0\n-100,0".replace(",", "."),
        "Année;Montant (€)\n2003;300,00\n2000;-50,00\n2001;-100,00\n2002;600,00\n2004;-100,00",
    ],
)
def test_the_rates_of_a_file(tmp_path, text):
    (tmp_path / "flows.csv").write_text(text, encoding="cp1252")
    found = viager(f"irr {tmp_path}/flows.csv --plot {tmp_path}/value.png --json").json
    assert found["rates"] == pytest.approx([-0.768895470680781, 1.85441782845618], rel=1e-12)


def test_dates_saved_as_numbers_are_not_read_as_periods(tmp_path):
    (tmp_path / "flows.csv").write_text("date,amount\n43845,-100\n44211,110\n")
    status, _, err = viager("irr", tmp_path / "flows.csv")
    assert status == 2 and "looks like a date" in err
