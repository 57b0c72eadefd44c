"""The values of the universal scheme. They come from a bill of 2020 that was never enacted."""

from sympy import Rational

from viager.spec.core.sources import BOULOY

LABEL = "bill of 2020, never enacted"


def cite(section: str, *, extended: bool = False) -> str:
    """A citation of Bouloy's account of the bill, which says that it is not law."""
    return (BOULOY.extending if extended else BOULOY.at)(f"{section}: {LABEL}")


# Section 2.2.1. The point's two values are those of 2020.
EARNING_RATE = Rational("0.2531")
SOLIDARITY_RATE = Rational("0.0281")
#: Between one ceiling and three the self-employed pay 12.94%. Bouloy has 90% of it earn points;
#: in the Assemblée nationale's debate on article 20 it is this rate, plus the solidarity rate.
SELF_EMPLOYED_RATE = Rational("0.1013")
CEILINGS = 3
BASE_YEAR = 2020
PURCHASE_VALUE = Rational(10)
SERVICE_VALUE = Rational("0.55")

# Section 2.2.2.
LEGAL_AGE = 62
PIVOT_AGE = 64
YEARLY_ADJUSTMENT = Rational("0.05")
SHARE_OF_LONGEVITY = Rational(2, 3)

# Section 2.2.3.
CHILD_INCREASE = Rational("0.05")
MINIMUM_SHARE = Rational("0.85")
SURVIVOR_SHARE = Rational("0.7")

#: Section 2.3: the first year in the scheme, from each generation on. Earlier ones stay out.
ENTRY_YEARS = {1975: 2025, 2004: 2022}
#: The pivot ages that Bouloy uses, by generation (sections 4.1 to 4.4, 2.2.2 and 5.2.2).
PIVOT_AGES = {
    1958: Rational("63.1"),
    1963: Rational("63.3"),
    1975: Rational(64),
    1990: Rational(65),
}
