"""The prover relies on sympy's automatic simplification, so it is tested against plain Python."""

import math
import operator
from fractions import Fraction
from random import Random

import pytest
import sympy
from sympy import Max, Min, Piecewise, Rational

from viager.numeric.evaluate import Evaluator
from viager.spec.core.terms import substitute
from viager.spec.core.variables import Domain, Variable

a, b, c = (Variable(name, Domain("real", name, name)) for name in "abc")
whole = Variable("whole", Domain("integer", "w", "whole"))
LEAVES = [a, b, c, whole, a, whole, *map(Rational, ("0", "1", "-2", "5", "1/2"))]
NUMBERS = [
    (operator.add, operator.add, "nn"),
    (operator.sub, operator.sub, "nn"),
    (operator.mul, operator.mul, "nn"),
    (operator.truediv, operator.truediv, "nn"),
    (Max, max, "nn"),
    (Min, min, "nn"),
    (Max, max, "nnn"),
    (Min, min, "nnn"),
    (sympy.Abs, abs, "n"),
    (sympy.floor, lambda x: Fraction(math.floor(x)), "n"),
    (sympy.ceiling, lambda x: Fraction(math.ceil(x)), "n"),
    (lambda t, x, y: Piecewise((x, t), (y, True)), lambda t, x, y: x if t else y, "cnn"),
    (
        lambda t, x, u, y, z: Piecewise((x, t), (y, u), (z, True)),
        lambda t, x, u, y, z: x if t else y if u else z,
        "cncnn",
    ),
]
CONDITIONS = [
    *((each, each, "nn") for each in (operator.lt, operator.le, operator.gt, operator.ge)),
    (sympy.Eq, operator.eq, "nn"),
    (sympy.Ne, operator.ne, "nn"),
    (sympy.And, operator.and_, "cc"),
    (sympy.Or, operator.or_, "cc"),
    (sympy.Implies, operator.le, "cc"),
]


def tree(random, kind, depth):
    """An expression as sympy builds it, and the same operations in Python."""
    if kind == "n" and (depth <= 0 or random.random() < 0.15):
        leaf = random.choice(LEAVES)
        return leaf, lambda point: point[leaf] if leaf.is_Symbol else Fraction(leaf.p, leaf.q)
    choices = NUMBERS if kind == "n" else CONDITIONS if depth > 0 else CONDITIONS[:6]
    build, compute, kinds = random.choice(choices)
    exprs, values = zip(*(tree(random, each, depth - 1) for each in kinds), strict=True)
    if build is operator.truediv and exprs[1].is_zero:
        return exprs[0], values[0]
    return build(*exprs), lambda point: compute(*(value(point) for value in values))


def compare(seed):
    """How many values were compared."""
    random, compared = Random(seed), 0
    try:
        expr, value = tree(random, random.choice("nnc"), random.choice([2, 2, 3]))
        merged = substitute(expr, {b: a})
    except (TypeError, ValueError):  # sympy met a division by zero
        return 0
    for _ in range(8):
        point = {each: Fraction(random.randint(-6, 12), 2) for each in (a, b, c)}
        point[whole] = Fraction(random.randint(-3, 6))
        for built, at in ((expr, point), (merged, {**point, b: point[a]})):
            try:
                expected = value(at)
            except ZeroDivisionError:
                continue
            assert Evaluator().value(built, at) == expected, (seed, built, at)
            compared += 1
    return compared


@pytest.mark.parametrize("trees", [40, pytest.param(600, marks=pytest.mark.slow)])
def test_building_and_substituting_keep_the_value(trees):
    assert sum(map(compare, range(trees))) > 8 * trees


def test_a_floor_under_a_cap_under_a_floor_is_kept():
    clamped = Min(10, Max(5, b), Max(c, Min(1, a)))
    assert Evaluator().value(clamped, {a: Fraction(0), b: Fraction(0), c: Fraction(100)}) == 5
