"""A legal value, which cannot be written without its reference."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from sympy import Rational

Grade = Literal["official", "second-hand", "overlay"]


@dataclass(frozen=True)
class Parameter:
    value: Rational
    reference: str
    since: date
    #: The last day on which it applied, or None while it is in force.
    until: date | None
    #: "official" was read in a mirror of the official text; "second-hand" was not; "overlay"
    #: comes from a user's file.
    grade: Grade
    #: Whether it was asked for a date beyond the last one known, and is only the last value held.
    projected: bool = False
