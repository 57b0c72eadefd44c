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

from viager.numeric.fast import lowering as low
from viager.numeric.fast import runtime
from viager.spec.core import terms
from viager.spec.core.formula import Formula
from viager.spec.core.sums import monomials

Program = Callable[[Mapping[Any, Any]], Any]

_series = sympy.Function("series")
_FUNCTIONS = {
    _series: "series({}, {}, {}, {})",
    low.seam: "floor({})",
    low.magnitude: "np.abs({})",
    low.negation: "1 - {}",
    low.choose: "jumps.choose({}, {}, {})",
    low.unless: "jumps.choose({}, np.nan, {})",
    terms.survivors: "{}.at({})",
    terms.first_age: "{}.first_age",
    terms.last_age: "{}.last_age",
}
_FOLDS = {low.greatest: "np.maximum", low.least: "np.minimum"}
_ROUNDINGS = {sympy.floor: "np.floor", sympy.ceiling: "np.ceil"}


@lru_cache(maxsize=256)
def program(formula: Formula, at_default: frozenset[str]) -> Program:
    """The formula with some inputs fixed at their default, so that their work drops out.

    It takes an array or a column for each variable. It gives NaN where a requirement fails, a
    formula calls itself delicate, or a floor or a comparison is too close to call: those rows are
    for exact arithmetic to judge.
    """
    fixed = {formula.inputs[name].variable: formula.inputs[name].default for name in at_default}
    value = low.lowered(terms.substitute(formula.generic, fixed))
    for condition, _ in formula.requirements:
        value = low.choose(low.lowered(terms.substitute(condition, fixed)), value, S.NaN)
    variables = formula.variables
    scope = _Scope({each: f"x{i}" for i, each in enumerate(variables)})
    header = f"def function({', '.join(scope.names.values())}):"
    result = scope.emit(value)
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
        if expr in (S.NaN, S.ComplexInfinity, S.Infinity, S.NegativeInfinity):
            return "np.nan"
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
        args = [self.emit(arg) for arg in expr.args]
        if expr.func in low.TESTS:
            return f"jumps.truth(np.{expr.func.__name__}, {self._settled(expr.args[0], '0')})"
        if expr.func in _ROUNDINGS:
            return f"{_ROUNDINGS[expr.func]}({self._settled(expr.args[0], f'np.rint({args[0]})')})"
        if expr.func in _FOLDS:
            return f"reduce({_FOLDS[expr.func]}, [{', '.join(args)}])"
        return _FUNCTIONS[expr.func].format(*args)

    def _settled(self, expr: Expr, jump: str) -> str:
        if low.is_exact(expr):
            return self.emit(expr)
        value, size, grain = self.emit(expr), self.emit(low.size(expr)), self._grain(expr)
        return f"jumps.settled({value}, {jump}, {size}, lambda: {grain})"

    def _grain(self, expr: Expr) -> str:
        """Code for a whole number whose product with `expr` is whole; infinite if none is known."""
        if low.is_exact(expr):
            return "1.0"
        if expr.is_Rational and expr.q < 2**50:
            return f"{expr.q}.0"
        if expr.is_Symbol:
            return f"jumps.grain_of_input({self.emit(expr)})"
        if expr.is_Mul:
            return f"({' * '.join(map(self._grain, expr.args))})"
        if expr.func in (sympy.Add, low.magnitude, *_FOLDS):
            return f"jumps.grain_of_sum({', '.join(map(self._grain, expr.args))})"
        if expr.func in (low.choose, low.unless):
            test, *cases = expr.args
            return _FUNCTIONS[expr.func].format(self.emit(test), *map(self._grain, cases))
        if expr.is_Pow and low.is_exact(expr.exp):
            known = ", ".join(map(self.emit, (*expr.args, low.size(expr.base))))
            return f"jumps.grain_of_power({known}, {self._grain(expr.base)})"
        return "np.inf"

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
        if low.is_exact(expr) and _may_overflow(above):
            return f"jumps.times({', '.join(map(self.emit, above))})"
        top, bottom = (
            " * ".join(["1.0"] * _may_overflow(side) + [*map(self.emit, side)])
            for side in (above, below)
        )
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


def _may_overflow(factors: list[Expr]) -> bool:
    """Whether two of them may be held as int64, leaving aside a constant such as 4 or 12."""
    large = [each for each in factors if not (each.is_Integer and abs(each) <= 16)]
    return sum(map(low.is_exact, large)) > 1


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
