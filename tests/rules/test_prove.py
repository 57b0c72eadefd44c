import json
from fractions import Fraction

import pytest

from support.command import viager
from support.paths import ROOT
from viager import LifeTable, reference

EXAMPLES = ROOT / "examples" / "rules"
ANNUITIES = """
[variables]
x = { type = "integer", min = 55, max = 70 }
r = { type = "real", min = 0, max = 0.1 }
"""


@pytest.fixture
def rules(tmp_path):
    def write(text):
        (tmp_path / "rules.toml").write_text(text, encoding="utf-8")
        return tmp_path / "rules.toml"

    return write


def proved(path):
    result = viager("prove --json", path)
    document = json.loads(result.out)
    assert result.status == any(each["verdict"] != "proved" for each in document["claims"])
    return document


@pytest.mark.parametrize(
    ("name", "refuted"),
    [
        ("decote", {}),
        ("united_states", {}),
        ("flawed_amendment", {"working_longer_never_costs": {"missing": "13"}}),
        ("legal_age", {"one_quarter_sooner_at_most": {"year": "1965"}}),
        ("buyback_bands", {"more_income_never_pays_less": {}}),
    ],
)
def test_the_examples(name, refuted):
    for claim in proved(EXAMPLES / f"{name}.toml")["claims"]:
        assert claim["verdict"] == ("refuted" if claim["id"] in refuted else "proved")
        assert refuted.get(claim["id"], {}).items() <= (claim["counterexample"] or {}).items()


def test_the_band_edges_are_reported_as_jumps():
    findings = proved(EXAMPLES / "buyback_bands.toml")["findings"]
    edges = {each["at"]["income"] for each in findings if each["kind"] == "jump"}
    assert edges == {"36045", "48060"}


def test_a_claim_that_real_tables_meet_is_refuted_on_another(rules):
    claim = '[claims.c]\nholds = "annuity_due(age=x + 1, rate=r) <= annuity_due(age=x, rate=r)"'
    (found,) = proved(rules(ANNUITIES + claim))["claims"]
    point, value = found["counterexample"], reference("annuity_due")
    table = LifeTable([*map(Fraction, point["table"])], found["tables"]["table"]["first_age"])
    older, younger = (value(table=table, age=int(point["x"]) + k, rate=point["r"]) for k in (1, 0))
    assert older > younger
    (found,) = proved(rules(f'table = "tprv93"\n{ANNUITIES}{claim}'))["claims"]
    assert found["verdict"] != "refuted"


def test_a_claim_that_only_a_long_table_refutes_is_not_proved(rules):
    claim = '[claims.c]\nholds = "annuity_due(age=x, rate=r) < 5000"'
    assert proved(rules(ANNUITIES + claim))["claims"][0]["verdict"] != "proved"


def test_contradictory_hypotheses_prove_nothing(rules):
    claim = '[claims.c]\ngiven = ["x > 60", "x < 61"]\nholds = "r < 0"'
    (found,) = proved(rules(ANNUITIES + claim))["claims"]
    assert (found["verdict"], found["contradictory"]) == ("undecided", True)


def test_a_division_by_zero_refutes_even_where_it_cancels(rules):
    claim = '[claims.c]\nholds = "(x - 62) / (x - 62) == 1"'
    (found,) = proved(rules(ANNUITIES + claim))["claims"]
    assert found["counterexample"] == {"x": "62"}


def test_formulas_are_examined_unasked(rules):
    formulas = """[formulas]
"hole(x)" = "1 / (x - 62)"
"step(r)" = "1 if r < 0.03 else 2"
"dead(x)" = "1 if x > 80 else 2"
"smooth(r)" = "r if r < 0.03 else 2 * r - 0.03"
"""
    findings = proved(rules(ANNUITIES + formulas))["findings"]
    assert {(each["formula"], each["kind"]) for each in findings} == {
        ("hole", "undefined"),
        ("step", "jump"),
        ("dead", "unreachable"),
    }


