import pickle
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import numpy as np
import pytest

import viager
from viager.numeric.fast.schedule import LARGE

TABLE = viager.load_table("tgf05", generation=1960)
due = partial(viager.compiled("annuity_due"), table=TABLE)


def test_inputs_broadcast():
    ages, rates = np.array([[60], [65], [70]]), [0.01, 0.03]
    values = due(age=ages, rate=rates, deferment=5)
    assert (values.shape, values.dtype) == ((3, 2), np.float64)
    assert values[2, 1] == due(age=70, rate=0.03, deferment=5)
    assert isinstance(due(age=70, rate=0.03), float)
    assert due(age=[70], rate=0.03).shape == (1,)
    assert due(age=np.empty((0, 3), int), rate=0.03).shape == (0, 3)


@pytest.mark.parametrize("kind", [np.int8, np.uint8, np.uint64, np.float32, object])
def test_any_numeric_type_gives_the_same(kind):
    values = due(age=np.array([100, 110], kind), deferment=np.array([100, 2], kind), rate="3%")
    assert values.tolist() == [0, due(age=110, deferment=2, rate=0.03)]


@pytest.mark.parametrize("size", [5_000, LARGE + 1_001])
@pytest.mark.parametrize("rate_per_row", [False, True])
@pytest.mark.parametrize(
    ("name", "ranges"),
    [
        ("annuity_due", {"age": (36, 120)}),
        ("annuity_immediate", {"age": (40, 120), "deferment": (0, 9), "frequency": (3, 4)}),
        ("temporary_annuity_due", {"age": (36, 120), "term": (0, 40)}),
        ("annuity_due_udd", {"age": (40, 110), "frequency": (1, 4)}),
        ("neutral_surcote", {"age": (55, 70), "quarters": (1, 20)}),
    ],
)
def test_many_rows_match_the_reference(name, ranges, rate_per_row, size):
    random = np.random.default_rng(0)
    inputs = {key: random.integers(low, high + 1, size) for key, (low, high) in ranges.items()}
    inputs["rate"] = random.uniform(-0.02, 0.08, size) if rate_per_row else 0.03
    before = {key: np.copy(value) for key, value in inputs.items()}
    values = viager.compiled(name)(table=TABLE, **inputs)
    assert all(np.array_equal(inputs[key], before[key]) for key in inputs)
    for row in [0, size - 1, *random.integers(0, size, 6)]:
        one = {key: np.broadcast_to(value, size)[row] for key, value in inputs.items()}
        expected = float(viager.reference(name, 20)(table=TABLE, **one))
        assert values[row] == pytest.approx(expected, rel=1e-13, abs=1e-15)


def test_the_kernel_gives_the_bits_of_the_one_rate_path():
    ages = np.resize(np.array(TABLE.ages), LARGE + 7)
    assert np.array_equal(due(age=ages, rate=np.full(len(ages), 0.03)), due(age=ages, rate=0.03))


def test_a_combination_that_no_row_asks_for_is_not_refused():
    ages, quarters = np.tile([119, 60], 5_000), np.tile([0, 20], 5_000) + 1
    surcote = partial(viager.compiled("neutral_surcote"), table=TABLE, rate=0.03)
    assert surcote(age=ages - 1, quarters=quarters)[0] == surcote(age=118, quarters=1)
    with pytest.raises(viager.InputError, match=r"at index 0: .*zero denominator"):
        surcote(age=ages, quarters=quarters)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"age": [60, 35, 200]}, "at index 1: age must be at least 36 and at most 120 .* not 35"),
        ({"age": [[60, 60.5]]}, "at index 0, 1: age must be a whole number, not 60.5"),
        ({"age": "60.00000000000000000001"}, "age must be a whole number"),
        ({"rate": [0.03, np.nan]}, "at index 1: rate: 'nan' is not a finite number"),
        ({"rate": np.inf}, "not a finite number"),
        ({"rate": -1}, "rate must be above -1, not -1"),
        ({"rate": -0.999999999}, "too large for a float"),
        ({"rate": "three"}, "rate: 'three' is not a finite number"),
        ({"rate": None}, "rate: expected a number"),
        ({"rate": 1j}, "rate: expected numbers"),
        ({"age": True}, "age: expected numbers"),
        ({"age": np.ma.array([60, 61], mask=[0, 1])}, "masked"),
        ({"frequency": 0}, "frequency must be at least 1"),
        ({"frequency": 10**6}, "frequency is limited to 366"),
        ({"deferment": -1}, "deferment must be at least 0"),
        ({"deferment": 10**30}, "deferment is limited to"),
        (
            {"age": [60, 61], "rate": [0, 0, 0]},
            r"do not broadcast together: age \(2,\), rate \(3,\)",
        ),
        ({"deferement": 1}, "did you mean deferment"),
        ({"table": "tprv93"}, "must be a life table"),
    ],
)
def test_bad_input_is_refused(inputs, message):
    with pytest.raises(viager.InputError, match=message):
        due(**{"age": 60, "rate": 0.03, **inputs})


def test_a_missing_input_is_named():
    with pytest.raises(viager.InputError, match="annuity_due needs rate"):
        due(age=60)


def test_functions_and_tables_can_be_pickled():
    at = {"table": TABLE, "age": 60, "rate": 0.03}
    reference = viager.reference("annuity_due", 30)
    assert pickle.loads(pickle.dumps(reference))(**at) == reference(**at)
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert pool.submit(viager.compiled("annuity_due"), **at).result() == due(**at)
