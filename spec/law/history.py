"""A parameter through time: its versions by date of the law, each a table by date of birth."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from typing import Literal

from viager.spec.law.parameter import Grade

#: "age" is held in months, and "euros" in euros whatever currency the text used.
Unit = Literal["age", "whole", "share", "number", "euros"]


@dataclass(frozen=True)
class Cohort:
    """The value for those born from `first` to `last`, both included."""

    first: date
    last: date
    #: None where the rule is not open to them.
    value: Fraction | None


@dataclass(frozen=True)
class Version:
    since: date
    #: `date.max` while nothing ends it.
    until: date
    cohorts: tuple[Cohort, ...]
    reference: str
    grade: Grade

    @property
    def by_birth(self) -> bool:
        return (self.cohorts[0].first, self.cohorts[0].last) != (date.min, date.max)


@dataclass(frozen=True)
class History:
    name: str
    meaning: str
    unit: Unit
    #: Where two versions apply, the later in this tuple wins: an overlay's come last.
    versions: tuple[Version, ...]
    #: For a value that is set anew every year: the last day for which it is known.
    known_until: date = date.max


def age_text(months: int | Fraction) -> str:
    """An age as it is written in a file of parameters.

    >>> age_text(753), age_text(768)
    ('62y9m', '64y')
    """
    years, rest = divmod(int(months), 12)
    return f"{years}y{rest}m" if rest else f"{years}y"
