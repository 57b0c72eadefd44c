"""The pensions of the schemes in points."""

from collections.abc import Callable
from datetime import date
from fractions import Fraction
from math import ceil

from viager.numeric.pensions.accrual import Accrual
from viager.numeric.pensions.calendar import age_in_months, first_start
from viager.numeric.pensions.career import Award
from viager.numeric.pensions.case import Case
from viager.numeric.pensions.duration import full_duration_reached
from viager.numeric.pensions.rights import minoration
from viager.spec.core.errors import InputError
from viager.spec.formulas.schemes import points as formulas
from viager.spec.formulas.schemes.civil import increase_for_children
from viager.spec.law import liberal_scales as liberal
from viager.spec.law.rounding import CENT, POINTS

_SCALES = {
    scale.name: scale
    for section in (*liberal.SECTIONS.values(), [liberal.CNAVPL])
    for scale in section
}
_MOST_CHILDREN = 7


def points_awards(case: Case, earned: list[Accrual]) -> dict[str, Award]:
    by_scheme: dict[str, list[Accrual]] = {}
    for each in earned:
        if each.points:
            by_scheme.setdefault(
                "agirc-arrco" if each.scheme == "agirc" else each.scheme, []
            ).append(each)
    awards = {}
    for scheme, rows in by_scheme.items():
        case.ledger.scheme = scheme
        awards[scheme] = _AWARDS.get(scheme, _liberal)(case, rows)
    return awards


def _held(rows: list[Accrual]) -> Fraction:
    return sum((each.points for each in rows), Fraction(0))


def _award(
    case: Case, points: Fraction, value: str, coefficient: Fraction, increase: Fraction | int = 0
) -> Award:
    ledger = case.ledger
    inputs = (points, ledger.rule(value, case.start), coefficient, increase)
    annual = ledger.apply("pension", formulas.points_pension, *inputs)
    return {
        "annual": ledger.rounded("annual", annual, CENT),
        "points": ledger.rounded("points", points, POINTS),
        "rate": coefficient,
    }


def _minoration(case: Case) -> Fraction:
    return minoration(case.ledger, case.rights, case.start, case.insured, case.long_career)[1]


def _rising(case: Case, for_three: Fraction) -> Fraction:
    """An increase for three children, and half as much again for each further one, to seven."""
    inputs = (min(case.person.children, _MOST_CHILDREN), for_three, for_three / 2)
    return case.ledger.apply("increase for children", increase_for_children, *inputs)


def _agirc_arrco(case: Case, rows: list[Accrual]) -> Award:
    ledger, name = case.ledger, "agirc_arrco_service_value"
    value, conversion = ledger.rule(name, case.start), Fraction(1)
    if any(each.scheme == "agirc" for each in rows):
        conversion = ledger.optional("agirc_point_conversion", case.start) or (
            ledger.rule("agirc_service_value", case.start) / value
        )
    rows = [
        each._replace(points=each.points * (conversion if each.scheme == "agirc" else 1))
        for each in rows
    ]
    points, coefficient, increase = _held(rows), _minoration(case), Fraction(0)
    if case.person.children >= 3:
        increase = (
            sum((each.points * _child_increase(case, each) for each in rows), increase) / points
        )
        cap = ledger.optional("agirc_arrco_child_increase_cap", case.start)
        if cap is None:
            ledger.warn(
                "the cap on Agirc-Arrco's increase for children is not recorded for that date"
            )
        # The increase is on the points before any minoration.
        increase = min(increase, cap / (points * value)) if cap else increase
        ledger.warn("Arrco points before 1999 get no increase for children: it varied by fund")
    award = _award(case, points, name, coefficient, increase / coefficient if coefficient else 0)
    if (temporary := _temporary(case, coefficient)) != 1:
        award["temporary_coefficient"] = temporary
        ledger.warn(
            f"Agirc-Arrco's temporary coefficient of {float(temporary):g} is not in the annual "
            "amount; a reduction lasted three years at most, and an increase one"
        )
    return award


def _child_increase(case: Case, row: Accrual) -> Fraction:
    day = date(row.year, 1, 1)
    if row.scheme != "agirc":
        return case.ledger.optional("agirc_arrco_child_increase", day) or Fraction(0)
    for_three = case.ledger.rule("agirc_child_increase", day)
    return _rising(case, for_three) if row.year < 2012 else for_three


