"""Bouloy's tables of the law of 2020, and the figures that he derives from the scales."""

from collections.abc import Callable, Sequence
from datetime import date
from fractions import Fraction
from functools import partial

from viager.numeric.pensions.accrual import CEILING, on_scale
from viager.numeric.pensions.ledger import Ledger
from viager.proofs.consistency import value
from viager.proofs.reproduction import Figure, Line, assorted
from viager.spec.core.sources import BOULOY
from viager.spec.formulas.schemes import points, universal
from viager.spec.law import liberal_scales as liberal
from viager.spec.law.store import enacted
from viager.spec.published import universal_bill as bill
from viager.spec.published.verniere_scales import ANTICIPATION

_LAW = date(2020, 7, 1)


def _rule(name: str, born: date | None = None, on: date = _LAW) -> Fraction:
    return Ledger(enacted(), on, born).rule(name)


def _minoration(quarters: int) -> Fraction:
    steps = (_rule(f"agirc_arrco_{each}_step") for each in ("first", "second", "third"))
    return 100 * value(points.agirc_arrco_minoration, quarters, *steps)


#: Months beyond 60 years, and beyond 65, by the first birth of a row.
_AGES = {
    (1950, 1): 0,
    (1951, 1): 0,
    (1951, 7): 4,
    (1952, 1): 9,
    (1953, 1): 14,
    (1954, 1): 19,
    (1955, 1): 24,
}
_QUARTERS = (1948, 1949, 1950, 1951, 1952, 1953, 1955, 1958, 1961, 1964, 1967, 1970, 1973)
LAW_TABLES = assorted(
    "bouloy_law",
    "Bouloy's tables of the law",
    [
        Line(
            "capped_rate",
            BOULOY.at("table 1.4"),
            "15.45",
            lambda: 100 * _rule("general_capped_rate"),
        ),
        Line(
            "uncapped_rate",
            BOULOY.at("table 1.4"),
            "2.30",
            lambda: 100 * _rule("general_uncapped_rate"),
        ),
        *(
            Line(
                f"{name}.born_{year}_{month}",
                BOULOY.at("table 1.5"),
                str(12 * age + months),
                partial(_rule, name, date(year, month, 1)),
            )
            for name, age in (("legal_age", 60), ("full_rate_age", 65))
            for (year, month), months in _AGES.items()
        ),
        *(
            Line(
                f"required_quarters.born_{year}",
                BOULOY.at("table 1.6"),
                str(quarters),
                partial(_rule, "required_quarters", date(year, 1, 1)),
            )
            for quarters, year in enumerate(_QUARTERS, 160)
        ),
        # Table 1.7 prints the figures that Vernière does from age 60.
        *(
            Line(
                f"minoration.quarters_{early}",
                BOULOY.at("table 1.7"),
                ANTICIPATION[260 - early],
                partial(_minoration, early),
            )
            for early in range(21)
        ),
    ],
    unit="%, months or quarters",
)


def _classes(name: str, table: str, price: Fraction, amounts: str, earned: str) -> list[Line]:
    return [
        Line(
            f"{name}.class_{place}",
            BOULOY.at(f"table {table}"),
            amount,
            partial(Fraction.__mul__, price, int(count)),
        )
        for place, (amount, count) in enumerate(
            zip(amounts.split(), earned.split(), strict=True), 1
        )
    ]


def _swapped(figure: Figure, _: Sequence[Figure]) -> str | None:
    printed = figure.cell.printed
    swaps = (
        printed[:i] + printed[i + 1] + printed[i] + printed[i + 2 :]
        for i in range(len(printed) - 1)
    )
    right = next((each for each in swaps if abs(int(each) - (figure.computed or 0)) < 1), None)
    return right and f"Two digits are swapped: the price of a point gives {right}, to the euro."


CLASSES = assorted(
    "bouloy_classes",
    "Contributions by class, from the price of a point in one class",
    [
        *_classes(
            "cipav",
            "A.2",
            Fraction(15316, 396),
            "1392 2785 4177 6962 9476 15316 16708 18101",
            "36 72 108 180 252 396 432 468",
        ),
        *_classes(
            "cavec",
            "A.3",
            Fraction(20250, 1500),
            "648 2430 3834 5994 9558 14580 16200 20250",
            "48 180 284 444 708 1080 1200 1500",
        ),
        *_classes(
            "cprn",
            "A.4",
            Fraction(18680, 80),
            "2335 4670 7005 9340 11675 14010 16345 18680",
            "10 20 30 40 50 60 70 80",
        ),
    ],
    unit="euros",
    misprints=1,
    diagnose=_swapped,
)


def _yield(scheme: str, on: date = _LAW) -> Fraction:
    names = (f"{scheme}_service_value", f"{scheme}_purchase_value", "agirc_arrco_call_rate")
    return value(points.point_yield, *(_rule(each, on=on) for each in names))


def _beside_universal(
    section: str, ceilings: int, rights: bool, less: int
) -> Callable[[], Fraction]:
    """A section's contribution, or the pension that it buys, in % of the universal scheme's."""

    def compute() -> Fraction:
        ceiling, today = _rule(CEILING), Fraction(0)
        for scale in (liberal.CNAVPL, *liberal.SECTIONS[section]):
            earned, paid = on_scale(Ledger(enacted(), _LAW, None), scale, ceilings * ceiling)
            today += earned * _rule(scale.service_value) if rights else paid
        formula = universal.universal_points if rights else universal.universal_contribution
        other = value(formula, ceilings * ceiling, ceiling, self_employed=1)
        return abs(100 * today / (other * (Fraction(bill.SERVICE_VALUE) if rights else 1)) - less)

    return compute


_SECTION, _YIELDS = BOULOY.at("2.4.2"), BOULOY.at("2.4.3")
_UNIVERSAL = partial(value, points.point_yield, bill.SERVICE_VALUE, bill.PURCHASE_VALUE)
COMPARISON = assorted(
    "bouloy_yields",
    "Bouloy's comparison of contributions and yields in 2020",
    [
        Line("cavom.contribution_gap", _SECTION, "5", _beside_universal("cavom", 3, False, 100)),
        Line("cavom.rights_gap", _SECTION, "23.4", _beside_universal("cavom", 3, True, 100)),
        Line("carmf.contribution_gap", _SECTION, "5", _beside_universal("carmf", 3, False, 100)),
        Line("carmf.rights_gap", _SECTION, "15.8", _beside_universal("carmf", 3, True, 100)),
        Line(
            "carcdsf.contribution_gap", _SECTION, "13", _beside_universal("carcdsf", 2, False, 100)
        ),
        Line("carcdsf.rights", _SECTION, "129", _beside_universal("carcdsf", 2, True, 0)),
        Line("universal.yield", _YIELDS, "5.5", lambda: 100 * _UNIVERSAL()),
        Line("universal.years", _YIELDS, "18.18", lambda: 1 / _UNIVERSAL()),
        Line("agirc_arrco.yield", _YIELDS, "5.75", lambda: 100 * _yield("agirc_arrco")),
        Line("agirc_arrco.years", _YIELDS, "17.38", lambda: 1 / _yield("agirc_arrco")),
        Line("agirc.yield_2018", _YIELDS, "5.99", lambda: 100 * _yield("agirc", date(2018, 7, 1))),
        Line("agirc.yield_2015", _YIELDS, "6.56", lambda: 100 * _yield("agirc", date(2015, 7, 1))),
    ],
    unit="% or years",
    differing=3,
)
