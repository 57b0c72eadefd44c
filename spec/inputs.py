"""The inputs that formulas share, each with its domain, declared once.

The annotations are for a formula's signature. The one-letter variables at the end are the same
inputs, for derivations and claims.
"""

from dataclasses import replace
from typing import Annotated

from sympy import Expr

from viager.spec.core.terms import first_age, last_age
from viager.spec.core.variables import Domain, Variable, variable

Table = Annotated[Expr, Domain("table", r"\ell", "life table")]
T = variable("table", Table)
T2 = T.other()
OtherTable = Annotated[Expr, T2.domain]


def age_in(table: Variable, letter: str, meaning: str) -> Domain:
    """A whole age at which someone is alive in `table`."""
    return Domain(
        "integer",
        letter,
        meaning,
        at_least=first_age(table),
        at_most=last_age(table),
        typical=("60", "65", "62", "40", "20", "80", "100", "0", "1", "2"),
    )


def between(letter: str, meaning: str, low: int, high: int, *typical: int) -> Domain:
    """The whole numbers for which a rule is known."""
    plausible = tuple(map(str, typical))
    return Domain("integer", letter, meaning, at_least=low, at_most=high, typical=plausible)


def money(letter: str, meaning: str, *typical: str) -> Domain:
    """An amount that may be 0."""
    return Domain("real", letter, meaning, at_least=0, typical=typical, float_range=(0, 1e15))


def whole_years(letter: str, meaning: str, limit: int = 1_000) -> Domain:
    typical = ("1", "5", "2", "0", "10")
    return Domain(
        "integer", letter, meaning, at_least=0, typical=typical, limit=limit, float_range=(0, 200)
    )


def yearly_rate(letter: str, meaning: str, *typical: str) -> Domain:
    """A rate of discount or of growth: only 1 + rate > 0 is assumed."""
    return Domain("real", letter, meaning, above=-1, typical=typical, float_range=(-0.75, 10))


def amount(letter: str, meaning: str, *typical: str) -> Domain:
    return Domain("real", letter, meaning, above=0, typical=typical, float_range=(1e-12, 1e15))


def share(letter: str, meaning: str, *typical: str) -> Domain:
    return Domain("real", letter, meaning, at_least=0, at_most=1, typical=typical)


def quarter_count(letter: str, meaning: str, *typical: str) -> Domain:
    return Domain(
        "integer", letter, meaning, at_least=1, typical=typical, limit=4_000, float_range=(1, 800)
    )


_DEFERMENT = whole_years("p", "years before the annuity starts", limit=1_000_000)

Age = Annotated[Expr, age_in(T, "x", "age, in whole years")]
OtherAge = Annotated[Expr, age_in(T2, "y", "age of the other life, in whole years")]
FractionalAge = Annotated[
    Expr,
    Domain(
        "real",
        "x",
        "age, which may be fractional",
        at_least=first_age(T),
        below=last_age(T) + 1,
        typical=("60", "62.25", "64.5", "0.5"),
    ),
]
Years = Annotated[Expr, whole_years("t", "whole years", limit=1_000_000)]
Term = Annotated[Expr, whole_years("m", "years of payment, at most")]
Deferment = Annotated[Expr, _DEFERMENT]
FractionalDeferment = Annotated[Expr, replace(_DEFERMENT, kind="real", typical=("0", "1", "2.5"))]
Frequency = Annotated[
    Expr,
    Domain("integer", "k", "instalments a year", at_least=1, typical=("1", "12", "4"), limit=366),
]
Rate = Annotated[
    Expr, yearly_rate("r", "yearly discount rate", "0.03", "0.04", "0.02", "0", "-0.01")
]
Indexation = Annotated[Expr, yearly_rate("n", "yearly indexation of the payments", "0", "0.01")]
SalaryGrowth = Annotated[Expr, yearly_rate("g", "yearly growth of the salary", "0", "0.016")]

x = variable("age", Age)
y = variable("other_age", OtherAge)
p = variable("deferment", Deferment)
t = variable("years", Years)
m = variable("term", Term)
k = variable("frequency", Frequency)
r = variable("rate", Rate)
n = variable("indexation", Indexation)
g = variable("salary_growth", SalaryGrowth)
