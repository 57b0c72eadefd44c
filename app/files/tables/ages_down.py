"""Tables whose ages run down a column: plain, by generation, long, or in blocks."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from viager.files.cells import Cell, is_blank, is_number
from viager.files.sheets import Row, Sheet
from viager.files.tables import labels
from viager.files.tables.series import Point, Series, are_ages, described, whole_age
from viager.files.times import as_age
from viager.files.words import GENERATION, SEX, YEAR, mentions, words
from viager.spec.core.errors import InputError


@dataclass
class _Block:
    titles: list[Row]
    headers: list[Row]
    rows: list[Row] = field(default_factory=list)


def age_columns(sheet: Sheet, *, named: bool) -> list[int]:
    """The columns of ages that say what they are; or else the first that looks like ages."""
    if not named:
        heads = [row for row in sheet.rows[:50] if len(row.cells) - row.cells.count("") > 1]
        free = (
            at for at in range(3) if not any(labels.kind_in_label(str(row.at(at))) for row in heads)
        )
        return [at for at in free if are_ages([row.at(at) for row in sheet.rows])][:1]
    texts = [
        (at, cell)
        for row in sheet.rows
        for at, cell in enumerate(row.cells)
        if isinstance(cell, str) and 0 < len(cell) < 60 and not cell[1:].replace(".", "").isdigit()
    ]
    headed = {at for at, cell in texts if labels.names_age(cell) and not labels.kind_in_label(cell)}
    spelled = Counter(at for at, cell in texts if cell[-1].isalpha() and as_age(cell))
    columns = headed | {at for at, count in spelled.items() if count > len(sheet.rows) / 2}
    return [at for at in sorted(columns) if are_ages([row.at(at) for row in sheet.rows])]


def series_down(sheet: Sheet, ages: list[int]) -> Iterator[Series]:
    """Each column goes with the nearest ages on its left."""
    width = max(len(row.cells) for row in sheet.rows)
    for index, (age, end) in enumerate(zip(ages, [*ages[1:], width], strict=True)):
        if end == age + 1 and end in ages:
            pairs = [(whole_age(row.at(age)), whole_age(row.at(end))) for row in sheet.rows]
            if any(left != right for left, right in pairs):
                raise InputError(f"{sheet.place()}: two columns of ages side by side; keep one")
        columns = [at for at in range(age if index else 0, end) if at != age]
        for block in _blocks(sheet, age, ages):
            yield from _series(sheet, block, age, columns)


def _blocks(sheet: Sheet, age: int, ages: list[int]) -> list[_Block]:
    """A block starts under each header, and under a subtitle after which the ages start again."""
    blocks: list[_Block] = []
    above: list[Row] = []
    seen: set[int | None] = set()
    for row in sheet.rows:
        opening = any(labels.names_age(str(each.at(age))) for each in above[-1:])
        within = opening or (blocks and not above)
        if not (_is_data(row, age) or (within and _lost_its_age(row, age, opening))):
            above.append(row)
            continue
        if above or not blocks:
            headers = [each for each in above if _is_header(each, age, ages, each is above[-1])]
            titles = [each for each in above if not any(each is header for header in headers)]
            headed = any(labels.names_age(str(each.at(age))) for each in headers)
            if headed or not blocks or whole_age(row.at(age)) in seen:
                inherits = blocks and not headers
                blocks.append(_Block(titles, blocks[-1].headers if inherits else headers))
                seen = set()
        above = []
        seen.add(whole_age(row.at(age)))
        blocks[-1].rows.append(row)
    return blocks


def _is_data(row: Row, age: int) -> bool:
    cell = row.at(age)
    if as_age(cell) is None and not (str(cell).startswith("-") and is_number(cell)):
        return False
    others = [each for at, each in enumerate(row.cells) if at != age and each != ""]
    return not (len(others) == 1 and len(words(str(others[0])).split()) > 3 and _is_text(others[0]))


def _lost_its_age(row: Row, age: int, opening: bool) -> bool:
    """Whether a row that touches the data holds values beside a faulty age, and is no total."""
    others = [each for at, each in enumerate(row.cells) if at != age and not is_blank(each)]
    if not others or any(map(_is_text, others)) or str(others[0]).startswith("("):
        return False
    if all(labels.year_in(str(each)) and len(str(each)) == 4 for each in others):
        return False
    return opening or not str(row.at(age))[:1].isalpha()


def _is_text(cell: Cell) -> bool:
    return not (is_blank(cell) or is_number(cell))


def _is_header(row: Row, age: int, ages: list[int], last: bool) -> bool:
    """Whether a row above the data labels columns. Any other is a title, which commas may split."""
    filled = [at for at, cell in enumerate(row.cells) if cell != ""]
    start = str(row.at(0))
    if len(filled) == 1:
        short = len(words(str(row.at(filled[0]))).split()) < 5
        if filled == [age]:
            return short and labels.names_age(str(row.at(age)))
        return filled[0] > age and (last or short)
    if last or not start or sum(at in filled for at in ages) > 1:
        return True
    short = len(words(start).split()) < 5
    return short and (labels.names_age(start) or mentions(start, (*SEX, *YEAR, *GENERATION)))


def _headers(block: _Block, age: int, columns: list[int]) -> dict[int, list[str]]:
    """Each column's headers. An upper one spans the columns up to the next, as if merged."""
    found: dict[int, list[str]] = {at: [] for at in columns}
    for row in block.headers:
        spanning = ""
        for at in sorted([*columns, age]):
            text = str(row.at(at))
            if at == age:
                plain = labels.names_age(text) or words(text) in (*SEX, *YEAR, *GENERATION)
                spanning = "" if plain else text
                continue
            below = any(each.at(at) != "" for each in block.headers if each.number > row.number)
            spanning = text or spanning
            found[at].append(spanning if below else text)
    return {at: [each for each in texts if each] for at, texts in found.items()}


