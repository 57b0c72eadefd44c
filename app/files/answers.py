"""Another program's answers to test vectors: from a file, or by running it over JSON lines."""

import json
import math
import shlex
import subprocess
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from viager.files import cells
from viager.files.limits import MAX_FILE_BYTES, check_limit
from viager.files.records import Column, read_records
from viager.files.vectors import number_json, table_json
from viager.numeric.numbers import exact
from viager.numeric.tables.life_table import LifeTable
from viager.numeric.vectors.cases import Case
from viager.numeric.vectors.checking import Answer
from viager.spec.core.errors import InputError

_COLUMNS = (
    Column("id", "text", ("case", "cas", "identifiant")),
    Column("value", "text", ("valeur", "waarde", "result", "resultat"), required=False),
)
_NOT_FINITE = ("nan", "inf", "infinity", "#num!", "#div/0!", "#value!")


def _not_finite(cell: object) -> bool:
    return str(cell).lower().lstrip("+-") in _NOT_FINITE


def read_answers(path: Path, sheet: str | None, decimal: str | None) -> dict[str, Answer]:
    """An empty value, or NA, is a refusal. NaN is an answer, and a wrong one."""
    records = read_records(path, _COLUMNS, sheet=sheet, decimal=decimal)
    if "value" not in records.positions:
        raise InputError(f"{records.sheet.place(records.header.number)}: no column named value")
    records.check_unique("id")
    column = [each.row.at(records.positions["value"]) for each in records.rows]
    mark, found = records.sheet.mark_for(column), dict[str, Answer]()
    for record, cell in zip(records.rows, column, strict=True):
        if _not_finite(cell) or cells.is_blank(cell):
            found[record["id"]] = math.nan if _not_finite(cell) else None
            continue
        place = f"{records.sheet.place(record.row.number)}, column value"
        amount, unit = (
            (exact(cell, place), "") if "/" in str(cell) else cells.quantity(cell, mark, place)
        )
        found[record["id"]] = amount / cells.PER.get(unit, 1)
    return found


def _request(case: Case) -> str:
    inputs = {
        name: table_json(value) if isinstance(value, LifeTable) else number_json(value)
        for name, value in case.inputs.items()
    }
    return json.dumps({"id": case.id, "formula": case.formula, "inputs": inputs}) + "\n"


def run_program(
    command: str, cases: Sequence[Case], seconds: float
) -> tuple[dict[str, Answer], str]:
    """The answers, and what went wrong if the program did not end well. No shell is involved."""
    requests, trouble = "".join(map(_request, cases)).encode(), ""
    with TemporaryFile() as out:
        try:
            words = shlex.split(command)
            if not words:
                raise ValueError("it is empty")
            status = subprocess.run(words, input=requests, stdout=out, timeout=seconds).returncode
            trouble = f"it ended with status {status}" if status else ""
        except subprocess.TimeoutExpired:
            trouble = f"it was stopped after {seconds:g} seconds; see --timeout"
        except (OSError, ValueError) as error:
            raise InputError(f"--run {command}: cannot be run: {error}") from None
        check_limit(out.seek(0, 2), MAX_FILE_BYTES, "bytes", "the program's output")
        out.seek(0)
        lines = out.read().decode("utf-8-sig", errors="replace").split("\n")
    found: dict[str, Answer] = {}
    for number, line in enumerate(lines[:-1] if trouble else lines, 1):
        if line.strip():
            name, value = _answer(line, f"the program's output, line {number}")
            if name in found:
                raise InputError(f"the program's output, line {number}: {name} is answered twice")
            found[name] = value
    if trouble and not found:
        raise InputError(f"--run {command}: no answer; {trouble}")
    return found, trouble


def _answer(line: str, place: str) -> tuple[str, Fraction | float | None]:
    try:
        answer: Any = json.loads(line, parse_float=str, parse_constant=str)
        name, value = str(answer["id"]), answer["value"]
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError(
            f'{place}: expected {{"id": ..., "value": ...}}, not {line[:80]!r}'
        ) from None
    if value is None or value == "":
        return name, None
    return name, math.nan if _not_finite(value) else exact(value, place)
