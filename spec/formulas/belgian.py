"""The Belgian note's corrections for a benefit paid early, and how far each shortcut is off.

Its annuities are yearly, in advance, to the end of the table. `age` is the early age, 65 - n in
the note; `years` is its n, `rate` its i and `salary_growth` its g, which indexes pensions too.
"""

from dataclasses import replace
from typing import Annotated

from sympy import Expr

from viager.spec.core.formula import formula
from viager.spec.core.sources import BELGIAN_NOTE
from viager.spec.core.terms import last_age, total
from viager.spec.core.variables import variable
from viager.spec.formulas.annuities import annuity_immediate
from viager.spec.formulas.neutrality import YearsApart, tc
from viager.spec.formulas.survival import discount_factor, life_expectancy, survival_probability
from viager.spec.inputs import (
    Age,
    Indexation,
    Rate,
    SalaryGrowth,
    Table,
    amount,
    whole_years,
    yearly_rate,
)

LastSalary = Annotated[Expr, amount("S_T", "salary in the year of the pension", "30000", "1")]
Contribution = Annotated[
    Expr, replace(tc.domain, letter=r"\pi", meaning="contribution rate", typical=("0.2", "0.16"))
]
Span = Annotated[
    Expr,
    replace(whole_years("N", "years from the first salary to the last"), typical=("45", "10", "0")),
]
NotionalRate = Annotated[
    Expr, yearly_rate(r"\nu", "yearly revaluation of the account", "0.015", "0")
]

salary = variable("salary", LastSalary)
contribution = variable("contribution_rate", Contribution)
span = variable("span", Span)
notional = variable("notional_rate", NotionalRate)

_REACHED = [
    (
        lambda table, age, years: age + years <= last_age(table),
        "the normal age must be within the table",
    )
]


def _price(table: Expr, age: Expr, rate: Expr, indexation: Expr) -> Expr:
    """The note's a(x), an annuity in advance: today's payment, and those in arrears."""
    return 1 + annuity_immediate(table, age, rate, indexation=indexation)


@formula(notation=r"\rho_2", french="effet de l'actualisation", source=BELGIAN_NOTE.at("(5.11)"))
def belgian_interest_factor(years: YearsApart, rate: Rate, salary_growth: SalaryGrowth = 0) -> Expr:
    """Second factor of the correction: an early benefit is paid sooner."""
    return discount_factor(rate, salary_growth) ** years


@formula(
    notation=r"\rho^{C}(#years)",
    french="correction actuarielle d'un capital",
    source=BELGIAN_NOTE.at("(4.5) and (4.6)"),
)
def belgian_lump_sum_correction(
    table: Table, age: Age, years: YearsApart, rate: Rate, salary_growth: SalaryGrowth = 0
) -> Expr:
    """Neutral share of a lump sum that is paid at `age`, `years` early."""
    interest = belgian_interest_factor(years, rate, salary_growth)
    return interest * survival_probability(table, age, years)


@formula(
    notation=r"\rho_1",
    french="effet de la durée de paiement",
    source=BELGIAN_NOTE.at("(5.11)"),
    requires=_REACHED,
)
def belgian_duration_factor(
    table: Table, age: Age, years: YearsApart, rate: Rate, salary_growth: SalaryGrowth = 0
) -> Expr:
    """First factor of the correction: an early pension is paid for longer."""
    return _price(table, age + years, rate, salary_growth) / _price(table, age, rate, salary_growth)


@formula(
    notation=r"\rho(#years)",
    french="correction actuarielle d'une rente",
    source=BELGIAN_NOTE.at("(5.10) and (5.13)"),
    requires=_REACHED,
)
def belgian_annuity_correction(
    table: Table, age: Age, years: YearsApart, rate: Rate, salary_growth: SalaryGrowth = 0
) -> Expr:
    """Neutral share of a pension that starts at `age`, `years` early.

    It applies to the rights earned by `age`. The third factor is the survival_probability.
    """
    return (
        belgian_duration_factor(table, age, years, rate, salary_growth)
        * belgian_interest_factor(years, rate, salary_growth)
        * survival_probability(table, age, years)
    )


