"""The scales of the liberal professions for 2020, as Bouloy's annex A.1 prints them.

They are second-hand and model-transcribed, and no other year is recorded. What a point pays is in
`parameters/liberal_professions.toml`. Contributions include the health insurance's share.
"""

from dataclasses import dataclass
from fractions import Fraction as F
from typing import NamedTuple

from viager.spec.core.sources import BOULOY

YEAR = 2020
_CEILING = F(41_136)


class Band(NamedTuple):
    """A rate on the income from `low` to `high`, and the price of the points that it buys."""

    rate: F
    low: F
    high: F
    #: None where the contribution buys none.
    price: F | None


class IncomeClass(NamedTuple):
    """A flat contribution for flat points, on an income of at most `top`."""

    top: int | None
    contribution: F | int
    points: F | int


class Adjustment(NamedTuple):
    """A change per quarter, for at most `cap` quarters."""

    rate: F
    cap: int = 400
    #: Whether quarters are counted from the full-rate age alone, or as in the basic scheme.
    by_age: bool = False
    #: Whether a part of a year counts as a whole one.
    by_year: bool = False


@dataclass(frozen=True)
class Scale:
    name: str
    section: str
    bands: tuple[Band, ...] = ()
    classes: tuple[IncomeClass, ...] = ()
    #: None where Bouloy gives no rule.
    early: Adjustment | None = None
    late: Adjustment | None = None
    #: What the scale needs that he does not print.
    caveat: str = ""

    @property
    def source(self) -> str:
        return BOULOY.at(self.section)

    @property
    def service_value(self) -> str:
        return f"{self.name.replace('-', '_')}_service_value"


def _up_to(points: str, rate: str, high: F | int, low: int = 0) -> Band:
    """A band that is worth so many points when it is filled."""
    return Band(F(rate), F(low), F(high), F(rate) * (high - low) / F(points))


def _flat(contribution: F | int, points: F | int) -> tuple[IncomeClass, ...]:
    return (IncomeClass(None, contribution, points),)


def _classes(*rows: tuple[int | None, int, int]) -> tuple[IncomeClass, ...]:
    return tuple(IncomeClass(*row) for row in rows)


_DECOTE = Adjustment(F("0.0125"), 20)
_DEFERRAL = Adjustment(F("0.0125"), 20, by_age=True)
_DENTISTS_DEFERRAL = Adjustment(F("0.01"), 20, by_age=True)
_NOTARIES_DEFERRAL = Adjustment(F("0.005"), 12, by_age=True)

CNAVPL = Scale(
    "cnavpl",
    "A.1.1",
    (_up_to("525", "0.0823", _CEILING), _up_to("25", "0.0187", 5 * _CEILING)),
    early=_DECOTE,
    late=Adjustment(F("0.0075")),
)
# Class E is printed as 9,476 euros: the price of a point in the other seven gives 9,746.
CIPAV = Scale(
    "cipav",
    "A.1.2 and table 4.10",
    classes=_classes(
        (26_580, 1_392, 36),
        (49_280, 2_785, 72),
        (57_850, 4_177, 108),
        (66_400, 6_962, 180),
        (83_060, 9_746, 252),
        (103_180, 15_316, 396),
        (123_300, 16_708, 432),
        (None, 18_101, 468),
    ),
    early=_DECOTE,
    late=Adjustment(F(0)),
)
CARPIMKO = Scale(
    "carpimko",
    "A.1.3 and 3.6.3",
    (_up_to("22", "0.03", 176_313, low=25_246),),
    _flat(1_648, 8),
    late=_DEFERRAL,
)
CARPIMKO_ASV = Scale(
    "carpimko-asv",
    "A.1.3",
    (Band(F("0.004"), F(0), 5 * _CEILING, 393 / F("24.5")),),
    _flat(393, F("24.5")),
    caveat="the proportional part is taken to buy points at the price of the flat one",
)
CAVOM = Scale(
    "cavom",
    "A.1.4",
    (Band(F("0.125"), F(0), 8 * _CEILING, F("46.39")),),
    early=Adjustment(F("0.0125"), 20, by_age=True, by_year=True),
)
CARCDSF = Scale(
    "carcdsf",
    "A.1.5",
    (Band(F("0.1065"), F(34_966), 5 * _CEILING, F("448.40")),),
    _flat(F("2690.40"), 6),
    late=_DENTISTS_DEFERRAL,
)
CARCDSF_PCV = Scale(
    "carcdsf-pcv",
    "A.1.5",
    (_up_to("1.93", "0.0145", 5 * _CEILING),),
    _flat(F("1440.60") + F("2881.20"), 10),
    late=_DENTISTS_DEFERRAL,
)
CAVEC = Scale(
    "cavec",
    "A.1.6",
    classes=_classes(
        (16_190, 648, 48),
        (32_350, 2_430, 180),
        (44_790, 3_834, 284),
        (64_560, 5_994, 444),
        (79_040, 9_558, 708),
        (94_850, 14_580, 1_080),
        (132_780, 16_200, 1_200),
        (None, 20_250, 1_500),
    ),
    late=_DEFERRAL,
)
CPRN_B = Scale(
    "cprn-b",
    "A.1.7",
    classes=_flat(2_335, 10),
    early=_DECOTE,
    late=_NOTARIES_DEFERRAL,
    caveat="what sets the class is not published: the lowest of the eight is taken",
)
CPRN_C = Scale(
    "cprn-c",
    "A.1.7",
    (Band(F("0.04"), F(0), F(1_064_007), F("17.69")),),
    early=_DECOTE,
    late=_NOTARIES_DEFERRAL,
    caveat="the year's income stands for the three-year mean that is the base",
)
CARMF = Scale("carmf", "A.1.8", (Band(F("0.098"), F(0), F("3.5") * _CEILING, F(1_441)),))
#: The income on which 3.8% is half the flat contribution, and buys the most points that it can.
_NINE_POINTS = F(5_253, 2) / F("0.038")
# Bouloy swaps the points of the two parts, and stops the base at 3.5 ceilings in one sector.
CARMF_ASV = Scale(
    "carmf-asv",
    "A.1.8, corrected by décret 2011-1644, articles 2 and 3",
    (
        _up_to("9", "0.038", _NINE_POINTS),
        Band(F("0.038"), _NINE_POINTS, 5 * _CEILING, None),
    ),
    _flat(5_253, 27),
)

#: What each section runs beside the basic scheme, the CNAVPL.
SECTIONS = {
    "cipav": (CIPAV,),
    "carpimko": (CARPIMKO, CARPIMKO_ASV),
    "cavom": (CAVOM,),
    "carcdsf": (CARCDSF, CARCDSF_PCV),
    "cavec": (CAVEC,),
    "cprn": (CPRN_B, CPRN_C),
    "carmf": (CARMF, CARMF_ASV),
}
