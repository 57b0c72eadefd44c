"""A legal value, which cannot be written without its reference."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from sympy import Rational


@dataclass(frozen=True)
class Parameter:
    value: Rational
    reference: str
    since: date
    #: The last day on which it applied, or None while it is in force.
    until: date | None
    #: "official" was read in a mirror of the official text; "second-hand" was not.
    grade: Literal["official", "second-hand"]