def _series(sheet: Sheet, block: _Block, age: int, columns: list[int]) -> Iterator[Series]:
    if block.headers and sheet.separator == ",":
        for row in block.rows:
            sheet.check_width(row, max(len(each.cells) for each in block.headers))
    headers = _headers(block, age, columns)
    keys = {at: role for at in columns if (role := _role(headers[at], at, block.rows))}
    valued = [at for at in columns if at not in keys and _has_numbers(at, block.rows)]
    keys, groups = _grouped(block.rows, keys)
    title = " ".join(str(cell) for row in block.titles for cell in row.cells if cell != "")
    corner = " ".join(str(row.at(at)) for row in block.headers for at in (age, *keys))
    for key, rows in groups.items():
        found = dict(zip(keys.values(), key, strict=True))
        names = [text for role, text in zip(keys.values(), key, strict=True) if role == "name"]
        year = labels.year_in(found["year"]) if "year" in found else None
        sex = {"1": "M", "2": "F"}.get(found.get("sex", ""), found.get("sex", ""))
        if "year" in found and year is None:
            names.append(found["year"])
        if sex and not labels.sex_in_label(sex):
            names.append(sex)
        for at in valued:
            points = [Point(row.number, row.at(age), row.at(at)) for row in rows]
            yield described(
                sheet,
                points,
                [*names, *headers[at]],
                title=title,
                corner=corner,
                year=year,
                sex=labels.sex_in_label(sex),
            )


def _has_numbers(at: int, rows: list[Row]) -> bool:
    return any(is_number(row.at(at)) for row in rows)


def _role(headers: list[str], at: int, rows: list[Row]) -> str | None:
    """ "year", "sex" or "name" for a column that says which table each row belongs to."""
    header = words(headers[-1]) if headers else ""
    if header in (*YEAR, *GENERATION, "period", "periode"):
        return "year"
    if header in SEX:
        return "sex"
    if all(_is_text(row.at(at)) for row in rows) and len({row.at(at) for row in rows}) > 1:
        return "name"
    return None


def _grouped(
    rows: list[Row], keys: dict[int, str]
) -> tuple[dict[int, str], dict[tuple[str, ...], list[Row]]]:
    """The keys that tell tables apart, and the rows of each table. An empty key means "ditto"."""
    counts = {at: len({row.at(at) for row in rows}) for at in keys}
    keys = {at: role for at, role in keys.items() if counts[at] <= len(rows) / 2}
    # A year of birth and a calendar year go together through the age: one of them is enough.
    spare = sorted((at for at in keys if keys[at] == "year"), key=counts.__getitem__)[1:]
    keys = {at: role for at, role in keys.items() if at not in spare}
    groups = defaultdict(list)
    key = ("",) * len(keys)
    for row in rows:
        key = tuple(str(row.at(at)) or last for at, last in zip(keys, key, strict=True))
        groups[key].append(row)
    return keys, groups
