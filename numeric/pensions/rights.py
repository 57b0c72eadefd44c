"""When a pension may start, what a full one needs, and the rate at a given start."""

from datetime import date
from fractions import Fraction
from math import ceil
from typing import Literal, NamedTuple

from viager.numeric.pensions.calendar import age_in_months, first_start, months_after
from viager.numeric.pensions.ledger import Ledger
from viager.spec.core.errors import InputError
from viager.spec.formulas.schemes.general import decote_quarters
from viager.spec.formulas.schemes.points import agirc_arrco_minoration
from viager.spec.law.history import age_text

Category = Literal["sedentary", "active", "super-active"]


class Rights(NamedTuple):
    born: date
    #: Both in months.
    legal_age: int
    full_rate_age: int
    required_quarters: int
    full_rate: Fraction
    decote_rate: Fraction
    most_quarters: int

    @property
    def earliest_start(self) -> date:
        return first_start(self.born, self.legal_age)

    def months_early(self, start: date) -> int:
        return max(0, self.full_rate_age - age_in_months(self.born, start))

    def missing(self, ledger: Ledger, start: date, insured: int) -> int:
        inputs = (self.months_early(start), insured, self.required_quarters, self.most_quarters)
        return int(ledger.apply("quarters of décote", decote_quarters, *inputs))


def check_dates(born: date, start: date | None) -> None:
    if not 1900 <= born.year <= 2100:
        raise InputError(f"--born {born}: the year must be from 1900 to 2100")
    if start is not None and not 40 * 12 <= age_in_months(born, start) <= 100 * 12:
        raise InputError(f"--start {start}: someone born on {born} is not then 40 to 100 years old")


def general_rights(ledger: Ledger, born: date) -> Rights:
    legal, full = int(ledger.rule("legal_age")), int(ledger.rule("full_rate_age"))
    return Rights(
        born,
        legal,
        full,
        int(ledger.rule("required_quarters")),
        ledger.rule("general_full_rate"),
        ledger.rule("general_decote"),
        # The code sets no limit: this is the most that a start at the legal age ever met.
        most_quarters=20,
    )


def civil_rights(ledger: Ledger, born: date, category: Category) -> Rights:
    """The décote, its age and mostly the duration go by the year in which the right opens."""
    prefix = "" if category == "sedentary" else f"{category.replace('-', '_')}_"
    legal = int(ledger.rule(f"{prefix}legal_age"))
    opens = date(months_after(born, legal).year, 1, 1)
    if prefix:
        required = ledger.optional(f"{prefix}required_quarters")
    else:
        required = ledger.rule("required_quarters") if born.year >= 1949 else None
    if ledger.on.year < 2004:  # the reform's calendar did not yet apply
        opens, required = min(opens, ledger.on), None
    offset = 3 * ledger.rule("civil_decote_age_offset", opens)
    return Rights(
        born,
        legal,
        int(ledger.rule(f"{prefix}full_rate_age") - offset),
        int(required or ledger.rule("civil_required_quarters", opens)),
        ledger.rule("civil_full_rate"),
        ledger.rule("civil_decote", opens),
        int(ledger.rule("civil_decote_cap")),
    )


def minoration(
    ledger: Ledger, rights: Rights, start: date, insured: int, long_career: bool = False
) -> tuple[int, Fraction]:
    """The quarters that Agirc-Arrco counts, and its coefficient. IRCANTEC and the RCI follow it.

    Age alone counts before the legal age, but for a long career.
    """
    quarters = ceil(rights.months_early(start) / 3)
    short = max(0, rights.required_quarters - insured)
    if short <= 20 and (long_career or age_in_months(rights.born, start) >= rights.legal_age):
        quarters = min(quarters, short)
    if quarters > 40:
        earliest = age_text(rights.full_rate_age - 120)
        raise InputError(f"a complementary pension cannot start before the age of {earliest}")
    steps = (ledger.rule(f"agirc_arrco_{each}_step") for each in ("first", "second", "third"))
    return quarters, ledger.apply("minoration", agirc_arrco_minoration, quarters, *steps)
