"""The worked example of the Belgian note: Arthur, who leaves at 63 rather than 65.

The note prints two survivors, four annuities and two life expectancies of its table, Statbel 2013.
They are the inputs here, since viager does not ship that table.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from viager.numeric.tables.life_table import LifeTable
from viager.proofs.reproduction import Line, assorted, value
from viager.spec.core.sources import BELGIAN_NOTE
from viager.spec.formulas.annuity_schemes import pension_cor
from viager.spec.formulas.belgian import belgian_interest_factor, belgian_lump_sum_correction

at = BELGIAN_NOTE.at

#: At 63 and at 65, with where they are printed.
PRINTED = {
    "survivors": ("895671", "878468", "(4.4)"),
    "annuity": ("17.2068241", "16.161255", "(5.9)"),
    "indexed_annuity": ("20.3417257", "18.8999639", "(5.14)"),
    "life_expectancy": ("21.07", "19.46", "(5.16)"),
}
RATE, GROWTH = "0.02", "0.015"


def _ratio(name: str) -> float:
    early, normal, _ = PRINTED[name]
    return float(Fraction(normal) / Fraction(early))


def _lump(rate: str = RATE, growth: str = "0") -> float:
    """The survivors at 64 are not printed, and play no part."""
    early, normal = map(Fraction, PRINTED["survivors"][:2])
    inputs = {"table": LifeTable((early, normal, normal), 63), "age": 63, "years": 2}
    return value(belgian_lump_sum_correction, **inputs, rate=rate, salary_growth=growth)


def _earned(years: int, share: str) -> float:
    return value(pension_cor, career_years=years, annuity_rate=share, reference_salary=30_000)


def _corrected(
    name: str, where: str, share: str, amount: str, printed: str, correction: Callable[[], float]
) -> list[Line]:
    return [
        Line(f"{name}.amount", at(where), amount, lambda: _earned(32, share) * correction()),
        Line(f"{name}.correction", at(where), printed, lambda: 100 * correction()),
    ]


_CAPITAL, _PENSION = "0.05", "0.0075"
_CORRECTIONS: list[tuple[str, str, str, str, str, Callable[[], float]]] = [
    ("lump_sum", "(4.4)", _CAPITAL, "45250", "94.27", _lump),
    ("indexed_lump_sum", "(4.8)", _CAPITAL, "46618", "97.12", partial(_lump, growth=GROWTH)),
    ("annuity", "(5.9)", _PENSION, "6375", "88.54", lambda: _ratio("annuity") * _lump()),
    (
        "indexed_annuity",
        "(5.14)",
        _PENSION,
        "6497",
        "90.24",
        lambda: _ratio("indexed_annuity") * _lump(growth=GROWTH),
    ),
    (
        "equal_rates",
        "(5.16)",
        _PENSION,
        "6522",
        "90.58",
        lambda: _ratio("life_expectancy") * _lump("0"),
    ),
    ("expectancy_ratio", "(5.19)", _PENSION, "6650", "92.36", partial(_ratio, "life_expectancy")),
]

EXAMPLE = assorted(
    "belgian.example",
    "The Belgian note's example",
    [
        Line("lump_sum.at_65", at("(4.1)"), "51000", partial(_earned, 34, _CAPITAL)),
        Line("lump_sum.earned_by_63", at("(4.2)"), "48000", partial(_earned, 32, _CAPITAL)),
        Line("annuity.at_65", at("(5.1)"), "7650", partial(_earned, 34, _PENSION)),
        Line("annuity.earned_by_63", at("(5.4)"), "7200", partial(_earned, 32, _PENSION)),
        *(line for each in _CORRECTIONS for line in _corrected(*each)),
        Line("factor_1", at("(5.12)"), "0.9392", partial(_ratio, "annuity")),
        Line(
            "factor_2",
            at("(5.12)"),
            "0.96117",
            partial(value, belgian_interest_factor, years=2, rate=RATE),
        ),
        Line("factor_3", at("(5.12)"), "0.98079", partial(_lump, "0")),
    ],
    unit="euros, % or a ratio",
)
TABLE = assorted(
    "belgian.table",
    "Values of the Statbel 2013 table, which the note does not print in full",
    [
        Line(f"{name}.age_{age}", at(where), figure)
        for name, (*figures, where) in PRINTED.items()
        for age, figure in zip((63, 65), figures, strict=True)
    ],
)
