"""Printing a formula as a NumPy function.

The formula is unfolded down to the life table, and each distinct part is computed once. A sum of
powers of v times survivors becomes `series`, which runs the recurrence; any other sum becomes a
loop by Horner's rule. No name from the formula reaches the source text.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import count
from typing import Any

import sympy
from sympy import Basic, Expr, Mul, S, Sum, Symbol

from viager.numeric.fast import runtime
from viager.spec.core import terms
from viager.spec.core.formula import Formula, unfolded
from viager.spec.core.sums import monomials

Program = Callable[[Mapping[Any, Any]], Any]

_series = sympy.Function("series")
_FUNCTIONS = {
    _series: "series({}, {}, {}, {})",
    sympy.floor: "floor({})",
    sympy.ceiling: "ceiling({})",
    sympy.Abs: "abs({})",
    sympy.Not: "np.logical_not({})",
    terms.survivors: "{}.at({})",
    terms.first_age: "{}.first_age",
    terms.last_age: "{}.last_age",
}
_FOLDS = {
    sympy.Max: "np.maximum",
    sympy.Min: "np.minimum",
    sympy.And: "np.logical_and",
    sympy.Or: "np.logical_or",
}


@lru_cache(maxsize=256)
def program(formula: Formula, at_default: frozenset[str]) -> Program:
    """The formula with some inputs fixed at their default, so that their work drops out.

    It takes an array or a column for each variable. It gives NaN where a requirement fails or
    the formula calls itself delicate: those rows are for exact arithmetic to judge.
    """
    fixed = {formula.inputs[name].variable: formula.inputs[name].default for name in at_default}
    doubts = [~each.condition for each in formula.requirements]
    if formula.delicate is not None:
        doubts.append(formula.delicate)
    value, doubt = (
        unfolded(terms.substitute(expr, fixed)) for expr in (formula.expr, sympy.Or(*doubts))
    )
    variables = formula.variables
    scope = _Scope({each: f"x{i}" for i, each in enumerate(variables)})
    header = f"def function({', '.join(scope.names.values())}):"
    result = scope.emit(value)
    if doubt is not S.false:
        result = f"np.where({scope.emit(doubt)}, np.nan, {result})"
    source = "\n    ".join([header, *scope.lines, f"return {result}"])
    namespace = dict(vars(runtime))
    exec(compile(source, "<viager formula>", "exec"), namespace)
    function = namespace["function"]
    return lambda values: function(*(values[each] for each in variables))


class _Scope:
    """The lines of one function: the formula's, or the body of a loop over `index`."""

    def __init__(
        self, names: dict[Basic, str], outer: "_Scope | None" = None, index: Symbol | None = None
    ) -> None:
        self.names, self.outer, self.index = names, outer, index
        self.lines: list[str] = []
        self.counter: count[int] = outer.counter if outer else count()

    def emit(self, expr: Basic) -> str:
        """The name that holds `expr`. What does not depend on the index leaves the loop."""
        if self.outer and not expr.has(self.index):
            return self.outer.emit(expr)
        if expr.is_Integer and abs(expr) < 2**31:
            return f"({int(expr)})"
        if expr.is_Rational:
            return f"({expr.p / expr.q!r})"
        if expr in (S.true, S.false):
            return str(bool(expr))
        if expr not in self.names:
            code = self._code(expr)
            self.names[expr] = self._fresh()
            self.lines.append(f"{self.names[expr]} = {code}")
        return self.names[expr]

    def _fresh(self) -> str:
        return f"t{next(self.counter)}"

    def _code(self, expr: Basic) -> str:
        if isinstance(expr, Sum):
            return self._sum(expr)
        if expr.is_Add:
            return self._add(expr)
        if expr.is_Mul or expr.is_Pow:
            return self._product(expr)
        if isinstance(expr, sympy.Piecewise):
            code = "np.nan"
            for value, condition in reversed(expr.args):
                code = f"np.where({self.emit(condition)}, {self.emit(value)}, {code})"
            return code
        args = [self.emit(arg) for arg in expr.args]
        if expr.is_Relational:
            return f" {expr.rel_op} ".join(args)
        if type(expr) in _FOLDS:
            return f"reduce({_FOLDS[type(expr)]}, [{', '.join(args)}])"
        return _FUNCTIONS[type(expr)].format(*args)

    def _add(self, expr: Expr) -> str:
        lost = [-term for term in expr.args if term.could_extract_minus_sign()]
        kept = [term for term in expr.args if not term.could_extract_minus_sign()]
        ends = [*kept, *lost]
        if len(kept) == len(lost) == 1 and all(isinstance(end, terms.survivors) for end in ends):
            (table, start), (same, end) = (each.args for each in ends)
            if table == same:
                return f"{self.emit(table)}.deaths({self.emit(start)}, {self.emit(end)})"
        return " - ".join([" + ".join(map(self.emit, kept)) or "0", *map(self.emit, lost)])

    def _product(self, expr: Expr) -> str:
        """One division, last: a ratio of whole numbers is then rounded once, and floors right."""
        above, below = [], []
        for factor in Mul.make_args(expr):
            if factor.is_Rational:
                above += [S(factor.p)] if factor.p != 1 else []
                below += [S(factor.q)] if factor.q != 1 else []
            elif factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(1 / factor)
            elif factor is expr:
                return f"power({self.emit(expr.base)}, {self.emit(expr.exp)})"
            else:
                above.append(factor)
        top, bottom = (" * ".join(map(self.emit, side)) for side in (above, below))
        return f"np.divide({top or 1}, {bottom})" if below else top

    def _sum(self, expr: Sum) -> str:
        opened = terms.parts(expr)
        index = sympy.Dummy("j", integer=True)
        term, length = opened.at(opened.low + index), opened.high - opened.low + 1
        if length == 1:
            return self.emit(opened.at(opened.low))
        pieces = [(c, *_geometric(kernel, index)) for c, kernel in monomials(term, index)]
        if not all(_is_lookup(rest, index) for *_, rest in pieces):
            return self._loop(*_geometric(term, index), index, length)
        found = []
        for coefficient, ratio, lookup in pieces:
            table, age = lookup.args
            found.append(coefficient * _series(table, age - index, age - index + length, ratio))
        return self.emit(sympy.Add(*found))

    def _loop(self, ratio: Expr, term: Expr, index: Symbol, length: Expr) -> str:
        function, argument = self._fresh(), self._fresh()
        body = _Scope({index: argument}, self, index)
        result = body.emit(term)
        self.lines.append(f"def {function}({argument}):")
        self.lines += [f"    {line}" for line in (*body.lines, f"return {result}")]
        return f"horner({function}, {self.emit(length)}, {self.emit(ratio)})"


def _geometric(term: Expr, index: Symbol) -> tuple[Expr, Expr]:
    """Write `term` as ratio**index × rest."""
    ratio, rest = S.One, S.One
    for factor in Mul.make_args(term):
        slope = factor.exp.coeff(index) if factor.is_Pow and not factor.base.has(index) else S.Zero
        # A fractional ratio, raised to many powers, would magnify its own rounding.
        if slope.is_Integer and slope != 0 and not (factor.exp - slope * index).has(index):
            ratio *= factor.base**slope
            rest *= factor.base ** (factor.exp - slope * index)
        else:
            rest *= factor
    return ratio, rest


def _is_lookup(expr: Expr, index: Symbol) -> bool:
    return isinstance(expr, terms.survivors) and not (expr.args[1] - index).has(index)
