import csv
import subprocess
import sys

import pytest
from python_calamine import CalamineWorkbook

from support.command import viager
from viager.spec.catalogue import formulas

AT_65 = "eval annuity_due age=65 --table tprv93"
CNRACL = (
    "rate=3% wage_growth=1.6% salary_growth=1.6% contribution_rate=44.75% replacement_rate=75% "
    "--table tpg93 --generation 1960 --setback 2"
)


def modules_loaded_by(line):
    command = [sys.executable, "-X", "importtime", "-m", "viager", *line.split()]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    return {entry.rpartition("|")[2].strip().partition(".")[0] for entry in log.splitlines()}


def test_help_does_not_import_sympy():
    assert modules_loaded_by("--help") & {"typer", "sympy", "numpy"} == {"typer"}


def test_one_value_does_not_import_numba():
    assert modules_loaded_by(f"{AT_65} rate=2%") & {"sympy", "numba", "z3"} == {"sympy"}


def test_a_rate_may_be_written_in_three_ways():
    values = {viager(f"{AT_65} rate={rate} --json").json["value"] for rate in ("2%", "0,02", ".02")}
    assert values == {float(viager(f"{AT_65} rate=0.02").out)}


def test_digits_give_a_decimal_string():
    line = "eval discount_factor --digits 30 --json rate="
    assert viager(line + "50%").json["value"] == "0." + "6" * 29 + "7"
    assert viager(line + "0").json["value"] == "1." + "0" * 29


def test_a_rate_that_looks_like_a_percentage_is_pointed_out():
    assert "did you mean 3%" in viager(f"{AT_65} rate=3").err


def test_explain_shows_the_annuities_inside():
    line = "eval neutral_decote age=60 quarters=4 rate=3% --table tprv93 --explain"
    document = viager(f"{line} --json").json
    steps = {step["term"]: step["value"] for step in document["steps"]}
    ratio = (
        steps["annuity_immediate(age=60, rate=0.03, deferment=1)"]
        / steps["annuity_immediate(age=60, rate=0.03)"]
    )
    assert document["value"] == pytest.approx((1 - ratio) / 4)
    assert "89523" in viager(line).out


def test_two_lives_take_two_tables():
    line = "eval joint_life_annuity_due rate=2% --json "
    his = "age=65 other_age=62 --table th00-02 --other-table tf00-02"
    hers = "age=62 other_age=65 --table tf00-02 --other-table th00-02"
    assert viager(line + his).json["value"] == viager(line + hers).json["value"]


def test_the_sexes_can_be_mixed():
    def expectancy(flags):
        return viager(f"eval life_expectancy age=60 --json --table {flags}").json["value"]

    mixed = expectancy("th00-02 --mix tf00-02 --mix-age 60")
    assert mixed == pytest.approx((expectancy("th00-02") + expectancy("tf00-02")) / 2)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("eval anuity_due", "did you mean annuity_due"),
        ("show neutral_decot", "did you mean neutral_decote"),
        ("verify comutation_n", "did you mean commutation_n"),
        ("eval annuity_due age=65 rate=2%", "add --table"),
        ("eval annuity_due age=65 rate=2% table=tprv93", "--table tprv93"),
        (AT_65, "needs rate"),
        (f"{AT_65} rte=2%", "did you mean rate"),
        (f"{AT_65} rate=2% rate=3%", "given twice"),
        (f"{AT_65} 2%", "expected name=value"),
        (f"{AT_65} rate=__import__", "not a finite number"),
        (f"{AT_65} rate=2% --digits 0", "digits must be"),
        (f"{AT_65} rate=2% --mix-share 0.4", "go with --mix"),
        (f"{AT_65} rate=2% --other-table tprv93", "not on two lives"),
        ("scale decote rate=3% age=64..60 --table tprv93", "expected whole numbers"),
        ("scale surcote rate=3% insured_quarters=150 --table tprv93", "not prorated"),
        ("scale decote rate=3% --table tprv93 -o scale.doc", "must end in .csv or .xlsx"),
        ("scale decote rate=3% --table tprv93 -o no/such/folder.csv", "cannot be written"),
    ],
)
def test_bad_input_exits_with_2_and_a_cause(line, message):
    status, out, err = viager(f"{line} --json")
    assert (status, out) == (2, "")
    assert message in err


def test_list_and_show_cover_every_formula():
    assert [each["name"] for each in viager("list --json").json["formulas"]] == list(formulas())
    assert len(viager("list tables --json").json["tables"]) == 8
    assert "annuity_due.recurrence" in viager("list claims").out
    for name in formulas():
        assert f"{name}.defined" in viager(f"show {name}").out


def test_show_gives_a_derivation_a_proof_and_a_counterexample():
    assert len(viager("show decote_factor --json").json["derivation"]["steps"]) == 4
    assert "By induction on deferment" in viager("show deferral_ratio.falls_with_rate").out
    refuted = viager("show annuity_immediate.falls_with_age.as_printed").out
    assert "table = tprv93, age = 0" in refuted
    assert "annuity_immediate(age, rate, indexation) = " in refuted


def test_show_says_where_real_tables_meet_an_added_hypothesis():
    ages = viager("show annuity_immediate.falls_with_age --json").json["ages_that_qualify"]
    assert ages["tprv93"] == "10-112"


def test_scale_prints_and_writes_vernieres_grid(tmp_path):
    line = f"scale decote required_quarters=167 {CNRACL}"
    rows = viager(f"{line} --json -o", tmp_path / "s.csv").json["rows"]
    assert [round(100 * row["value"], 2) for row in rows[:5]] == [1.04, 1.06, 1.07, 1.09, 1.11]
    printed = viager(line, "-o", tmp_path / "s.xlsx", "--plot", tmp_path / "s.svg").out
    assert "1.039%" in printed
    with (tmp_path / "s.csv").open() as file:
        assert [float(row["value"]) for row in csv.DictReader(file)] == [r["value"] for r in rows]
    _, first, *_ = CalamineWorkbook.from_path(tmp_path / "s.xlsx").get_sheet_by_index(0).to_python()
    assert first == pytest.approx(list(rows[0].values()))
    assert "legal rate" in (tmp_path / "s.svg").read_text()
    assert len(list(tmp_path.iterdir())) == 3


def test_scale_takes_lists_and_ranges():
    rows = viager(f"scale surcote age=60,62 quarters=1..3 {CNRACL} --json").json["rows"]
    assert [(row["age"], row["quarters"]) for row in rows] == [
        (age, quarters) for age in (60, 62) for quarters in (1, 2, 3)
    ]


def test_the_implied_rate_makes_the_legal_rate_neutral():
    basis = "--table tgf05 --generation 1965 age=62 quarters=8 --json"
    (row,) = viager(f"scale surcote --implied-rate --legal-rate 1.5% {basis}").json["rows"]
    (rate,) = row["rates"]
    (back,) = viager(f"scale surcote rate={rate} {basis}").json["rows"]
    assert back["value"] == pytest.approx(0.015, abs=1e-14)
