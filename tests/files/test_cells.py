from datetime import date
from fractions import Fraction

import pytest

from viager import InputError
from viager.files.cells import decimal_mark, quantity
from viager.files.times import as_age, as_date


@pytest.mark.parametrize(
    ("cell", "amount", "unit"),
    [
        ("1 234,5", "1234.5", ""),
        ("1.234,5", "1234.5", ""),
        ("1,234.5", "1234.5", ""),
        ("1'234.50", "1234.5", ""),
        ("1.234.567", "1234567", ""),
        ("0,123", "0.123", ""),
        ("1,5E-03", "0.0015", ""),
        ("−3,5 %", "-3.5", "%"),
        ("4,2‰", "4.2", "‰"),
        ("(1 200,00 €)", "-1200", "EUR"),
        ("€ -12.5", "-12.5", "EUR"),
        ("12,50-", "-12.5", ""),
        ("100 FRF", "100", "FRF"),
        (0.1, "0.1", ""),
    ],
)
def test_number(cell, amount, unit):
    assert quantity(cell, None, "here") == (Fraction(amount), unit)


@pytest.mark.parametrize("cell", ["", "12 34", "1,2,3", "--1", "1e9999", "inf", "=1+1", "½", "²"])
def test_not_a_number(cell):
    with pytest.raises(InputError, match=r"^here: "):
        quantity(cell, None, "here")


def test_a_mark_before_three_digits_needs_evidence():
    with pytest.raises(InputError, match=r"1\.234 with --decimal comma and 1234 with"):
        quantity("1,234", None, "here")
    assert decimal_mark(["1,234", "12"]) is None
    assert quantity("1,234", decimal_mark(["1,234", "0,5"]), "").amount == Fraction("1.234")
    assert quantity("1,234", decimal_mark(["1,234", "0.5"]), "").amount == 1234


@pytest.mark.parametrize(
    ("cell", "age"),
    [
        (65, (65, False)),
        ("65 ans", (65, False)),
        ("65 jaar", (65, False)),
        ("110+", (110, True)),
        ("100 ans et plus", (100, True)),
        ("55 ans 3 mois", (55.25, False)),
        ("62 years and 6 months", (62.5, False)),
        ("62,5", (62.5, False)),
        ("55 ans 12 mois", None),
        ("18 mois", None),
        ("60-64", None),
        ("1960", None),
    ],
)
def test_age(cell, age):
    assert as_age(cell) == age


@pytest.mark.parametrize(
    "cell",
    ["01/02/2024", "1.2.2024", "2024-02-01 00:00:00", "1er février 2024", "February 1, 2024"],
)
def test_date(cell):
    assert as_date(cell) == date(2024, 2, 1)


@pytest.mark.parametrize(
    "cell", ["01/02/24", "02/13/2024", "29/02/2023", "2024", 45000, "1 234,5678"]
)
def test_not_a_date(cell):
    assert as_date(cell) is None
