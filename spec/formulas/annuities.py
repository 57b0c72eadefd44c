"""Annuities on one life, with Vernière's (k-1)/2k term for instalments within the year."""

from sympy import Expr, S

from viager.spec.core.derivation import Derivation, Step
from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import last_age, total
from viager.spec.formulas.survival import commutation_d, commutation_n, pure_endowment
from viager.spec.inputs import (
    Age,
    Deferment,
    Frequency,
    Indexation,
    Rate,
    T,
    Table,
    Term,
    k,
    n,
    p,
    r,
    x,
)


def instalment_term(frequency: Expr) -> Expr:
    """(k-1)/2k: by how much, in years, k instalments in arrears come before the year's end."""
    return (frequency - S.One) / (2 * frequency)


@formula(
    notation="[{}_{#deferment|}]a_{#age}[^{(#frequency)}]",
    french="annuité viagère à terme échu",
    source=VERNIERE.at("annex 1, parts 1 and 3"),
)
def annuity_immediate(
    table: Table,
    age: Age,
    rate: Rate,
    deferment: Deferment = 0,
    frequency: Frequency = 1,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year for life, paid in arrears.

    Instalments within the year add (k-1)/2k, deferred like the rest; annuity_immediate_udd sums
    them one by one instead. Indexation runs from `age`, through the deferment.
    """

    def payment(j: Expr) -> Expr:
        return pure_endowment(table, age, j, rate, indexation)

    yearly = total(payment, deferment + 1, last_age(table) - age)
    return yearly + instalment_term(frequency) * payment(deferment)


@formula(
    notation=r"[{}_{#deferment|}]\ddot{a}_{#age}[^{(#frequency)}]",
    french="annuité viagère payable d'avance",
    source=VERNIERE.at("annex 1, parts 2 and 3"),
)
def annuity_due(
    table: Table,
    age: Age,
    rate: Rate,
    deferment: Deferment = 0,
    frequency: Frequency = 1,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year for life, paid in advance.

    Instalments within the year take off (k-1)/2k, deferred like the rest; annuity_due_udd sums
    them one by one instead. Indexation runs from `age`, through the deferment.
    """

    def payment(j: Expr) -> Expr:
        return pure_endowment(table, age, j, rate, indexation)

    yearly = total(payment, deferment, last_age(table) - age)
    return yearly - instalment_term(frequency) * payment(deferment)


@formula(
    notation=r"[{}_{#deferment|}]a_{#age:\overline{#term}|}[^{(#frequency)}]",
    french="annuité temporaire à terme échu",
    source=VERNIERE.extending("annex 1, part 3"),
)
def temporary_annuity_immediate(
    table: Table,
    age: Age,
    term: Term,
    rate: Rate,
    deferment: Deferment = 0,
    frequency: Frequency = 1,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year in arrears while alive, for `term` years at most.

    The term starts when the deferment ends. Instalments follow the (k-1)/2k convention.
    """

    def payment(j: Expr) -> Expr:
        return pure_endowment(table, age, j, rate, indexation)

    ends = payment(deferment) - payment(deferment + term)
    return total(payment, deferment + 1, deferment + term) + instalment_term(frequency) * ends


@formula(
    notation=r"[{}_{#deferment|}]\ddot{a}_{#age:\overline{#term}|}[^{(#frequency)}]",
    french="annuité temporaire payable d'avance",
    source=VERNIERE.extending("annex 1, part 3"),
)
def temporary_annuity_due(
    table: Table,
    age: Age,
    term: Term,
    rate: Rate,
    deferment: Deferment = 0,
    frequency: Frequency = 1,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year in advance while alive, for `term` years at most.

    The term starts when the deferment ends. Instalments follow the (k-1)/2k convention.
    """

    def payment(j: Expr) -> Expr:
        return pure_endowment(table, age, j, rate, indexation)

    ends = payment(deferment) - payment(deferment + term)
    return total(payment, deferment, deferment + term - 1) - instalment_term(frequency) * ends


@formula(
    notation="R_{#age}(#deferment)",
    french="rapport de l'annuité différée à l'annuité immédiate",
    source=VERNIERE.at("annex 1, part 4"),
    requires=[
        (
            lambda table, age: age < last_age(table),
            "an annuity in arrears is worth 0 at the table's last age, a zero denominator",
        )
    ],
)
def deferral_ratio(
    table: Table, age: Age, rate: Rate, deferment: Deferment, indexation: Indexation = 0
) -> Expr:
    """The ratio p|a/a: the share of an annuity's value that is left once it is deferred.

    Both annuities are yearly, in arrears.
    """
    deferred = annuity_immediate(table, age, rate, deferment, indexation=indexation)
    return deferred / annuity_immediate(table, age, rate, indexation=indexation)


_start = x + p
_endowment = pure_endowment(T, x, p, r, n)
_discounted_survivors = Step(
    "Surviving the deferment, and discounting over it, is a ratio of D",
    _endowment,
    commutation_d(T, _start, r, n) / commutation_d(T, x, r, n),
)

DERIVATIONS = [
    Derivation(
        annuity_immediate,
        given=[_start < last_age(T)],
        steps=[
            Step(
                "The deferred annuity is the annuity at its starting age, brought back to today",
                annuity_immediate.generic,
                _endowment * annuity_immediate(T, _start, r, 0, k, n),
            ),
            Step(
                "Instalments bring each year's payment forward by (k-1)/2k of a year",
                annuity_immediate(T, _start, r, 0, k, n),
                annuity_immediate(T, _start, r, 0, 1, n) + instalment_term(k),
            ),
            Step(
                "The yearly payments, from a year later to the last age, add up to N",
                annuity_immediate(T, _start, r, 0, 1, n),
                commutation_n(T, _start + 1, r, n) / commutation_d(T, _start, r, n),
            ),
            _discounted_survivors,
        ],
    ),
    Derivation(
        annuity_due,
        given=[_start <= last_age(T)],
        steps=[
            Step(
                "The deferred annuity is the annuity at its starting age, brought back to today",
                annuity_due.generic,
                _endowment * annuity_due(T, _start, r, 0, k, n),
            ),
            Step(
                "Paying in advance adds one instalment, the first",
                annuity_due(T, _start, r, 0, k, n),
                annuity_immediate(T, _start, r, 0, k, n) + 1 / k,
            ),
            Step(
                "The yearly payments add up to N, and instalments delay them by (k-1)/2k",
                annuity_due(T, _start, r, 0, k, n),
                commutation_n(T, _start, r, n) / commutation_d(T, _start, r, n)
                - instalment_term(k),
            ),
            _discounted_survivors,
        ],
    ),
]
