"""Yearly annuities on two lives, which die independently of each other."""

from sympy import Expr

from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import last_age, survivors, total
from viager.spec.formulas.annuities import annuity_due, annuity_immediate
from viager.spec.formulas.survival import pure_endowment, survival_probability
from viager.spec.inputs import Age, Indexation, OtherAge, OtherTable, Rate, Table

_SOURCE = VERNIERE.extending("annex 1")


@formula(
    notation="a_{#age:#other_age}",
    french="annuité sur deux têtes jusqu'au premier décès, à terme échu",
    source=_SOURCE,
)
def joint_life_annuity_immediate(
    table: Table,
    age: Age,
    other_table: OtherTable,
    other_age: OtherAge,
    rate: Rate,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year in arrears while both are alive."""
    return total(
        lambda j: (
            survival_probability(table, age, j)
            * pure_endowment(other_table, other_age, j, rate, indexation)
        ),
        1,
        last_age(other_table) - other_age,
    )


@formula(
    notation=r"\ddot{a}_{#age:#other_age}",
    french="annuité sur deux têtes jusqu'au premier décès, payable d'avance",
    source=_SOURCE,
)
def joint_life_annuity_due(
    table: Table,
    age: Age,
    other_table: OtherTable,
    other_age: OtherAge,
    rate: Rate,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year in advance while both are alive."""
    return 1 + joint_life_annuity_immediate(table, age, other_table, other_age, rate, indexation)


@formula(
    notation=r"a_{\overline{#age:#other_age}}",
    french="annuité sur deux têtes jusqu'au dernier décès, à terme échu",
    source=_SOURCE,
)
def last_survivor_annuity_immediate(
    table: Table,
    age: Age,
    other_table: OtherTable,
    other_age: OtherAge,
    rate: Rate,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year in arrears while at least one is alive."""
    return (
        annuity_immediate(table, age, rate, indexation=indexation)
        + annuity_immediate(other_table, other_age, rate, indexation=indexation)
        - joint_life_annuity_immediate(table, age, other_table, other_age, rate, indexation)
    )


@formula(
    notation=r"\ddot{a}_{\overline{#age:#other_age}}",
    french="annuité sur deux têtes jusqu'au dernier décès, payable d'avance",
    source=_SOURCE,
)
def last_survivor_annuity_due(
    table: Table,
    age: Age,
    other_table: OtherTable,
    other_age: OtherAge,
    rate: Rate,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year in advance while at least one is alive."""
    return (
        annuity_due(table, age, rate, indexation=indexation)
        + annuity_due(other_table, other_age, rate, indexation=indexation)
        - joint_life_annuity_due(table, age, other_table, other_age, rate, indexation)
    )


@formula(notation="a_{#age|#other_age}", french="rente de réversion", source=_SOURCE)
def reversionary_annuity(
    table: Table,
    age: Age,
    other_table: OtherTable,
    other_age: OtherAge,
    rate: Rate,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year to the other life, from the death of the first.

    It is paid at each anniversary at which the life aged `age` is dead and the life aged
    `other_age` is alive.
    """

    def payment(j: Expr) -> Expr:
        dead = (survivors(table, age) - survivors(table, age + j)) / survivors(table, age)
        return dead * pure_endowment(other_table, other_age, j, rate, indexation)

    return total(payment, 1, last_age(other_table) - other_age)
