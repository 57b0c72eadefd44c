"""Expressions as plain text, in the syntax of Python, and as LaTeX."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from sympy import Basic, Expr, Sum, Symbol
from sympy.printing.latex import LatexPrinter
from sympy.printing.printer import Printer
from sympy.printing.str import StrPrinter

from viager.spec.core.formula import Call
from viager.spec.core.terms import Every, parts
from viager.spec.core.variables import Domain, Variable

#: The table that goes without saying.
MAIN_TABLE = "table"


def text(expr: Basic) -> str:
    return str(_Text().doprint(expr))


def latex(expr: Basic, among: Iterable[Variable] = ()) -> str:
    """Where two of its variables, or of those `among` which it stands, share a letter, the later
    one is marked with its name.
    """
    own = sorted(expr.atoms(Variable), key=lambda each: each.name)
    letters: dict[Variable, str] = {}
    for each in dict.fromkeys([*among, *own]):
        letter, name = each.domain.letter, each.name.replace("_", " ")
        letters[each] = (
            rf"{{{letter}}}_{{\text{{{name}}}}}" if letter in letters.values() else letter
        )
    printer = _Latex()
    printer.letters = letters
    return str(printer.doprint(expr))


def domain_text(domain: Domain) -> str:
    """A domain in words, such as "whole number, >= 0"."""
    kind = {"table": "life table", "integer": "whole number", "real": "number"}[domain.kind]
    return ", ".join([kind, *(f"{op.rel_op} {text(bound)}" for op, bound in domain.bounds)])


class _GainsFirst(Printer):
    """ω - x, where sympy writes -x + ω."""

    def _as_ordered_terms(self, expr: Expr, order: str | None = None) -> list[Expr]:
        ordered = super()._as_ordered_terms(expr, order)
        return sorted(ordered, key=lambda term: bool(term.as_coeff_Mul()[0] < 0))


class _Text(_GainsFirst, StrPrinter):
    """An argument is left out at its default, and unnamed where it is the input itself."""

    def _print_Dummy(self, symbol: Symbol) -> str:
        return str(symbol.name)

    def _print_Function(self, node: Expr) -> str:
        if not isinstance(node, Call):
            return str(super()._print_Function(node))
        shown = []
        for (name, each), arg in zip(node.formula.inputs.items(), node.args, strict=True):
            printed = self._print(arg)
            if arg != each.default and not printed == name == MAIN_TABLE:
                shown.append(name if printed == name else f"{name}={printed}")
        return f"{node.formula.name}({', '.join(shown)})"

    def _on_table(self, name: str, node: Expr) -> str:
        args = [self._print(arg) for arg in node.args if str(arg) != MAIN_TABLE]
        return f"{name}({', '.join(args)})" if args else name

    def _print_survivors(self, node: Expr) -> str:
        return self._on_table("l", node)

    def _print_first_age(self, node: Expr) -> str:
        return self._on_table("first_age", node)

    def _print_last_age(self, node: Expr) -> str:
        return self._on_table("last_age", node)

    def _print_Sum(self, node: Sum) -> str:
        return "sum({} for {} from {} to {})".format(*map(self._print, parts(node)))

    def _print_Every(self, node: Every) -> str:
        return "{} for every {} from {} to {}".format(*map(self._print, parts(node)))

    def _print_Relational(self, node: Any) -> str:
        return f"{self._print(node.lhs)} {node.rel_op} {self._print(node.rhs)}"

    def _joined(self, word: str, node: Basic) -> str:
        return f" {word} ".join(
            self._print(arg) if arg.is_Relational else f"({self._print(arg)})" for arg in node.args
        )

    def _print_And(self, node: Basic) -> str:
        return self._joined("and", node)

    def _print_Or(self, node: Basic) -> str:
        return self._joined("or", node)

    def _print_Implies(self, node: Basic) -> str:
        return self._joined("implies", node)

    def _print_Equivalent(self, node: Basic) -> str:
        return self._joined("if and only if", node)

    def _print_Not(self, node: Basic) -> str:
        return f"not ({self._print(node.args[0])})"

    def _print_Piecewise(self, node: Expr) -> str:
        *cases, (otherwise, _) = node.args
        chain = "".join(
            f"{self._print(value)} if {self._print(test)} else " for value, test in cases
        )
        return f"({chain}{self._print(otherwise)})"

    def _print_Max(self, node: Expr) -> str:
        return f"max({self.stringify(node.args, ', ')})"

    def _print_Min(self, node: Expr) -> str:
        return f"min({self.stringify(node.args, ', ')})"

    def _print_Abs(self, node: Expr) -> str:
        return f"abs({self._print(node.args[0])})"

    def _print_ceiling(self, node: Expr) -> str:
        return f"ceil({self._print(node.args[0])})"


class _Latex(_GainsFirst, LatexPrinter):
    """Actuarial notation. An argument that the notation hides follows it, if it is unusual."""

    letters: Mapping[Variable, str]

    def _print_Variable(self, symbol: Variable, style: str = "plain") -> str:
        return self.letters.get(symbol, symbol.domain.letter)

    def _print_Function(self, node: Expr, exp: str | None = None) -> str:
        if not isinstance(node, Call):
            return str(super()._print_Function(node, exp))
        inputs = node.formula.inputs
        args = dict(zip(inputs, node.args, strict=True))

        def optional(group: re.Match[str]) -> str:
            names = re.findall(r"#(\w+)", group[1])
            return "" if all(args[name] == inputs[name].default for name in names) else group[1]

        slots = re.findall(r"#(\w+)", node.formula.notation)
        printed = re.sub(r"\[(.*?)\]", optional, node.formula.notation)
        printed = re.sub(r"#(\w+)", lambda slot: self._print(args[slot[1]]), printed)
        unusual = [
            f"{each.variable.domain.letter}={self._print(args[name])}"
            for name, each in inputs.items()
            if name not in slots and args[name] != each.variable
        ]
        if unusual:
            printed += rf"\left[{', '.join(unusual)}\right]"
        if exp is None:
            return printed
        return rf"\left({printed}\right)^{{{exp}}}" if len(printed) > 1 else f"{printed}^{{{exp}}}"

    def _print_Mul(self, node: Expr) -> str:
        """A gap before a left subscript, which would seem to belong to the factor before it."""
        return re.sub(r"(?<=[\w})\]]) \{\}_", r" \\; {}_", super()._print_Mul(node))

    def _print_survivors(self, node: Expr, exp: str | None = None) -> str:
        table, age = node.args
        printed = f"{{{self._print(table)}}}_{{{self._print(age)}}}"
        return printed if exp is None else f"{printed}^{{{exp}}}"

    def _on_table(self, letter: str, node: Expr, exp: str | None) -> str:
        (table,) = node.args
        printed = letter if str(table) == MAIN_TABLE else f"{letter}_{{{self._print(table)}}}"
        return printed if exp is None else f"{printed}^{{{exp}}}"

    def _print_first_age(self, node: Expr, exp: str | None = None) -> str:
        return self._on_table(r"\alpha", node, exp)

    def _print_last_age(self, node: Expr, exp: str | None = None) -> str:
        return self._on_table(r"\omega", node, exp)

    def _print_Every(self, node: Every) -> str:
        body, index, low, high = map(self._print, parts(node))
        return rf"\forall {index} \in \left[{low}, {high}\right]:\ {body}"
