"""Vernière's simpler adjustment factors, and those of his steady-state method.

Each is proved to be `decote_factor` or `surcote_factor` at particular inputs.
"""

from typing import Annotated

from sympy import Expr

from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.terms import first_age, last_age, total
from viager.spec.core.variables import Domain, variable
from viager.spec.formulas.annuities import annuity_immediate, deferral_ratio
from viager.spec.formulas.neutrality import ReplacementRate, WageGrowth, YearsApart
from viager.spec.formulas.survival import pure_endowment
from viager.spec.inputs import Age, Indexation, Rate, SalaryGrowth, T, Table

EntryAge = Annotated[
    Expr,
    Domain(
        "integer",
        "x_e",
        "age at which contributions start, in whole years",
        at_least=first_age(T),
        at_most=last_age(T),
        typical=("20", "25", "0", "1", "55"),
    ),
]
entry = variable("entry_age", EntryAge)

_WORTHLESS = "a pension in arrears from the table's last age is worth 0, a zero denominator"
_EARLY = (lambda table, age: age < last_age(table), _WORTHLESS)
_LATE = (lambda table, age, years: age + years < last_age(table), _WORTHLESS)
_CAREER = (lambda entry_age, age: entry_age < age, "a career lasts a year at least")

_FLAT = VERNIERE.at("annex 2, a-1, 1")
_SALARY = VERNIERE.at("annex 2, a-1, 2")
_STEADY = VERNIERE.extending("annex 2, part 1")


@formula(
    notation=r"f_D^{\mathrm{flat}}(#years)",
    french="facteur de décote d'une pension forfaitaire",
    source=_FLAT,
    requires=[_EARLY],
)
def decote_factor_flat(
    table: Table, age: Age, years: YearsApart, rate: Rate, indexation: Indexation = 0
) -> Expr:
    """Neutral share of a flat pension, taken at `age`, `years` early.

    The full pension is the same sum whenever it starts, and is indexed only once in payment.
    """
    return deferral_ratio(table, age, rate, years, indexation) / (1 + indexation) ** years


@formula(
    notation=r"f_S^{\mathrm{flat}}(#years)",
    french="facteur de surcote d'une pension forfaitaire",
    source=_FLAT,
    requires=[_LATE],
)
def surcote_factor_flat(
    table: Table, age: Age, years: YearsApart, rate: Rate, indexation: Indexation = 0
) -> Expr:
    """Neutral multiple of a flat pension, taken `years` after `age`.

    The full pension is the same sum whenever it starts, and is indexed only once in payment.
    """
    return (1 + indexation) ** years / deferral_ratio(table, age, rate, years, indexation)


@formula(
    notation="f_D^{SR}(#years)",
    french="facteur de décote avec évolution du salaire de référence",
    source=_SALARY,
    requires=[_EARLY],
)
def decote_factor_reference_salary(
    table: Table,
    age: Age,
    years: YearsApart,
    rate: Rate,
    wage_growth: WageGrowth = 0,
    indexation: Indexation = 0,
) -> Expr:
    """Neutral share, `years` early, of a full pension that follows the reference salary."""
    return decote_factor_flat(table, age, years, rate, indexation) * (1 + wage_growth) ** years


@formula(
    notation="f_S^{SR}(#years)",
    french="facteur de surcote avec évolution du salaire de référence",
    source=_SALARY,
    requires=[_LATE],
)
def surcote_factor_reference_salary(
    table: Table,
    age: Age,
    years: YearsApart,
    rate: Rate,
    wage_growth: WageGrowth = 0,
    indexation: Indexation = 0,
) -> Expr:
    """Neutral multiple, `years` late, of a full pension that follows the reference salary."""
    return surcote_factor_flat(table, age, years, rate, indexation) / (1 + wage_growth) ** years


@formula(
    notation="W_{#entry_age:#age}",
    french="valeur actuelle probable des salaires de la carrière",
    source=_STEADY,
    requires=[_CAREER],
)
def career_salaries_value(
    table: Table, entry_age: EntryAge, age: Age, rate: Rate, salary_growth: SalaryGrowth = 0
) -> Expr:
    """Value at entry of the salaries earned until `age`, per unit of salary at entry.

    They are yearly, in arrears, like the contributions of the collective method.
    """
    return total(
        lambda j: pure_endowment(table, entry_age, j, rate, salary_growth), 1, age - entry_age
    )


@formula(
    notation="t_c^{*}",
    french="taux de cotisation du régime permanent",
    source=_STEADY,
    requires=[_CAREER],
)
def steady_state_contribution_rate(
    table: Table,
    entry_age: EntryAge,
    age: Age,
    rate: Rate,
    indexation: Indexation = 0,
    salary_growth: SalaryGrowth = 0,
    replacement_rate: ReplacementRate = 1,
) -> Expr:
    """Contribution rate at which a cohort that leaves at `age` pays for its own pensions.

    Vernière names the method and defines the balance, but gives no formula. Here the whole
    cohort enters at one age, and its salaries grow steadily.
    """
    last_salary = pure_endowment(table, entry_age, age - entry_age, rate, salary_growth)
    pensions = last_salary * annuity_immediate(table, age, rate, indexation=indexation)
    salaries = career_salaries_value(table, entry_age, age, rate, salary_growth)
    return replacement_rate * pensions / salaries


def _career_share(
    table: Expr, entry_age: Expr, age: Expr, years: Expr, rate: Expr, growth: Expr
) -> Expr:
    """The share of the longer career's salaries that the shorter one earns."""
    short, long = (
        career_salaries_value(table, entry_age, end, rate, growth) for end in (age, age + years)
    )
    return short / long


@formula(
    notation="f_D^{*}(#years)",
    french="facteur de décote du régime permanent",
    source=_STEADY,
    requires=[_CAREER, _LATE],
)
def decote_factor_steady_state(
    table: Table,
    entry_age: EntryAge,
    age: Age,
    years: YearsApart,
    rate: Rate,
    indexation: Indexation = 0,
    salary_growth: SalaryGrowth = 0,
) -> Expr:
    """The collective décote factor, at the contribution rate that balances the scheme.

    The scheme balances at the normal age, `age` + `years`. The reference salary grows like the
    salary. The replacement rate cancels out.
    """
    individual = decote_factor_reference_salary(table, age, years, rate, salary_growth, indexation)
    return individual * _career_share(table, entry_age, age, years, rate, salary_growth)


@formula(
    notation="f_S^{*}(#years)",
    french="facteur de surcote du régime permanent",
    source=_STEADY,
    requires=[_CAREER, _LATE],
)
def surcote_factor_steady_state(
    table: Table,
    entry_age: EntryAge,
    age: Age,
    years: YearsApart,
    rate: Rate,
    indexation: Indexation = 0,
    salary_growth: SalaryGrowth = 0,
) -> Expr:
    """The collective surcote factor, at the contribution rate that balances the scheme.

    The scheme balances at the normal age, `age`. The reference salary grows like the salary. The
    replacement rate cancels out.
    """
    individual = surcote_factor_reference_salary(table, age, years, rate, salary_growth, indexation)
    return individual / _career_share(table, entry_age, age, years, rate, salary_growth)
