"""Tables whose ages run along a row, with a year, a generation or a sex in each row below."""

from collections.abc import Iterator

from viager.files.cells import is_number
from viager.files.sheets import Row, Sheet
from viager.files.tables import labels
from viager.files.tables.series import Point, Series, are_ages, described, whole_age
from viager.files.times import as_age


def age_rows(sheet: Sheet, *, named: bool) -> list[Row]:
    """The rows of ages that say what they are; or else the first that looks like ages."""
    if named:
        return [row for row in sheet.rows if _speaks_of_age(row) and are_ages(row.cells)]
    return [row for row in sheet.rows[:50] if len(row.cells) > 4 and are_ages(row.cells)][:1]


def _speaks_of_age(row: Row) -> bool:
    texts = [cell for cell in row.cells[:6] if isinstance(cell, str) and not is_number(cell)]
    return any(as_age(cell) or labels.names_age(cell) for cell in texts)


def series_across(sheet: Sheet, heads: list[Row]) -> Iterator[Series]:
    starts = {row.number for row in heads}
    head, title, corner = None, "", ""
    columns: list[int] = []
    above: list[str] = []
    for row in sheet.rows:
        if row.number in starts:
            head = row
            first = next(at for at, cell in enumerate(row.cells) if whole_age(cell) is not None)
            columns = [at for at in range(first, len(row.cells)) if as_age(row.at(at))]
            corner = " ".join(map(str, row.cells[:first]))
        elif head and any(is_number(row.at(at)) for at in columns):
            if sheet.separator == ",":
                sheet.check_width(row, len(head.cells))
            title, above = " ".join(above) or title, []
            points = [Point(row.number, head.at(at), row.at(at)) for at in columns]
            headers = [str(cell) for cell in row.cells[: columns[0]]]
            yield described(sheet, points, headers, title=title, corner=corner)
        else:
            above += [str(cell) for cell in row.cells if cell != ""]
