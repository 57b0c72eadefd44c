import json

import pytest
from typer.testing import CliRunner

from viager import InputError
from viager.cli.main import app

BOTH = "Âge;lx hommes;lx femmes\n60;1000;1000\n61;500;600\n62;100;200\n63;0;0\n"


def run(*words):
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text(BOTH, "cp1252")
    return path


def test_json(file):
    document = json.loads(run("table", file, "--sex", "F", "--json").stdout)
    assert document["rows"][0] == pytest.approx({"age": 60, "lx": 1000, "qx": 0.4, "ex": 1.3})
    assert document["understood"]["column"] == "lx femmes"
    assert document["choices"]["sex"] == ["F", "M"]


def test_says_what_it_understood(file):
    result = run("table", file, "--column", "hommes")
    for line in (
        "column: lx hommes",
        "unit: out of 1,000",
        "ages: 60 to 62",
        "closing: by the file: nobody survives age 62",
        "choices for --sex: 'F', 'M'",
    ):
        assert line in result.stdout
    assert result.stderr == ""


def test_eval_warns_of_a_table_cut_short(file):
    file.write_text("age,lx\n69,1000\n70,980\n")
    result = run("eval", "annuity_due", "age=69", "rate=0", "--table", file, "--json")
    assert json.loads(result.stdout)["value"] == 1.98
    assert "cut short at age 70" in result.stderr


def test_mix_takes_the_other_sex_of_the_same_file(file):
    document = json.loads(run("table", file, "--sex", "M", "--mix", file, "--json").stdout)
    assert [row["lx"] for row in document["rows"]] == [100_000, 55_000, 15_000]
    with pytest.raises(InputError, match="--mix gives the same table"):
        run("table", file, "--column", "hommes", "--mix", file)


def test_plot(tmp_path):
    run("table", "th00-02", "--plot", tmp_path / "table.svg")
    drawing = (tmp_path / "table.svg").read_text()
    assert "<!-- th00-02 -->" in drawing
    assert "mathdefault" not in drawing
