"""Early and late pensions in the United States, Canada, Germany and Finland."""

from typing import Annotated

from sympy import Expr, Rational, floor

from viager.spec.core.extremes import larger, smaller
from viager.spec.core.formula import formula
from viager.spec.core.sources import VERNIERE
from viager.spec.core.variables import Domain, variable
from viager.spec.inputs import between
from viager.spec.law import abroad as law


def _age_in_months(low: int, high: int, *typical: int) -> Domain:
    meaning = "age when the pension starts, in months: 65 years is 780"
    return between("x_m", meaning, 12 * low, 12 * high, *(12 * each for each in typical))


def _monthly(letter: str, meaning: str, *typical: str) -> Domain:
    return Domain("real", letter, meaning, at_least=0, at_most=Rational(1, 100), typical=typical)


UsCohort = Annotated[Expr, between("b", "year of birth", 1917, 2100, 1960, 1943, 1937, 1955, 1931)]
UsAge = Annotated[Expr, _age_in_months(62, 70, 62, 70, 65, 67)]
CanadaAge = Annotated[Expr, _age_in_months(60, 70, 60, 70, 65)]
FinlandAge = Annotated[Expr, _age_in_months(62, 68, 64, 62, 63, 68)]
MonthsLate = Annotated[
    Expr, between("m", "months after the normal age; negative if before", -60, 120, 12, -12, -36, 0)
]
EarlyRate = Annotated[Expr, _monthly("d", "reduction per month early", "0.006", "0.005")]
LateRate = Annotated[Expr, _monthly("s", "increase per month late", "0.007", "0.005")]
FinlandEntry = Annotated[Expr, between("x_e", "age at which work starts", 18, 63, 25, 23, 18)]
FinlandExit = Annotated[Expr, between("x", "age at which work ends", 63, 68, 63, 64, 68)]
AccruedRate = Annotated[
    Expr,
    Domain(
        "real",
        "TL",
        "pension earned by 63, as a share of the reference salary",
        above=0,
        typical=("0.6", "0.5"),
        float_range=(1e-12, 1e15),
    ),
]

born = variable("birth_year", UsCohort)
us_age = variable("age_in_months", UsAge)

_US, _FINLAND = VERNIERE.at("section 2, a"), VERNIERE.at("section 2, d")


def _two_slopes(months_late: Expr, early_rate: Expr, late_rate: Expr) -> Expr:
    return 1 - early_rate * larger(0, -months_late) + late_rate * larger(0, months_late)


def _clamped(value: Expr, most: int) -> Expr:
    return larger(0, smaller(value, most))


@formula(notation="R_{#birth_year}", french="âge normal de départ aux États-Unis", source=_US)
def us_normal_age_months(birth_year: UsCohort) -> Expr:
    """Full retirement age of US Social Security, in months: from 65 years to 67, in two waves.

    The law of 1983, still in force. Someone born on 1 January belongs to the year before.
    """
    return 65 * 12 + 2 * _clamped(birth_year - 1937, 6) + 2 * _clamped(birth_year - 1954, 6)


@formula(notation="s_{#birth_year}", french="taux de surcote aux États-Unis", source=_US)
def us_delayed_credit(birth_year: UsCohort) -> Expr:
    """Delayed retirement credit per year: 3%, and half a point more every second cohort to 8%.

    The law of 1983, still in force. Someone born on 1 January belongs to the year before.
    """
    return (6 + _clamped(floor((birth_year - 1923) / 2), 10)) / 200


@formula(notation="f^{US}", french="facteur d'ajustement aux États-Unis", source=_US)
def us_benefit_factor(birth_year: UsCohort, age_in_months: UsAge) -> Expr:
    """A worker's Social Security benefit, as a share of the one at full retirement age.

    The law of 1983, still in force. The benefit's own rounding is not applied.
    """
    late = age_in_months - us_normal_age_months(birth_year)
    first, further = _clamped(-late, 36), larger(0, -late - 36)
    reduction = law.US_FIRST_36_MONTHS.value * first + law.US_FURTHER_MONTHS.value * further
    return 1 - reduction + us_delayed_credit(birth_year) * larger(0, late) / 12


@formula(
    notation="f^{CA}", french="facteur d'ajustement au Canada", source=VERNIERE.at("section 2, b")
)
def canada_pension_factor(
    age_in_months: CanadaAge,
    early_rate: EarlyRate = law.CANADA_EARLY.value,
    late_rate: LateRate = law.CANADA_LATE.value,
) -> Expr:
    """A Canada Pension Plan pension, as a share of the one at 65.

    The defaults are the rates since 2016. Vernière describes those of 1987 to 2010, both 0.5%.
    """
    return _two_slopes(age_in_months - 65 * 12, early_rate, late_rate)


@formula(
    notation="f^{DE}",
    french="facteur d'ajustement en Allemagne",
    source=VERNIERE.at("section 2, c"),
)
def germany_access_factor(months_late: MonthsLate) -> Expr:
    """The Zugangsfaktor: a German pension, as a share of the one at the normal age.

    The rates of 2004 are still in force. The normal age, 65 then, has since risen; how early a
    pension may start depends on its kind.
    """
    return _two_slopes(months_late, law.GERMANY_EARLY.value, law.GERMANY_LATE.value)


@formula(notation="TL", french="taux de liquidation en Finlande", source=_FINLAND)
def finland_accrued_rate_2005(entry_age: FinlandEntry, exit_age: FinlandExit) -> Expr:
    """Pension earned by an unbroken career, as a share of the salary, under the reform of 2005."""
    bands = law.FINLAND_ACCRUAL_2005.values
    return sum(
        bands[start] * larger(0, smaller(exit_age, end) - larger(entry_age, start))
        for start, end in zip(bands, list(bands)[1:], strict=False)
    )


@formula(
    notation="f^{FI}_{2005}", french="facteur d'ajustement en Finlande en 2005", source=_FINLAND
)
def finland_pension_factor_2005(age_in_months: FinlandAge, accrued_rate: AccruedRate) -> Expr:
    """A Finnish pension under the reform of 2005, as a share of the one earned by 63.

    As in Vernière's note 9, the high accrual after 63 is read as a surcote.
    """
    late_rate = law.FINLAND_ACCRUAL_2005.values[63] / 12 / accrued_rate
    return _two_slopes(age_in_months - 63 * 12, law.FINLAND_EARLY_2005.value, late_rate)


@formula(notation="f^{FI}", french="facteur d'ajustement en Finlande", source=law.FINLAND_LAW)
def finland_pension_factor(months_late: MonthsLate) -> Expr:
    """A Finnish pension since 2017, as a share of the one at the cohort's lowest pension age.

    Only a partial pension may start early. finland_life_expectancy_coefficient applies on top.
    """
    return _two_slopes(months_late, law.FINLAND_MONTHLY.value, law.FINLAND_MONTHLY.value)
