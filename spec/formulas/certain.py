"""Annuities certain: paid for a fixed term, whoever lives or dies.

They are defined by their sums, which need no special case at rate 0 and lose no digits near it.
"""

from sympy import Expr

from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import total
from viager.spec.formulas.survival import discount_factor
from viager.spec.inputs import Deferment, Frequency, Indexation, Rate, Term


def _instalments(v: Expr, term: Expr, deferment: Expr, frequency: Expr, first: int) -> Expr:
    """One year's instalments, numbered from `first`, times the years."""
    one_year = total(lambda s: v ** (s / frequency), first, frequency + first - 1) / frequency
    return one_year * total(lambda j: v**j, deferment, deferment + term - 1)


@formula(
    notation=r"[{}_{#deferment|}]a_{\overline{#term}|}[^{(#frequency)}]",
    french="annuité certaine à terme échu",
    source=VERNIERE.extending("annex 1, part 3"),
)
def annuity_certain_immediate(
    term: Term,
    rate: Rate,
    deferment: Deferment = 0,
    frequency: Frequency = 1,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year for `term` years, paid in arrears.

    Each instalment is discounted and indexed to its own date.
    """
    return _instalments(discount_factor(rate, indexation), term, deferment, frequency, first=1)


@formula(
    notation=r"[{}_{#deferment|}]\ddot{a}_{\overline{#term}|}[^{(#frequency)}]",
    french="annuité certaine payable d'avance",
    source=VERNIERE.extending("annex 1, part 3"),
)
def annuity_certain_due(
    term: Term,
    rate: Rate,
    deferment: Deferment = 0,
    frequency: Frequency = 1,
    indexation: Indexation = 0,
) -> Expr:
    """Value of 1 a year for `term` years, paid in advance.

    Each instalment is discounted and indexed to its own date.
    """
    return _instalments(discount_factor(rate, indexation), term, deferment, frequency, first=0)
