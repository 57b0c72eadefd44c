"""A file of cash flows: a column of amounts, with or without a header and a column of periods."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from fractions import Fraction
from math import gcd
from pathlib import Path

from viager.files.cells import is_number
from viager.files.limits import MAX_FLOWS, check_limit
from viager.files.records import Column, Records, find_header, records_under
from viager.files.sheets import Row, Sheet, listed, read_sheets
from viager.files.times import as_age, as_date
from viager.files.words import AGE, YEAR, quoted
from viager.spec.core.errors import InputError

_FLOW = Column(
    "flow",
    "money",
    (
        *("flows", "cash flow", "cash flows", "cashflow", "cashflows", "net flow", "amount", "cf"),
        *("flux", "flux net", "flux nets", "flux de tresorerie", "montant", "montants"),
        *("bedrag", "kasstroom"),
    ),
)
_WHEN = Column(
    "period",
    "text",
    (
        *("periode", "t", "time", "temps", "rang", "date", "datum", "echeance", *YEAR, *AGE),
        *("quarter", "trimestre", "kwartaal", "month", "mois", "maand"),
    ),
)

#: A spreadsheet counts days from 1900, so its dates since 1928 are above this.
_DATE_CODE = 10_000


@dataclass(frozen=True)
class Flows:
    #: One for each period, from the first on.
    amounts: list[Fraction]
    #: What the reader took for granted, which the user should hear of.
    notes: list[str]
    #: The length of a period, where dates give it.
    months: int | None = None


def read_flows(
    path: Path,
    *,
    sheet: str | None = None,
    column: str | None = None,
    periods: str | None = None,
    decimal: str | None = None,
) -> Flows:
    """The flows under the header `column`, placed in time by the column `periods`, if any."""
    flow = _FLOW if column is None else Column(column, "money")
    sheets = [_upright(each) for each in read_sheets(path, sheet=sheet, decimal=decimal)]
    named = [each for each in sheets if find_header(each, [flow])]
    found = named or [each for each in sheets if _first_numbers(each)]
    if not found:
        raise InputError(f"{path}: no flows: expected a column of amounts")
    if len(found) > 1:
        names = listed(each.name for each in found)
        raise InputError(f"{path}: several sheets fit; choose with --sheet: {names}")
    source = found[0]
    check_limit(len(source.rows) // 2, MAX_FLOWS, "flows", path)  # before any cell is parsed
    header = find_header(source, [flow])
    if header is None:
        source, header = _guessed_header(source, column)
    when = _when(source, header, flow, periods)
    records = records_under(source, header, [flow] if when is None else [flow, when])
    check_limit(len(records.rows), MAX_FLOWS, "flows", path)
    return _in_order(records, flow) if when is None else _by_period(records, flow, when)


def _upright(sheet: Sheet) -> Sheet:
    """Flows that run along a row, alone or under a row of periods, as columns."""
    wide = [row for row in sheet.rows[:20] if sum(map(is_number, row.cells)) > 1]
    labelled = any(_FLOW.is_named(row.at(0)) for row in wide)
    alone = len(sheet.rows) == len(wide) == 1
    if not (labelled or alone) or len(sheet.rows) > 20:
        return sheet
    lines = [row for row in sheet.rows if sum(cell != "" for cell in row.cells) > 1]
    width = max(len(row.cells) for row in lines)
    check_limit(width - 1, MAX_FLOWS, "flows", sheet.file)
    turned = [Row(at + 1, [row.at(at) for row in lines]) for at in range(width)]
    filled = [row for row in turned if any(cell != "" for cell in row.cells)]
    return replace(sheet, file=f"{sheet.file} (read across)", rows=filled)


def _first_numbers(sheet: Sheet) -> Row | None:
    return next((row for row in sheet.rows[:200] if any(map(is_number, row.cells))), None)


def _guessed_header(sheet: Sheet, column: str | None) -> tuple[Sheet, Row]:
    """A header for the only column of numbers, the periods apart."""
    first = _first_numbers(sheet)
    assert first is not None
    above = [row for row in sheet.rows if row.number < first.number]
    titles = above[-1] if above else Row(0, [])
    if column is not None:
        raise InputError(
            f"{sheet.place()}: no column {quoted(column)}; found {listed(map(str, titles.cells))}"
        )
    untimed = [at for at in range(len(first.cells)) if not _WHEN.is_named(titles.at(at))]
    numbers = [at for at in untimed if is_number(first.at(at))]
    if len(numbers) != 1:
        cure = "name the columns in a first row, such as period,flow"
        if above:
            cure = f"choose with --column: {listed(map(str, titles.cells))}"
        elif sheet.separator == ",":
            cure += "; if commas are decimal marks, add --decimal comma"
        raise InputError(f"{sheet.place(first.number)}: which column has the flows? {cure}")
    title = str(titles.at(numbers[0]))
    if not any(each.isalpha() for each in title[:1]) and any(map(str.isdigit, title)):
        raise InputError(f"{sheet.place(titles.number)}: {quoted(title)} is not a number")
    names = [titles.at(at) for at in range(max(len(first.cells), len(titles.cells)))]
    names[numbers[0]] = _FLOW.name
    for at in untimed:
        if not above and as_date(first.at(at)):
            names[at] = "date"
    return sheet, Row(titles.number, names)


def _when(sheet: Sheet, header: Row, flow: Column, periods: str | None) -> Column | None:
    """The column that places the flows in time, typed by its first cell."""
    wanted = _WHEN if periods is None else Column(periods)
    found = [at for at, cell in enumerate(header.cells) if wanted.is_named(cell)]
    found = [at for at in found if not flow.is_named(header.at(at))]
    if not found and periods is None:
        return None
    if len(found) != 1:
        names = listed(str(header.at(at)) for at in found or range(len(header.cells)))
        place = sheet.place(header.number)
        raise InputError(f"{place}: which column has the periods? choose with --periods: {names}")
    name = str(header.at(found[0]))
    first = next((row.at(found[0]) for row in sheet.rows if row.number > header.number), "")
    if as_date(first):
        return Column(name, "date")
    return Column(name, "age" if as_age(first) and not is_number(first) else "whole")


def _in_order(records: Records, flow: Column) -> Flows:
    notes, rows, place = [], records.rows, records.sheet.place
    if sum(cell != "" for cell in records.header.cells) > 1:
        notes.append(f"{place()}: each row is taken as the next period; else give --periods")
    if rows[-1].row.number - rows[0].row.number >= len(rows):
        notes.append(f"{place()}: an empty row is no period; write 0 for a period without a flow")
    return Flows([each[flow.name] for each in rows], notes)


def _by_period(records: Records, flow: Column, when: Column) -> Flows:
    records.check_unique(when.name)
    rows = sorted(records.rows, key=lambda each: each[when.name])
    times = [each[when.name] for each in rows]
    dated = when.kind == "date"
    if not dated and times[0] >= _DATE_CODE:
        raise InputError(
            f"{records.sheet.place(rows[0].row.number)}: the period {times[0]} looks like a date "
            "saved as a number; write dates as yyyy-mm-dd, or number the periods from 0"
        )
    offsets = [_months(times[0], each) if dated else each - times[0] for each in times]
    for record, offset in zip(rows, offsets, strict=True):
        if offset is None or offset % 1:
            raise InputError(
                f"{records.sheet.place(record.row.number)}: not a whole number of "
                f"{'months' if dated else 'periods'} after the flow in row {rows[0].row.number}"
            )
    whole = [int(each or 0) for each in offsets]
    step = gcd(*whole, 12) if dated else 1
    count = whole[-1] // step + 1
    check_limit(count, MAX_FLOWS, "periods from the first flow to the last", records.sheet.file)
    amounts = [Fraction(0)] * count
    for record, offset in zip(rows, whole, strict=True):
        amounts[offset // step] = record[flow.name]
    gaps = f"{records.sheet.place()}: periods without a row have no flow ({count - len(rows)})"
    return Flows(amounts, [gaps] if count > len(rows) else [], step if dated else None)


def _months(start: date, end: date) -> int | None:
    """Calendar months from one date to the other, or None unless they are whole."""
    ends_month = [(each + timedelta(1)).day == 1 for each in (start, end) if each < date.max]
    if start.day == end.day or all(ends_month) or (ends_month[-1] and end.day < start.day):
        return 12 * (end.year - start.year) + end.month - start.month
    return None
