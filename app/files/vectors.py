"""Test vectors as JSON, or as CSV with the tables in a second file."""

import csv
import json
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from fractions import Fraction
from importlib.resources import files
from io import StringIO
from pathlib import Path
from typing import Any

from viager.files.text import decode, read_bytes
from viager.files.writing import check_suffix, inert, replacing
from viager.numeric.numbers import exact
from viager.numeric.tables.life_table import LifeTable
from viager.numeric.vectors.cases import FLAGS, Case
from viager.spec.core.errors import InputError
from viager.spec.core.formula import Formula
from viager.spec.core.printing import domain_text, text

FORMAT, VERSION = "viager-vectors", 1
SUFFIXES = (".json", ".csv")
_VALUES = ("expected", "tolerance", "exact")
_ABOUT = ("convention", "source")
#: The columns of the CSV form that are not inputs.
_OWN = ("id", "formula", *_VALUES, "flags", *_ABOUT, "version")


def schema_text() -> str:
    return files("viager.files").joinpath("vectors.schema.json").read_text(encoding="utf-8")


def number_json(number: Fraction) -> int | float:
    return int(number) if number.denominator == 1 else float(number)


def table_json(table: LifeTable) -> dict[str, Any]:
    return {"first_age": table.first_age, "lx": [*map(number_json, table.lx)]}


def inputs_json(case: Case) -> dict[str, Any]:
    return {
        name: value.name if isinstance(value, LifeTable) else number_json(value)
        for name, value in case.inputs.items()
    }


def _document(formulas: Sequence[Formula], cases: Sequence[Case]) -> dict[str, Any]:
    tables = {v.name: v for each in cases for v in each.inputs.values() if isinstance(v, LifeTable)}
    return {
        "format": FORMAT,
        "version": VERSION,
        "formulas": {
            each.name: {
                "meaning": each.meaning,
                "convention": each.convention,
                "source": each.source,
                "definition": text(each.expr),
                "inputs": {
                    v.name: f"{v.domain.meaning}: {domain_text(v.domain)}" for v in each.variables
                },
            }
            for each in formulas
        },
        "tables": {name: table_json(t) | {"source": t.source} for name, t in tables.items()},
        "flags": FLAGS,
        "cases": [vars(each) | {"inputs": inputs_json(each)} for each in cases],
    }


def write_vectors(path: Path, formulas: Sequence[Formula], cases: Sequence[Case]) -> None:
    document = _document(formulas, cases)
    if check_suffix(path, SUFFIXES) == ".json":
        texts = {path: _json_text(document)}
    else:
        texts = _csv_texts(path, document)
    with ExitStack() as stack:
        for target, content in texts.items():
            stack.enter_context(replacing(target)).write_bytes(content.encode(errors="replace"))


def _json_text(document: Mapping[str, Any]) -> str:
    """One entry a line."""

    def block(value: Any) -> str:
        if isinstance(value, list):
            return "[\n{}\n ]".format(",\n".join(f"  {json.dumps(each)}" for each in value))
        if isinstance(value, dict):
            lines = (f"  {json.dumps(key)}: {json.dumps(each)}" for key, each in value.items())
            return "{{\n{}\n }}".format(",\n".join(lines))
        return json.dumps(value)

    return "{{\n{}\n}}\n".format(",\n".join(f' "{k}": {block(v)}' for k, v in document.items()))


def _tables_beside(path: Path) -> Path:
    return path.with_suffix(".tables.csv")


def _csv_text(rows: Iterable[Sequence[Any]]) -> str:
    csv.writer(out := StringIO(), lineterminator="\n").writerows(rows)
    return out.getvalue()


