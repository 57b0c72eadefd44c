"""Text as rows of cells: CSV with any usual separator, or fixed width."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from viager.files.cells import clean, is_blank, is_number
from viager.files.fixed_width import is_data, split_aligned
from viager.files.limits import MAX_CELLS, MAX_ROWS, check_limit
from viager.files.times import as_age, as_date
from viager.spec.core.errors import InputError

_DECLARED = re.compile(r'"?sep=(.)"?[;,\t]*\n', re.IGNORECASE)
_PIECES = re.compile(r"[-\d.,;| ]+|\d.*[ ;|]\d.*")
_SAMPLE_LINES = 300
#: Stands for the separator of a file that has one column.
_NONE = "\x1f"


def split_text(text: str, mark: str | None, place: str) -> tuple[str, list[tuple[int, list[str]]]]:
    """The separator (" " for fixed width), and each line's number and cells."""
    check_limit(text.count("\n"), MAX_ROWS, "rows", place)
    text = re.sub("[ \xa0]{2,}", lambda run: " " * len(run[0]), text) if "\xa0" in text else text
    declared = _DECLARED.match(text)
    if declared:
        text = text[declared.end() - 1 :]
    separator = declared[1] if declared else _separator(text, mark)
    check_limit(text.count(separator) if separator != " " else 0, MAX_CELLS, "cells", place)
    if separator == " ":
        return separator, split_aligned(text.split("\n"), place)
    return separator, list(_split(text, separator, place))


def _split(text: str, separator: str, place: str) -> Iterator[tuple[int, list[str]]]:
    ended = False

    def lines() -> Iterator[str]:
        nonlocal ended
        yield from io.StringIO(text)
        ended = True

    line = 1
    try:
        reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True)
        for cells in reader:
            if ended:
                raise InputError(f"{place}, row {line}: a quotation mark is never closed")
            yield line, [unwrapped(clean(cell)) for cell in cells]
            line = reader.line_num + 1
    except (csv.Error, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{place}, row {line}: not valid CSV: {error}") from None


def unwrapped(cell: str) -> str:
    """The text of `="007"`, which is how exports keep a spreadsheet from converting it."""
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def _separator(text: str, mark: str | None) -> str:
    """The separator under which most lines are rows of well-formed values."""
    lines = [line[:20_000] for line in islice(filter(str.strip, io.StringIO(text)), _SAMPLE_LINES)]
    if _is_one_column(lines, mark):
        return _NONE
    scores = {
        each: sum(_is_row(next(csv.reader([line], delimiter=each))) for line in lines)
        for each in ";\t|,"
    }
    scores[" "] = sum(_is_row(line.split()) and is_data(line) for line in lines)
    best = max(scores.values())
    if not best:
        return next((each for each in ";\t|," if each in text), _NONE)
    # Commas and spaces also occur within numbers, so a near tie goes against spaces, then commas.
    if max(scores[each] for each in ";\t|") < 0.8 * best:
        return "," if scores[","] >= 0.8 * best else " "
    return max(";\t|", key=scores.__getitem__)


def _is_one_column(lines: list[str], mark: str | None) -> bool:
    """Whether each line is one number, like -1 000,50, under a header that has no separator."""
    cells = [clean(line).strip('"') for line in lines]
    numbers = [cell for cell in cells if _is_value(cell)]
    others = [line for line, cell in zip(lines, cells, strict=True) if not _is_value(cell)]
    if len(numbers) < len(others) or any(
        re.search(r"\t|\d\s\s+\d", line.strip()) for line in lines
    ):
        return False
    if any(re.search(r"[,;|]|\d\s+[-\d]", line) for line in others):
        return False
    return bool(others) or mark == "," or not all("," in cell for cell in numbers)


def _is_value(cell: str) -> bool:
    return is_number(cell) or as_age(cell) is not None or as_date(cell) is not None


def _is_row(cells: list[str]) -> bool:
    start = cells[:8]
    return (
        len(cells) > 1
        and any(_is_value(clean(each)) for each in start)
        and not any(map(_is_garbled, start))
    )


def _is_garbled(cell: str) -> bool:
    """Whether the cell looks like parts of several numbers."""
    if re.search(r"\d\s\s+\d", cell):
        return True
    text = clean(cell)
    return bool(_PIECES.fullmatch(text)) and not (is_blank(text) or _is_value(text))
