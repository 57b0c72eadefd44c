"""Each export, run by the real tool, against the vectors."""

import json
import runpy
import shlex
import subprocess
import sys
import zipfile

import pytest
from python_calamine import CalamineWorkbook

from support.command import viager
from support.paths import ROOT
from viager.files.vectors import read_vectors
from viager.numeric.export.source import safe_name
from viager.numeric.tables.life_table import LifeTable

ADAPTERS = ROOT / "examples" / "adapters"
#: Names that mean something in the target languages, and every construct of a rule file.
RULES = """
[variables]
double = { type = "real", min = -5, max = 5 }
function = { type = "integer", min = 0, max = 20 }
"âge" = { type = "integer", min = 55, max = 70 }
NAN = { type = "real", min = 0, max = 0.1 }

[formulas]
"gamma(double, function)" = '''
    -double**2 + 2**function / (function - 3) - abs(double) * ceil(double / 3)
    if not (double > 1 or function == 7) and (function < 4) == (double < 0)
    else max(floor(10 * double), function, 2) ** 0.5'''
"new(âge, NAN)" = "(0.9 if âge < 62 else 1) * annuity_due(age=âge, rate=NAN, frequency=12)"
"""


def exported(folder, to, name, *more):
    assert viager(f"export all --to {to} -o", folder / name, *more).status == 0
    return str(folder / name)


def in_python(folder, vectors, *more):
    functions, lines = runpy.run_path(exported(folder, "python", "f.py", *more)), ["id,value"]
    for case in read_vectors(vectors / "v.json"):
        inputs = {
            safe_name(name): {"first_age": v.first_age, "lx": [*map(float, v.lx)]}
            if isinstance(v, LifeTable)
            else float(v)
            for name, v in case.inputs.items()
        }
        try:
            lines.append(f"{case.id},{functions[safe_name(case.formula)](**inputs)}")
        except ValueError:
            lines.append(f"{case.id},")
    (folder / "r.csv").write_text("\n".join(lines), encoding="utf-8")
    return [folder / "r.csv"]


def in_c(folder, vectors, *more):
    tables, calls = {}, []
    for case in read_vectors(vectors / "v.json"):
        args = [
            f"&{tables.setdefault(v, f't{len(tables)}')}"
            if isinstance(v, LifeTable)
            else repr(float(v))
            for v in case.inputs.values()
        ]
        calls.append(f'say("{case.id}", viager_{safe_name(case.formula)}({", ".join(args)}));')
    lines = [f'#include "{exported(folder, "c", "f.c", *more)}"', "#include <stdio.h>"]
    for table, name in tables.items():
        lx = ", ".join(repr(float(each)) for each in table.lx)
        lines.append(
            f"viager_table {name} = {{{table.first_age}, {len(table.lx)}, (double[]){{{lx}}}}};"
        )
    lines.append("void say(const char *id, double x) {")
    lines.append('if (isnan(x)) printf("%s,\\n", id); else printf("%s,%.17g\\n", id, x); }')
    (folder / "main.c").write_text(
        "\n".join([*lines, 'int main(void) { puts("id,value");', *calls, "}"])
    )
    strict = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror"]
    subprocess.run(["gcc", *strict, "main.c", "-lm"], cwd=folder, check=True)
    (folder / "r.csv").write_bytes(subprocess.check_output([folder / "a.out"]))
    return [folder / "r.csv"]


def in_js(folder, vectors, *more):
    return [
        "--run",
        shlex.join(
            ["node", str(ADAPTERS / "with_node.mjs"), exported(folder, "js", "f.mjs", *more)]
        ),
    ]


def in_r(folder, vectors, *more):
    source, table = exported(folder, "r", "f.R", *more), vectors / "v.csv"
    if more:  # the adapter finds functions and inputs by their names in R
        head, *rows = table.read_text(encoding="utf-8").splitlines()
        head = ",".join(map(safe_name, head.split(",")))
        rows = [row.replace(",new,", ",new_,") for row in rows]
        table.write_text("\n".join([head, *rows]), encoding="utf-8")
    subprocess.run(["Rscript", ADAPTERS / "with_r.R", source, table, folder / "r.csv"], check=True)
    return [folder / "r.csv"]