def _temporary(case: Case, coefficient: Fraction) -> Fraction:
    ledger, rights = case.ledger, case.rights
    solidarity = ledger.optional("agirc_arrco_solidarity")
    bonus = ledger.optional("agirc_arrco_deferral_bonus")
    reached = full_duration_reached(case.whole, case.child_quarters[0], rights.required_quarters)
    if coefficient < 1 or reached is None or not (solidarity or bonus):
        return Fraction(1)
    deferred = max(0, age_in_months(max(reached, rights.earliest_start), case.start)) // 3
    reduction = solidarity if solidarity and rights.months_early(case.start) else 1
    formula = formulas.agirc_arrco_temporary_coefficient
    return ledger.apply("temporary coefficient", formula, deferred, reduction, bonus or 0)


def _quarters_late(case: Case) -> int:
    return max(0, case.age - case.rights.full_rate_age) // 3


def _as_capital(case: Case, award: Award, least: str) -> Award:
    points = case.ledger.optional(least)
    if points is None or award["points"] >= points:
        return award
    case.ledger.warn(
        f"under {points} points, the {case.ledger.scheme} pays a capital, which is not computed: "
        "the annual amount is what the points would give as an annuity"
    )
    return {**award, "paid_as_capital": True}


def _ircantec(case: Case, rows: list[Accrual]) -> Award:
    rule = case.ledger.rule
    full_rate_from = first_start(case.person.born, case.rights.full_rate_age)
    worked = sum(day < full_rate_from for day in case.surcote_days)
    late = worked * rule("ircantec_surcote") + _quarters_late(case) * rule("ircantec_deferral")
    increase = _rising(case, rule("ircantec_child_increase"))
    award = _award(case, _held(rows), "ircantec_service_value", _minoration(case) + late, increase)
    return _as_capital(case, award, "ircantec_annuity_points")


def _rci(case: Case, rows: list[Accrual]) -> Award:
    return _award(case, _held(rows), "rci_service_value", _minoration(case))


def _rafp(case: Case, rows: list[Accrual]) -> Award:
    ledger, age = case.ledger, case.age // 12
    name, coefficient = f"rafp_increase_at_{age}", Fraction(1)
    if case.age < case.rights.legal_age:
        ledger.warn(f"the RAFP is paid only from {case.rights.earliest_start}")
    if age > 62 and name not in ledger.law.histories:
        raise InputError(f"the RAFP's coefficient at {age} is not recorded")
    if age > 60 and ledger.law.find("rafp_increase_at_63", ledger.on) is None:
        ledger.warn("the RAFP's increase for age is not recorded before 2015, and is not applied")
    elif age > 62:
        coefficient = ledger.rule(name)
    award = _award(case, _held(rows), "rafp_service_value", coefficient)
    return _as_capital(case, award, "rafp_annuity_points")


def _liberal(case: Case, rows: list[Accrual]) -> Award:
    scale, ledger = _SCALES[rows[0].scheme], case.ledger
    missing = case.rights.missing(ledger, case.start, case.insured)
    by_age = ceil(case.rights.months_early(case.start) / 3)
    early = _quarters(case, scale, scale.early, "an early", missing, by_age)
    late = _quarters(
        case, scale, scale.late, "a late", len(case.surcote_days), _quarters_late(case)
    )
    coefficient = ledger.apply("coefficient", formulas.points_coefficient, *early, *late)
    if case.person.children >= 3:
        ledger.warn("the liberal professions' increases for children are not recorded")
    return _award(case, _held(rows), scale.service_value, coefficient)


def _quarters(
    case: Case,
    scale: liberal.Scale,
    rule: liberal.Adjustment | None,
    kind: str,
    basic: int,
    by_age: int,
) -> tuple[int, Fraction]:
    """The quarters that a section's rule counts, and its rate for each."""
    if rule is None:
        if by_age:
            case.ledger.warn(
                f"{scale.name}: no rule is recorded for {kind} start, so none is applied"
            )
        return 0, Fraction(0)
    quarters = by_age if rule.by_age else basic
    rate = case.ledger.note(f"rate per quarter for {kind} start", rule.rate, scale.source)
    return min(rule.cap, 4 * ceil(quarters / 4) if rule.by_year else quarters), rate


_AWARDS: dict[str, Callable[[Case, list[Accrual]], Award]] = {
    "agirc-arrco": _agirc_arrco,
    "ircantec": _ircantec,
    "rci": _rci,
    "rafp": _rafp,
}
