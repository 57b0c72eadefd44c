"""Every series of values by age in a file, whichever way it is laid out."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from viager.files.sheets import Sheet, sheets_in
from viager.files.tables import labels, xtbml
from viager.files.tables.ages_across import age_rows, series_across
from viager.files.tables.ages_down import age_columns, series_down
from viager.files.tables.request import Request
from viager.files.tables.series import Series, whole_age
from viager.files.text import read_bytes
from viager.spec.core.errors import InputError


def series_in(path: Path, request: Request) -> list[Series]:
    data = read_bytes(path)
    if xtbml.is_xml(data):
        return xtbml.series_in(data, str(path), request)
    sheets = list(sheets_in(data, str(path), request.sheet, request.decimal))
    if not any(each.rows for each in sheets):
        raise InputError(f"{path}: {'the file' if request.sheet is None else 'the sheet'} is empty")
    found = [each for sheet in sheets for each in _named_apart(_joined(_in_sheet(sheet)))]
    if not found:
        raise InputError(
            f"{path}: no life table found: expected a column or a row of ages, one for each "
            "whole year (not age groups), and lx, qx or mx beside it"
        )
    if not any(each.sex for each in found):
        for each in found:
            each.sex = labels.sex_in_title(path.stem)
    return found


def _in_sheet(sheet: Sheet) -> list[Series]:
    for named in (True, False):
        if columns := age_columns(sheet, named=named):
            return list(series_down(sheet, columns))
        if rows := age_rows(sheet, named=named):
            return list(series_across(sheet, rows))
    return []


def _joined(found: Iterable[Series]) -> list[Series]:
    """Put back together a table that a page break or a second pair of columns has cut."""
    kept: list[Series] = []
    latest: dict[object, Series] = {}
    for each in found:
        before = latest.get(each.name)
        if before and _continues(each, before):
            before.points += each.points
        else:
            kept.append(each)
            latest[each.name] = each
    return kept


def _continues(part: Series, before: Series) -> bool:
    if part.sex not in (None, before.sex) or part.year not in (None, before.year):
        return False
    ages = {whole_age(each.age) for each in before.points}
    return not any(whole_age(each.age) in ages for each in part.points)


def _named_apart(found: list[Series]) -> list[Series]:
    """Number the series that no option could otherwise tell apart."""
    alike = Counter((each.name, each.sex, each.year) for each in found)
    counts: dict[object, int] = defaultdict(int)
    for each in found:
        key = each.name, each.sex, each.year
        if alike[key] > 1:
            counts[key] += 1
            each.name = f"{each.name} ({counts[key]})".strip()
    return found
