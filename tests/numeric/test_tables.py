import csv
from fractions import Fraction

import numpy as np
import pytest

import viager
from support.paths import shared
from viager import InputError, LifeTable, load_table


def columns(name):
    """The official columns of a file, each as a table."""
    with shared(f"data/tables/{name}.csv").open() as file:
        _, *found = zip(*csv.reader(file), strict=True)
    tables = {}
    for title, *cells in found:
        lx = [int(float(cell or 0)) for cell in cells]
        first = next(age for age, alive in enumerate(lx) if alive)
        tables[int(title[2:] or 0)] = LifeTable(lx[first:], first)
    return tables


@pytest.mark.parametrize(
    ("name", "file"),
    [("th00-02", "TH0002"), ("tf00-02", "TF0002"), ("tgh05", "TGH05"), ("tgf05", "TGF05")],
)
def test_built_in_tables_are_the_official_ones(name, file):
    for generation, official in columns(file).items():
        assert load_table(name, generation=generation or None) == official


def test_the_reconstruction_of_tpg93_is_as_close_as_it_says():
    annuity, worst = viager.compiled("annuity_immediate"), dict.fromkeys([70, 85, 100], 0)
    for generation, official in columns("TPG93full").items():
        at = {"age": np.arange(official.first_age, 101), "rate": [[0], [0.025], [0.05]]}
        ours = load_table("tpg93", generation=generation)
        errors = abs(annuity(table=ours, **at) / annuity(table=official, **at) - 1)
        worst = {top: errors[:, at["age"] <= top].max(initial=e) for top, e in worst.items()}
        if generation in (1950, 1993):
            assert ours.lx[official.first_age :] == official.lx
    assert worst[70] < 1e-4
    assert worst[85] < 3e-4
    assert worst[100] < 2e-2


@pytest.mark.parametrize(("name", "l60"), [("td88-90", 81884), ("tv88-90", 92050)])
def test_the_tables_of_1988(name, l60):
    assert load_table(name).survivors(60) == l60


@pytest.mark.parametrize(
    ("generation", "setback"), [(1899, -6), (1930, -3), (1950, 0), (1959, 1), (1960, 2), (1979, 5)]
)
def test_tprv93_takes_its_official_age_shift(generation, setback):
    assert load_table("tprv93", generation=generation) == load_table("tprv93", setback=setback)


def test_a_setback_reads_a_younger_age():
    table = load_table("th00-02")
    back, forward = table.set_back(2), table.set_back(-3)
    assert (back.survivors(67), back.ages) == (table.survivors(65), range(2, 113))
    assert (forward.survivors(62), forward.ages) == (table.survivors(65), range(108))


def test_the_annuity_of_a_mix_is_the_mix_of_the_annuities():
    men, women = (load_table(name, generation=1960) for name in ("tgh05", "tgf05"))
    due = viager.compiled("annuity_due")
    mixed, his, hers = (
        due(table=table, age=60, rate=0.02)
        for table in (men.mixed_with(women, "40%", age=60), men, women)
    )
    assert mixed == pytest.approx(0.6 * his + 0.4 * hers, rel=1e-14)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: LifeTable([100, 90, 95], 60), "age 62: survivors .95. rise from 90"),
        (lambda: LifeTable([100, 0, 5]), "age 2"),
        (lambda: LifeTable([1, Fraction(-1)]), "negative"),
        (lambda: LifeTable([]), "nobody is alive"),
        (lambda: LifeTable([1] * 300), "between 0 and 200"),
        (lambda: load_table("tgh05"), "generations 1900 to 2005"),
        (lambda: load_table("tpg93", generation=1994), "not 1994"),
        (lambda: load_table("td88-90", generation=1960), "period table"),
        (lambda: load_table("tprv39"), "tprv93"),
        (lambda: load_table("tprv93", setback=0.5), "not a whole number"),
        (lambda: LifeTable([2, 1]).mixed_with(LifeTable([1]), 2), "between 0 and 1"),
        (lambda: LifeTable([2, 1]).mixed_with(LifeTable([1]), age=1), "must have age 1"),
    ],
)
def test_a_bad_table_is_refused(build, message):
    with pytest.raises(InputError, match=message):
        build()
