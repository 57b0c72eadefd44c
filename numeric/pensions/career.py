"""A career, the person who had it, and the schemes that a row may name."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Any, Literal

from viager.numeric.pensions.rights import Category
from viager.spec.law.liberal_scales import SECTIONS

GENERAL, SELF_EMPLOYED = "regime-general", "self-employed"
STATE, LOCAL = "civil-service", "cnracl"
LIBERAL = ("cnavpl", *SECTIONS)
#: A basic scheme that is not modelled: its quarters count, and its pension is not computed.
OTHER = "other"
BASIC = (GENERAL, SELF_EMPLOYED, STATE, LOCAL, *LIBERAL, OTHER)
COMPLEMENTARY = ("agirc-arrco", "agirc", "ircantec", "rafp", "rci")


@dataclass(frozen=True)
class Year:
    """One year in one scheme. Amounts are euros of that year."""

    year: int
    scheme: str
    salary: Fraction = Fraction(0)
    quarters: int | None = None
    #: In this scheme if it has points, and otherwise in the complementary one that goes with it.
    points: Fraction | None = None
    #: A civil servant's pay beyond the salary.
    bonuses: Fraction = Fraction(0)


@dataclass(frozen=True)
class Person:
    born: date
    #: A woman gets the quarters for children.
    sex: Literal["F", "M"] | None = None
    children: int = 0
    children_before_2004: int | None = None
    category: Category = "sedentary"
    #: A civil servant's yearly salary of the last six months, where the career's is not it.
    index_salary: Fraction | None = None

    @property
    def is_mother(self) -> bool:
        return self.sex == "F" and self.children > 0


Career = Sequence[Year]
#: What one scheme pays: `annual`, and what it is made of.
Award = dict[str, Any]


def rows_in(career: Career, *schemes: str) -> list[Year]:
    return [each for each in career if each.scheme in schemes]
