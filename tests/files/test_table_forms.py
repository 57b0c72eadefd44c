"""One table, saved in many forms, reads back the same."""

from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from viager import LifeTable, load_table
from viager.numeric.tables.life_table import survivors_from

pytestmark = pytest.mark.filterwarnings("error")

LX = [int(each) for each in load_table("th00-02").lx[60:]] + [0]
QX = [round(1 - Decimal(after) / now, 5) for now, after in pairwise(LX)]
#: The header, the values under it, and what follows each value.
COLUMNS = [
    ("lx", LX, ""),
    ("Survivants", LX, ""),
    ("OVERLEVENDEN", LX, ""),
    ("qx", QX, ""),
    ("q(x)", [100 * q for q in QX], " %"),
    ("Quotient (‰)", [1000 * q for q in QX], ""),
    ("Sterftekans", [1000 * q for q in QX], ""),
    ("qx pour 100 000", [int(100_000 * q) for q in QX], ""),
]


@st.composite
def saved_tables(draw):
    def pick(*choices):
        return draw(st.sampled_from(choices))

    form = pick(",", ";", "\t", "|", " ", "xlsx", "ods")
    encoding = pick("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252")
    header, values, suffix = pick(*COLUMNS)
    mark, space = (
        pick(".", ","),
        pick("", " ", "\xa0", "\xa0" if encoding == "cp1252" else "\u202f"),
    )
    if form in ("xlsx", "ods") and not suffix and draw(st.booleans()):
        cells = [float(each) for each in values]
    else:
        marks = str.maketrans({",": space, ".": mark})
        cells = [f"{each:,}".translate(marks) + suffix for each in values]
    age = pick("{}", "{} ans", "{} jaar")
    body = [[age.format(x), cell] for x, cell in enumerate(cells, 60)]
    rows = [[pick("age", "Âge", "LEEFTIJD", "x"), header], *draw(st.permutations(body))]
    if draw(st.booleans()):
        rows = [list(each) for each in zip(*rows, strict=True)]
    else:
        rows = [row[::-1] for row in rows] if draw(st.booleans()) else rows
        rows.insert(draw(st.integers(0, len(rows))), [])
    rows = pick([], [["Table de mortalité, France"], []]) + rows
    rows += pick([], [[], ["Source : Insee, état civil 2002"]])
    lx = LX if values is LX else survivors_from(map(Fraction, QX))
    return rows, form, encoding, LifeTable(lx, 60)


@pytest.mark.parametrize("examples", [150, pytest.param(1000, marks=pytest.mark.slow)])
def test_every_form_reads_back_the_same(save, examples):
    @settings(max_examples=examples, derandomize=True, deadline=None, database=None)
    @given(saved_tables())
    def check(case):
        *saved, expected = case
        assert load_table(save(*saved)) == expected

    check()
