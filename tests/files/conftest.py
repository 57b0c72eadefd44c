import csv
import io
import zipfile
from xml.sax.saxutils import escape

import pytest
import xlsxwriter

_ODS = "application/vnd.oasis.opendocument.spreadsheet"
_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "manifest")
)


def _xlsx(path, sheets):
    with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yyyy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)


def _ods_cell(cell):
    if isinstance(cell, str):
        text = f"<text:p>{escape(cell)}</text:p>"
        return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
    return f'<table:table-cell office:value-type="float" office:value="{cell}"/>'


def _ods(path, rows, repeat=""):
    body = "".join(
        f"<table:table-row{repeat}>{''.join(map(_ods_cell, row))}</table:table-row>" for row in rows
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", _ODS)
        archive.writestr("META-INF/manifest.xml", f"<manifest:manifest {_SPACES}/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {_SPACES}><office:body><office:spreadsheet>"
            f'<table:table table:name="Feuille1">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )


def _text(rows, separator):
    if separator != " ":
        text = io.StringIO()
        csv.writer(text, delimiter=separator).writerows(rows)
        return text.getvalue()
    width = 2 + max(len(str(cell)) for row in rows if len(row) > 1 for cell in row)
    return "".join("".join(f"{cell!s:>{width}}" for cell in row) + "\n" for row in rows)


@pytest.fixture(scope="session")
def save(tmp_path_factory):
    """Write text, bytes, rows or sheets of rows to a new file, in the form given."""

    def write(content, form=",", encoding="utf-8", **options):
        path = tmp_path_factory.mktemp("file") / "input"
        if isinstance(content, dict) or form == "xlsx":
            _xlsx(path, content if isinstance(content, dict) else {"Feuil1": content})
        elif form == "ods":
            _ods(path, content, **options)
        else:
            text = _text(content, form) if isinstance(content, list) else content
            path.write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return path

    return write
