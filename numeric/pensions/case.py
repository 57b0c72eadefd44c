"""What every scheme needs to know of one person at one start date."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from functools import cached_property

from viager.numeric.pensions import duration as counting
from viager.numeric.pensions.calendar import age_in_months
from viager.numeric.pensions.career import GENERAL, LIBERAL, LOCAL, STATE, Career, Person, rows_in
from viager.numeric.pensions.ledger import Ledger
from viager.numeric.pensions.rights import Rights, general_rights
from viager.spec.core.errors import InputError


@dataclass
class Case:
    ledger: Ledger
    career: Career
    person: Person
    start: date

    @property
    def age(self) -> int:
        """In months."""
        return age_in_months(self.person.born, self.start)

    @cached_property
    def rights(self) -> Rights:
        """Those of the régime général, which the schemes in points follow."""
        return general_rights(self.ledger, self.person.born)

    def duration(self, *schemes: str) -> counting.Duration:
        return counting.duration(self.ledger, self.career, self.start, *schemes)

    @cached_property
    def whole(self) -> counting.Duration:
        return self.duration()

    @cached_property
    def grants_child_quarters(self) -> str:
        """One scheme alone grants them, the civil service first."""
        if rows_in(self.career, STATE, LOCAL):
            return STATE
        liberal = rows_in(self.career, *LIBERAL) and not counting.aligned(self.ledger, self.career)
        return LIBERAL[0] if liberal else GENERAL

    @cached_property
    def child_quarters(self) -> tuple[int, int]:
        """The quarters for children that count in the duration, and in the scheme's proration."""
        person, rule = self.person, self.ledger.rule
        if person.children and person.sex is None:
            raise InputError("with --children, give --sex: a mother gets quarters for them")
        if not person.is_mother:
            return 0, 0
        if self.grants_child_quarters != STATE:
            quarters = int(person.children * rule("general_child_quarters"))
            return quarters, quarters
        if person.children_before_2004 is None:
            raise InputError("a civil servant's quarters for children need --children-before-2004")
        bonus = int(person.children_before_2004 * rule("civil_child_bonus"))
        if not (later := person.children - person.children_before_2004):
            return bonus, bonus
        return (
            bonus + int(later * rule("civil_child_quarters")),
            bonus + int(later * rule("civil_child_quarters_as_bonus")),
        )

    @cached_property
    def insured(self) -> int:
        quarters = self.whole.insured.total() + self.child_quarters[0]
        basis = "the career, four a year at most, and the quarters for children"
        return int(self.ledger.note("quarters insured, in all schemes", quarters, basis))

    @cached_property
    def long_career(self) -> bool:
        return counting.is_long_career(
            self.ledger, self.rights, self.whole, self.child_quarters[0], self.start
        )

    def beyond(self, required: int) -> list[date]:
        return counting.beyond_full_duration(self.whole, self.child_quarters[0], required)

    @cached_property
    def surcote_opens(self) -> date:
        return counting.surcote_opens(self.ledger, self.person.born, self.person.is_mother)

    @cached_property
    def surcote_days(self) -> list[date]:
        """The quarters of surcote: those that follow the civil quarter in which its age fell."""
        beyond = self.beyond(self.rights.required_quarters)
        return [day for day in beyond if day > self.surcote_opens and day.year >= 2004]

    def total(self, what: str, parts: list[Fraction], basis: str) -> Fraction:
        return self.ledger.note(what, sum(parts, Fraction(0)), basis)
