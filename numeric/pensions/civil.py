"""The pension of a civil servant."""

from datetime import date
from fractions import Fraction

from viager.numeric.pensions.calendar import months_after
from viager.numeric.pensions.career import LOCAL, STATE, Award, rows_in
from viager.numeric.pensions.case import Case
from viager.numeric.pensions.rights import Rights, civil_rights
from viager.spec.core.errors import InputError
from viager.spec.formulas.schemes import civil as formulas
from viager.spec.formulas.schemes.general import rate_after_decote
from viager.spec.law.rounding import CENT

#: For rights that open from this day, the minimum needs the full rate (loi 2010-1330, article 45).
_MINIMUM_NEEDS_FULL_RATE = date(2011, 1, 1)
_FULL_MINIMUM_INDEX = 227


def civil_award(case: Case) -> Award:
    ledger, person = case.ledger, case.person
    rights = civil_rights(ledger, person.born, person.category)
    service = case.duration(STATE, LOCAL).insured.total()
    _check_service(case, service)
    percentage = ledger.apply(
        "percentage",
        formulas.civil_percentage,
        service,
        case.child_quarters[1],
        rights.required_quarters,
        rights.full_rate,
        ledger.rule("civil_bonus_rate_cap"),
    )
    missing = rights.missing(ledger, case.start, case.insured)
    rate = ledger.apply("rate", rate_after_decote, missing, percentage, rights.decote_rate)
    days = _surcote_days(case, rights)
    rates = [ledger.rule("civil_surcote", day) for day in days]
    surcote = case.total("surcote", rates, "Code des pensions civiles et militaires, article L14")
    opened = months_after(person.born, rights.legal_age)
    full = not missing or min(ledger.on, opened) < _MINIMUM_NEEDS_FULL_RATE
    if not full and opened.year <= 2015:
        ledger.warn("the lower age for the minimum garanti, from 2011 to 2015, is not modelled")
    minimum = _minimum(case, rights, service) if full else Fraction(0)
    increase = ledger.apply(
        "increase for children",
        formulas.increase_for_children,
        person.children,
        ledger.rule("civil_child_increase"),
        ledger.rule("civil_further_child_increase"),
    )
    salary = _last_salary(case)
    annual = ledger.apply(
        "pension", formulas.civil_pension, salary, rate, minimum, surcote, increase
    )
    if surcote and annual < (uncapped := salary * rate * (1 + surcote) * (1 + increase)):
        ledger.warn(
            "the increase for children is capped as article L18 says; the Conseil d'État "
            "(29 December 2020, n° 428626) set that cap aside where there is a surcote, and "
            f"without it the pension is {float(uncapped):,.2f}"
        )
    return {
        "annual": ledger.rounded("annual", annual, CENT),
        "reference_salary": ledger.rounded("reference salary", salary, CENT),
        "quarters": service + case.child_quarters[1],
        "rate": rate,
        "decote_quarters": missing,
        "surcote_quarters": len(days),
        "surcote": surcote,
        "minimum": ledger.rounded("minimum", minimum, CENT),
    }


def _check_service(case: Case, service: int) -> None:
    least = case.ledger.rule("civil_qualifying_years")
    if service < 4 * least:
        raise InputError(
            f"{service} quarters of service open no civil pension, which needs {least} years: "
            "the law moves them to the régime général and the IRCANTEC, so enter them there"
        )
    if (category := case.person.category) != "sedentary":
        needed = case.ledger.rule(f"{category.replace('-', '_')}_service_years")
        if service < 4 * needed:
            raise InputError(f"the {category} category needs {needed} years of service")
        case.ledger.warn(f"the bonifications of the {category} category are not modelled")


def _surcote_days(case: Case, rights: Rights) -> list[date]:
    beyond = case.beyond(rights.required_quarters)
    days = [day for day in beyond if day >= case.surcote_opens and day.year >= 2004]
    if case.insured > rights.required_quarters and case.start > case.surcote_opens:
        case.ledger.warn(
            "the civil service counts its surcote in days; whole civil quarters are counted here, "
            "which may give one fewer"
        )
    # L14, V: a parent's surcote before the legal age is not added to the ordinary one.
    legal = months_after(case.person.born, int(case.ledger.rule("legal_age")))
    days = max([d for d in days if d >= legal], [d for d in days if d < legal], key=len)
    cap = case.ledger.optional("civil_surcote_cap")
    return days if cap is None else days[: int(cap)]


def _last_salary(case: Case) -> Fraction:
    """That of the last six months; after leaving the service, it is revalued like pensions."""
    rows = [each for each in rows_in(case.career, STATE, LOCAL) if each.quarters != 0]
    left = max(each.year for each in rows)
    salary = case.person.index_salary
    if salary is None:
        whole = [
            each for each in rows if each.year < case.start.year and each.quarters in (None, 4)
        ]
        if not whole:
            raise InputError("the career has no whole year of service: give --index-salary")
        last = max(whole, key=lambda each: each.year)
        salary = last.salary
        case.ledger.warn(
            f"the salary of {last.year} stands for that of the last six months, at full time; "
            "--index-salary gives another"
        )
    if left < case.start.year - 1:
        case.ledger.warn(f"the service ends with {left}: its salary is revalued as pensions were")
        salary *= _pension_growth(case, left)
    return salary


def _pension_growth(case: Case, left: int) -> Fraction:
    """From the end of that year to the start. Since 2004 the minimum garanti traces it."""
    ledger, since = case.ledger, date(2004, 1, 1)
    earlier = ledger.revaluation(left, min(since, case.start)) if left < since.year else Fraction(1)
    ends = (max(since, day) for day in (date(left, 12, 31), case.start))
    then, now = (ledger.rule("minimum_garanti", day) for day in ends)
    return earlier * now / then


def _minimum(case: Case, rights: Rights, service: int) -> Fraction:
    rule = case.ledger.rule
    if case.start.year < 2004:
        case.ledger.warn("the minimum garanti is not recorded before 2004, and is not applied")
        return Fraction(0)
    slopes = ("at_15_years", "first_slope", "bend", "second_slope")
    scale = (rule(f"minimum_garanti_{each}", case.start) for each in slopes)
    inputs = (service, rights.required_quarters, *scale)
    share = case.ledger.apply("share of the minimum", formulas.minimum_garanti_share, *inputs)
    index = rule("minimum_garanti_index", case.start) / _FULL_MINIMUM_INDEX
    return share * index * rule("minimum_garanti", case.start)