def _csv_texts(path: Path, document: Mapping[str, Any]) -> dict[Path, str]:
    names = list({name: 0 for each in document["cases"] for name in each["inputs"]})
    if taken := [name for name in names if name in _OWN]:
        raise InputError(f"{path}: an input named {taken[0]} clashes with a column: write JSON")
    rows = [[*_OWN[:2], *names, *_OWN[2:]]]
    for case in document["cases"]:
        about = document["formulas"][case["formula"]]
        inputs = [inert(case["inputs"].get(name)) for name in names]
        values = [*(case[key] for key in _VALUES), " ".join(case["flags"])]
        notes = [inert(about[key]) for key in _ABOUT]
        rows.append([case["id"], case["formula"], *inputs, *values, *notes, VERSION])
    lx = [
        (inert(name), age, alive, inert(table["source"]) if age == table["first_age"] else "")
        for name, table in document["tables"].items()
        for age, alive in enumerate(table["lx"], table["first_age"])
    ]
    tables = {_tables_beside(path): _csv_text([("table", "age", "lx", "source"), *lx])}
    return {path: _csv_text(rows)} | (tables if lx else {})


def read_vectors(path: Path) -> list[Case]:
    content = decode(read_bytes(path), path)
    try:
        is_json = content.lstrip().startswith(("{", "["))
        document = json.loads(content) if is_json else _from_csv(path, content)
    except InputError:
        raise
    except (ValueError, RecursionError, csv.Error) as error:
        raise InputError(f"{path}: not a file of test vectors: {error}") from None
    _validate(path, document)
    tables = {
        name: LifeTable(tuple(each["lx"]), each["first_age"], name, each["source"])
        for name, each in document["tables"].items()
    }
    cases: dict[str, Case] = {}
    for each in document["cases"]:
        place = f"{path}, case {each['id']}"
        if each["id"] in cases:
            raise InputError(f"{place}: its id is given twice")
        inputs = {
            name: tables[value] if value in tables else exact(value, f"{place}, {name}")
            for name, value in each["inputs"].items()
        }
        known = {key: each[key] for key in ("id", "formula", *_VALUES, "flags")}
        cases[each["id"]] = Case(**known, inputs=inputs)
    if not cases:
        raise InputError(f"{path}: it has no cases")
    return list(cases.values())


def _validate(path: Path, document: Any) -> None:
    from jsonschema import Draft202012Validator

    version = document.get("version", VERSION) if isinstance(document, dict) else VERSION
    if version != VERSION:
        raise InputError(f"{path}: version {version!r} is unknown; this viager reads {VERSION}")
    for error in Draft202012Validator(json.loads(schema_text())).iter_errors(document):
        place = error.json_path
        raise InputError(f"{path}, at {place}: not as test vectors are: {error.message[-200:]}")


def _csv_rows(path: Path, content: str, needed: Sequence[str]) -> list[dict[str, str]]:
    rows = csv.DictReader(StringIO(content), restval="", restkey="")
    if absent := [name for name in needed if name not in (rows.fieldnames or ())]:
        raise InputError(f"{path}: no column {absent[0]}; expected the file as viager wrote it")
    return list(rows)


def _from_csv(path: Path, content: str) -> dict[str, Any]:
    rows, beside = _csv_rows(path, content, _OWN), _tables_beside(path)
    tables: dict[str, Any] = {}
    if any(row.get("table") for row in rows):
        for row in _csv_rows(beside, decode(read_bytes(beside), beside), ("table", "age", "lx")):
            table = {"first_age": int(row["age"]), "lx": [], "source": row.get("source", "")}
            tables.setdefault(row["table"], table)["lx"].append(float(row["lx"]))
    unsaid = {"meaning": "", "definition": "", "inputs": {}}
    return {
        "format": FORMAT,
        "version": max((int(row["version"]) for row in rows), default=VERSION),
        "formulas": {row["formula"]: unsaid | {key: row[key] for key in _ABOUT} for row in rows},
        "tables": tables,
        "flags": {},
        "cases": [
            {"id": row["id"], "formula": row["formula"], "flags": row["flags"].split()}
            | {key: row[key] or None for key in _VALUES}
            | {"inputs": {key: cell for key, cell in row.items() if cell and key not in _OWN}}
            for row in rows
        ],
    }
