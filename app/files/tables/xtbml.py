"""XTbML, the format of the Society of Actuaries' table database."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from viager.files.limits import MAX_XML_BYTES, check_limit
from viager.files.sheets import Sheet
from viager.files.tables import labels
from viager.files.tables.request import Request
from viager.files.tables.series import Point, Series, described
from viager.files.text import decode
from viager.files.words import mentions, quoted
from viager.spec.core.errors import InputError

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

#: The `ContentType` codes of tables of mortality from all causes.
_MORTALITY = {"1", "2", "3", "4", "57", "78", "83", "84", "85"}


def is_xml(data: bytes) -> bool:
    start = data[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return re.match(rb"<[?!A-Za-z]", start) is not None


def series_in(data: bytes, file: str, request: Request) -> list[Series]:
    root = _parse(data, file)
    if request.sheet is not None or request.decimal is not None:
        raise InputError(f"{file} is an XTbML file: --sheet and --decimal do not apply")
    content = root.find(".//{*}ContentType")
    if content is not None and content.get("tc", "1") not in _MORTALITY:
        raise InputError(f"{file}: its content is {quoted(content.text)}, not a life table")
    title = root.findtext(".//{*}TableName", "")
    if mentions(title, ("factors",)) and request.unit is None:
        raise InputError(f"{file}: {quoted(title)} is not a life table; if it is, add --unit qx")
    sheet = Sheet(file, "", [], decimal=".")
    tables = root.findall("{*}Table")
    found: list[Series] = []
    reasons = []
    for number, table in enumerate(tables, 1):
        name = f"table {number}" if len(tables) > 1 else ""
        try:
            found += _series(sheet, table, name, title)
        except InputError as error:
            reasons.append(f"{name or 'the table'} {error}")
    if not found:
        raise InputError(f"{file}: {reasons[0] if reasons else 'it holds no values'}")
    if reasons and request.column is None:
        raise InputError(
            f"{file}: {reasons[0]}; to read only the part by age, such as the ultimate rates, "
            f"add --column {quoted(found[-1].name)}"
        )
    return found


def _parse(data: bytes, file: str) -> "Element":
    from defusedxml import ElementTree

    check_limit(len(data), MAX_XML_BYTES, "bytes of XML", file)
    text = re.sub(r"^<\?xml[^>]*>", "", decode(data, file).lstrip())
    try:
        root: Element = ElementTree.fromstring(text)
    except (ElementTree.ParseError, ValueError) as error:
        raise InputError(f"{file}: not valid XTbML: {error}") from None
    if root.tag.rpartition("}")[2] != "XTbML":
        raise InputError(f"{file}: XML or HTML, but not XTbML; save it as xlsx or CSV")
    return root


def _series(sheet: Sheet, table: "Element", name: str, title: str) -> Iterator[Series]:
    axes = [each.findtext("{*}AxisName", "").strip() for each in table.iterfind(".//{*}AxisDef")]
    others = [each for each in axes if not labels.names_age(each)]
    refusal = InputError(f"is by {quoted(' and '.join(axes))}, not by age or by age and year")
    if len(axes) - len(others) != 1 or len(others) > 1:
        raise refusal
    scaling = table.findtext(".//{*}ScalingFactor", "").strip() or "0"
    if scaling not in list("0123456"):
        raise InputError(f"has the scaling factor {quoted(scaling)}, not 0 to 6")
    by_year: dict[int | None, list[Point]] = defaultdict(list)
    for outer in table.iterfind("{*}Values/{*}Axis"):
        for cell in outer.iterfind(".//{*}Y"):
            age, year = cell.get("t", "").strip(), None
            if others:
                # The values tell the axes apart, as files are known to swap their names.
                age, other = sorted((age, outer.get("t", "").strip()), key=len)
                year = labels.year_in(other)
                if year is None or mentions(others[0], ("duration",)):
                    raise refusal
            by_year[year].append(Point(None, age, (cell.text or "").strip()))
    for year, points in by_year.items():
        series = described(sheet, points, [name], title=title, corner=" ".join(others))
        series.year = year
        series.name = f"{name} {year or ''}".strip()
        series.title = f"per {10 ** int(scaling)}" if scaling != "0" else ""
        series.kind = "mx" if mentions(title, ("central", "mx")) else "qx or lx"
        yield series
