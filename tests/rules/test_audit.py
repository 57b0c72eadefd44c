import json
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from support.command import viager
from support.paths import ROOT
from viager.numeric.numbers import round_half_up
from viager.proofs.audit import Point, Series, corrected

EXAMPLES = ROOT / "examples" / "scales"


def audited(path, *more):
    result = viager("audit --json", path, *more)
    document = json.loads(result.out)
    assert result.status == bool(document["findings"])
    return document


def kinds(path):
    return [(each["kind"], each["at"]) for each in audited(path)["findings"]]


def test_the_agirc_arrco_scale_has_two_misprints_and_nothing_else():
    findings = audited(EXAMPLES / "agirc_arrco_2004.csv")["findings"]
    assert [(each["kind"], each["at"], each["value"], each["expected"]) for each in findings] == [
        ("misprint", "55 ans 9 mois", 45.25, 48.25),
        ("misprint", "59 ans 6 mois", 75.5, 74.5),
    ]


def test_rounding_and_changes_of_slope_are_no_findings():
    assert kinds(EXAMPLES / "united_states_1960.csv") == []


def test_the_buyback_scale_falls_after_62_and_has_no_misprint():
    assert kinds(EXAMPLES / "buyback_2013.csv") == [("monotonicity", "63")] * 2


def test_gaps_and_duplicates(tmp_path):
    rows = [f"{q},{100 - q}" for q in (0, 1, 2, 3, 5, 6, 7, 7, 8, 9)]
    (tmp_path / "s.csv").write_text("\n".join(["quarters,factor", *rows]))
    assert sorted(kinds(tmp_path / "s.csv")) == [("duplicate", "7"), ("gap", "3")]


@settings(max_examples=200)
@given(
    st.lists(st.tuples(st.integers(5, 12), st.integers(20, 200)), min_size=1, max_size=4), st.data()
)
def test_a_slip_in_a_rounded_broken_line_is_the_only_finding(pieces, data):
    values = [Fraction(50)]
    for length, slope in pieces:
        values += [values[-1] + Fraction(slope, 120) * (k + 1) for k in range(length)]
    points = [Point(Fraction(k), round_half_up(v, 2), str(k)) for k, v in enumerate(values)]
    assert corrected(Series("s", points, 2, False))[1] == []
    at = data.draw(st.integers(2, len(points) - 3))
    points[at] = points[at]._replace(value=points[at].value + data.draw(st.sampled_from([-10, 10])))
    (finding,) = corrected(Series("s", points, 2, False))[1]
    assert (finding.kind, finding.at) == ("misprint", str(at))
    assert abs(finding.expected - values[at]) <= Fraction(2, 100)


def test_the_rule_is_a_rule_file_that_gives_the_scale(tmp_path):
    rule = tmp_path / "rule.toml"
    audited(EXAMPLES / "agirc_arrco_2004.csv", "-o", rule)
    assert viager("prove", rule).status == 0
    assert viager("eval scale months=663 --json --rules", rule).json["value"] == 44.75


def test_neutrality_agrees_with_the_neutral_decote(tmp_path):
    basis = "--table tgf05 --generation 1960"
    more = [*basis.split(), "--rate", "2%", "--report", tmp_path / "r.html"]
    cells = audited(EXAMPLES / "united_states_1960.csv", *more)["neutrality"]
    decote = viager(f"eval neutral_decote age=62 quarters=20 rate=2% {basis} --json").json["value"]
    assert cells[0]["neutral"] == pytest.approx(100 * (1 - 20 * decote))
    assert cells[0]["gains"] == ("the scheme" if cells[0]["neutral"] > 70 else "the pensioner")
    own = f"eval neutral_decote age=62 quarters=20 rate={cells[0]['rate']} {basis} --json"
    assert viager(own).json["value"] == pytest.approx(0.3 / 20)
    assert "<svg" in (tmp_path / "r.html").read_text()


def test_the_keys_may_stand_in_any_column_and_a_mistyped_first_one_is_refused(tmp_path):
    lines = (EXAMPLES / "agirc_arrco_2004.csv").read_text(encoding="utf-8").splitlines()
    path = tmp_path / "s.csv"
    path.write_text("\n".join(";".join(each.split(";")[::-1]) for each in lines), encoding="utf-8")
    assert kinds(path) == kinds(EXAMPLES / "agirc_arrco_2004.csv")
    path.write_text("\n".join(lines).replace("55 ans;", "55 asn;"), encoding="utf-8")
    assert "row 2" in viager("audit", path).err
