"""Looking for values of a rule file's variables, and making them plain."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from random import Random
from typing import Any

from sympy import Basic, Rational, S

from viager.numeric.evaluate import Evaluator, Point
from viager.numeric.tables.builtin import builtin_table
from viager.numeric.tables.life_table import MAX_AGE, LifeTable, survivors_from
from viager.proofs.kernel import smt
from viager.proofs.kernel.claim import ProofError
from viager.spec.core.variables import Variable

SAMPLES = 300
_REAL = (("tprv93", None), ("th00-02", None), ("tgf05", 1960), ("tf00-02", None), ("td88-90", None))


@cache
def real_tables() -> list[LifeTable]:
    return [builtin_table(*each) for each in _REAL]


def made_up_table(draw: Random, ages: Sequence[int]) -> LifeTable:
    """Short or long, with nobody dying, a steady toll, or one bad year near an age of interest."""
    focus = min(max(0, draw.choice(ages or [60])), MAX_AGE - 1)
    last = min(
        MAX_AGE,
        draw.choice([max(ages, default=60), focus]) + draw.choice([0, 0, 1, 2, 5, 30, MAX_AGE]),
    )
    toll = Fraction(draw.choice([0, 0, 1, 10, 50]), 100)
    bad = focus + draw.choice([-1, 0, 0, 1, 2, MAX_AGE])
    deaths = [
        Fraction(9, 10) if age == bad else toll * (age >= focus - 1) for age in range(max(0, last))
    ]
    return LifeTable(survivors_from(deaths), 0, "a made-up table")


def _values(variable: Variable, constants: Sequence[Fraction], draw: Random) -> Fraction:
    low, high = (
        None if end is None else Fraction(end)
        for end in (variable.domain.at_least, variable.domain.at_most)
    )
    start = low if low is not None else min(high or 0, 0) - 100
    end = high if high is not None else max(start, 0) + 100
    step = Fraction(1) if variable.is_integer else Fraction(1, 10 ** draw.randint(0, 4))
    near = (
        draw.choice([*constants, start, end, start, end, Fraction(0)])
        + draw.choice([-1, 0, 0, 1]) * step
    )
    anywhere = start + (end - start) * Fraction(draw.randint(0, 100), 100)
    value = (
        near
        if draw.random() < 0.6 and (low is None or low <= near) and (high is None or near <= high)
        else anywhere
    )
    return Fraction(value // 1) if variable.is_integer else value


def samples(
    variables: Sequence[Variable], statements: Sequence[Basic], table: LifeTable | None
) -> Iterator[Point]:
    """Seeded. Real tables come first; then made-up ones, where no table is named."""
    constants = sorted({Fraction(c) for each in statements for c in each.atoms(Rational)})
    draw = Random(0)
    for attempt in range(SAMPLES):
        point: dict[Any, Any] = {
            each: _values(each, constants, draw) for each in variables if not each.is_table
        }
        whole = [
            int(each)
            for each in (*point.values(), *constants)
            if each.denominator == 1 and 0 <= each <= MAX_AGE
        ]
        for variable in (each for each in variables if each.is_table):
            real = attempt < SAMPLES / 3
            point[variable] = table or (
                real_tables()[attempt % len(_REAL)] if real else made_up_table(draw, whole)
            )
        yield point


def solved(
    variables: Sequence[Variable], conditions: Sequence[Basic], table: LifeTable | None
) -> Iterator[Point]:
    """The solver's values for the conditions. It knows no table, so they are only candidates."""
    numbers = [each for each in variables if not each.is_table]
    facts = [*(bound for each in numbers for bound in each.conditions()), *conditions]
    try:
        found = smt.model(facts, numbers)
    except ProofError:
        return
    tables = [each for each in variables if each.is_table]
    if found is not None:
        for choice in ([table] if table else real_tables()) if tables else [None]:
            yield {**found, **dict.fromkeys(tables, choice)}


def is_impossible(variables: Sequence[Variable], conditions: Sequence[Basic]) -> bool:
    facts = [*(bound for each in variables for bound in each.conditions()), *conditions]
    try:
        return smt.is_unsatisfiable(smt.problem(facts, S.false))
    except ProofError:
        return False


def plainest(point: Point, keeps: Callable[[Point], bool]) -> Point:
    """Each value moved to one with fewer digits, or nearer 0, at which `keeps` still holds."""
    evaluator = Evaluator()
    for variable in [each for each in point if not each.is_table] * 2:
        value, domain = point[variable], variable.domain
        ends = [Fraction(each) for each in (domain.at_least, domain.at_most) if each is not None]
        rounded = [
            f(value * Fraction(10) ** k) / Fraction(10) ** k
            for k in range(-3, 13)
            for f in (Fraction.__floor__, Fraction.__ceil__)
        ]
        nearer = (
            [Fraction(int(value) - int(value) // 2**k) for k in range(1, 12)]
            if variable.is_integer
            else []
        )
        options = {Fraction(0), Fraction(1), *ends, *rounded, *nearer}
        for option in sorted(
            (each for each in options if _weight(each) < _weight(value)), key=_weight
        ):
            if evaluator.admits(variable, moved := {**point, variable: option}) and keeps(moved):
                point = moved
                break
    return point


def _weight(value: Fraction) -> tuple[Any, ...]:
    places = next((k for k in range(30) if (value * 10**k).denominator == 1), 30)
    return places, abs(value), value < 0
