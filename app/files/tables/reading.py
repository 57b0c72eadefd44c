"""The life table that a file and the user's options stand for."""

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from viager.files.tables import choice, diagonal
from viager.files.tables.closing import closed
from viager.files.tables.curve import Curve, curve_of
from viager.files.tables.layout import series_in
from viager.files.tables.request import Account, Request
from viager.files.tables.series import Series
from viager.files.words import quoted
from viager.numeric.tables.life_table import LifeTable
from viager.spec.core.errors import InputError

_AXES = {"generation": "years of birth", "year": "calendar years"}
#: What a spreadsheet's binary arithmetic may leave between an lx and its qx.
_NOISE = Fraction(1, 10**9)


def read_file(path: Path, request: Request, account: Account) -> LifeTable:
    everything = series_in(path, request)
    found = choice.narrowed(everything, request)
    axis = choice.axis_of(everything, request)
    account.choices = choice.offered(choice.life_columns(everything), axis)
    dating = [each for each in request.given() if each in ("generation", "year", "axis")]
    if dating and not any(each.year for each in found):
        raise InputError(f"{path}: the table has no generations or years: drop --{dating[0]}")
    if request.generation is None and request.year is None:
        curve = _curve(found, axis, request, account)
    else:
        curve = _dated(found, axis, request, account)
    lx = closed(curve, str(path), account)
    facts = account.understood
    parts = [f"{key} {facts[key]}" for key in ("sheet", "sex", *_AXES) if key in facts]
    parts += [f"column {quoted(request.column)}"] if request.column else []
    source = "; ".join(f"{key}: {value}" for key, value in facts.items())
    return LifeTable(lx, curve.first_age, ", ".join([path.name, *parts]), f"{path}; {source}.")


def _dated(found: list[Series], axis: str | None, request: Request, account: Account) -> Curve:
    asked = "year" if request.generation is None else "generation"
    wanted: int = getattr(request, asked)
    file = found[0].sheet.file
    by_year = defaultdict(list)
    for each in found:
        if each.year:
            by_year[each.year].append(each)
    years = choice.shown([str(year) for year in sorted(by_year)])
    if axis in (None, asked):
        if wanted not in by_year:
            hint = "" if axis else "; to read along the diagonal, say what they are with --axis"
            raise InputError(f"{file} has no {asked} {wanted}: it has {years}{hint}")
        yearly_sheets = asked == "year" and by_year[wanted][0].sheet.name == str(wanted)
        if axis is None and len(by_year) > 1 and not yearly_sheets:
            account.warn(
                f"{file} does not say what its years are: they are read as {_AXES[asked]}; "
                "settle it with --axis generation or --axis year"
            )
        account.understood[asked] = str(wanted)
        return _curve(by_year[wanted], asked, request, account)
    if len(by_year) == 1:
        raise InputError(f"{file} has only the {axis} {years}: drop --{asked}")

    def curves(year: int) -> Curve | None:
        return _curve(by_year[year], axis, request, account) if year in by_year else None

    along = diagonal.cohort if asked == "generation" else diagonal.period
    curve = along(curves, wanted, f"{file}, with {axis}s {years}")
    for varying in ("sheet", "column"):
        account.understood.pop(varying, None)
    account.understood |= {asked: str(wanted), "diagonal": f"each age from its own {axis}"}
    return curve


def _curve(found: list[Series], axis: str | None, request: Request, account: Account) -> Curve:
    """The table's one curve. Of lx and qx together, the more precise is read, if they agree."""
    by_kind = choice.one_table(found, axis, account)
    kind, per = request.kind_and_per()

    def read(series: Series, request: Request) -> Curve:
        account.understood |= {"column": series.name} if series.name else {}
        return curve_of(series, request, account)

    if kind or not {"lx", "qx"} <= by_kind.keys():
        order = [by_kind[each] for each in (kind, "lx", "qx") if each in by_kind]
        return read([*order, *found][0], request)
    if per:
        return read(by_kind["qx"], request)
    lx, qx = read(by_kind["lx"], request), read(by_kind["qx"], request)
    if not _gives_back(lx, qx, by_kind["qx"]) and qx.first_age == lx.first_age:
        return replace(qx, radix=lx.values[0])
    read(by_kind["lx"], request)
    last = None if lx.dies_out or lx.open_ended else qx.q(lx.ages[-1])
    return lx if last is None else replace(lx, values=(*lx.values, lx.values[-1] * (1 - last)))


def _gives_back(lx: Curve, qx: Curve, series: Series) -> bool:
    """Whether lx gives qx to its last digit. Refused if more than rounding sets them apart."""
    digit, head = qx.precision, lx.precision
    exact = True
    for age, alive in zip(lx.ages[:-1], lx.values, strict=False):
        ours, theirs = lx.q(age), qx.q(age)
        if ours is None or theirs is None:
            continue
        if abs(ours - theirs) > digit + 2 * head / alive + _NOISE:
            raise InputError(
                f"{series.place()}, age {age}: qx is {float(theirs):.6g}, but the survivors give "
                f"{float(ours):.6g}; choose with --unit lx or --unit qx"
            )
        exact &= abs(ours - theirs) <= digit / 2 + _NOISE
    return exact
