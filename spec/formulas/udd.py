"""Annuities summed instalment by instalment, with deaths uniform within each year (UDD)."""

from typing import Annotated

from sympy import Abs, Expr, Or, Rational, floor
from sympy.logic.boolalg import Boolean

from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import first_age, last_age, survivors, total
from viager.spec.core.variables import Domain
from viager.spec.formulas.survival import discount_factor
from viager.spec.inputs import (
    FractionalAge,
    FractionalDeferment,
    Frequency,
    Indexation,
    Rate,
    T,
    Table,
    Term,
)

ExactAge = Annotated[
    Expr,
    Domain(
        "real",
        "z",
        "age, which may be fractional or beyond the table",
        at_least=first_age(T),
        typical=("60.5", "62.25", "0.5"),
        limit=10_000_000,
    ),
]
_SOURCE = VERNIERE.extending("annex 1")


def _nearly_extinct(table: Expr, *ages: Expr) -> Boolean:
    """In the last days of a table, survivors hang on the last bits of the age."""
    return Or(*(Abs(last_age(table) + 1 - age) < Rational(1, 16) for age in ages))


def _delicate_in_advance(table: Expr, age: Expr, deferment: Expr) -> Boolean:
    return _nearly_extinct(table, age, age + deferment)


def _delicate_in_arrears(table: Expr, age: Expr, deferment: Expr, frequency: Expr) -> Boolean:
    return _nearly_extinct(table, age, age + deferment + 1 / frequency)


@formula(
    notation=r"\tilde{\ell}_{#exact_age}",
    french="survivants à un âge non entier",
    source=_SOURCE,
    delicate=lambda table, exact_age: _nearly_extinct(table, exact_age),
)
def survivors_udd(table: Table, exact_age: ExactAge) -> Expr:
    """Survivors at any age, on the straight line between two birthdays."""
    birthday = floor(exact_age)
    elapsed = exact_age - birthday
    return (1 - elapsed) * survivors(table, birthday) + elapsed * survivors(table, birthday + 1)


def _instalments(
    table: Expr, age: Expr, v: Expr, deferment: Expr, frequency: Expr, first: int, years: Expr
) -> Expr:
    """Instalment s of each of `years` years, then all s, numbered from `first`."""

    def every_year(s: Expr) -> Expr:
        delay = deferment + s / frequency
        return total(
            lambda j: v ** (delay + j) * survivors_udd(table, age + delay + j), 0, years - 1
        )

    paid = total(every_year, first, frequency + first - 1)
    return paid / (frequency * survivors_udd(table, age))


def _years_left(table: Expr, start: Expr) -> Expr:
    return last_age(table) + 1 - floor(start)


@formula(
    notation=r"[{}_{#deferment|}]\tilde{a}_{#age}[^{(#frequency)}]",
    french="annuité viagère à terme échu, décès uniformes dans l'année",
    source=_SOURCE,
    delicate=_delicate_in_arrears,
)
def annuity_immediate_udd(
    table: Table,
    age: FractionalAge,
    rate: Rate,
    deferment: FractionalDeferment = 0,
    frequency: Frequency = 1,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year for life in arrears, each instalment summed.

    Deaths are uniform within each year of age, the last included. Each instalment is discounted
    and indexed from `age` to its own date.
    """
    v = discount_factor(rate, indexation)
    return _instalments(table, age, v, deferment, frequency, 1, _years_left(table, age + deferment))


@formula(
    notation=r"[{}_{#deferment|}]\tilde{\ddot{a}}_{#age}[^{(#frequency)}]",
    french="annuité viagère payable d'avance, décès uniformes dans l'année",
    source=_SOURCE,
    delicate=_delicate_in_advance,
)
def annuity_due_udd(
    table: Table,
    age: FractionalAge,
    rate: Rate,
    deferment: FractionalDeferment = 0,
    frequency: Frequency = 1,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year for life in advance, each instalment summed.

    Deaths are uniform within each year of age, the last included. Each instalment is discounted
    and indexed from `age` to its own date.
    """
    v = discount_factor(rate, indexation)
    return _instalments(table, age, v, deferment, frequency, 0, _years_left(table, age + deferment))


@formula(
    notation=r"[{}_{#deferment|}]\tilde{a}_{#age:\overline{#term}|}[^{(#frequency)}]",
    french="annuité temporaire à terme échu, décès uniformes dans l'année",
    source=_SOURCE,
    delicate=_delicate_in_arrears,
)
def temporary_annuity_immediate_udd(
    table: Table,
    age: FractionalAge,
    term: Term,
    rate: Rate,
    deferment: FractionalDeferment = 0,
    frequency: Frequency = 1,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year in arrears while alive, for `term` years at most, each instalment summed.

    The conventions are those of annuity_immediate_udd. The term starts when the deferment ends.
    """
    v = discount_factor(rate, indexation)
    return _instalments(table, age, v, deferment, frequency, 1, term)


@formula(
    notation=r"[{}_{#deferment|}]\tilde{\ddot{a}}_{#age:\overline{#term}|}[^{(#frequency)}]",
    french="annuité temporaire payable d'avance, décès uniformes dans l'année",
    source=_SOURCE,
    delicate=_delicate_in_advance,
)
def temporary_annuity_due_udd(
    table: Table,
    age: FractionalAge,
    term: Term,
    rate: Rate,
    deferment: FractionalDeferment = 0,
    frequency: Frequency = 1,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year in advance while alive, for `term` years at most, each instalment summed.

    The conventions are those of annuity_due_udd. The term starts when the deferment ends.
    """
    v = discount_factor(rate, indexation)
    return _instalments(table, age, v, deferment, frequency, 0, term)
