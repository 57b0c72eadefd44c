"""An obligation as SMT-LIB text, and z3's answer to it.

The text is free of quantifiers. Formulas, sums, powers and survivors are unknown functions, known
only through the facts given and the axioms below, which are true of every life table.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations, permutations

import sympy
from sympy import Basic, Expr, Mul, S, Sum
from sympy.logic.boolalg import Boolean

from viager.proofs.kernel.claim import ProofError
from viager.spec.core import terms
from viager.spec.core.formula import Call
from viager.spec.core.terms import Every, canonical, parts
from viager.spec.core.variables import Variable

#: The solver's budget is a count of its own steps, so that a verdict does not depend on the clock.
RESOURCE_LIMIT = 3_000_000
_SEEDS = (0, 1, 2)
#: Some non-linear work is not counted in steps. No obligation of the specification comes near this.
_MILLISECONDS = 10_000

_OPERATORS = {
    sympy.And: "and",
    sympy.Or: "or",
    sympy.Not: "not",
    sympy.Implies: "=>",
    sympy.Equivalent: "=",
}
_RELATIONS = {"==": "=", "!=": "distinct", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
_CAST = "(to_real "


def problem(facts: Sequence[Boolean], goal: Boolean) -> str:
    """A script that is unsatisfiable only if `goal` follows from `facts`."""
    return _problem(_Script(), facts, goal)


def _problem(script: "_Script", facts: Sequence[Boolean], goal: Boolean) -> str:
    asserted = [*map(script.term, facts), f"(not {script.term(goal)})"]
    asserted = [*script.axioms(), *asserted]
    lines = [*script.declarations, *(f"(assert {each})" for each in dict.fromkeys(asserted))]
    return "\n".join(["(set-logic ALL)", *lines, "(check-sat)", ""])


def identity(numerator: Expr) -> str:
    """A script that is unsatisfiable only if the polynomial `numerator` is 0."""
    return problem([], sympy.Eq(numerator, 0, evaluate=False))


@lru_cache(maxsize=4096)
def is_unsatisfiable(script: str) -> bool:
    """Each try has a context of its own, so that no answer depends on what was asked before."""
    import z3

    for seed in _SEEDS:
        solver = z3.SimpleSolver(ctx=z3.Context())
        solver.set(rlimit=RESOURCE_LIMIT, random_seed=seed, timeout=_MILLISECONDS)
        solver.from_string(script)
        if (answer := solver.check()) != z3.unknown:
            return bool(answer == z3.unsat)
    return False


def model(
    facts: Sequence[Boolean], variables: Sequence[Variable]
) -> dict[Variable, Fraction] | None:
    """Values at which the solver finds `facts` true. They are candidates: nothing rests on them."""
    import z3

    script, context = _Script(), z3.Context()
    names = [script.term(each).removeprefix(_CAST).rstrip(")") for each in variables]
    solver = z3.SimpleSolver(ctx=context)
    solver.set(rlimit=RESOURCE_LIMIT // 10, timeout=_MILLISECONDS)
    solver.from_string(_problem(script, facts, S.false))
    if solver.check() != z3.sat:
        return None
    found = {}
    for variable, name in zip(variables, names, strict=True):
        constant = (z3.Int if variable.is_integer else z3.Real)(name, context)
        value = solver.model().eval(constant, model_completion=True)
        found[variable] = Fraction(
            (value.approx(20) if z3.is_algebraic_value(value) else value).as_string()
        )
    return found


class _Script:
    def __init__(self) -> None:
        self.declarations: list[str] = []
        self._names: dict[object, str] = {}
        self._terms: dict[Basic, str] = {}
        self._facts: list[str] = []
        self._lookups: list[tuple[Basic, str, str]] = []
        self._powers: list[tuple[str, str, str]] = []
        self._ranges: list[tuple[Basic, str, str, str]] = []

    def term(self, expr: Basic) -> str:
        if expr not in self._terms:
            self._terms[expr] = self._translate(expr)
        return self._terms[expr]

    def axioms(self) -> list[str]:
        """What ties two terms together: survivors never rise, powers grow, ranges nest."""
        found = list(self._facts)
        for (table, age, alive), (same, other_age, others) in combinations(self._lookups, 2):
            if table == same:
                found.append(f"(=> {_op('<=', age, other_age)} (>= {alive} {others}))")
                found.append(f"(=> {_op('>=', age, other_age)} (<= {alive} {others}))")
        for (base, exponent, power), (other, same, greater) in permutations(self._powers, 2):
            if exponent == same:
                grows = f"(and (< 0.0 {base} {other}) (> {exponent} 0.0))"
                found.append(f"(=> {grows} (< {power} {greater}))")
        for (body, low, high, wide), (same, start, end, narrow) in permutations(self._ranges, 2):
            if body == same:
                inside = f"{_op('<=', low, start)} {_op('<=', end, high)}"
                found.append(f"(=> (and {wide} {inside}) {narrow})")
        return found

    def _declare(self, key: object, hint: str, sort: str, arity: int = 0) -> str:
        """The name for `key`. Names are numbered, so two keys never share one."""
        if key not in self._names:
            readable = "".join(c for c in hint if c.isascii() and (c.isalnum() or c == "_"))
            self._names[key] = name = f"_{readable}_{len(self._names)}"
            self.declarations.append(f"(declare-fun {name} ({' '.join(['Real'] * arity)}) {sort})")
        return self._names[key]

    def _whole(self, key: object, hint: str) -> str:
        return f"{_CAST}{self._declare(key, hint, 'Int')})"

    def _apply(self, key: object, hint: str, args: Sequence[Basic]) -> str:
        name = self._declare(key, hint, "Real", len(args))
        return f"({name} {' '.join(map(self.term, args))})" if args else name

    def _translate(self, expr: Basic) -> str:
        if expr in (S.true, S.false):
            return str(bool(expr)).lower()
        if expr.is_Integer:
            return f"{_CAST}{expr.p})" if expr >= 0 else f"{_CAST}(- {-expr.p}))"
        if expr.is_Rational:
            size = f"(/ {abs(expr.p)}.0 {expr.q}.0)"
            return size if expr.p >= 0 else f"(- {size})"
        if expr.is_Symbol and not _is_table(expr):
            whole = expr.is_integer
            return self._whole(expr, expr.name) if whole else self._apply(expr, expr.name, [])
        if expr.is_Relational or expr.is_Add:
            return _op("+" if expr.is_Add else _RELATIONS[expr.rel_op], *map(self.term, expr.args))
        if type(expr) in _OPERATORS:
            return f"({_OPERATORS[type(expr)]} {' '.join(map(self.term, expr.args))})"
        if expr.is_Mul or expr.is_Pow:
            return self._product(expr)
        if isinstance(expr, Call):
            tables = tuple(arg for arg in expr.args if _is_table(arg))
            numbers = [arg for arg in expr.args if not _is_table(arg)]
            return self._apply((expr.formula, tables), expr.formula.name, numbers)
        if isinstance(expr, terms.first_age | terms.last_age):
            return self._table_ends(expr.args[0])[isinstance(expr, terms.last_age)]
        if isinstance(expr, terms.survivors):
            return self._survivors(*expr.args)
        if isinstance(expr, Sum | Every):
            return self._binder(canonical(expr))
        return self._by_cases(expr)

    def _by_cases(self, expr: Basic) -> str:
        if isinstance(expr, sympy.floor | sympy.ceiling):
            return self._rounded(expr)
        if isinstance(expr, sympy.Piecewise):
            text = self._apply(("no case", expr), "undefined", [])
            for value, condition in reversed(expr.args):
                text = f"(ite {self.term(condition)} {self.term(value)} {text})"
            return text
        if isinstance(expr, sympy.ITE):
            return f"(ite {' '.join(map(self.term, expr.args))})"
        if isinstance(expr, sympy.Max | sympy.Min | sympy.Abs):
            choices = [*expr.args, -expr.args[0]] if isinstance(expr, sympy.Abs) else expr.args
            best, *others = map(self.term, choices)
            better = "<" if isinstance(expr, sympy.Min) else ">"
            for other in others:
                best = f"(ite ({better} {other} {best}) {other} {best})"
            return best
        raise ProofError(f"the solver cannot be given {expr}")

    def _rounded(self, expr: Expr) -> str:
        """Bounds are multiplied through by the denominator, so that whole numbers stay whole."""
        whole, (times, rest) = self._whole(expr, expr.func.__name__), expr.args[0].as_coeff_Mul()
        unit = self.term(S(times.q))
        scaled, value = _op("*", unit, whole), self.term(times.p * rest)
        low, high = (scaled, value) if isinstance(expr, sympy.floor) else (value, scaled)
        self._facts += [_op("<=", low, high), _op("<", high, _op("+", low, unit))]
        return whole

    def _product(self, expr: Expr) -> str:
        above: list[str] = []
        below: list[str] = []
        for factor in Mul.make_args(expr):
            if not factor.is_Pow:
                above.append(self.term(factor))
                continue
            inverse = factor.exp.could_extract_minus_sign()
            exponent = -factor.exp if inverse else factor.exp
            side = below if inverse else above
            if exponent.is_Integer:
                side += [self.term(factor.base)] * int(exponent)
            else:
                side.append(self._power(factor.base, exponent))
        top, bottom = (
            _op("*", *side) if side[1:] else "".join(side) or "1.0" for side in (above, below)
        )
        return f"(/ {top} {bottom})" if below else top

    def _power(self, base: Expr, exponent: Expr) -> str:
        b, e = self.term(base), self.term(exponent)
        power = self._apply("power", "power", [base, exponent])
        if (b, e, power) not in self._powers:
            self._powers.append((b, e, power))
            self._facts += [
                f"(=> (> {b} 0.0) (> {power} 0.0))",
                f"(=> (and (> {b} 0.0) (or (= {e} 0.0) (= {b} 1.0))) (= {power} 1.0))",
                f"(=> (and (> {b} 0.0) (= {e} 1.0)) (= {power} {b}))",
            ]
        return power

    def _table_ends(self, table: Basic) -> tuple[str, str]:
        if not _is_table(table):
            raise ProofError(f"{table} is not a life table")
        first, last = (self._whole((end, table), end) for end in ("first_age", "last_age"))
        self._facts.append(_op("<=", self.term(S.Zero), first, last))
        return first, last

    def _survivors(self, table: Basic, age: Expr) -> str:
        """Where a table has no value, read it at the next whole age that it has."""
        at, (_, last) = self.term(age), self._table_ends(table)
        alive = self._apply(("survivors", table), "l", [age])
        self._facts.append(f"(ite {_op('<=', at, last)} (> {alive} 0.0) (= {alive} 0.0))")
        self._lookups.append((table, at, alive))
        return alive

    def _binder(self, expr: Sum | Every) -> str:
        body, _, *ends = parts(expr)
        low, high = map(self.term, ends)
        if isinstance(expr, Sum):
            name = self._declare(expr, "sum", "Real")
            self._facts.append(f"(=> {_op('<', high, low)} (= {name} 0.0))")
        else:
            name = self._declare(expr, "every", "Bool")
            self._facts.append(f"(=> {_op('<', high, low)} {name})")
            self._ranges.append((body, low, high, name))
        return name


def _op(operator: str, *args: str) -> str:
    """An operation on reals; on integers if all are, which the solver reasons about far better."""
    if not all(arg.startswith(_CAST) for arg in args):
        return f"({operator} {' '.join(args)})"
    applied = f"({operator} {' '.join(arg[len(_CAST) : -1] for arg in args)})"
    return f"{_CAST}{applied})" if operator in "+*" else applied


def _is_table(expr: Basic) -> bool:
    return isinstance(expr, Variable) and expr.is_table
