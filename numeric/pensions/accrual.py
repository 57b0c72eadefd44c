"""What a year earns in each scheme in points, and what is paid for it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from fractions import Fraction
from typing import NamedTuple

from viager.numeric.pensions.career import (
    GENERAL,
    LIBERAL,
    LOCAL,
    SELF_EMPLOYED,
    STATE,
    Career,
    Year,
    rows_in,
)
from viager.numeric.pensions.ledger import Ledger
from viager.spec.core.errors import InputError
from viager.spec.formulas.schemes.points import band_contribution
from viager.spec.law import liberal_scales as liberal
from viager.spec.law.rounding import POINTS, RAFP_POINTS

CEILING = "social_security_ceiling"
_MERGER = 2019
_NOTHING = Fraction(0)
_COMPANIONS = {GENERAL: "agirc-arrco", SELF_EMPLOYED: "rci", STATE: "rafp", LOCAL: "rafp"}
#: A row of one of these says how the year's salary was covered, in place of the companion.
_REPLACES = {"agirc-arrco": ("agirc-arrco", "ircantec"), "rci": ("rci",), "rafp": ("rafp",)}


class Accrual(NamedTuple):
    scheme: str
    year: int
    points: Fraction
    #: By the employer and the employee together.
    contribution: Fraction


def accruals(ledger: Ledger, career: Career, start: date) -> list[Accrual]:
    """Each year's points. Those that the career gives override those of the salary."""
    found: list[Accrual] = []
    named = {(each.year, each.scheme): each for each in career}
    for row in career:
        if row.scheme in _COMPANIONS:
            scheme = _COMPANIONS[row.scheme]
            if own := [named[row.year, s] for s in _REPLACES[scheme] if (row.year, s) in named]:
                if 0 < sum(each.salary for each in own) < row.salary:
                    ledger.warn(
                        f"where a year has a row for {own[0].scheme}, only that row's salary earns "
                        f"points: add a row for {scheme} if the rest earns some too"
                    )
                continue
            row = replace(row, scheme=scheme)
        elif not row.salary and row.scheme in (*_REPLACES, "ircantec"):
            basic = [b for b, c in _COMPANIONS.items() if row.scheme in _REPLACES[c]]
            pay = next((named[row.year, b] for b in basic if (row.year, b) in named), row)
            row = replace(row, salary=pay.salary, bonuses=pay.bonuses)
        months = start.month - 1 if row.year == start.year else 12
        ledger.scheme = row.scheme
        if row.scheme in LIBERAL:
            found += _liberal(ledger, row, months, (row.year, LIBERAL[0]) in named)
        elif row.scheme in _EARNED:
            derived = list(_EARNED[row.scheme](ledger, row, months)) if months else []
            found += _overridden(row, derived)
    given = {each.year for each in rows_in(career, "agirc") if each.points is not None}
    for year in given:
        twice = [each for each in found if (each.scheme, each.year) == ("agirc", year)]
        if len(twice) > 1:
            paid = sum((each.contribution for each in twice), _NOTHING)
            found = [each for each in found if each not in twice]
            found.append(Accrual("agirc", year, named[year, "agirc"].points or _NOTHING, paid))
    return found


def _overridden(row: Year, derived: list[Accrual]) -> list[Accrual]:
    if row.points is None:
        return derived
    return [
        Accrual(row.scheme, row.year, row.points, sum((e.contribution for e in derived), _NOTHING))
    ]


def _band(ledger: Ledger, row: Year, name: str, low: Fraction | int, high: Fraction) -> Fraction:
    """The contribution at the rate called `name`."""
    rate = ledger.yearly(name, row.year)
    return ledger.apply(f"{name} on {row.year}", band_contribution, row.salary, low, high, rate)


def _bought(ledger: Ledger, row: Year, paid: Fraction, price: str) -> Fraction:
    points = paid / ledger.yearly(price, row.year) if paid else _NOTHING
    return ledger.rounded(f"points of {row.year}", points, POINTS)


def _is_recorded(ledger: Ledger, row: Year, name: str) -> bool:
    if not (row.salary or row.bonuses):
        return False
    if ledger.law.find(name, date(row.year, 1, 1)) is not None:
        return True
    if row.points is None:
        first = ledger.law.history(name).versions[0].since.year
        ledger.warn(f"{row.scheme} points before {first} count only where the career gives them")
    return False


def _ceiling(ledger: Ledger, row: Year, months: int, name: str = CEILING) -> Fraction:
    return ledger.yearly(name, row.year) * months / 12


