import json
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

import viager as api
from support.command import viager
from viager.proofs.figures.buyback_scale import BUYBACK_SCALE
from viager.proofs.library import library


def test_the_main_job():
    command = [sys.executable, "-m", "viager", "verify", "--json"]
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
