import json
import re
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import viager as api
from support.command import viager
from support.paths import ROOT
from viager.proofs.figures.buyback_scale import BUYBACK_SCALE
from viager.proofs.library import library


@pytest.mark.slow
def test_the_main_job_and_a_second_solver_on_its_obligations(tmp_path):
    command = [sys.executable, "-m", "viager", "verify", "--json", "--smt", tmp_path]
    report = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    assert {each["verdict"] for each in report["claims"]} == {"proved", "refuted"}
    for claim in report["claims"]:
        assert claim.keys() >= {"id", "source", "statement", "hypotheses"}
        assert (claim["counterexample"] is not None) == (claim["verdict"] == "refuted")
    assert max(Counter(each["id"] for each in report["figures"]).values()) == 1
    scores = {(each["figures"], each["id"]): each["reproduced"] for each in report["readings"]}
    assert scores.items() >= {
        (("verniere.neutral_rates", "effective"), 150),
        (("verniere.neutral_rates", "stated"), 0),
        (("buyback_scale_2004", "effective"), 120),
        (("buyback_scale_2004", "stated"), 112),
    }
    status, (confirmed, unfinished, contradicted) = recheck(tmp_path)
    assert (status, contradicted) == (0, 0)
    assert unfinished < confirmed / 5  # each has a time limit, so the share depends on the machine


def recheck(folder):
    done = subprocess.run(
        [sys.executable, ROOT / "tools/recheck.py", folder], capture_output=True, text=True
    )
    print(done.stdout)
    return done.returncode, [int(n) for n in re.findall(r"\d+", done.stdout.splitlines()[-1])]


def test_the_second_solver_confirms_an_induction_and_contradicts_a_forgery(tmp_path):
    assert viager("verify deferral_ratio.falls_with_rate --smt", tmp_path).status == 0
    count = len(list(tmp_path.glob("*.smt2")))
    assert "induction step" in (tmp_path / "index.csv").read_text()
    (tmp_path / "forged.smt2").write_text("(set-logic ALL)(assert (< 0 1))(check-sat)")
    status, (confirmed, unfinished, contradicted) = recheck(tmp_path)
    assert (status, confirmed + unfinished, contradicted) == (1, count, 1)
    assert confirmed > 10


def test_a_counterexample_can_be_replayed_from_its_json():
    (claim,) = viager("verify annuity_immediate.falls_with_age.as_printed --json").json["claims"]
    found = claim["counterexample"]
    age, years = (Fraction(found[name]) for name in ("age", "years"))
    table = api.LifeTable(found["table"], claim["tables"]["table"]["first_age"])
    young, old = api.compiled("annuity_immediate")(
        table=table, age=[age, age + years], rate=found["rate"], indexation=found["indexation"]
    )
    assert old > young


def test_the_summary_gives_both_readings():
    status, out, _ = viager("verify buyback_scale_2004")
    assert status == 0
    assert "120 of 120" in out
    assert "112 of 120 with the stated assumptions" in out


@pytest.mark.parametrize("change", [{"proof": []}, {"expected": "refuted"}])
def test_a_verdict_that_is_not_on_record_fails(monkeypatch, change):
    name = "annuity_due.recurrence"
    monkeypatch.setitem(library().claims, name, replace(library().claims[name], **change))
    status, out, _ = viager(f"verify {name}")
    assert status == 1
    assert f"NOT AS ON RECORD: {name}" in out


def test_a_figure_that_is_not_on_record_fails(monkeypatch):
    cells = [BUYBACK_SCALE.cells[0]._replace(printed="3.2"), *BUYBACK_SCALE.cells[1:]]
    monkeypatch.setitem(vars(BUYBACK_SCALE), "cells", cells)
    status, out, _ = viager("verify buyback_scale_2004")
    assert status == 1
    assert "119 of 120" in out