@pytest.mark.parametrize(
    ("holds", "message"),
    [
        ("x + anuity_due(age=x, rate=r) > 0", "line 6, column 14: unknown function"),
        ("x + anuity_due(age=x, rate=r) > 0", "annuity_due"),
        ("x ^ 2 > 0", "for a power, write **"),
        ("r < 3%", "as a fraction"),
        ("x + 1", "expected a condition"),
        ("__import__('os').getcwd() == 0", "is not allowed"),
        ("9**9**9 > 0", "200 at most"),
        ("-" * 150 + "x > 0", "nested more than 100"),
        ("x + " * 5000 + "x > 0", "10,000 characters"),
    ],
)
def test_a_mistake_gets_its_place_and_a_hint(rules, holds, message):
    result = viager("prove", rules(f'{ANNUITIES}[claims.c]\nholds = "{holds}"'))
    assert result.status == 2
    assert "rules.toml, line 6" in result.err and message in result.err


@pytest.mark.parametrize(
    ("text", "message"),
    [("format = 2", "format 1"), ('[formulas]\n"f(n)" = "f(n - 1)"', "recursion")],
)
def test_refused_files(rules, text, message):
    result = viager("prove", rules(text))
    assert result.status == 2 and message in result.err


def test_a_users_formula_works_with_the_other_commands(rules, tmp_path):
    formula = '"value(x, r)" = "(0.9 if x < 62 else 1) * annuity_due(age=x, rate=r)"'
    path = rules(f'table = "tprv93"\n{ANNUITIES}[formulas]\n{formula}')
    plain = viager("eval annuity_due age=60 rate=2% --table tprv93 --json").json["value"]
    value = viager("eval value x=60 r=2% --json --rules", path).json["value"]
    assert value == pytest.approx(0.9 * plain, rel=1e-15)
    rows = viager("scale value r=2% --json --rules", path).json["rows"]
    assert [each["x"] for each in rows] == list(range(55, 71))
    assert rows[5]["value"] == pytest.approx(value, rel=1e-13)
    source, result = tmp_path / "in.csv", tmp_path / "out.csv"
    source.write_text("x,r\n60,0.02\n")
    assert viager("batch value", source, "-o", result, "--rules", path).status == 0
    assert float(result.read_text().split(",")[-1]) == pytest.approx(value, rel=1e-13)
    assert "at most 70" in viager("eval value x=71 r=2% --rules", path).err


def test_the_report_stands_alone_and_keeps_text_as_text(rules, tmp_path):
    text = (EXAMPLES / "flawed_amendment.toml").read_text()
    path = rules(text.replace("nobody_loses", '"<script>x</script>"'))
    assert viager("prove", path, "--report", tmp_path / "r.html").status == 1
    page = (tmp_path / "r.html").read_text()
    assert "<svg" in page and "&lt;script&gt;" in page
    assert "<script" not in page and "http" not in page


BUYBACK = "buyback_price_regime_general(age=x, option=1, income=1, ceiling=2, mean_ceiling=2)"


@pytest.mark.parametrize(
    ("holds", "verdict"),
    [
        (f"0 * {BUYBACK} + x <= 66", "refuted"),  # its limit on age is no hypothesis
        ("annuity_immediate(age=60, rate=r) > 0 and annuity_due(age=61, rate=r) >= 1", "proved"),
        ("1 / (1 if 1 == floor(2**0.5) else 2) == 2", "refuted"),
        ("1 / (1 if 1 < 1.03**0.25 else 2) == 2", "refuted"),
        ("(3 if (2 if (x if x < 60 else 2) >= x else floor(x)) > x else 1)**2 > 0", "proved"),
    ],
)
def test_claims_that_are_easy_to_misread(rules, holds, verdict):
    (found,) = proved(rules(f'{ANNUITIES}[claims.c]\nholds = "{holds}"'))["claims"]
    assert found["verdict"] == verdict


def test_a_name_that_would_be_read_as_another_is_refused(rules):
    result = viager("prove", rules(f'{ANNUITIES}"ℓ" = {{ type = "real" }}'))
    assert result.status == 2 and "write it 'l'" in result.err
