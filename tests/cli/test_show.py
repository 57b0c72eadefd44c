from xml.etree import ElementTree

import pytest

from support.command import viager


@pytest.mark.parametrize("name", ["decote_factor", "deferral_ratio.falls_with_age"])
def test_html_is_well_formed_and_carries_its_mathematics(name):
    tree = ElementTree.fromstring(f"<div>{viager(f'show {name} --format html').out}</div>")
    assert tree.findtext("h1") == name
    assert len(tree.findall(".//{http://www.w3.org/1998/Math/MathML}math")) > 5


@pytest.mark.parametrize(
    ("form", "escaped"),
    [("html", "&lt;b&gt;"), ("markdown", r"\<b\>"), ("latex", r"\textless{}b\textgreater{}\$")],
)
def test_a_users_text_stays_text(tmp_path, form, escaped):
    path = tmp_path / "<b>$.toml"
    path.write_text('[formulas]\n"half(x_y)" = "x_y / 2 if x_y < 3 else 0"')
    out = viager(f"show half --format {form} --rules", path).out
    assert escaped in out and "<b>" not in out
    assert "it is 0.500000000000" in out
