"""The level of each country's scale, which claims on its shape leave open."""

from sympy import And, Eq, Expr, Rational

from viager.proofs.writing import by_definition
from viager.spec.core.formula import Formula
from viager.spec.formulas import abroad
from viager.spec.formulas import conversion_abroad as conversion
from viager.spec.formulas.abroad import finland_accrued_rate_2005 as accrued
from viager.spec.formulas.abroad import finland_pension_factor_2005
from viager.spec.law import abroad as law


def _gives(*pairs: tuple[Expr, str | Rational]) -> And:
    return And(*(Eq(call, Rational(value), evaluate=False) for call, value in pairs))


_germany, _finland = abroad.germany_access_factor, abroad.finland_pension_factor
_entry, _exit = accrued.variables
_, _earned = finland_pension_factor_2005.variables
_TABLES: dict[Formula, list[tuple[tuple[int, ...], Rational]]] = {
    conversion.finland_life_expectancy_coefficient: [
        ((year,), value) for year, value in law.FINLAND_LIFE_EXPECTANCY.values.items()
    ],
    conversion.italy_conversion_2025: [
        ((age,), value) for age, value in law.ITALY_2025.values.items()
    ],
    conversion.sweden_annuity_divisor: [
        ((cohort, age), value)
        for cohort, divisors in law.SWEDEN_DIVISORS.items()
        for age, value in divisors.values.items()
    ],
}

CLAIMS = [
    by_definition(
        "us_delayed_credit.from_3_to_8_percent",
        "The credit is 3% a year for the cohort of 1924, and 8% for that of 1943.",
        _gives((abroad.us_delayed_credit(1924), "0.03"), (abroad.us_delayed_credit(1943), "0.08")),
    ),
    by_definition(
        "germany_access_factor.a_year_either_way",
        "A pension is whole at the normal age, 3.6% less a year before and 6% more a year after.",
        _gives((_germany(0), "1"), (_germany(-12), "0.964"), (_germany(12), "1.06")),
    ),
    by_definition(
        "finland_pension_factor.a_year_either_way",
        "A pension is whole at the lowest pension age, and moves by 4.8% in a year either way.",
        _gives((_finland(0), "1"), (_finland(-12), "0.952"), (_finland(12), "1.048")),
    ),
    by_definition(
        "finland_pension_factor_2005.whole_at_63",
        "The pension is whole at 63.",
        _gives((finland_pension_factor_2005(63 * 12, _earned), "1")),
    ),
    by_definition(
        "finland_accrued_rate_2005.by_band",
        "From 63, a year earns 4.5%. Before, it earns 1.9% from 53 and 1.5% from 18.",
        _gives((accrued(63, 63), "0"), (accrued(53, 63), "0.19"), (accrued(18, 63), "0.715"))
        & Eq(accrued(_entry, _exit) - accrued(_entry, 63), Rational("0.045") * (_exit - 63)),
    ),
    *(
        by_definition(
            f"{formula.name}.reads_its_table",
            "Each entry of the recorded table is the formula's value there.",
            _gives(*((formula(*at), value) for at, value in entries)),
        )
        for formula, entries in _TABLES.items()
    ),
]
