import csv
from fractions import Fraction

import pytest

import viager
from support.paths import shared
from viager.proofs.figures.belgian_note import GROWTH, PRINTED, RATE
from viager.proofs.figures.buyback_scale import BUYBACK_SCALE
from viager.proofs.figures.neutral_rates import NEUTRAL_RATES
from viager.proofs.reproduction import Cell, Figure, Reading, Reproduction, cut_short, isolated_slip


def rows(name):
    with shared(name).open() as file:
        return list(csv.reader(file))[1:]


def test_the_neutral_rates_were_entered_as_printed():
    printed = {
        (kind, scheme, 100 * Fraction(rate), int(age), int(quarters)): figure
        for kind, scheme, rate, age, quarters, figure in rows("data/verniere_neutral_rates.csv")
    }
    assert {tuple(cell.at.values()): cell.printed for cell in NEUTRAL_RATES.cells} == printed


def test_the_buyback_scale_was_entered_as_printed():
    printed = {
        (int(age), option): figure
        for age, *figures in rows("data/law/fp_buyback_scale_2004.csv")
        for option, figure in enumerate(figures, 1)
    }
    assert {tuple(cell.at.values()): cell.printed for cell in BUYBACK_SCALE.cells} == printed


def test_the_decreed_rate_misses_only_below_age_23():
    missed = [
        cell for cell, values, _ in BUYBACK_SCALE.figures() if not cell.agrees(values["stated"])
    ]
    assert {cell.at["age"] for cell in missed} == {20, 21, 22}


def test_a_cell_must_agree_to_its_last_printed_digit():
    cell = Cell("cell", "none", "1.10", {})
    statuses = [Figure(cell, {"only": value}).status for value in (1.1049, 1.1051, 1.0949)]
    assert statuses == ["reproduced", "differs", "differs"]


def test_a_misprint_needs_evidence():
    printed = [f"{10 + 1.5 * step:.2f}" for step in range(16)]
    printed[:4] = ["70.00", "11.05", "13.01", "25.77"]
    cells = [Cell(str(step), "none", each, {"step": step}) for step, each in enumerate(printed)]
    rule = Reading("rule", "", lambda step: 10 + 1.5 * step, on_record=12)
    figures = Reproduction("table", "", "", cells, [rule], isolated_slip).figures()
    expected = ["misprint", "misprint", "differs", "differs", "reproduced"]
    assert [each.status for each in figures[:5]] == expected
    (unpublished,) = Reproduction("table", "", "", cells[:1], []).figures()
    assert unpublished.status == "inputs-unpublished"


@pytest.mark.parametrize(("name", "growth"), [("annuity", 0), ("indexed_annuity", GROWTH)])
def test_the_belgian_annuities_come_from_the_statbel_table(name, growth):
    table = viager.load_table(shared("data/tables/statbel_2013.csv"), column="lx_all")
    found = viager.compiled("annuity_due")(table=table, age=[63, 65], rate=RATE, indexation=growth)
    assert found == pytest.approx([float(each) for each in PRINTED[name][:2]], abs=2e-5)


def test_a_cut_figure_is_told_from_a_wrong_one():
    cell = Cell("cell", "none", "76.66", {})
    found = [cut_short(Figure(cell, {"only": value})) for value in (76.6667, 76.671, 76.651)]
    assert [each is not None for each in found] == [True, False, False]
