"""Survival, discounting and the commutation numbers."""

from sympy import Expr, Rational

from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import last_age, survivors, total
from viager.spec.inputs import Age, Indexation, Rate, Table, Years


@formula(notation="v", french="facteur d'actualisation", source=VERNIERE.at("annex 1, part 3"))
def discount_factor(rate: Rate, indexation: Indexation = 0) -> Expr:
    """Value today of an indexed payment of 1 that falls due in a year."""
    return (1 + indexation) / (1 + rate)


@formula(
    notation="{}_{#years}p_{#age}",
    french="probabilité de survie",
    source=VERNIERE.at("annex 1, part 4"),
)
def survival_probability(table: Table, age: Age, years: Years = 1) -> Expr:
    """Probability of being alive `years` later."""
    return survivors(table, age + years) / survivors(table, age)


@formula(
    notation="{}_{#years}E_{#age}",
    french="capital différé",
    source=VERNIERE.at("annex 1, part 1"),
)
def pure_endowment(
    table: Table, age: Age, years: Years, rate: Rate, indexation: Indexation = 0
) -> Expr:
    """Value of 1, paid after `years` to whoever is then alive."""
    return discount_factor(rate, indexation) ** years * survival_probability(table, age, years)


@formula(notation="D_{#age}", french="nombre de commutation D", source=VERNIERE.at("annex 1"))
def commutation_d(table: Table, age: Age, rate: Rate, indexation: Indexation = 0) -> Expr:
    """Survivors at `age`, discounted to birth."""
    return survivors(table, age) * discount_factor(rate, indexation) ** age


@formula(notation="N_{#age}", french="nombre de commutation N", source=VERNIERE.at("annex 1"))
def commutation_n(table: Table, age: Age, rate: Rate, indexation: Indexation = 0) -> Expr:
    """Sum of D from `age` to the end of the table."""
    return total(
        lambda j: commutation_d(table, age + j, rate, indexation), 0, last_age(table) - age
    )


@formula(
    notation=r"\mathring{e}_{#age}",
    french="espérance de vie",
    source=VERNIERE.extending("annex 1, part 4"),
)
def life_expectancy(table: Table, age: Age) -> Expr:
    """Years left to live, on average.

    The whole years, plus half of the year of death.
    """
    whole = total(lambda j: survival_probability(table, age, j), 1, last_age(table) - age)
    return whole + Rational(1, 2)
