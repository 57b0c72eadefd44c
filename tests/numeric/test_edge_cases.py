"""Inputs on which other libraries went wrong. The values were worked out apart from viager."""

from fractions import Fraction

import pytest

import viager

T = viager.LifeTable([100 - 10 * age for age in range(10)])
TPRV = viager.load_table("tprv93")
COUPLE = {"table": T, "age": 7, "other_table": T, "other_age": 8}
MONTHLY = {"table": T, "age": 7, "rate": 0.04, "frequency": 12}

CASES = [
    ("annuity_due_udd", {"table": T, "age": 7, "rate": 0, "frequency": 2}, "7/4"),
    ("annuity_due_udd", {"table": T, "age": 9, "rate": 0, "frequency": 12}, "13/24"),
    ("annuity_due_udd", {"table": T, "age": 6.2, "rate": 0, "frequency": 2}, "41/19"),
    ("last_survivor_annuity_due", {**COUPLE, "rate": 0.04}, "713/338"),
    ("annuity_immediate_udd", MONTHLY, "1.40123698228355"),
    ("annuity_immediate", MONTHLY, "1.40754437869822"),
    ("annuity_due", {"table": T, "age": 7, "rate": 0.03}, "1.96144782731643"),
    ("annuity_due", {"table": T, "age": 7, "rate": 0.03, "indexation": 0.01}, "1.97423571181701"),
    ("annuity_due", {"table": T, "age": 7, "rate": 0.03, "indexation": 0.03}, "2"),
    ("annuity_due", {"table": T, "age": 7, "rate": -0.01}, "2.01350202360303"),
    ("annuity_certain_immediate", {"term": 10, "rate": 1e-12}, "9.999999999945"),
    ("annuity_certain_immediate", {"term": 10, "rate": 0}, "10"),
    ("annuity_due", {"table": T, "age": 7, "rate": -0.5, "deferment": 100_000}, "0"),
    ("annuity_due_udd", {"table": T, "age": 6.7, "rate": 0.03, "deferment": 3.3}, "0"),
    ("life_expectancy", {"table": T, "age": 9}, "1/2"),
    ("life_expectancy", {"table": T, "age": 0}, "5"),
]
BACK_ENDS = [viager.compiled, viager.reference]


@pytest.mark.parametrize("back_end", BACK_ENDS)
@pytest.mark.parametrize(("name", "inputs", "value"), CASES)
def test_known_values(back_end, name, inputs, value):
    expected = pytest.approx(float(Fraction(value)), rel=5e-15, abs=0)
    assert float(back_end(name)(**inputs)) == expected


@pytest.mark.parametrize("back_end", BACK_ENDS)
def test_the_instalment_term_is_deferred_too(back_end):
    annuity = back_end("annuity_due")
    values = [annuity(table=TPRV, age=70, rate=0.03, deferment=p, frequency=12) for p in range(50)]
    assert float(values[40]) == pytest.approx(0.000176788, abs=5e-10)
    assert min(values) == 0


@pytest.mark.parametrize("back_end", BACK_ENDS)
@pytest.mark.parametrize("age", [120, 114, -1])
def test_an_age_outside_the_table_is_refused_with_the_range(back_end, age):
    with pytest.raises(viager.InputError, match=f"at least 0 and at most 113 in tprv93, not {age}"):
        back_end("annuity_due")(table=TPRV, age=age, rate=0.03)


def test_blank_cells_are_not_ages(tmp_path):
    path = tmp_path / "old.csv"
    path.write_text("age,qx\n118,0.9\n119,0.95\n120,1\n121,\n122,\n")
    assert viager.load_table(path).last_age == 120


@pytest.mark.parametrize("back_end", BACK_ENDS)
@pytest.mark.parametrize(
    ("name", "age", "quarters"),
    [("neutral_decote", 9, 4), ("neutral_surcote", 8, 4), ("neutral_surcote", 7, 5)],
)
def test_a_zero_denominator_is_refused(back_end, name, age, quarters):
    with pytest.raises(viager.InputError, match="zero denominator"):
        back_end(name)(table=T, age=age, quarters=quarters, rate=0.03)


def test_part_of_a_year_lies_on_the_line_between_whole_years():
    at = {"table": TPRV, "age": 62, "rate": 0.03, "contribution_rate": 0.2}
    one, two = viager.compiled("decote_factor")(**at, years=[1, 2])
    rates = viager.compiled("neutral_decote")(**at, quarters=[1, 4, 5])
    assert rates == pytest.approx([(1 - one) / 4, (1 - one) / 4, (1 - (3 * one + two) / 4) / 5])
