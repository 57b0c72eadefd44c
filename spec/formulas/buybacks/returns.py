"""What a buyback is worth. Its rates of return are the rates at which that equals its price.

The CNAV study weighs the price too by survival to the pension, which therefore cancels: the
formulas that end in `_cnav` are its equations, and the others value the flows expected on the day
of the buyback. Amounts are in constant euros, so rates are real.
"""

from dataclasses import replace
from typing import Annotated

from sympy import Abs, Expr, Max
from sympy.logic.boolalg import Boolean

from viager.spec.core.derivation import Derivation, Step
from viager.spec.core.formula import formula
from viager.spec.core.sources import CNAV_STUDY
from viager.spec.core.terms import last_age
from viager.spec.core.variables import Domain, variable
from viager.spec.formulas.annuities import annuity_immediate, temporary_annuity_immediate
from viager.spec.formulas.survival import discount_factor, survival_probability
from viager.spec.inputs import (
    Age,
    Frequency,
    Rate,
    T,
    Table,
    amount,
    r,
    whole_years,
    x,
)

Gain = Annotated[Expr, amount("P", "yearly pension that the buyback adds", "200", "1500")]
PensionWith = Annotated[Expr, amount("P_2", "yearly pension with the buyback", "12000", "9000")]
PensionWithout = Annotated[Expr, amount("P_1", "yearly pension without it", "12100", "11000")]
Contributions = Annotated[
    Expr,
    Domain("real", "C", "yearly contributions no longer paid", at_least=0, typical=("0", "2400")),
]
Wait = Annotated[Expr, whole_years("m", "years from the buyback to the pension")]
Advance = Annotated[
    Expr, replace(whole_years("d", "years by which the pension comes earlier"), at_least=1)
]

P = variable("gain", Gain)
P1 = variable("pension_without", PensionWithout)
P2 = variable("pension_with", PensionWith)
C = variable("contributions", Contributions)
wait = variable("wait", Wait)
advance = variable("advance", Advance)

_ALIVE_AT_THE_START = (
    lambda table, age, wait: age + wait <= last_age(table),
    "the pension starts at an age that the table has",
)


@formula(
    notation="V^{+}_{#age}(#rate)",
    french="valeur actuelle probable d'un rachat pour amélioration de la pension",
    source=CNAV_STUDY.extending("B.1"),
)
def higher_pension_value(
    table: Table, age: Age, rate: Rate, gain: Gain, wait: Wait, frequency: Frequency = 1
) -> Expr:
    """Expected value, at the buyback, of the pension that it adds from an unchanged date.

    Payments are in arrears. Nothing is paid to someone who dies before the pension starts.
    """
    return gain * annuity_immediate(table, age, rate, wait, frequency)


@formula(
    notation="W^{+}_{#age}(#rate)",
    french="valeur d'un rachat pour amélioration, selon l'étude de la CNAV",
    source=CNAV_STUDY.at("B.1"),
    requires=[_ALIVE_AT_THE_START],
)
def higher_pension_value_cnav(
    table: Table, age: Age, rate: Rate, gain: Gain, wait: Wait, frequency: Frequency = 1
) -> Expr:
    """The price that solves the study's first equation at `rate`.

    It is the value to someone who is sure to live until the pension starts.
    """
    at_the_start = gain * annuity_immediate(table, age + wait, rate, 0, frequency)
    return discount_factor(rate) ** wait * at_the_start


def _gained_and_lost(
    table: Expr, age: Expr, rate: Expr, early: Expr, loss: Expr, wait: Expr, advance: Expr
) -> tuple[Expr, Expr]:
    """The value of `early` a year during the advance, and of `loss` a year after it."""
    return (
        early * temporary_annuity_immediate(table, age, advance, rate, wait),
        loss * annuity_immediate(table, age, rate, wait + advance),
    )


def _earlier_cancels(
    table: Expr,
    age: Expr,
    rate: Expr,
    pension_with: Expr,
    pension_without: Expr,
    wait: Expr,
    advance: Expr,
    contributions: Expr,
) -> Boolean:
    """The two pensions are subtracted first, so their own rounding counts too."""
    early, loss = pension_with + contributions, pension_without - pension_with
    gained, lost = _gained_and_lost(table, age, rate, early, loss, wait, advance)
    whole = pension_without * annuity_immediate(table, age, rate, wait + advance)
    return Abs(gained - lost) < Max(gained, whole / 5) / 20


@formula(
    notation="V^{<}_{#age}(#rate)",
    french="valeur actuelle probable d'un rachat pour anticipation de la pension",
    source=CNAV_STUDY.extending("B.2"),
    delicate=_earlier_cancels,
)
def earlier_pension_value(
    table: Table,
    age: Age,
    rate: Rate,
    pension_with: PensionWith,
    pension_without: PensionWithout,
    wait: Wait,
    advance: Advance,
    contributions: Contributions = 0,
) -> Expr:
    """Expected value, at the buyback, of a pension that starts `advance` years earlier.

    It brings the pension and the contributions saved during the advance, then the difference
    between the two pensions for life, which is often a loss. Payments are yearly, in arrears.
    """
    early, loss = pension_with + contributions, pension_without - pension_with
    gained, lost = _gained_and_lost(table, age, rate, early, loss, wait, advance)
    return gained - lost


@formula(
    notation="W^{<}_{#age}(#rate)",
    french="valeur d'un rachat pour anticipation, selon l'étude de la CNAV",
    source=CNAV_STUDY.at("B.2"),
    requires=[_ALIVE_AT_THE_START],
    delicate=_earlier_cancels,
)
def earlier_pension_value_cnav(
    table: Table,
    age: Age,
    rate: Rate,
    pension_with: PensionWith,
    pension_without: PensionWithout,
    wait: Wait,
    advance: Advance,
    contributions: Contributions = 0,
) -> Expr:
    """The price that solves the study's second equation at `rate`.

    It is the value to someone who is sure to live until the earlier pension starts.
    """
    flows = (pension_with, pension_without, wait, advance, contributions)
    return earlier_pension_value(table, age, rate, *flows) / survival_probability(table, age, wait)


_start, _later = x + wait, x + wait + advance
_alive = survival_probability(T, x, wait)

DERIVATIONS = [
    Derivation(
        higher_pension_value_cnav,
        steps=[
            Step(
                "The study's first equation, in which survival to the pension is on both sides",
                higher_pension_value_cnav(T, x, r, P, wait) * _alive * (1 + r) ** wait,
                P * _alive * annuity_immediate(T, _start, r),
            )
        ],
    ),
    Derivation(
        earlier_pension_value_cnav,
        given=[_later <= last_age(T)],
        steps=[
            Step(
                "The study's second equation: the early pension, less the later one, "
                "plus the contributions saved",
                earlier_pension_value_cnav.generic * _alive * (1 + r) ** wait,
                P2 * _alive * annuity_immediate(T, _start, r)
                - P1
                * survival_probability(T, x, wait + advance)
                * annuity_immediate(T, _later, r)
                / (1 + r) ** advance
                + C * _alive * temporary_annuity_immediate(T, _start, advance, r),
            )
        ],
    ),
]
