from importlib.util import find_spec
from pathlib import Path

import pytest

from viager import InputError, load_table


def table(values, *axes, scaling=0):
    names = "".join(f"<AxisDef><AxisName>{each}</AxisName></AxisDef>" for each in axes)
    meta = f"<MetaData><ScalingFactor>{scaling}</ScalingFactor>{names}</MetaData>"
    return f"<Table>{meta}<Values>{values}</Values></Table>"


def axis(first, *values):
    return (
        f"<Axis>{''.join(f'<Y t={str(t)!r}>{y}</Y>' for t, y in enumerate(values, first))}</Axis>"
    )


def document(*tables, content=78):
    about = f'<ContentType tc="{content}">Lapses</ContentType><TableName>By generation</TableName>'
    about = f"<ContentClassification>{about}</ContentClassification>"
    return f'<?xml version="1.0" encoding="utf-8"?>\n<XTbML>{about}{"".join(tables)}</XTbML>'


BY_AGE = table(axis(60, 0.5, 0.6, 1), "Age")
SELECT = table(f'<Axis t="60">{axis(1, 0.1, 0.2)}</Axis>', "Age", "Duration")
LX = (100_000, 50_000, 20_000)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_single_axis(save, encoding):
    assert load_table(save(document(BY_AGE), encoding=encoding)).lx == LX


def test_scaling_factor(save):
    assert load_table(save(document(table(axis(60, 500, 600, 1000), "Age", scaling=3)))).lx == LX


def test_generations(save):
    rows = enumerate([(0.4, 0.5), (0.4, 0.6), (1, 1)], 60)
    values = "".join(f'<Axis t="{age}">{axis(1950, *row)}</Axis>' for age, row in rows)
    assert load_table(save(document(table(values, "Age", "Year"))), generation=1951).lx == LX


def test_ultimate_rates_only_when_asked_for(save):
    path = save(document(SELECT, BY_AGE))
    with pytest.raises(InputError, match="add --column 'table 2'"):
        load_table(path)
    assert load_table(path, column="table 2").lx == LX


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (document(SELECT), "by 'Age and Duration'"),
        (document(BY_AGE, content=5), "'Lapses', not a life table"),
        (document(BY_AGE).replace("By generation", "Adjustment factors"), "not a life table"),
        (document(BY_AGE)[:-9], "not valid XTbML"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><XTbML>&b;</XTbML>', "not valid XTbML"),
        ("<html></html>", "not XTbML"),
    ],
)
def test_refusal(save, text, message):
    with pytest.raises(InputError, match=message):
        load_table(save(text))


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_every_file_of_pymort_loads_or_is_refused_with_its_reason():
    package = find_spec("pymort")
    if package is None:
        pytest.skip("pymort, of the dev extra, is not installed")
    folder = Path(package.origin).parent / "table_xml"
    reasons = ("not a life table", "not by age", "several tables", "not between", "rise from")
    loaded = 0
    for path in folder.glob("*.xml"):
        try:
            loaded += bool(load_table(path).lx)
        except InputError as error:
            assert str(error).startswith(str(path))
            assert any(reason in str(error) for reason in reasons), error
    assert loaded > 1250
    for name, identity in (("tgf05", 1577), ("tgh05", 1578)):
        ours = load_table(folder / f"t{identity}.xml", generation=1960)
        assert [each * 100_000 for each in ours.lx] == list(load_table(name, generation=1960).lx)
