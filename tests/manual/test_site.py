"""The built site, opened from disk in headless Chromium. `make test-full` builds it first."""

import html
import json
import re
import subprocess

import pytest

import viager
from support.paths import ROOT
from viager.proofs.library import library
from viager.spec.catalogue import formulas

pytestmark = pytest.mark.slow
SITE = ROOT / "docs/_build/html"
TYPING = """<script>addEventListener("load", () => setTimeout(() => {
  const form = document.getElementById("inputs"), answer = document.getElementById("answer");
  const found = CASES.map((typed) => {
    for (const name in typed) form.elements[name].value = typed[name];
    form.dispatchEvent(new Event("input"));
    return [answer.dataset.value, answer.textContent];
  });
  document.title = JSON.stringify(found);
}, 2000));</script>"""


def rendered(tmp_path, page, script=""):
    """The page after its scripts have run. No host name resolves, so nothing comes from outside."""
    copy = tmp_path / "page.html"
    source = (SITE / page).read_text(encoding="utf-8")
    based = source.replace("<head>", f'<head><base href="{(SITE / page).as_uri()}">', 1)
    copy.write_text(based.replace("</body>", f"{script}</body>"), encoding="utf-8")
    options = ["--headless", "--no-sandbox", "--disable-gpu", f"--user-data-dir={tmp_path}"]
    options += ["--host-resolver-rules=MAP * ~NOTFOUND", "--virtual-time-budget=60000"]
    command = ["chromium", *options, "--dump-dom", copy.as_uri()]
    return subprocess.run(command, capture_output=True, check=True, timeout=300).stdout.decode()


def test_the_calculator_gives_the_reference_values(tmp_path):
    rates = {"rate": "2,5", "indexation": "1", "wage_growth": "1.6", "salary_growth": "0.5"}
    rates |= {"contribution_rate": "19.35", "replacement_rate": "75"}
    cases = [
        {"formula": formula, "table": table, "generation": 1970, "insured_quarters": 150}
        | {"age": age, "quarters": quarters, **rates, "rate": rate}
        for formula in ("neutral_decote", "neutral_decote_by_duration", "neutral_surcote")
        for table, age, quarters, rate in [
            ("tgf05", 62, 7, "2,5"),
            ("tpg93", 60, 20, "0"),
            ("th00-02", 65, 1, "-1"),
        ]
    ]
    refused = [cases[0] | {"age": 130}, cases[0] | {"rate": ""}, cases[0] | {"generation": 1800}]
    page = rendered(
        tmp_path, "calculator.html", TYPING.replace("CASES", json.dumps(cases + refused))
    )
    found = json.loads(html.unescape(re.search(r"<title>(.*?)</title>", page)[1]))
    for case, (value, shown) in zip(cases, found, strict=False):
        generation = None if case["table"] == "th00-02" else 1970
        known = viager.formula(case["formula"]).inputs.keys() - {"table"}
        inputs = {name: f"{case[name]}{'%' * (name in rates)}" for name in known}
        table = viager.load_table(case["table"], generation=generation)
        expected = float(viager.reference(case["formula"])(table=table, **inputs))
        assert float(value) == pytest.approx(expected, abs=1e-14)
        assert shown.startswith(f"{expected:.3%}")
    assert [(value, shown[:9]) for value, shown in found[len(cases) :]] == [("", "No value:")] * 3


def test_every_formula_and_claim_has_its_place_and_its_mathematics_renders(tmp_path):
    pages = [each.read_text(encoding="utf-8") for each in SITE.glob("reference/*/*.html")]
    targets = {name for page in pages for name in re.findall(r'id="(ref-[\w-]+)"', page)}
    assert len(targets) == len(formulas()) + len(library().claims)
    equations = {
        found for page in pages for found in re.findall(r"\\\[.*?\\\]|\\\(.*?\\\)", page, re.DOTALL)
    }
    everything = "".join(f'<div class="math">{each}</div>' for each in sorted(equations))
    page = rendered(tmp_path, "reference/formulas/annuity_due.html", everything)
    assert page.count("<mjx-container") >= len(equations) > 1000
    assert re.findall(r'data-mjx-error="(.*?)"', page) == []
    assert 'style="color: red;"' not in page  # an unknown command


def test_the_inputs_of_a_formula_take_the_width_of_the_page(tmp_path):
    script = """<script>addEventListener("load", () => {
      const widths = ["article", "article .table-wrapper"].map((each) =>
        document.querySelector(each).clientWidth);
      document.title = widths[1] / widths[0];
    });</script>"""
    page = rendered(tmp_path, "reference/formulas/annuity_due.html", script)
    assert float(re.search(r"<title>(.*?)</title>", page)[1]) > 0.9
