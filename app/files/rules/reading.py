"""A rule file, checked key by key."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from keyword import iskeyword
from pathlib import Path
from typing import Any
from unicodedata import normalize

from sympy import Rational, S

from viager.files.life_tables import load_table
from viager.files.limits import MAX_TOML_BYTES
from viager.files.rules.syntax import Source
from viager.files.rules.translation import BUILT_IN, Definition, Translator
from viager.files.text import decode, read_bytes, read_toml
from viager.numeric.numbers import exact
from viager.numeric.tables.builtin import BUILT_IN as BUILT_IN_TABLES
from viager.numeric.tables.life_table import LifeTable
from viager.proofs.rules.model import Check, Rule, Rules, Statement
from viager.spec.core.errors import InputError, unknown
from viager.spec.core.formula import Formula, Input, Requirement
from viager.spec.core.variables import Domain, Variable
from viager.spec.inputs import T

FORMAT, MAX_ENTRIES = 1, 200
_TABLE_KEYS = {
    "generation": int,
    "year": int,
    "setback": int,
    "sex": str,
    "sheet": str,
    "column": str,
}
_SECTIONS = ("variables", "formulas", "claims")


def read_rules(path: Path) -> Rules:
    document = read_toml(path)
    file = _File(path, decode(read_bytes(path, MAX_TOML_BYTES), path))
    file.check_keys(document, "", ("format", "version", "table", *_TABLE_KEYS, *_SECTIONS))
    for key in {"format", "version"} & document.keys():
        if type(document[key]) is not int or document[key] != FORMAT:
            raise file.error(
                key, f"{key} {document[key]!r} is unknown; this viager reads format {FORMAT}"
            )
    for name in _SECTIONS:
        if not isinstance(document.setdefault(name, {}), dict) or len(document[name]) > MAX_ENTRIES:
            raise file.error(name, f"[{name}] must be a table of at most {MAX_ENTRIES} entries")
    table = file.table(document)
    variables = {name: file.variable(name, entry) for name, entry in document["variables"].items()}
    definitions: dict[str, Definition] = {}
    for head, body in document["formulas"].items():
        name, parameters = file.signature(head)
        if name in (*definitions, *variables, *BUILT_IN):
            raise file.error(head, f"the name {name} is taken")
        definitions[name] = Definition(parameters, file.source(body, head))
    rules = [_rule(name, Translator(variables, definitions, table is None)) for name in definitions]
    statements = [
        file.statement(name, entry, Translator(variables, definitions, table is None))
        for name, entry in document["claims"].items()
    ]
    formulas = {
        name: _formula(name, Translator(variables, definitions, False), path)
        for name in definitions
    }
    return Rules(str(path), table, rules, statements, formulas)


def _any_number(name: str) -> Variable:
    letter = name if len(name) == 1 else rf"\mathit{{{name.replace('_', chr(92) + '_')}}}"
    return Variable(name, Domain("real", letter, name, typical=("1", "0", "20", "0.5")))


def _in_order(used: set[Any]) -> list[Variable]:
    return sorted(used, key=lambda each: (not each.is_table, each.name))


def _rule(name: str, reader: Translator) -> Rule:
    parameters, body = reader.definitions[name]
    bound = {each: reader.variables.get(each) or _any_number(each) for each in parameters}
    value = reader.value(name, bound)
    variables = _in_order({*bound.values(), *reader.used})
    return Rule(name, body.text, value, variables, reader.checks, reader.branches)


def _formula(name: str, reader: Translator, path: Path) -> Formula:
    """For `eval` and the like. A parameter that is named after a variable has its domain."""
    rule = _rule(name, reader)
    parameters = reader.definitions[name].parameters
    inputs = sorted(
        rule.variables,
        key=lambda each: parameters.index(each.name) if each.name in parameters else -1,
    )
    slots = ", ".join(f"#{each.name}" for each in inputs if not each.is_table)
    # One requirement for each, since each has a meaning only once the earlier ones hold.
    needs = [
        Requirement(each.condition, each.text)
        for each in rule.checks
        if each.condition is not S.true
    ]
    return Formula(
        name=name,
        expr=rule.value,
        inputs={each.name: Input(each, None) for each in inputs},
        meaning=f"{name}({', '.join(parameters)}) = {' '.join(rule.text.split())}",
        french="",
        source=f"{path.name}, formula {name}",
        notation=f"{_any_number(name).domain.letter}({slots})",
        convention="",
        requirements=tuple(needs),
        delicate=None,
    )


@dataclass
class _File:
    path: Path
    text: str

    def place(self, key: str, then: str = "") -> tuple[int, int]:
        """Line and column of `key`, or of the first `then` that follows it."""
        name = re.escape(key)
        found = re.search(rf"""(?m)^[^#\n]*?(?<![\w-])({name})["']?\s*[=\].]""", self.text)
        at = found.start(1) if found else 0
        if then and (later := self.text.find(then, at + len(key))) >= 0:
            at = later
        return self.text.count("\n", 0, at) + 1, at - self.text.rfind("\n", 0, at)

    def error(self, key: str, message: object, then: str = "") -> InputError:
        line, column = self.place(key, then)
        return InputError(f"{self.path}, line {line}, column {column}: {message}")

    def check_keys(self, entry: Any, name: str, known: Sequence[str]) -> None:
        if not isinstance(entry, dict):
            raise self.error(name, f"{name} must be a table with {', '.join(known)}")
        for key in entry:
            if key not in known:
                raise self.error(name or key, unknown("key", key, known), name and key)

    def source(self, value: Any, key: str) -> Source:
        if isinstance(value, bool) or not isinstance(value, str | int | Decimal):
            raise self.error(key, f"{key}: expected an expression in quotes")
        quoted = next((mark for mark in ('"', "'") if f"{mark}{value}" in self.text), "")
        line, column = self.place(key, f"{quoted}{value}")
        return Source(str(value), str(self.path), line, column + len(quoted))

    def table(self, document: Mapping[str, Any]) -> LifeTable | None:
        options = {key: document[key] for key in _TABLE_KEYS if key in document}
        for key, value in options.items():
            if type(value) is not _TABLE_KEYS[key] or "table" not in document:
                kind = "a whole number" if _TABLE_KEYS[key] is int else "text"
                raise self.error(key, f"{key} is {kind}, and goes with `table`")
        if "table" not in document:
            return None
        name = document["table"]
        if not isinstance(name, str) or not name.isprintable():
            raise self.error("table", "table must be a name or a path, in quotes")
        beside = self.path.parent / name
        try:
            return load_table(
                beside if name.lower() not in BUILT_IN_TABLES and beside.exists() else name,
                **options,
            )
        except InputError as error:
            raise self.error("table", error) from None

    def check_name(self, name: str, key: str) -> None:
        if not name.isidentifier() or iskeyword(name) or name == T.name or len(name) > 60:
            raise self.error(key, f"{name!r} cannot be a name: use letters, digits and _")
        if (usual := normalize("NFKC", name)) != name:  # as an expression would read it
            raise self.error(key, f"{name!r} cannot be a name: write it {usual!r}")

    def variable(self, name: str, entry: Any) -> Variable:
        self.check_name(name, name)
        self.check_keys(entry, name, ("type", "min", "max"))
        if entry.get("type") not in ("integer", "real"):
            raise self.error(name, f'{name}: type must be "integer" or "real"')
        try:
            low, high = (
                Rational(exact(entry[key], key)) if key in entry else None for key in ("min", "max")
            )
        except InputError as error:
            raise self.error(name, f"{name}, {error}") from None
        if entry["type"] == "integer":
            low, high = low and low.ceiling(), high and high.floor()
        if low is not None and high is not None and low > high:
            raise self.error(name, f"{name} has no value: min is above max")
        ends = [each for each in (low, high) if each is not None] or [S.One]
        middle = Rational(sum(ends), len(ends))
        typical = tuple(map(str, (middle.floor() if entry["type"] == "integer" else middle, *ends)))
        letter = _any_number(name).domain.letter
        return Variable(
            name, Domain(entry["type"], letter, name, at_least=low, at_most=high, typical=typical)
        )

    def signature(self, head: str) -> tuple[str, list[str]]:
        found = re.fullmatch(r"\s*(\w+)\s*(?:\((.*)\))?\s*", head)
        if not found:
            raise self.error(
                head, f'{head!r}: expected a name and its parameters, as in "factor(m)"'
            )
        parameters = (
            [each.strip() for each in found[2].split(",")] if (found[2] or "").strip() else []
        )
        for name in (found[1], *parameters):
            self.check_name(name, head)
        if len(set(parameters)) != len(parameters):
            raise self.error(head, f"{found[1]} names a parameter twice")
        return found[1], parameters

    def statement(self, name: str, entry: Any, reader: Translator) -> Statement:
        self.check_keys(entry, name, ("holds", "given"))
        if "holds" not in entry:
            raise self.error(name, f"the claim {name} has no `holds`")
        given = entry.get("given", [])
        for each in given if isinstance(given, list) else [given]:
            source = self.source(each, name)
            reader.checks.append(Check("hypothesis", reader.condition(source), source.text.strip()))
        source = self.source(entry["holds"], name)
        holds = reader.condition(source)
        return Statement(
            name, source.text.strip(), holds, _in_order(reader.used), reader.checks, reader.sides
        )
