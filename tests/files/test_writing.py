import pytest
from python_calamine import CalamineWorkbook

from viager.files.writing import write_rows


def test_an_interrupted_write_leaves_the_old_file(tmp_path):
    def rows():
        yield ["new"]
        raise KeyboardInterrupt

    path = tmp_path / "out.csv"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_rows(path, rows())
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


def test_text_stays_text(tmp_path):
    write_rows(tmp_path / "out.csv", [["=1+1", -1]])
    assert (tmp_path / "out.csv").read_text() == "'=1+1,-1\n"
    write_rows(tmp_path / "out.xlsx", [["=1+1", -1]])
    sheet = CalamineWorkbook.from_path(tmp_path / "out.xlsx").get_sheet_by_index(0)
    assert sheet.to_python() == [["=1+1", -1]]