@formula(
    notation=r"\rho^{e}(#years)",
    french="rapport d'espérances de vie",
    source=BELGIAN_NOTE.at("(5.18)"),
    requires=_REACHED,
)
def belgian_expectancy_ratio(table: Table, age: Age, years: YearsApart) -> Expr:
    """The commission's correction: life expectancy at the normal age over that at `age`."""
    return life_expectancy(table, age + years) / life_expectancy(table, age)


@formula(
    notation=r"\rho^{i=g}(#years)",
    french="correction actuarielle quand i = g",
    source=BELGIAN_NOTE.at("(5.15)"),
    requires=_REACHED,
)
def belgian_equal_rates_correction(table: Table, age: Age, years: YearsApart) -> Expr:
    """The correction where the rate equals the growth, with life expectancies for annuities."""
    return belgian_expectancy_ratio(table, age, years) * survival_probability(table, age, years)


@formula(
    notation="B_{i=g}",
    french="biais de l'hypothèse i = g",
    source=BELGIAN_NOTE.extending("point 6.2"),
    requires=_REACHED,
)
def belgian_rate_bias(
    table: Table, age: Age, years: YearsApart, rate: Rate, salary_growth: SalaryGrowth = 0
) -> Expr:
    """By what factor taking the rate equal to the growth multiplies the neutral pension."""
    exact = belgian_annuity_correction(table, age, years, rate, salary_growth)
    return belgian_annuity_correction(table, age, years, 0) / exact


@formula(
    notation="B_{e}",
    french="biais de l'assimilation de l'annuité à l'espérance de vie",
    source=BELGIAN_NOTE.extending("point 5.3"),
    requires=_REACHED,
)
def belgian_expectancy_bias(table: Table, age: Age, years: YearsApart) -> Expr:
    """By what factor using life expectancies for annuities multiplies the pension, at i = g."""
    exact = belgian_annuity_correction(table, age, years, 0)
    return belgian_equal_rates_correction(table, age, years) / exact


@formula(
    notation="B_{p}",
    french="biais de l'omission de la survie",
    source=BELGIAN_NOTE.extending("point 6.1"),
    requires=_REACHED,
)
def belgian_survival_bias(table: Table, age: Age, years: YearsApart) -> Expr:
    """By what factor leaving out survival to the normal age multiplies the pension."""
    return 1 / survival_probability(table, age, years)


@formula(
    notation="B",
    french="biais du rapport d'espérances de vie",
    source=BELGIAN_NOTE.extending("point 6.3"),
    requires=_REACHED,
)
def belgian_total_bias(
    table: Table, age: Age, years: YearsApart, rate: Rate, salary_growth: SalaryGrowth = 0
) -> Expr:
    """The pension under the commission's correction, as a multiple of the neutral one."""
    exact = belgian_annuity_correction(table, age, years, rate, salary_growth)
    return belgian_expectancy_ratio(table, age, years) / exact


@formula(notation="P", french="pension en comptes notionnels", source=BELGIAN_NOTE.at("(5.17)"))
def belgian_notional_pension(
    table: Table,
    age: Age,
    rate: Rate,
    salary: LastSalary,
    contribution_rate: Contribution,
    span: Span = 45,
    salary_growth: SalaryGrowth = 0,
    notional_rate: NotionalRate = 0,
    indexation: Indexation = 0,
) -> Expr:
    """Yearly pension that a notional account buys at `age`.

    Salaries and the account each grow at a steady rate. The note sums from T - 45 to T, so a
    `span` of 45 has 46 contributions.
    """
    revalued = total(lambda j: discount_factor(salary_growth, notional_rate) ** j, 0, span)
    return contribution_rate * salary * revalued / _price(table, age, rate, indexation)
