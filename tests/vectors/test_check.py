import json
import shlex
import sys
from xml.etree import ElementTree

import numpy as np
import pytest

from support.command import viager
from support.paths import ROOT


@pytest.fixture(scope="module")
def vectors(tmp_path_factory):
    target = tmp_path_factory.mktemp("vectors") / "v.json"
    viager("vectors annuity_immediate -o", target)
    return target


def annuity(fault, table, age, rate, deferment, frequency, indexation):
    """Someone else's annuity in arrears, by commutation columns, with one fault planted."""
    kind = np.float32 if fault == "float32" else np.float64
    lx, at = np.array(table["lx"], kind), age - table["first_age"]
    whole = all(each % 1 == 0 for each in (age, deferment, frequency))
    if not (whole and 0 <= at < len(lx) and min(rate, indexation) > -1 and deferment >= 0):
        return 0 if fault == "accepts_bad_input" else None
    if frequency < 1 or (fault == "refuses_good_input" and rate < 0):
        return None
    at += fault == "age_off_by_one"
    lx = lx[:-1] if fault == "table_cut_short" else lx
    rate /= 100 if fault == "percent_for_fraction" else 1
    d = lx * kind((1 + indexation) / (1 + rate)) ** np.arange(len(lx), dtype=kind)
    if at >= len(d):
        return None
    start, term = at + deferment, (frequency - 1) / (2 * frequency)
    endowment = d[start : start + 1].sum() / d[at]
    if fault == "advance_for_arrears":
        return float(d[start:].sum() / d[at] - term * endowment)
    weight = 1 if fault == "instalments_not_deferred" else endowment
    return float(d[start + 1 :].sum() / d[at] + term * weight) + (fault == "unknown") * age**2 / 1e4


def answers(vectors, fault=None):
    document = json.loads(vectors.read_text())
    for case in document["cases"]:
        table = document["tables"][case["inputs"]["table"]]
        value = annuity(fault, **case["inputs"] | {"table": table})
        yield f"{case['id']},{'' if value is None else value}"


def checked(vectors, path, lines, *more):
    path.write_text("\n".join(["id,value", *lines]))
    result = viager("check --json", vectors, path, *more)
    return result.status, json.loads(result.out)


def test_a_sound_implementation_passes(vectors, tmp_path):
    status, found = checked(vectors, tmp_path / "r.csv", answers(vectors))
    assert (status, found["failures"], found["missing"]) == (0, [], [])
    assert 0 < found["worst"]["error"] < 1e-12


@pytest.mark.parametrize(
    "fault",
    [
        "advance_for_arrears",
        "age_off_by_one",
        "instalments_not_deferred",
        "percent_for_fraction",
        "table_cut_short",
        "float32",
        "accepts_bad_input",
        "refuses_good_input",
    ],
)
def test_a_planted_fault_is_caught_and_named(vectors, tmp_path, fault):
    status, found = checked(vectors, tmp_path / "r.csv", answers(vectors, fault))
    named = [each["mistake"] for each in found["diagnoses"]]
    assert (status, named[0]) == (1, fault)
    assert set(named) <= {fault, "refuses_good_input"}
    if fault != "refuses_good_input":
        assert any(fault in each["flags"] for each in found["failures"])


def test_an_unknown_fault_is_given_no_name(vectors, tmp_path):
    status, found = checked(vectors, tmp_path / "r.csv", answers(vectors, "unknown"))
    assert (status, found["diagnoses"]) == (1, [])


def test_missing_cases_and_nan_fail_and_reach_the_junit_file(vectors, tmp_path):
    first, second, *rest = answers(vectors)
    lines = [second.split(",")[0] + ",NaN", *rest]
    status, found = checked(vectors, tmp_path / "r.csv", lines, "--junit", tmp_path / "j.xml")
    assert (status, found["missing"], len(found["failures"])) == (1, [first.split(",")[0]], 1)
    suite = ElementTree.parse(tmp_path / "j.xml").find("testsuite")
    assert (len(suite), len(suite.findall("testcase/failure"))) == (found["cases"], 2)


def test_results_saved_by_a_french_spreadsheet(vectors, tmp_path):
    lines = [each.replace(",", ";").replace(".", ",") for each in answers(vectors)]
    (tmp_path / "r.csv").write_text("\r\n".join(["ID;Valeur", *lines]), encoding="utf-16")
    assert viager("check", vectors, tmp_path / "r.csv").status == 0


@pytest.mark.parametrize(
    ("program", "message"),
    [
        ("print('hello')", "line 1: expected"),
        ("raise SystemExit(3)", "status 3"),
        ("import time; time.sleep(60)", "stopped after 2 seconds"),
    ],
)
def test_a_program_that_misbehaves(vectors, program, message):
    result = viager(
        "check --timeout 2", vectors, "--run", shlex.join([sys.executable, "-c", program])
    )
    assert result.status == 2 and message in result.err


@pytest.mark.slow
@pytest.mark.parametrize(
    ("library", "finding"),
    [
        ("pyliferisk", "instalments_not_deferred"),
        ("lifeactuary", "indexation_from_first_payment"),
        ("actuarialmath", "accepts_bad_input"),
    ],
)
def test_the_adapters_of_other_libraries(tmp_path, library, finding):
    viager("vectors annuity_due -o", tmp_path / "v.json")
    run = shlex.join([sys.executable, str(ROOT / f"examples/adapters/with_{library}.py")])
    found = json.loads(viager("check --json", tmp_path / "v.json", "--run", run).out)
    assert found["passed"] > 10 and not found["missing"]
    assert finding in [each["mistake"] for each in found["diagnoses"]]