def in_libreoffice(folder, vectors, *more):
    for name in json.loads((vectors / "v.json").read_text())["formulas"]:
        assert viager(f"export {name} --to xlsx -o", folder / f"{name}.xlsx", *more).status == 0
    adapter = ["/usr/bin/python3", str(ADAPTERS / "with_libreoffice.py"), str(folder)]
    return ["--timeout", 1800, "--run", shlex.join(adapter)]


def assert_passes(vectors, arguments):
    found = json.loads(viager("check --json", vectors / "v.json", *arguments).out)
    assert (found["failures"][:5], found["missing"][:5]) == ([], [])
    assert found["passed"] > 200


def with_vectors(folder, *more):
    for suffix in ("json", "csv"):
        assert viager("vectors all -o", folder / f"v.{suffix}", *more).status == 0
    return folder


OUTSIDE = [in_c, in_js, in_r, in_libreoffice]


@pytest.mark.slow
def test_every_formula_in_every_language(tmp_path):
    with_vectors(tmp_path)
    for tool in (in_python, *OUTSIDE):
        assert_passes(tmp_path, tool(tmp_path, tmp_path))


@pytest.mark.parametrize(
    "tool", [in_python, *(pytest.param(t, marks=pytest.mark.slow) for t in OUTSIDE)]
)
def test_a_users_formulas_with_awkward_names(tmp_path, tool):
    rules = tmp_path / 'a "*" \\ ??\nb.toml'
    rules.write_text(RULES, encoding="utf-8")
    with_vectors(tmp_path, "--rules", rules)
    assert_passes(tmp_path, tool(tmp_path, tmp_path, "--rules", rules))


def test_the_python_adapter_and_an_embedded_table(tmp_path):
    names = "annuity_due,quarters_earned"
    viager(f"export {names} --to python --table tprv93 -o", tmp_path / "f.py")
    viager(f"vectors {names} -o", tmp_path / "v.json")
    run = [sys.executable, str(ADAPTERS / "with_python.py"), str(tmp_path / "f.py")]
    assert_passes(tmp_path, ["--run", shlex.join(run)])
    module = runpy.run_path(tmp_path / "f.py")
    expected = viager("eval annuity_due age=65 rate=2% --table tprv93 --json").json["value"]
    value = module["annuity_due"](table=module["TABLE"], age=65, rate=0.02)
    assert value == pytest.approx(expected, rel=1e-14)
    assert "Source: Vernière 2004" in (tmp_path / "f.py").read_text(encoding="utf-8")


def test_a_value_on_a_threshold_stays_on_it(tmp_path):
    (tmp_path / "r.toml").write_text('[formulas]\n"f(x)" = "floor(100 * x)"')
    function = runpy.run_path(exported(tmp_path, "python", "f.py", "--rules", tmp_path / "r.toml"))[
        "f"
    ]
    assert (100 * 0.29 < 29, function(x=0.29), function(x=0.28999)) == (True, 29, 28)


def test_a_workbook_has_live_cells_and_shows_its_value(tmp_path):
    inputs = "annuity_due age=65 rate=2% --table tprv93"
    viager(f"export {inputs} --to xlsx -o", tmp_path / "f.xlsx")
    book = CalamineWorkbook.from_path(tmp_path / "f.xlsx")
    shown = book.get_sheet_by_name("Formula").to_python()[4][1]
    assert shown == pytest.approx(viager(f"eval {inputs} --json").json["value"])
    assert book.get_sheet_by_name("Table").to_python()[0][:5] == ["age", "lx", "qx", "Dx", "Nx"]
    assert b"<f>" in zipfile.ZipFile(tmp_path / "f.xlsx").read("xl/worksheets/sheet1.xml")


@pytest.mark.slow
def test_the_commutation_columns_give_the_annuity(tmp_path):
    inputs = "annuity_due age=65 rate=2% indexation=1% --table tgf05 --generation 1960"
    viager(f"export {inputs} --to xlsx -o", tmp_path / "f.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "ods", "f.xlsx"],
        cwd=tmp_path,
        check=True,
    )
    rows = CalamineWorkbook.from_path(tmp_path / "f.ods").get_sheet_by_name("Table").to_python()
    assert rows[66][5] == pytest.approx(viager(f"eval {inputs} --json").json["value"], rel=1e-13)
