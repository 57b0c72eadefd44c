"""Verdicts against Python's own reading of the same text, and the parser against any text."""

import math
import re
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from viager import InputError
from viager.files.rules.reading import read_rules
from viager.proofs.rules.deciding import decide

DOMAINS = {"a": range(-3, 5), "b": range(4)}
HEAD = "[variables]\n" + "".join(
    f'{name} = {{ type = "integer", min = {span[0]}, max = {span[-1]} }}\n'
    for name, span in DOMAINS.items()
)


def shaped(shapes, *parts):
    return st.builds(str.format, st.sampled_from(shapes), *parts)


def compared(numbers):
    return shaped([f"{{}} {op} {{}}" for op in ("<", "<=", "==", "!=", ">=")], numbers, numbers)


def larger(numbers):
    two = ["({} + {})", "({} - {})", "({} * {})", "({} / {})", "min({}, {})", "max({}, {})"]
    one = ["abs({})", "floor({} / 2)", "ceil({})", "({}) ** 2", "({}) ** (-1)", "(-{})"]
    return st.one_of(
        shaped(two, numbers, numbers),
        shaped(one, numbers),
        shaped(["({} if {} else {})"], numbers, compared(numbers), numbers),
    )


NUMBERS = st.recursive(st.sampled_from(["a", "b", "a", "0", "1", "3", "0.5"]), larger, max_leaves=4)
CONDITIONS = compared(NUMBERS) | shaped(
    ["{} and {}", "{} or {}", "not ({} and {})"], compared(NUMBERS), compared(NUMBERS)
)


def in_python(text, point):
    """The test's own text, with each number made exact."""
    whole = {
        name: lambda x, f=f: Fraction(f(x))
        for name, f in [("floor", math.floor), ("ceil", math.ceil)]
    }
    names = {"F": Fraction, **whole, **{name: Fraction(value) for name, value in point.items()}}
    return eval(re.sub(r"[\d.]+", r"F('\g<0>')", text), names)


def outcome(hypothesis, holds, point):
    try:
        return in_python(holds, point) if in_python(hypothesis, point) else None
    except ZeroDivisionError:
        return False


def agrees_with_brute_force(path, hypothesis, holds):
    path.write_text(f'{HEAD}[claims.c]\ngiven = ["{hypothesis}"]\nholds = "{holds}"')
    decision = decide(read_rules(path).statements[0], None)
    points = (dict(zip(DOMAINS, each, strict=True)) for each in product(*DOMAINS.values()))
    found = {outcome(hypothesis, holds, point) for point in points}
    expected = "refuted" if False in found else "proved" if True in found else "undecided"
    assert decision.verdict == expected, decision.reason
    assert decision.contradictory == (expected == "undecided")
    if expected == "refuted":
        point = {"a": 0, "b": 0} | {key.name: value for key, value in decision.point.items()}
        assert outcome(hypothesis, holds, point) is False


@pytest.mark.parametrize("count", [50, pytest.param(1500, marks=pytest.mark.slow)])
def test_no_verdict_differs_from_brute_force(tmp_path, count):
    @settings(max_examples=count)
    @given(st.just("a >= -3") | CONDITIONS, CONDITIONS)
    def check(hypothesis, holds):
        agrees_with_brute_force(tmp_path / "rules.toml", hypothesis, holds)

    check()


PIECES = [
    *"ab0139.,()[]+-*/<>=%^:'\\_é \n",
    *["**", "==", " if ", " else ", " and ", " not ", "1e999", "1j", "lambda ", "True", "None"],
    *["min(", "floor(", "abs(", "f(", "annuity_due(", "age=", "rate=", "table", "0x1f", "1/0"],
]


@st.composite
def damaged(draw):
    text = draw(CONDITIONS)
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(text)))
        text = text[:at] + draw(st.sampled_from(PIECES)) + text[at + draw(st.integers(0, 2)) :]
    return text


@pytest.mark.parametrize("count", [300, pytest.param(5000, marks=pytest.mark.slow)])
def test_any_text_is_read_or_refused_with_its_place(tmp_path, count):
    @settings(max_examples=count)
    @given(damaged() | st.lists(st.sampled_from(PIECES)).map("".join) | st.text())
    def check(text):
        path = tmp_path / "rules.toml"
        quoted = "".join(f"\\U{ord(each):08x}" for each in text)
        path.write_text(f'{HEAD}[formulas]\n"f(n)" = "n / 2"\n[claims.c]\nholds = "{quoted}"')
        try:
            assert len(read_rules(path).statements) == 1
        except InputError as error:
            assert re.search(r"rules.toml, line \d+, column \d+: \w*", str(error))

    check()
