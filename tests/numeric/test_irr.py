"""Every rate of return, each once."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import viager
from viager.numeric.irr import solver
from viager.numeric.irr.isolation import exact_rates


def close(found, expected):
    return len(found) == len(expected) and all(
        abs(a - b) <= 1e-12 * max(1, abs(b)) for a, b in zip(found, expected, strict=True)
    )


@pytest.mark.parametrize(
    ("flows", "rates"),
    [
        ([-50, -100, 600, 300, -100], [-0.768895470680781, 1.85441782845618]),
        ([-172545.848122807, *[787.735232517999] * 480], [0.00384010481257042]),
        ([0, -100, 110], [0.1]),
        ([-100, 110, 0, 0], [0.1]),
        ([-1, 2.2, -1.21], [0.1]),
        ([-1, 2.2, -1.2100000000000002], []),
        ([100, 50], []),
        ([-100], []),
        ([-100, 1e-8], [1e-10 - 1]),
        ([-1, 1e9], [1e9 - 1]),
    ],
)
def test_known_rates(flows, rates):
    assert close(viager.irr(flows), rates)


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_the_unit_does_not_matter(unit):
    assert close(viager.irr([unit * each for each in (-100, 230, -132)]), [0.1, 0.2])


def times(left, right):
    return list(np.convolve(np.array(left, object), np.array(right, object)))


ROOTS = st.lists(st.integers(-99, 400).map(lambda n: Fraction(n, 100)), max_size=5)


@settings(max_examples=150)
@given(ROOTS, st.lists(st.integers(1, 50), min_size=1, max_size=30))
def test_flows_built_from_known_roots(roots, positive):
    """A polynomial with positive coefficients adds no rate; a repeated root is given once."""
    flows = [Fraction(each) for each in positive]
    for rate in roots:
        flows = times(flows, [-1, 1 + rate])
    assert close(viager.irr(flows), sorted(set(roots)))


@pytest.mark.parametrize("large", [False, True], ids=["in Python", "compiled"])
def test_a_batch_agrees_with_exact_isolation(large, monkeypatch):
    monkeypatch.setattr(solver, "LARGE", 1 if large else 10**9)
    rows = np.random.default_rng(0).integers(-9, 10, (300, 9)) / 4
    found = viager.irr_batch(rows)
    assert set(found.count) >= {0, 1, 2, 3}
    for row, count, rates in zip(rows, found.count, found.rates, strict=True):
        assert close(rates[:count], exact_rates([Fraction(each) for each in row]))
        assert np.isnan(rates[count:]).all()


def test_rows_may_differ_in_length():
    assert viager.irr_batch([[-1, 2], [-100, 230, -132], [5]]).count.tolist() == [1, 2, 0]


@pytest.mark.parametrize("flows", [[], [0, 0], [-1, float("nan")], [-1, "x"], [[1, 2], [3, 4]]])
def test_what_has_no_answer_is_refused(flows):
    with pytest.raises(viager.InputError):
        viager.irr(flows)
