"""From a syntax tree to sympy. The file's formulas are written out; viager's stay folded."""

import ast
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

import sympy
from sympy import And, Basic, Eq, Expr, Implies, Ne, Not, Or, Pow, S
from sympy.logic.boolalg import Boolean

from viager.files.rules.syntax import Source
from viager.numeric.numbers import exact
from viager.proofs.kernel.definedness import wholeness
from viager.proofs.rules.model import Branch, Check
from viager.spec.catalogue import formulas
from viager.spec.core.errors import InputError, unknown
from viager.spec.core.extremes import either
from viager.spec.core.formula import Formula
from viager.spec.core.printing import text
from viager.spec.core.terms import first_age, last_age, substitute
from viager.spec.inputs import T

MAX_DEPTH, MAX_NODES, MAX_EXPONENT, MAX_BITS = 100, 5_000, 200, 4_000
BUILT_IN = ("min", "max", "abs", "floor", "ceil")

_ARITHMETIC: dict[type, Callable[[Expr, Expr], Expr]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
}
_RELATIONS = {
    ast.Lt: sympy.Lt,
    ast.LtE: sympy.Le,
    ast.Gt: sympy.Gt,
    ast.GtE: sympy.Ge,
    ast.Eq: Eq,
    ast.NotEq: Ne,
}
_HINTS = {
    ast.BitXor: "for a power, write **",
    ast.Mod: "write a percentage as a fraction, or a remainder as a - b*floor(a/b)",
    ast.FloorDiv: "write floor(a/b)",
    ast.BitAnd: "write `and`",
    ast.BitOr: "write `or`",
    ast.Tuple: "write decimals with a point",
}


class Definition(NamedTuple):
    parameters: Sequence[str]
    body: Source


class _Scope(NamedTuple):
    source: Source
    names: Mapping[str, Expr]
    #: The file's formulas that are being written out.
    inside: tuple[str, ...]


