"""An expression's text as a syntax tree. Nothing is ever run."""

import ast
import warnings
from dataclasses import dataclass
from functools import cached_property

from viager.spec.core.errors import InputError

MAX_CHARACTERS = 10_000
_HINTS = {
    "%": "write a percentage as a fraction, such as 0.0125",
    "&&": "write `and`",
    "||": "write `or`",
    "≥": "write >=",
    "≤": "write <=",
    "×": "write *",
    "−": "write the minus sign as -",
    " then ": "write `a if condition else b`",
    "=>": "put the premise in `given`, or write >=",
    " = ": "to compare, write ==",
    " if ": "write `a if condition else b`",
}


@dataclass(frozen=True, eq=False)
class Source:
    """An expression, and where it stands in its file."""

    text: str
    file: str
    line: int
    column: int

    @cached_property
    def _flat(self) -> str:
        return "".join(" " if each.isspace() else each for each in self.text).strip()

    def error(self, at: ast.expr | ast.keyword | int, message: str) -> InputError:
        """`at` is a node, or a count of characters."""
        if not isinstance(at, int):
            at = len(self._flat.encode()[: at.col_offset].decode(errors="ignore"))
        before = self.text[: at + len(self.text) - len(self.text.lstrip())]
        column = len(before.rpartition("\n")[2]) + (1 if "\n" in before else self.column)
        line = self.line + before.count("\n")
        return InputError(f"{self.file}, line {line}, column {column}: {message}")

    def typed(self, node: ast.expr) -> str:
        return self._flat.encode()[node.col_offset : node.end_col_offset].decode()

    @cached_property
    def tree(self) -> ast.expr:
        text = self._flat
        if len(text) > MAX_CHARACTERS:
            raise self.error(0, f"an expression has at most {MAX_CHARACTERS:,} characters")
        for at, character in enumerate(text):
            if character == "#" or not character.isprintable():
                raise self.error(at, f"{character!r} cannot stand in an expression")
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                return ast.parse(text, mode="eval").body
        except SyntaxError as error:
            hint = next((f"; {hint}" for sign, hint in _HINTS.items() if sign in text), "")
            at = min(len(text), (error.offset or len(text) + 1) - 1)
            raise self.error(at, f"{error.msg}{hint}") from None
        except (MemoryError, RecursionError, ValueError):
            raise self.error(0, "the expression is nested too deeply") from None
