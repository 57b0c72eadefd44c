import zipfile
from pathlib import Path

import pytest
import xlsxwriter

from viager import InputError
from viager.files import archives, limits
from viager.files.sheets import read_sheets


def refusal(path):
    with pytest.raises(InputError) as caught:
        list(read_sheets(path))
    return str(caught.value)


def test_file_size(save):
    path = save("")
    with path.open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)
    assert "100,000,000 bytes" in refusal(path)


def test_rows(save):
    assert "2,000,000 rows" in refusal(save("1\n" * (limits.MAX_ROWS + 1)))


def test_unpacked_size(save, monkeypatch):
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 1000)
    assert "once unpacked" in refusal(save([[1]], "xlsx"))


def test_two_cells_far_apart(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "far.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD1048576", 1)
    assert "20,000,000 cells" in refusal(tmp_path / "far.xlsx")


def test_a_row_repeated_a_million_times(save):
    path = save([[1] * 50], "ods", repeat=' table:number-rows-repeated="1000000"')
    assert "20,000,000 cells" in refusal(path)


def test_what_is_no_table(save, tmp_path):
    with zipfile.ZipFile(tmp_path / "other.zip", "w") as archive:
        archive.writestr("a.txt", "a")
    assert "not a readable workbook" in refusal(tmp_path / "other.zip")
    assert "not a readable workbook" in refusal(save(save([[1]], "xlsx").read_bytes()[:900]))
    assert "not text" in refusal(save(bytes(range(256))))
    assert "cannot be read" in refusal(tmp_path)


def test_the_manual_states_each_limit():
    page = (Path(__file__).parents[2] / "docs" / "files.md").read_text("utf-8")
    for name, value in vars(limits).items():
        if name.startswith("MAX_"):
            assert f"| {value // 10**6} MB |" in page if "BYTES" in name else f"{value:,}" in page
