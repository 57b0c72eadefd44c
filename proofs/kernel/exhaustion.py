"""Proving a claim by trying every case."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product
from math import ceil, floor, prod

from viager.numeric.arithmetic import Imprecise
from viager.numeric.evaluate import Evaluator, Point
from viager.proofs.kernel.cells import representatives
from viager.proofs.kernel.claim import Claim, ProofError
from viager.spec.core.errors import InputError
from viager.spec.core.variables import Variable

MAX_CASES = 200_000


class Counterexample(Exception):
    def __init__(self, point: Point) -> None:
        self.point = point


def whole_values(variable: Variable, tables: Point) -> range:
    """The values of a whole variable, whose bounds are numbers or the ages of named tables."""
    bounds = variable.domain.bounds
    known = all(bound.free_symbols <= tables.keys() for _, bound in bounds)
    if not (variable.is_integer and known and {op.rel_op[0] for op, _ in bounds} == {"<", ">"}):
        raise ProofError(f"{variable} does not range over finitely many values")
    ends = [(op.rel_op, Evaluator().value(bound, tables)) for op, bound in bounds]
    low = max(ceil(end) if op == ">=" else floor(end) + 1 for op, end in ends if op[0] == ">")
    high = min(floor(end) if op == "<=" else ceil(end) - 1 for op, end in ends if op[0] == "<")
    return range(low, high + 1)


def cases(variables: Sequence[Variable], tables: Point, most: int = MAX_CASES) -> Iterator[Point]:
    ranges = {each: whole_values(each, tables) for each in variables if each not in tables}
    if prod(max(0, each.stop - each.start) for each in ranges.values()) > most:
        raise ProofError(f"there are more than {most:,} cases to try")
    for values in product(*ranges.values()):
        yield {**tables, **dict(zip(ranges, map(Fraction, values), strict=True))}


def exhaust(claim: Claim) -> int:
    """The number of cases that meet the hypotheses. Each is decided exactly, or nothing is."""
    if claim.defines:
        raise ProofError("a contract is not proved by trying cases")
    evaluator = Evaluator()
    reals = [each for each in claim.variables if each.domain.kind == "real"]
    if len(reals) != 1 or any(bound.free_symbols for _, bound in reals[0].domain.bounds):
        return sum(_holds(claim, each, evaluator) for each in cases(claim.variables, claim.tables))
    (real,), count = reals, 0
    for point in cases([v for v in claim.variables if v != real], claim.tables, MAX_CASES // 1_000):
        for found in representatives([*claim.given, claim.holds], real, point):
            if isinstance(found, list):
                if all(found[:-1]) and not found[-1]:
                    raise ProofError(f"it is false at an irrational value of {real}")
            elif evaluator.admits(real, {real: found}):
                count += _holds(claim, {**point, real: found}, evaluator)
    return count


def _holds(claim: Claim, point: Point, evaluator: Evaluator) -> bool:
    """Whether the case meets the hypotheses. If it does and the conclusion fails, this raises."""
    met = False
    try:
        met = all(evaluator.value(each, point) for each in claim.given)
        if not met or evaluator.value(claim.holds, point):
            return met
    except Imprecise:
        raise ProofError("a case has an irrational value, or one too large") from None
    except (InputError, ZeroDivisionError):
        if not met:
            raise ProofError("a hypothesis is undefined in some case") from None
    raise Counterexample(point)