def _agirc_arrco(ledger: Ledger, row: Year, months: int) -> Iterator[Accrual]:
    if not _is_recorded(ledger, row, "agirc_arrco_purchase_value"):
        return
    ceiling = _ceiling(ledger, row, months)
    top = ceiling * ledger.yearly("agirc_arrco_top", row.year)
    first = _band(ledger, row, "agirc_arrco_first_rate", 0, ceiling)
    second = _band(ledger, row, "agirc_arrco_second_rate", ceiling, top)
    call = ledger.yearly("agirc_arrco_call_rate", row.year)
    paid = call * (first + second) + _band(ledger, row, "balancing_first_rate", 0, ceiling)
    paid += _band(ledger, row, "balancing_second_rate", ceiling, top)
    points = _bought(ledger, row, first, "agirc_arrco_purchase_value")
    points *= ledger.optional("arrco_point_before_1999", date(row.year, 1, 1)) or 1
    if row.year >= _MERGER:
        points += _bought(ledger, row, second, "agirc_arrco_purchase_value")
    elif row.points is None:
        ledger.warn(
            "Arrco and Agirc points before 2019 are derived at the least rates, and above the "
            "ceiling as for a cadre; give the points of the statement to override them"
        )
        if second:
            yield Accrual(
                "agirc", row.year, _bought(ledger, row, second, "agirc_purchase_value"), _NOTHING
            )
        if row.salary > 4 * ceiling and row.year < 2016:
            ledger.warn(
                "the minoration of tranche C points before the full-rate age is not modelled"
            )
    yield Accrual("agirc-arrco", row.year, points, paid)


def _agirc(_: Ledger, row: Year, __: int) -> Sequence[Accrual]:
    if row.points is None or row.year >= _MERGER:
        raise InputError(f"{row.year}, agirc: such a row gives points, earned before {_MERGER}")
    return ()


def _ircantec(ledger: Ledger, row: Year, months: int) -> Iterator[Accrual]:
    if _is_recorded(ledger, row, "ircantec_purchase_value"):
        ceiling = _ceiling(ledger, row, months)
        top = ceiling * ledger.yearly("ircantec_top", row.year)
        paid = _band(ledger, row, "ircantec_first_rate", 0, ceiling)
        paid += _band(ledger, row, "ircantec_second_rate", ceiling, top)
        points = _bought(ledger, row, paid, "ircantec_purchase_value")
        yield Accrual(
            "ircantec", row.year, points, paid * ledger.yearly("ircantec_call_rate", row.year)
        )


def _rci(ledger: Ledger, row: Year, months: int) -> Iterator[Accrual]:
    if _is_recorded(ledger, row, "rci_purchase_value"):
        ceiling = _ceiling(ledger, row, months, "rci_ceiling")
        top = _ceiling(ledger, row, months) * ledger.yearly("rci_top", row.year)
        paid = _band(ledger, row, "rci_first_rate", 0, ceiling)
        paid += _band(ledger, row, "rci_second_rate", ceiling, top)
        yield Accrual("rci", row.year, _bought(ledger, row, paid, "rci_purchase_value"), paid)


def _rafp(ledger: Ledger, row: Year, _: int) -> Iterator[Accrual]:
    if row.bonuses and ledger.law.find("rafp_rate", date(row.year, 1, 1)):
        most = row.salary * ledger.yearly("rafp_base_cap", row.year)
        paid = _band(ledger, replace(row, salary=row.bonuses), "rafp_rate", 0, most)
        points = paid / ledger.yearly("rafp_purchase_value", row.year)
        yield Accrual(
            "rafp", row.year, ledger.rounded(f"points of {row.year}", points, RAFP_POINTS), paid
        )


_EARNED = {
    "agirc-arrco": _agirc_arrco,
    "agirc": _agirc,
    "ircantec": _ircantec,
    "rci": _rci,
    "rafp": _rafp,
}


def on_scale(ledger: Ledger, scale: liberal.Scale, income: Fraction) -> tuple[Fraction, Fraction]:
    """The points and the contribution of a year's income, in euros of 2020."""
    flat = next((each for each in scale.classes if each.top is None or income <= each.top), None)
    points, paid = (
        (Fraction(flat.points), Fraction(flat.contribution)) if flat else (_NOTHING, _NOTHING)
    )
    for rate, low, high, price in scale.bands:
        part = ledger.apply(
            f"{scale.name} contribution", band_contribution, income, low, high, rate
        )
        points, paid = points + (part / price if price else 0), paid + part
    return points, paid


def _liberal(ledger: Ledger, row: Year, months: int, has_basic_row: bool) -> Iterator[Accrual]:
    """A section's row earns the basic scheme's points too, unless that scheme has its own row."""
    section = liberal.SECTIONS.get(row.scheme, ())
    scales = [*section, *([] if section and has_basic_row else [liberal.CNAVPL])]
    level = _ceiling(ledger, row, months) / ledger.yearly(CEILING, liberal.YEAR)
    for scale in scales:
        given = row.points if scale is scales[0] else None
        points = paid = _NOTHING
        if row.salary and months:
            points, paid = on_scale(ledger, scale, row.salary / level)
            if given is None and row.year != liberal.YEAR:
                ledger.warn(
                    f"only the liberal professions' scales of {liberal.YEAR} are recorded: they "
                    "are projected to other years in proportion to the ceiling"
                )
            if given is None and scale.caveat:
                ledger.warn(f"{scale.name}: {scale.caveat}")
        points = ledger.rounded(f"{scale.name} points of {row.year}", points * months / 12, POINTS)
        yield Accrual(scale.name, row.year, points if given is None else given, paid * level)
