"""Looking for a witness or a counterexample: plausible values on real tables, judged exactly."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import Any

from viager.numeric.arithmetic import Imprecise
from viager.numeric.evaluate import Evaluator, Point
from viager.numeric.numbers import exact
from viager.numeric.tables.builtin import builtin_table
from viager.proofs.kernel.claim import Claim
from viager.spec.core.errors import InputError
from viager.spec.core.variables import Variable

TRIES = 200
_TABLES = ("tprv93", "th00-02", "tf00-02", "td88-90", "tv88-90")


def judge(claim: Claim, point: Point, evaluator: Evaluator | None = None) -> bool | None:
    """Whether the conclusion holds at `point`; None where the claim says nothing, or is irrational.

    A claim is false at a point that meets its hypotheses and leaves its conclusion undefined.
    """
    evaluator = evaluator or Evaluator()
    try:
        if not all(evaluator.admits(variable, point) for variable in claim.variables):
            return None
        if not all(evaluator.value(hypothesis, point) for hypothesis in claim.given):
            return None
    except (Imprecise, InputError, ZeroDivisionError):
        return None
    try:
        if claim.defines:
            evaluator.value(claim.defines.generic, point)
        return bool(evaluator.value(claim.holds, point))
    except Imprecise:
        return None
    except (InputError, ZeroDivisionError):
        return False


def judged_points(claim: Claim) -> Iterator[tuple[Point, bool]]:
    """Points that meet the hypotheses, the plainest first, each with the conclusion's truth."""
    random, evaluator, seen = Random(0), Evaluator(), set()
    for attempt in range(TRIES):
        point: dict[Any, Any] = {}
        for variable in claim.variables:
            choices = _choices(claim, variable, point, evaluator)
            rank = int(random.expovariate(1) * min(attempt, 20) / 6)
            point[variable] = choices[rank % len(choices)]
        if (key := tuple(point.values())) not in seen:
            seen.add(key)
            if (truth := judge(claim, point, evaluator)) is not None:
                yield point, truth


def _choices(claim: Claim, variable: Variable, point: Point, evaluator: Evaluator) -> list[Any]:
    if variable in claim.tables:
        return [claim.tables[variable]]
    if variable in claim.example:
        value = claim.example[variable]
        return [value if variable.is_table else exact(value, variable.name)]
    if variable.is_table:
        return [builtin_table(name) for name in _TABLES]
    ends = [evaluator.value(bound, point) for _, bound in variable.domain.bounds]
    near_ends = [end + step for end in ends for step in (0, -1, 1)]
    values = [*map(Fraction, variable.domain.typical), *near_ends, Fraction(0), Fraction(1)]
    admitted = [each for each in values if evaluator.admits(variable, {**point, variable: each})]
    return list(dict.fromkeys(admitted or values))
