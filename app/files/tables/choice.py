"""Narrowing a file's series down to those that the user's options name."""

from collections import Counter
from collections.abc import Callable

from viager.files.cells import is_blank
from viager.files.sheets import listed
from viager.files.tables.request import Account, Request
from viager.files.tables.series import Series, whole_age
from viager.files.words import quoted, words
from viager.spec.core.errors import InputError

_KINDS = ("lx", "qx", "mx")


def narrowed(found: list[Series], request: Request) -> list[Series]:
    """The series of the sex and the column asked for."""
    file = found[0].sheet.file
    if request.sex is not None:
        sexes = sorted({each.sex for each in found if each.sex})
        if request.sex not in sexes:
            has = f"it has {listed(sexes)}" if sexes else "it names no sex, so drop --sex"
            raise InputError(f"{file}: no table for sex {request.sex}: {has}")
        found = [each for each in found if each.sex == request.sex]
    if request.column is not None:
        found = _in_column(found, request.column)
    return life_columns(found) or found


def life_columns(found: list[Series]) -> list[Series]:
    """Where a sheet labels its lx, qx or mx, its other columns are something else."""
    labelled = {each.sheet for each in found if each.kind in _KINDS}
    # Beside lx, Lx is the years lived between two ages.
    cased = {each.sheet for each in found if each.headers[-1:] == ("lx",)}
    return [
        each
        for each in found
        if (each.kind in _KINDS if each.sheet in labelled else each.kind != "other")
        and not (each.sheet in cased and each.headers[-1:] == ("Lx",))
    ]


def _in_column(found: list[Series], wanted: str) -> list[Series]:
    key = words(wanted)
    tests: list[Callable[[Series], bool]] = [
        lambda each: wanted == each.name or wanted in each.headers,
        lambda each: key in map(words, (each.name, *each.headers)),
        lambda each: bool(key) and set(key.split()) <= set(words(each.name).split()),
        lambda each: key == each.kind,
    ]
    for test in tests:
        if matching := list(filter(test, found)):
            return matching
    names = listed(each.name for each in found)
    raise InputError(f"{found[0].sheet.file}: no column {quoted(wanted)}; it has {names}")


def axis_of(found: list[Series], request: Request) -> str | None:
    """Whether the years are "generation"s or calendar "year"s; None if nothing says."""
    if request.axis is not None:
        return request.axis
    # Generations whose data all begin in one calendar year start at ages that form a staircase.
    starts = {(each.year, _first_age(each)) for each in found if each.year}
    if max(Counter(year + age for year, age in starts if age).values(), default=0) > 2:
        return "generation"
    stated = {each.axis for each in found if each.year and each.axis}
    return stated.pop() if len(stated) == 1 else None


def _first_age(series: Series) -> int:
    filled = (each for each in series.points if not is_blank(each.value) and each.value != "0")
    return min((whole_age(each.age) or 0 for each in filled if each.value), default=0)


def offered(found: list[Series], axis: str | None) -> dict[str, list[str]]:
    """By option, the values that tell these series apart."""
    years = sorted({each.year for each in found if each.year})
    tables = Counter((each.sheet, each.year, each.sex, each.kind) for each in found)
    alike = max(tables.values(), default=0) > 1 or not all(each.kind in _KINDS for each in found)
    sheets = list(dict.fromkeys(each.sheet.name for each in found))
    columns = (each.name for each in found if not (each.year and str(each.year) in each.name))
    choices = {
        "sheet": [] if set(sheets) == set(map(str, years)) else sheets,
        "sex": sorted({each.sex for each in found if each.sex}),
        axis or "generation or --year": list(map(str, years)),
        "column": list(dict.fromkeys(columns)) if alike or len(tables) < 4 else [],
    }
    return {option: values for option, values in choices.items() if len(values) > 1}


def shown(values: list[str]) -> str:
    if len(values) > 3 and all(map(str.isdigit, values)):
        first, last = int(values[0]), int(values[-1])
        if last - first == len(values) - 1:
            return f"{first} to {last}"
    return listed(values)


def one_table(found: list[Series], axis: str | None, account: Account) -> dict[str, Series]:
    """The series by kind, if they are the lx, qx and mx of a single table."""
    by_kind = {each.kind or "": each for each in found}
    same = len({(each.sheet, each.year, each.sex) for each in found}) == 1
    if not same or len(by_kind) < len(found):
        choices = offered(found, axis) or {"column": [each.name for each in found]}
        options = "; ".join(f"--{option} {shown(values)}" for option, values in choices.items())
        raise InputError(f"{found[0].sheet.file} holds several tables; choose with {options}")
    first = found[0]
    facts = {"sheet": first.sheet.name, "sex": first.sex}
    account.understood |= {key: value for key, value in facts.items() if value}
    return by_kind
