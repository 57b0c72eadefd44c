"""The price of a quarter bought back: the scale's, and the formula's."""

from datetime import date
from fractions import Fraction
from typing import Any, NamedTuple

from viager.numeric.pensions.accrual import CEILING
from viager.numeric.pensions.ledger import Ledger
from viager.numeric.tables.builtin import BUILT_IN, builtin_table
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core.errors import InputError
from viager.spec.formulas import buyback as civil
from viager.spec.formulas.buyback_quarters import (
    buyback_factor_regime_general,
    buyback_reference_salary,
)
from viager.spec.formulas.schemes import buyback as formulas
from viager.spec.law import civil_service_buyback as civil_law
from viager.spec.law import general_buyback as law
from viager.spec.law.rounding import CENT, EURO
from viager.spec.published import buyback_scale_2004 as civil_scale
from viager.spec.published.buyback_scales import SCALES

GENERAL_OPTIONS = {"rate": 1, "rate-and-duration": 2}
CIVIL_OPTIONS = {"duration": 1, "rate": 2, "rate-and-duration": 3}
#: The last year for which a scale was computed, and the last in which it is known to apply.
FROZEN, KNOWN = max(SCALES), 2026
#: The civil service's scale reads each age in the generation that reached it in this year.
CIVIL_YEAR = 2003


class Price(NamedTuple):
    #: None where no scale is recorded.
    official: Fraction | None
    recomputed: Fraction
    #: What the formula assumed: the table, the discount rate and the age of the pension.
    table: LifeTable
    rate: Fraction
    pension_age: int
    #: The yearly pension that the quarter is taken to add.
    gain: Fraction


def table_for(ledger: Ledger, generation: int) -> LifeTable:
    last = max(BUILT_IN["tpg93"].generations or ())
    if generation > last:
        ledger.warn(f"TPG 1993 ends with the generation of {last}, which stands for later ones")
    return builtin_table("tpg93", min(generation, last))


def general_basis(ledger: Ledger, year: int, age: int) -> dict[str, Any]:
    """The inputs that the scale of `year` takes for one age, but for the income and the option."""
    pension_age = law.REFERENCE_AGE_2010 if year <= 2010 else int(law.REFERENCE_AGE.value)
    priced_at, day = min(age, pension_age), date(year, 1, 1)
    ceiling = ledger.rule(CEILING, day)
    past = range(year + pension_age - priced_at - 25, year)
    total = sum(ledger.yearly(CEILING, each) * ledger.revaluation(each, day) for each in past)
    inputs = (priced_at, ceiling, total, pension_age)
    return {
        "table": table_for(ledger, year - priced_at),
        "age": age,
        "ceiling": ceiling,
        "mean_ceiling": ledger.apply("mean ceiling", formulas.buyback_mean_ceiling, *inputs),
        "pension_age": pension_age,
    }


