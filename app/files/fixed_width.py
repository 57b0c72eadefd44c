"""Columns that are set apart by spaces."""

import re
from bisect import bisect_right

from viager.files.cells import clean, is_blank, is_number
from viager.files.limits import MAX_CELLS, check_limit
from viager.files.times import as_age
from viager.spec.core.errors import InputError

Span = tuple[int, int]

#: Cells two spaces apart may hold single spaces; cells one space apart hold only a unit.
_WIDE = re.compile(r"[^ ]+(?: [^ ]+)*")
_NARROW = re.compile(r"[^ ]+(?: (?:ans?|jaar|years?|et plus|[%‰€])(?![^ ]))*")


def split_aligned(lines: list[str], place: str) -> list[tuple[int, list[str]]]:
    """Each line's number and cells. Where a row lacks cells, position says which."""
    lines = [line.expandtabs() for line in lines]
    data = {number: line for number, line in enumerate(lines, 1) if is_data(line)}
    pattern = _WIDE if all(map(_splits_widely, data.values())) else _NARROW
    spans = {number: [m.span() for m in pattern.finditer(line)] for number, line in data.items()}
    width = max(map(len, spans.values()), default=1)
    columns = _merged({span for each in spans.values() for span in each})
    check_limit(max(width, len(columns)) * len(lines), MAX_CELLS, "cells", place)
    ragged = any(len(each) < width for each in spans.values())
    rows = []
    for number, line in enumerate(lines, 1):
        splits = [
            each.findall(line) for each in ([pattern] if number in data else [_WIDE, _NARROW])
        ]
        cells = next((each for each in splits if len(each) == width), None)
        if ragged and len(columns) >= width:
            cells = cells if len(columns) == width else None
        elif cells is None and number in data:
            raise InputError(
                f"{place}, row {number}: {len(splits[0])} values where other rows have {width}, "
                "and the columns are not aligned; separate them with semicolons"
            )
        if cells is None:
            aligned = len(columns) >= width
            cells = _by_position(line, pattern, columns) if aligned else [line]
        rows.append((number, [clean(cell) for cell in cells]))
    return rows


def is_data(line: str) -> bool:
    """Whether the line starts with values, as no title or header does."""
    start = [clean(each) for each in _NARROW.findall(line[:400])[:8]]
    values = sum(is_number(each) or is_blank(each) or bool(as_age(each)) for each in start)
    return any(map(str.isdigit, line)) and values >= max(len(start) / 2, min(2, len(start)))


def _splits_widely(line: str) -> bool:
    cells = _WIDE.findall(line)
    joined = (clean(each) for each in cells if re.search(r"[\d.-] [-.\d]", each))
    return all(is_number(each) for each in joined) and (len(cells) > 1 or " " not in line.strip())


def _merged(spans: set[Span]) -> list[Span]:
    columns: list[Span] = []
    for start, end in sorted(spans):
        if columns and start < columns[-1][1]:
            columns[-1] = columns[-1][0], max(end, columns[-1][1])
        else:
            columns.append((start, end))
    return columns


def _by_position(line: str, pattern: re.Pattern[str], columns: list[Span]) -> list[str]:
    cells = [""] * len(columns)
    for found in pattern.finditer(line):
        start, end = found.span()
        after = bisect_right(columns, (start, end))
        near = range(max(0, after - 1), min(len(columns), after + 1))
        overlaps = {at: min(end, columns[at][1]) - max(start, columns[at][0]) for at in near}
        cells[max(overlaps, key=overlaps.__getitem__)] += f" {found[0]}"
    return cells
