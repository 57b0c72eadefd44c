"""Every pension that a career gives at one start date."""

from datetime import date

from viager.numeric.pensions.accrual import Accrual, accruals
from viager.numeric.pensions.career import (
    GENERAL,
    LOCAL,
    OTHER,
    STATE,
    Award,
    Career,
    Person,
    rows_in,
)
from viager.numeric.pensions.case import Case
from viager.numeric.pensions.civil import civil_award
from viager.numeric.pensions.duration import aligned
from viager.numeric.pensions.general import general_award
from viager.numeric.pensions.ledger import Ledger
from viager.numeric.pensions.points import points_awards
from viager.numeric.pensions.rights import Rights, check_dates, civil_rights
from viager.spec.core.errors import InputError
from viager.spec.law.history import age_text
from viager.spec.law.store import Law

NOT_MODELLED = (
    "special schemes, farmers and lawyers; hardship, disability and unfitness; periods abroad; "
    "survivors' pensions; phased retirement; the points for unemployment or sickness; taxes"
)


def open_case(
    law: Law, career: Career, person: Person, start: date, on: date | None = None
) -> Case:
    """A career up to `start`, under the law of that day unless another is given."""
    check_dates(person.born, start)
    ledger = Ledger(law, on or start, person.born, "all")
    first = min(each.year for each in career)
    if first < person.born.year + 10:
        raise InputError(f"the career starts in {first}, too early for a birth on {person.born}")
    kept = [each for each in career if date(each.year, 1, 1) < start]
    if not kept:
        raise InputError(f"the career starts in {first}, after the pension does")
    if len(kept) < len(career):
        ledger.warn(f"the years from {start} on are left out")
    if start.day != 1:
        ledger.warn(f"a pension starts on the first of a month; {start} is used as it is")
    return Case(ledger, kept, person, start)


def pensions(case: Case) -> tuple[dict[str, Award], list[Accrual]]:
    """What each of today's schemes pays, and the points that were earned."""
    ledger, awards = case.ledger, {}
    if not case.insured:
        ledger.warn("the career has no quarter in a basic scheme, so the décote goes by age alone")
    if aligned(case.ledger, case.career):
        ledger.scheme = GENERAL
        _check_age(case, case.rights)
        awards[GENERAL] = general_award(case)
    if rows_in(case.career, STATE, LOCAL):
        ledger.scheme = STATE
        _check_age(case, civil_rights(ledger, case.person.born, case.person.category))
        awards[STATE] = civil_award(case)
    if not awards:
        _check_age(case, case.rights)
    if rows_in(case.career, OTHER):
        ledger.warn("the quarters of the `other` scheme count; its pension is not computed")
    earned = accruals(ledger, case.career, case.start)
    return awards | points_awards(case, earned), earned


def _check_age(case: Case, rights: Rights) -> None:
    if case.age < rights.legal_age:
        verdict = (
            "the conditions of a carrière longue are met"
            if case.long_career
            else "the contributed quarters do not show a carrière longue (credited ones that are "
            "deemed contributed are not modelled), so the amounts are theoretical"
        )
        case.ledger.warn(
            f"the start, at {age_text(case.age)}, is before the legal age of "
            f"{age_text(rights.legal_age)} in the {case.ledger.scheme}: {verdict}"
        )