@dataclass
class Translator:
    """Reads expressions in the order in which they are evaluated, and notes their checks."""

    variables: Mapping[str, Expr]
    definitions: Mapping[str, Definition]
    #: Whether the ages at which annuities are valued are assumed to be in the table.
    any_table: bool
    checks: list[Check] = field(default_factory=list)
    branches: list[Branch] = field(default_factory=list)
    sides: dict[str, Basic] = field(default_factory=dict)
    #: Those that were named, even where sympy cancels them.
    used: set[Basic] = field(default_factory=set)
    _path: list[Boolean] = field(default_factory=list)
    _depth: int = 0
    _nodes: int = 0

    def condition(self, source: Source) -> Boolean:
        self.sides.clear()
        return self._condition(source.tree, _Scope(source, {}, ()))

    def value(self, name: str, parameters: Mapping[str, Expr]) -> Expr:
        """A formula's value; that of a condition is 1 or 0."""
        body = self.definitions[name].body
        found = self._read(body.tree, _Scope(body, parameters, (name,)))
        return found if isinstance(found, Expr) else either(found, S.One, S.Zero)

    def _number(self, node: ast.expr, scope: _Scope) -> Expr:
        found = self._read(node, scope)
        if not isinstance(found, Expr):
            raise scope.source.error(node, "expected a number; write `1 if condition else 0`")
        return found

    def _condition(self, node: ast.expr, scope: _Scope) -> Boolean:
        found = self._read(node, scope)
        if isinstance(found, Expr):
            raise scope.source.error(node, "expected a condition, such as `x > 0`")
        return found

    def _read(self, node: ast.expr, scope: _Scope) -> Basic:
        self._depth, self._nodes = self._depth + 1, self._nodes + 1
        if self._depth > MAX_DEPTH:
            raise scope.source.error(node, f"nested more than {MAX_DEPTH} deep")
        if self._nodes > MAX_NODES:
            raise scope.source.error(
                node, f"more than {MAX_NODES:,} terms, once formulas are written out"
            )
        reader = getattr(self, f"_read_{type(node).__name__.lower()}", None)
        found = reader(node, scope) if reader else None
        if found is None:
            hint = _HINTS.get(type(getattr(node, "op", node)), "see the manual for what is")
            raise scope.source.error(
                node, f"`{scope.source.typed(node)[:40]}` is not allowed; {hint}"
            )
        coefficient = found.as_coeff_Mul()[0] if isinstance(found, Expr) else S.One
        if max(abs(coefficient.p), coefficient.q).bit_length() > MAX_BITS:
            raise scope.source.error(node, f"a number has more than {MAX_BITS:,} bits")
        self._depth -= 1
        return found

    def _read_constant(self, node: ast.Constant, scope: _Scope) -> Basic | None:
        if isinstance(node.value, bool):
            return S(node.value)
        if not isinstance(node.value, int | float):
            return None
        try:
            return sympy.Rational(exact(scope.source.typed(node).replace("_", ""), "number"))
        except InputError as error:
            raise scope.source.error(node, str(error)) from None

    def _read_name(self, node: ast.Name, scope: _Scope) -> Basic:
        if node.id in scope.names:
            return scope.names[node.id]
        if node.id in self.variables:
            self.used.add(self.variables[node.id])
            return self.variables[node.id]
        if node.id in self.definitions:
            return self._written_out(
                node.id, ast.copy_location(ast.Call(node, [], []), node), scope
            )
        known = [*scope.names, *self.variables, *self.definitions]
        raise scope.source.error(
            node, f"{unknown('name', node.id, known)} (variables go under [variables])"
        )

    def _read_unaryop(self, node: ast.UnaryOp, scope: _Scope) -> Basic | None:
        if isinstance(node.op, ast.Not):
            return Not(self._condition(node.operand, scope))
        sign = {ast.USub: -1, ast.UAdd: 1}.get(type(node.op))
        return sign and sign * self._number(node.operand, scope)

    def _read_binop(self, node: ast.BinOp, scope: _Scope) -> Expr | None:
        if not isinstance(node.op, (*_ARITHMETIC, ast.Div, ast.Pow)):
            return None
        left, right = self._number(node.left, scope), self._number(node.right, scope)
        if isinstance(node.op, ast.Pow):
            return self._power(left, right, node, scope)
        if isinstance(node.op, ast.Div):
            self._check(
                Ne(right, 0), f"it divides by zero: `{scope.source.typed(node.right)}` is 0"
            )
            return S.Zero if right.is_zero else left / right
        return _ARITHMETIC[type(node.op)](left, right)

    def _power(self, base: Expr, exponent: Expr, node: ast.BinOp, scope: _Scope) -> Expr:
        if exponent.is_Rational and max(abs(exponent), exponent.q) > MAX_EXPONENT:
            raise scope.source.error(
                node.right, f"an exponent, and its denominator, is {MAX_EXPONENT} at most"
            )
        fault = f"`{scope.source.typed(node)}` has no real value"
        if exponent.is_Integer:
            self._check(Ne(base, 0) if exponent < 0 else S.true, fault)
            value = S.Zero if base.is_zero and exponent < 0 else base**exponent
            if any(
                each.exp.is_Rational and abs(each.exp) > MAX_EXPONENT for each in value.atoms(Pow)
            ):
                raise scope.source.error(node, f"powers of powers reach beyond {MAX_EXPONENT}")
            return value
        whole = wholeness(exponent)
        self._check(Or(base > 0, And(Eq(base, 0), exponent >= 0), And(base < 0, whole)), fault)
        at_zero = either(Eq(exponent, 0), S.One, S.Zero)
        if base.is_zero or (base.is_negative and whole is S.false):
            return at_zero
        return either(Eq(base, 0), at_zero, Pow(base, exponent, evaluate=False))

    def _read_compare(self, node: ast.Compare, scope: _Scope) -> Boolean | None:
        if not all(type(each) in _RELATIONS for each in node.ops):
            return None
        terms = [node.left, *node.comparators]
        values: dict[ast.expr, Basic] = {}

        def side(term: ast.expr) -> Basic:
            if term not in values:
                values[term] = self._read(term, scope)
                if not scope.inside:
                    self.sides[scope.source.typed(term)] = values[term]
            return values[term]

        def link(op: ast.cmpop, first: ast.expr, second: ast.expr) -> Callable[[], Boolean]:
            def read() -> Boolean:
                left, right = side(first), side(second)
                if isinstance(left, Expr) and isinstance(right, Expr):
                    return _RELATIONS[type(op)](left, right, evaluate=(left - right).is_Rational)
                if (
                    isinstance(left, Expr)
                    or isinstance(right, Expr)
                    or type(op) not in (ast.Eq, ast.NotEq)
                ):
                    raise scope.source.error(first, "two conditions compare only by == or !=")
                same = sympy.Equivalent(left, right)
                return same if isinstance(op, ast.Eq) else Not(same)

            return read

        return self._all(
            [link(op, *pair) for op, pair in zip(node.ops, pairwise(terms), strict=True)]
        )

    def _read_boolop(self, node: ast.BoolOp, scope: _Scope) -> Boolean:
        flip: Any = Not if isinstance(node.op, ast.Or) else lambda each: each

        def operand(value: ast.expr) -> Callable[[], Boolean]:
            return lambda: flip(self._condition(value, scope))

        return flip(self._all([operand(each) for each in node.values]))

    def _all(self, operands: Sequence[Callable[[], Boolean]]) -> Boolean:
        """A conjunction that stops at its first false term, wherever that matters."""
        found = operands[0]()
        for operand in operands[1:]:
            before = len(self.checks)
            with self._where(found):
                later = operand()
            lazy = len(self.checks) > before or later.has(Pow)
            found = Not(Implies(found, Not(later))) if lazy else And(found, later)
        return found

    def _read_ifexp(self, node: ast.IfExp, scope: _Scope) -> Basic:
        test, values = self._condition(node.test, scope), []
        for taken, branch in ((test, node.body), (Not(test), node.orelse)):
            with self._where(taken):
                self._branch(branch, scope)
                values.append(self._read(branch, scope))
        if all(isinstance(each, Expr) for each in values):
            return either(test, *values)
        if any(isinstance(each, Expr) for each in values):
            raise scope.source.error(node, "one branch is a number and the other a condition")
        return And(Implies(test, values[0]), Implies(Not(test), values[1]))

    def _read_call(self, node: ast.Call, scope: _Scope) -> Basic | None:
        if not isinstance(node.func, ast.Name):
            return None
        name = node.func.id
        if name in self.definitions:
            return self._written_out(name, node, scope)
        if name in BUILT_IN:
            return self._built_in(name, node, scope)
        if name in formulas():
            return self._viager(formulas()[name], node, scope)
        raise scope.source.error(
            node, str(unknown("function", name, [*self.definitions, *BUILT_IN, *formulas()]))
        )

    def _built_in(self, name: str, node: ast.Call, scope: _Scope) -> Expr:
        several = name in ("min", "max")
        if node.keywords or not node.args or several == (len(node.args) == 1):
            raise scope.source.error(
                node, f"{name} takes {'two numbers or more' if several else 'one number'}"
            )
        args = [self._number(each, scope) for each in node.args]
        if not several:
            function = {"abs": sympy.Abs, "floor": sympy.floor, "ceil": sympy.ceiling}[name]
            return function(args[0], evaluate=bool(args[0].is_Rational))
        extreme, wins = (sympy.Min, sympy.Le) if name == "min" else (sympy.Max, sympy.Ge)
        for arg, typed in zip(args, node.args, strict=True):
            with self._where(And(*(wins(arg, other) for other in args))):
                self._branch(typed, scope)
        return extreme(*args, evaluate=all(each.is_Rational for each in args))

    def _arguments(
        self, node: ast.Call, names: Sequence[str], optional: Sequence[str], scope: _Scope
    ) -> dict[str, Expr]:
        called = scope.source.typed(node.func)
        if len(node.args) > len(names):
            raise scope.source.error(node, f"{called} takes {', '.join(names) or 'no input'}")
        found = {
            name: self._number(arg, scope) for name, arg in zip(names, node.args, strict=False)
        }
        for keyword in node.keywords:
            if keyword.arg is None or keyword.arg not in names or keyword.arg in found:
                cause = (
                    f"{keyword.arg} is given twice"
                    if keyword.arg in found
                    else unknown("input", keyword.arg or "**", names)
                )
                raise scope.source.error(keyword, f"{called}: {cause}")
            found[keyword.arg] = self._number(keyword.value, scope)
        if missing := [name for name in names if name not in found and name not in optional]:
            raise scope.source.error(node, f"{called} needs {', '.join(missing)}")
        return found

    def _written_out(self, name: str, node: ast.Call, scope: _Scope) -> Basic:
        if name in scope.inside:
            raise scope.source.error(
                node, f"recursion is not allowed: {' calls '.join([*scope.inside, name])}"
            )
        parameters, body = self.definitions[name]
        arguments = self._arguments(node, parameters, (), scope)
        if sum(sympy.count_ops(each) for each in arguments.values()) > MAX_NODES / 5:
            raise scope.source.error(
                node, "its inputs are too large, once formulas are written out"
            )
        return self._read(body.tree, _Scope(body, arguments, (*scope.inside, name)))

    def _viager(self, formula: Formula, node: ast.Call, scope: _Scope) -> Expr:
        """Each of the formula's tables is the file's one table."""
        tables = {name: T for name, each in formula.inputs.items() if each.variable.is_table}
        optional = [name for name, each in formula.inputs.items() if each.default is not None]
        names = [name for name in formula.inputs if name not in tables]
        call = formula(**tables, **self._arguments(node, names, optional, scope))
        self.used |= set(tables.values())
        for variable, value in call.bindings.items():
            if variable.is_integer:
                self._check(wholeness(value), f"{formula.name} needs a whole number for {variable}")
        for condition in (part for each in formula.conditions for part in And.make_args(each)):
            needed = substitute(condition, call.bindings)
            if self.any_table and condition.has(first_age, last_age):
                # The table has the age even where the value of another annuity skips this one.
                path = [guard for guard in self._path if not guard.has(T)]
                self.checks.append(Check("hypothesis", _guarded(path, needed), text(needed)))
            else:
                self._check(needed, f"{formula.name} needs {text(condition)}")
        return call

    @contextmanager
    def _where(self, condition: Boolean) -> Iterator[None]:
        self._path.append(condition)
        yield
        self._path.pop()

    def _check(self, condition: Boolean, fault: str) -> None:
        if condition is not S.true:
            self.checks.append(Check("need", _guarded(self._path, condition), fault))

    def _branch(self, node: ast.expr, scope: _Scope) -> None:
        if len(scope.inside) == 1:
            self.branches.append(
                Branch(scope.source.typed(node), tuple(self._path), len(self.checks))
            )


def _guarded(path: Sequence[Boolean], condition: Boolean) -> Boolean:
    for guard in reversed(path):
        condition = Implies(guard, condition)
    return condition
