"""The figures of Vernière's section 2, on other countries."""

from collections.abc import Callable

from viager.proofs.reproduction import Line, assorted, cut_short, percent, value
from viager.spec.core.formula import Formula
from viager.spec.core.sources import VERNIERE
from viager.spec.formulas import abroad
from viager.spec.formulas.conversion_abroad import italy_conversion_1995, sweden_conversion_1943
from viager.spec.law import abroad as law
from viager.spec.published import verniere_scales as printed

_US, _CANADA, _GERMANY, _FINLAND, _NOTIONAL, _SUMMARY = (
    VERNIERE.at(f"section 2, {part}") for part in "abcdef"
)


def _cohort(born: int, years: int, months: int, credit: str, *benefits: str) -> list[Line]:
    return [
        Line(
            f"born_{born}.normal_age_months",
            _US,
            str(12 * years + months),
            lambda: value(abroad.us_normal_age_months, birth_year=born),
        ),
        Line(
            f"born_{born}.credit", _US, credit, percent(abroad.us_delayed_credit, birth_year=born)
        ),
        *(
            Line(
                f"born_{born}.at_{age}",
                _US,
                figure,
                percent(abroad.us_benefit_factor, birth_year=born, age_in_months=12 * age),
            )
            for age, figure in zip((62, 70), benefits, strict=True)
        ),
    ]


UNITED_STATES = assorted(
    "verniere.united_states",
    "Social Security by cohort, as Vernière prints it",
    [line for born, row in printed.UNITED_STATES.items() for line in _cohort(born, *row)],
    unit="% (the normal age in months)",
    misprints=5,
    diagnose=cut_short,
)


def _rise(formula: Formula, age: int) -> Callable[[], float]:
    return lambda: 100 * (value(formula, age=age) / value(formula, age=age - 1) - 1)


_RISES = {
    "sweden": {age: _rise(sweden_conversion_1943, age) for age in printed.SWEDEN_RISES},
    "italy": {age: _rise(italy_conversion_1995, age) for age in printed.ITALY_RISES},
}
CONVERSION = assorted(
    "verniere.conversion_rises",
    "The yearly rise of the Swedish and Italian conversion coefficients",
    [
        Line(f"{country}.age_{age}", _NOTIONAL, figure, _RISES[country][age])
        for country, column in (("sweden", printed.SWEDEN_RISES), ("italy", printed.ITALY_RISES))
        for age, figure in column.items()
    ],
    unit="%",
)


def _extreme(pick: Callable[..., float], *countries: str) -> Callable[[], float]:
    return lambda: pick(rise() for each in countries for rise in _RISES[each].values())


def _year(formula: Formula, name: str, start: int, **more: object) -> Callable[[], float]:
    """What the twelve months from `start` add, in points of the pension at the normal age."""
    return lambda: (
        100
        * (value(formula, **{name: start + 12}, **more) - value(formula, **{name: start}, **more))
    )


_AGE = "age_in_months"
_OLD_CANADA = dict.fromkeys(("early_rate", "late_rate"), law.CANADA_1987.value)
_us, _canada = abroad.us_benefit_factor, abroad.canada_pension_factor
_germany, _finland = abroad.germany_access_factor, abroad.finland_pension_factor_2005

IN_THE_TEXT = assorted(
    "verniere.abroad",
    "Other countries' rates, in Vernière's text",
    [
        Line("us.first_years", _US, "6.67", _year(_us, _AGE, 66 * 12, birth_year=1960)),
        Line("us.further_years", _US, "5", _year(_us, _AGE, 62 * 12, birth_year=1960)),
        Line("canada.early", _CANADA, "6", _year(_canada, _AGE, 64 * 12, **_OLD_CANADA)),
        Line("canada.late", _CANADA, "6", _year(_canada, _AGE, 65 * 12, **_OLD_CANADA)),
        Line("canada.at_60", _CANADA, "70", percent(_canada, age_in_months=720, **_OLD_CANADA)),
        Line("canada.at_70", _CANADA, "130", percent(_canada, age_in_months=840, **_OLD_CANADA)),
        Line("germany.early", _GERMANY, "3.6", _year(_germany, "months_late", -12)),
        Line("germany.late", _GERMANY, "6", _year(_germany, "months_late", 0)),
        Line("finland.early", _FINLAND, "7.2", _year(_finland, _AGE, 744, accrued_rate="0.6")),
        Line("finland.late", _FINLAND, "7.5", _year(_finland, _AGE, 756, accrued_rate="0.6")),
        Line(
            "finland.accrued_from_25",
            _FINLAND,
            "60",
            percent(abroad.finland_accrued_rate_2005, entry_age=25, exit_age=63),
        ),
        Line("conversion.lowest_rise", _NOTIONAL, "3", _extreme(min, *_RISES)),
        Line("conversion.highest_rise", _NOTIONAL, "4", _extreme(max, *_RISES)),
        Line("sweden.lowest_rise", _SUMMARY, "3.3", _extreme(min, "sweden")),
        Line("sweden.highest_rise", _SUMMARY, "4.8", _extreme(max, "sweden")),
        Line("italy.lowest_rise", _SUMMARY, "3", _extreme(min, "italy")),
        Line("italy.highest_rise", _SUMMARY, "3.8", _extreme(max, "italy")),
    ],
    unit="%",
    differing=4,
)
NEUTRAL_ABROAD = assorted(
    "verniere.neutral_abroad",
    "Discount rates at which foreign scales are said to be neutral, on tables that are not named",
    [Line("us_credit", _US, "3"), Line("average_decote", _SUMMARY, "3")],
    unit="%",
)