def general_price(
    ledger: Ledger, year: int, age: int, option: str, income: Fraction, update: bool, rebate: bool
) -> Price:
    _check(year, min(SCALES), age, 60 if year <= 2010 else 66, option, GENERAL_OPTIONS)
    number, ceiling = GENERAL_OPTIONS[option], ledger.rule(CEILING, date(year, 1, 1))
    basis = general_basis(ledger, year if update else min(year, FROZEN), age)
    updated = update and year >= law.REQUIRED_QUARTERS.since.year
    basis |= {"required_quarters": law.REQUIRED_QUARTERS.value if updated else law.SCALE_QUARTERS}

    def priced(what: str, of: Fraction) -> Fraction:
        formula = formulas.buyback_price_regime_general
        return ledger.apply(what, formula, **basis, option=number, income=of)

    # As the scale is read: three figures, and the bands of the year of the request.
    high, low = priced("high band", basis["ceiling"]), priced("low band", Fraction(0))
    line = (low, high / basis["ceiling"], high)
    recomputed = ledger.apply("recomputed", formulas.buyback_scale_price, income, ceiling, *line)
    official, scale = None, SCALES.get(min(year, FROZEN))
    if scale:
        low, percent, high = (
            ledger.note("scale", Fraction(each), scale.source) for each in scale.line(age, number)
        )
        official = ledger.apply(
            "official", formulas.buyback_scale_price, income, ceiling, low, percent / 100, high
        )
        if year > KNOWN:
            ledger.warn(f"the scale is known to apply until {KNOWN}: it is projected to {year}")
    factor = ledger.optional("buyback_generation_coefficient") if ledger.born else None
    oldest = ledger.law.find(
        "buyback_generation_coefficient", ledger.on, date(year - age - 1, 1, 1)
    )
    if not ledger.born and oldest and oldest.value != 1:
        ledger.warn("at that age and year, the price depends on the generation: give --born")
    less = _rebate(ledger, year, age, option) if rebate else 0

    def charged(what: str, price: Fraction) -> Fraction:
        return ledger.rounded(what, max(Fraction(0), price * (factor or 1) - less), EURO)

    official = None if official is None else charged("official price", official)
    recomputed = charged("recomputed price", recomputed)
    salary = ledger.apply(
        "reference salary", buyback_reference_salary, income, ceiling, basis["mean_ceiling"]
    )
    share = ledger.apply(
        "share added", buyback_factor_regime_general, number, basis["required_quarters"]
    )
    rate = ledger.apply("discount rate", formulas.buyback_discount_rate, age)
    table = table_for(ledger, (year if update else min(year, FROZEN)) - age)
    gain = salary * share * ledger.rule("general_full_rate")
    return Price(official, recomputed, table, rate, basis["pension_age"], gain)


def _rebate(ledger: Ledger, year: int, age: int, option: str) -> Fraction:
    end = date(year, 12, 31)
    oldest = ledger.optional("buyback_rebate_age", end)
    reached = year - ledger.born.year if ledger.born else age
    if oldest is not None and 12 * reached > oldest:
        raise InputError(f"the rebate ends with the year of the {oldest // 12}th birthday")
    since = "" if oldest else ", bought within ten years of their end"
    ledger.warn(f"the rebate is for four quarters at most, of initial studies{since}")
    return ledger.rule(f"buyback_rebate_{option.replace('-', '_')}", end)


def civil_price(ledger: Ledger, year: int, age: int, option: str, income: Fraction) -> Price:
    oldest, pension_age = int(civil_law.OLDEST_AGE.value), int(civil_law.PENSION_AGE.value)
    _check(year, civil_law.OLDEST_AGE.since.year, age, oldest, option, CIVIL_OPTIONS)
    if income <= 0:
        raise InputError("--income: a civil servant's yearly salary must be above 0")
    number, table = CIVIL_OPTIONS[option], table_for(ledger, CIVIL_YEAR - age)
    rate = ledger.apply("discount rate", civil.buyback_discount_rate_2004, age)
    recomputed = ledger.apply(
        "recomputed", civil.buyback_price_2004, table, age, rate, number, income
    )
    official = None
    if date(year, 1, 1) <= (civil_law.OLDEST_AGE.until or date.max):
        percent = Fraction(
            " ".join(civil_scale.PRICES[number]).split()[age - civil_scale.FIRST_AGE]
        )
        price = income * ledger.note("scale, in %", percent, civil_scale.SOURCE) / 100
        official = ledger.rounded("official price", price, CENT)
    else:
        ledger.warn(
            "décret 2025-1340 replaced this scale on 2026-01-01, and its successor is not "
            "recorded: the recomputed price is on the basis of 2004"
        )
    growth = (1 + Fraction(civil_law.SALARY_GROWTH.value)) ** (pension_age - age)
    share = ledger.apply("share added", civil.buyback_factor_2004, number)
    gain = income * growth * Fraction(civil_law.FULL_RATE.value) * share
    return Price(
        official,
        ledger.rounded("recomputed price", recomputed, CENT),
        table,
        rate,
        pension_age,
        gain,
    )


def _check(
    year: int, since: int, age: int, oldest: int, option: str, options: dict[str, int]
) -> None:
    if not since <= year <= 2100:
        raise InputError(
            f"--year {year}: this scheme's buyback is recorded from {since}, to 2100 at most"
        )
    if not 20 <= age <= oldest:
        raise InputError(f"--age {age}: the scale of {year} runs from 20 to {oldest}")
    if option not in options:
        raise InputError(f"--option {option}: this scheme has {' and '.join(options)}")
