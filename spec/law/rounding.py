"""How amounts are rounded, each with its basis."""

from typing import NamedTuple


class Rounding(NamedTuple):
    places: int
    basis: str
    #: Otherwise to the nearest, and a half away from zero.
    upward: bool = False


CENT = Rounding(2, "to the nearest cent, as Règlement (CE) 1103/97, article 5, rounds euros")
EURO = Rounding(0, "to the nearest euro, as the scales of article D351-8 are printed")
POINTS = Rounding(2, "to a hundredth of a point, as in service-public.fr's example F15396")
RAFP_POINTS = Rounding(0, "up to a whole point, as the ERAFP does (second-hand)", upward=True)
