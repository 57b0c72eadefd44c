"""Which start dates and families to compare."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from viager.numeric.pensions.calendar import first_start, months_after
from viager.numeric.pensions.career import LOCAL, STATE, Person, rows_in
from viager.numeric.pensions.case import Case
from viager.numeric.pensions.rights import Rights, civil_rights

Situation = tuple[date, Person]
#: Bouloy 2021, 3.3: quarters added or taken off, and numbers of children.
_QUARTERS, _CHILDREN = (0, 2, 4, 6, 8), range(1, 6)


def rights_of(case: Case) -> Rights:
    """Those of the scheme in which the career ends."""
    last = max(each.year for each in case.career)
    if any(each.year == last for each in rows_in(case.career, STATE, LOCAL)):
        return civil_rights(case.ledger, case.person.born, case.person.category)
    return case.rights


def full_rate_start(rights: Rights, case_at: Callable[[date], Case]) -> date:
    """The first start, from the legal age on, that bears no décote."""
    start = rights.earliest_start
    while rights.missing((case := case_at(start)).ledger, start, case.insured):
        start = months_after(start, 1)
    return start


def situations(
    scenario: str, person: Person, rights: Rights, case_at: Callable[[date], Case]
) -> list[Situation]:
    if scenario == "ages":
        ages = [
            rights.legal_age,
            *range(12 * (rights.legal_age // 12 + 1), rights.full_rate_age + 1, 12),
        ]
        return [(first_start(person.born, age), person) for age in ages]
    central = full_rate_start(rights, case_at)
    if scenario == "family":
        early = person.born.year + 30 < 2004
        return [
            (central, replace(person, sex=sex, children=count, children_before_2004=count * early))
            for sex in ("M", "F")
            for count in _CHILDREN
        ]
    direction = {"central": 0, "surcote": 1, "decote": -1}[scenario]
    starts = {months_after(central, 3 * direction * each) for each in _QUARTERS}
    return [(start, person) for start in sorted(starts)]
