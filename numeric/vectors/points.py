"""The points that a formula is tested at, read off its domain and its branches."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice, pairwise
from math import ceil, floor, log10
from random import Random
from typing import Any

from viager.numeric.evaluate import Evaluator
from viager.numeric.tables.builtin import builtin_table
from viager.numeric.tables.life_table import LifeTable
from viager.numeric.vectors.rough import Rough, as_estimates
from viager.spec.core.formula import Formula
from viager.spec.core.variables import Variable

Point = dict[Variable, Any]
Flagged = tuple[Point, str]

SITUATIONS = {
    "ordinary": "Plausible values.",
    "boundary": "An input is at an end of its domain, or next to it.",
    "threshold": "An input is where the formula changes branch, or on either side.",
    "rate_zero": "A rate is 0, where closed forms divide by zero.",
    "rate_near_zero": "A rate is next to 0, where closed forms lose their digits.",
    "negative_rate": "A rate is below 0.",
    "last_age": "An age, or the end of a deferment, is at the table's last age or next to it.",
    "must_refuse": "The inputs are outside the domain: the right answer is no value.",
}
_RATES = {"0": "rate_zero", "1e-9": "rate_near_zero", "-1e-9": "rate_near_zero"}
_RATES |= {"-0.01": "negative_rate", "-0.05": "negative_rate"}
_DELAYS = ("deferment", "years", "term")
_SCANNED, _BASES, _TRIES = 24, 8, 2_000


def example(formula: Formula, table: LifeTable | None = None) -> Point:
    """Plausible values in the domain."""
    return next(Points(formula, [table or builtin_table("tprv93")]).chosen())[0]


class Points:
    def __init__(self, formula: Formula, tables: Sequence[LifeTable]) -> None:
        self.formula, self.tables = formula, tables
        self.numbers = [each for each in formula.variables if not each.is_table]
        self._random = Random(formula.name)

    def chosen(self) -> Iterator[Flagged]:
        """From a plain point and from a few drawn at random, each input moves in turn."""
        drawn = (point for point, _ in self.drawn() if self._branches(point)[0])
        others = list(islice(drawn, _BASES))
        plain = self._plain()
        bases = [plain, *others] if self._branches(plain)[0] or not others else others
        yield bases[0], "ordinary"
        for variable in self.numbers:
            for each in variable.domain.typical:
                yield bases[0] | {variable: Fraction(each)}, "ordinary"
            for base in bases[: 3 if variable.name in ("age", "rate", *_DELAYS) else 1]:
                yield from ((base | {variable: v}, flag) for v, flag in self._edges(variable, base))
        seen: set[Any] = set()
        for base in bases[: 2 if "table" in self.formula.inputs else None]:
            for variable in self.numbers:
                yield from self._thresholds(variable, base, seen)

    def drawn(self) -> Iterator[Flagged]:
        random = self._random
        for _ in range(_TRIES):
            point: Point = {
                each: random.choice(self.tables) for each in self.formula.variables if each.is_table
            }
            for variable in self.numbers:
                (low, high), step = self._span(variable, point), self._step(variable, point)
                usual = [v for v in map(Fraction, variable.domain.typical) if low <= v <= high]
                anywhere = step * random.randint(
                    ceil(low / step), max(ceil(low / step), high // step)
                )
                point[variable] = (
                    random.choice(usual) if usual and random.random() < 0.5 else anywhere
                )
            yield point, "ordinary"

    def _plain(self) -> Point:
        point: Point = {each: self.tables[0] for each in self.formula.variables if each.is_table}
        for variable in self.numbers:
            default = self.formula.inputs[variable.name].default
            low, high = self._span(variable, point)
            usual = Fraction(next(iter(variable.domain.typical), 1) if default is None else default)
            point[variable] = min(max(usual, low), high)
        return point

    def _ends(self, variable: Variable, point: Point) -> dict[str, Fraction]:
        return {op.rel_op[0]: Evaluator().value(end, point) for op, end in variable.domain.bounds}

    def _span(self, variable: Variable, point: Point) -> tuple[Fraction, Fraction]:
        """The domain, or its plausible part where it has no end."""
        ends = self._ends(variable, point)
        reach = 2 * max([abs(Fraction(each)) for each in variable.domain.typical] + [Fraction(0)])
        if variable.domain.above == -1 and "<" not in ends:
            return Fraction(-2, 100), max(reach, Fraction(6, 100))
        # A formula of few inputs needs room for a hundred cases.
        reach = max(reach, Fraction(200 // len(self.numbers) ** 3 if variable.is_integer else 1))
        low = ends.get(">", min(-reach, ends.get("<", reach) - reach))
        return low, ends.get("<", max(reach, low + reach / 2))

    def _step(self, variable: Variable, point: Point) -> Fraction:
        low, high = self._span(variable, point)
        if variable.is_integer or low >= high:
            return Fraction(1)
        return Fraction(10) ** min(0, floor(log10(high - low)) - 3)

    def _edges(self, variable: Variable, point: Point) -> Iterator[tuple[Fraction, str]]:
        step, table = self._step(variable, point), point.get(self.formula.variables[0])
        is_age = any(bound.free_symbols for _, bound in variable.domain.bounds)
        is_rate = variable.domain.above == -1
        for side, end in self._ends(variable, point).items():
            flag = "last_age" if is_age and side == "<" else "boundary"
            near = (-step, 0) if is_rate and side == ">" else (-step, 0, step)
            yield from ((end + each, flag) for each in near)
        if variable.is_integer:
            yield point[variable] + Fraction(1, 2), "boundary"
        if is_rate:
            yield from ((Fraction(rate), flag) for rate, flag in _RATES.items())
        ages = [value for each, value in point.items() if each.name == "age"]
        if variable.name in _DELAYS and ages and isinstance(table, LifeTable):
            yield from ((table.last_age - ages[0] + each, "last_age") for each in (-1, 0, 1))

    def _branches(self, point: Point) -> tuple[bool, list[Any]]:
        """Whether the point has a value, and how it was reached."""
        rough = Rough()
        return rough.of(self.formula, as_estimates(point)) is not None, rough.decisions

    def _thresholds(self, variable: Variable, base: Point, seen: set[Any]) -> Iterator[Flagged]:
        """Both sides of each change of branch that `seen` does not hold yet."""
        (low, high), step = self._span(variable, base), self._step(variable, base)
        fine = step if variable.is_integer else step / 10**5
        if not self._branches(base)[1]:
            return

        def path(value: Fraction) -> list[Any]:
            return self._branches(base | {variable: value})[1]

        grid = sorted(
            {(low + (high - low) * k / _SCANNED) // step * step for k in range(_SCANNED + 1)}
        )
        pending = list(pairwise((each, path(each)) for each in grid))
        while pending:
            (left, before), (right, after) = pending.pop()
            # Every step of a floor is the same threshold, met again.
            changes = {
                (node, one if isinstance(one, int) else None)
                for (node, one), other in zip(before, after, strict=False)
                if (node, one) != other
            }
            if changes <= seen:
                continue
            if right - left > fine:
                middle = (left + right) / 2 // fine * fine
                halfway = (middle, path(middle))
                pending += [((left, before), halfway), (halfway, (right, after))]
                continue
            seen |= changes
            nearest = round(left / step) * step
            around = (left, right) if variable.is_integer else (nearest - step, nearest + step)
            on_it = [each for each in (left, right) if each % (fine * 100) == 0]
            yield from ((base | {variable: each}, "threshold") for each in (*around, *on_it))
