import json
import subprocess
import sys
from decimal import Context, Decimal
from fractions import Fraction
from pathlib import Path

import jsonschema
import pytest

import viager as api
from support.command import viager
from viager.files.vectors import read_vectors

FIRST_RELEASE = Path(__file__).parent / "data"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    target = tmp_path_factory.mktemp("vectors") / "v.json"
    assert viager("vectors annuity_due,band_contribution -o", target).status == 0
    return target


def test_the_file_meets_its_schema_and_the_same_command_gives_the_same_bytes(path, tmp_path):
    jsonschema.validate(json.loads(path.read_text()), json.loads(viager("vectors --schema").out))
    again = [sys.executable, "-m", "viager", "vectors", "annuity_due,band_contribution", "-o"]
    subprocess.run([*again, tmp_path / "v.json"], check=True)
    assert (tmp_path / "v.json").read_bytes() == path.read_bytes()


def test_values_are_those_of_a_sum_written_out_here(path):
    document = json.loads(path.read_text(), parse_float=Fraction)
    cases = [each for each in document["cases"] if each["formula"] == "annuity_due"]
    assert sum(each["expected"] is not None for each in cases) >= 100
    for case in (each for each in cases if each["expected"] is not None):
        table, age, rate, deferment, frequency, indexation = case["inputs"].values()
        lx = document["tables"][table]["lx"][age - document["tables"][table]["first_age"] :]
        v = (1 + Fraction(indexation)) / (1 + rate)
        paid = [v**j * alive / lx[0] for j, alive in enumerate(lx)][deferment:]
        exact = sum(paid) - Fraction(frequency - 1, 2 * frequency) * sum(paid[:1])
        assert Fraction(case["exact"]) == exact
        assert Decimal(case["expected"]) == Context(prec=30).divide(*exact.as_integer_ratio())
        assert Fraction(case["tolerance"]) <= exact / 10**10


def test_cases_come_from_the_domain_and_viager_itself_passes_them(path):
    cases = read_vectors(path)
    wanted = {"boundary", "threshold", "rate_zero", "rate_near_zero", "negative_rate", "last_age"}
    assert wanted <= {flag for each in cases if each.expected for flag in each.flags}
    for case in cases:
        if case.expected is None:
            with pytest.raises(api.InputError):
                api.compiled(case.formula)(**case.inputs)
        else:
            value = api.compiled(case.formula)(**case.inputs)
            assert abs(Fraction(value) - Fraction(case.expected)) <= Fraction(case.tolerance)


def test_both_sides_of_a_users_threshold_and_a_small_domain_whole(tmp_path):
    (tmp_path / "r.toml").write_text(
        '[variables]\nx = { type = "real", min = 0, max = 100 }\n'
        'n = { type = "integer", min = 1, max = 30 }\n'
        '[formulas]\n"f(x)" = "1 if x < 37.25 else 2"\n"g(n)" = "1 / (n - 7)"'
    )
    viager("vectors all --rules", tmp_path / "r.toml", "-o", tmp_path / "v.json")
    cases = read_vectors(tmp_path / "v.json")
    near = {
        float(c.inputs["x"]): c.exact for c in cases if c.formula == "f" and "threshold" in c.flags
    }
    assert near[37.25] == "2" and near[max(x for x in near if x < 37.25)] == "1"
    valued = {each.inputs["n"] for each in cases if each.formula == "g" and each.expected}
    assert valued == set(range(1, 31)) - {7}


def test_the_csv_form_holds_the_same_cases(path, tmp_path):
    viager("vectors annuity_due,band_contribution -o", tmp_path / "v.csv")
    assert read_vectors(tmp_path / "v.csv") == read_vectors(path)


@pytest.mark.parametrize("name", ["version_1.json", "version_1.csv"])
def test_a_version_1_file_opens_whole(name):
    cases = read_vectors(FIRST_RELEASE / name)
    assert len(cases) == len(json.loads((FIRST_RELEASE / "version_1.json").read_text())["cases"])
    for case in (each for each in cases if each.expected):
        value = api.compiled(case.formula)(**case.inputs)
        assert value == pytest.approx(float(Fraction(case.exact)), rel=1e-13)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "version 2 is unknown"),
        ('"expected": "', '"expected": "x', "cases[0].expected"),
        ("annuity_due-002", "annuity_due-001", "given twice"),
        ('"table": "tprv93"', '"table": "other"', "case annuity_due-001, table"),
        ('"cases": [', '"cases": ', "not a file of test vectors"),
    ],
)
def test_a_damaged_file_is_refused(path, tmp_path, old, new, message):
    (tmp_path / "v.json").write_text(path.read_text().replace(old, new, 1))
    result = viager("check --run none", tmp_path / "v.json")
    assert result.status == 2 and message in result.err
