from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

from viager import InputError
from viager.files.records import Column, read_records
from viager.files.text import read_toml

CAREER = [
    Column("year", "whole", ("année", "jaar")),
    Column("scheme", "text", ("régime",)),
    Column("salary", "money", ("salaire",)),
    Column("quarters", "whole", ("trimestres",), required=False),
]
HEADER = "année;régime;salaire\n"


def column(path, kind, **options):
    return [each["x"] for each in read_records(path, [Column("x", kind)], **options).rows]


@pytest.mark.parametrize("form", [",", ";", "\t", " ", "xlsx", "ods"])
def test_titles_totals_and_notes_are_passed_over(save, form):
    rows = [
        ["Relevé de carrière"],
        [],
        ["ANNÉE", "Régime", "Salaire (en euros)"],
        [2001, "Cnav", "12 345,67 €"],
        [],
        [2002, "Cnav", 950],
        ["Total", "", "13 295,67 €"],
        ["Source : relevé du 3 mars"],
    ]
    records = read_records(save(rows, form, "cp1252"), CAREER).rows
    assert [(each.row.number, *each.values.values()) for each in records] == [
        (4, 2001, "Cnav", Fraction("12345.67"), None),
        (6, 2002, "Cnav", 950, None),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + "2001;Cnav;1,234\n", "row 2, column 'salaire': '1,234' is ambiguous"),
        (HEADER + "2001;Cnav;10\n2OO2;Cnav;1O\n", "row 3, column 'année': '2OO2' is not"),
        (HEADER + "2001;Cnav\n", "row 2, column 'salaire': the cell is empty"),
        (HEADER + "2001;Cnav;100 F\n", "French or in Belgian francs"),
        (HEADER + '2001;"Cnav;1\n2002;Cnav;1\n', "row 2: a quotation mark is never closed"),
        ("année,régime,salaire\n2001,Cnav,100,50\n", "row 2: more cells than the header"),
        ("année;régime;paie\n2001;Cnav;1\n", "no column named 'salary', 'salaire'"),
        ("année;year;régime;salaire\n1;1;a;1\n", "2 columns give year"),
        (HEADER, "no rows under the header"),
        ("", "the file is empty"),
    ],
)
def test_refusal(save, text, message):
    with pytest.raises(InputError, match=message):
        read_records(save(text), CAREER)


def test_a_year_twice_in_one_scheme(save):
    records = read_records(save(HEADER + "2001;Cnav;1\n2001;MSA;1\n2001;Cnav;2\n"), CAREER)
    with pytest.raises(InputError, match="row 4: same year and scheme as row 2"):
        records.check_unique("year", "scheme")


def test_one_column_with_decimal_commas(save):
    assert column(save("x\n-1 000,5\n20,25\n"), "number") == [-1000.5, 20.25]
    assert column(save("x\n1,234\n"), "number", decimal="point") == [1234]


def test_units_in_the_header_or_the_cell_apply_once(save):
    assert column(save("x (%);y\n50;1\n25 %;2\n"), "number") == [0.5, 0.25]
    assert column(save("x;y\n%;-\n50;1\n"), "number") == [0.5]
    assert column(save("x (FRF);y\n655,957 F;0,5\n3 €;2\n"), "money") == [100, 3]


def test_a_fraction_under_a_percent_header_in_a_workbook_is_ambiguous(save):
    with pytest.raises(InputError, match="formatted as a percentage"):
        column(save([["x (%)"], [0.03]], "xlsx"), "number")


def test_dates_and_ages(save):
    day = date(2024, 2, 1)
    assert column(save([["x"], [day], ["01/02/2024"]], "xlsx"), "date") == [day, day]
    assert column(save("x\n55 ans 3 mois\n62 ans\n"), "age") == [55.25, 62]


def test_several_sheets_need_a_choice(save):
    path = save({"A": [["x"], [1]], "B": [["x"], [2]]})
    with pytest.raises(InputError, match="--sheet: 'A', 'B'"):
        column(path, "whole")
    assert column(path, "whole", sheet="b") == [2]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_toml_saved_on_windows(save, encoding):
    path = save('name = "décote"\r\nrate = 0.0125\r\n', encoding=encoding)
    assert read_toml(path) == {"name": "décote", "rate": Decimal("0.0125")}
