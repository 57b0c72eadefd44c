from fractions import Fraction

import pytest

from viager import InputError, LifeTable, load_table

pytestmark = pytest.mark.filterwarnings("error")

SMALL = LifeTable([1000, 600, 200], 60)
OTHER = LifeTable([1000, 500, 100], 60)
#: Death probabilities by age and year. Those born in 1940 meet 0.1, 0.5 and 1.
GRID = "60;0,1;0,2;0,3\n61;0,4;0,5;0,6\n62;1;1;1\n"
YEARS = ";qx 2000;qx 2001;qx 2002\n"


def rates(table):
    return [float(1 - table.survivors(age + 1) / table.survivors(age)) for age in table.ages]


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\nage;lx\n60;1000\n61;600\n62;200\n63;0\n",
        "60,1000\n61,600\n62,200\n63,0\n",
        "age;lx\n6,0E+01;1.000\n61;600\n62;200\n63;0\nTotal;1800\n",
        "age,lx pour 100 000\n60,1 000\n61,600\n62,200\n63,0\n",
        "age lx\n60 1000\n61 600\n62 200\n63 0\n",
        "age;lx\n58;0\n59;-\n60;1 000\n61;600\n62;200\n63;0\n64;0\n65;\n",
        "age;lx;age;lx\n60;1000;62;200\n61;600;63;0\n",
        "age;lx\n60;1000\n61;600\nage;lx\n62;200\n63;0\n",
        "age,lx,Lx,dx\n60,1000,800,400\n61,600,400,400\n62,200,100,200\n63,0,0,0\n",
        "age,lx,qx\n60,1000,0.4\n61,600,0.667\n62,200,1\n",
        "age,year,lx\n60,2000,1000\n61,2001,600\n62,2002,200\n63,2003,0\n",
        'age,lx\n60,"1,000.0"\n61,600\n62,200\n63,0\n',
    ],
)
def test_layout(save, text):
    assert load_table(save(text)) == SMALL


@pytest.mark.parametrize(
    "text",
    [
        "age;lx_h;lx_f\n60;1000;1000\n61;500;600\n62;100;200\n63;0;0\n",
        ";Hommes;;Femmes;\nage;lx;ex;lx;ex\n60;1000;1;1000;1\n61;500;1;600;1\n62;100;1;200;1\n63;0;;0",
        "Mannen\nx;lx\n60;1000\n61;500\n62;100\n63;0\nVrouwen\nx;lx\n60;1000\n61;600\n62;200\n63;0",
        "age;lx\nMen\n60;1000\n61;500\n62;100\n63;0\nWomen\n60;1000\n61;600\n62;200\n63;0\n",
        "sexe;age;lx\n1;60;1000\n;61;500\n;62;100\n;63;0\n2;60;1000\n;61;600\n;62;200\n;63;0\n",
        "Age;60;61;62;63\nHommes;1000;500;100;0\nFemmes;1000;600;200;0\n",
        "age      H      F\n 59      -\n 60  1 000  1 000\n 61    500    600\n"
        " 62    100    200\n 63      0      0\n",
    ],
)
def test_both_sexes(save, text):
    path = save(text)
    assert (load_table(path, sex="F"), load_table(path, sex="hommes")) == (SMALL, OTHER)
    with pytest.raises(InputError, match=r"several tables.*--sex 'F', 'M'"):
        load_table(path)


def test_blank_cells_are_no_ages(save):
    assert load_table(save("age,qx\n118,0.9\n119,0.95\n120,1\n121,\n122,\n")).last_age == 120


def test_central_rates(save):
    table = load_table(save("age,mx\n108,0.5\n109,1.2\n110,6\n"))
    assert rates(table) == [0.4, 0.75, 1]


def test_diagonals(save):
    assert rates(load_table(save("âge/année" + YEARS + GRID), generation=1940)) == [0.1, 0.5, 1]
    assert rates(load_table(save("age/cohort" + YEARS + GRID), year=2062)) == [0.3, 0.5, 1]
    assert rates(load_table(save("âge/année" + YEARS + GRID), year=2002)) == [0.3, 0.6, 1]


@pytest.mark.parametrize("corner", ["age", "Age (years)"])
def test_years_that_do_not_say_what_they_are(save, corner):
    path = save(corner + YEARS + GRID)
    with pytest.warns(UserWarning, match="read as years of birth; settle it with --axis"):
        assert rates(load_table(path, generation=2002)) == [0.3, 0.6, 1]
    assert rates(load_table(path, generation=1940, axis="year")) == [0.1, 0.5, 1]


@pytest.mark.parametrize("last", [70, 100])
@pytest.mark.parametrize("ending", ["", "{},0\n", "{},\n"])
def test_a_table_cut_short_is_never_silent(save, last, ending):
    lx = load_table("tf00-02").lx[: last + 1]
    text = "age,lx\n" + "".join(f"{age},{each}\n" for age, each in enumerate(lx))
    with pytest.warns(UserWarning, match=f"cut short at age {last}"):
        assert load_table(save(text + ending.format(last + 1))).lx == lx


def test_rates_that_stop_before_one_give_one_more_age(save):
    with pytest.warns(UserWarning, match="cut short at age 62"):
        table = load_table(save("age,qx\n60,0.1\n61,0.2\n"))
    assert rates(table) == [0.1, 0.2, 1]
    assert "closing: the data end at age 61" in table.source


def test_options_that_settle_an_ambiguity(save):
    path = save("age;lx\n60;9,000\n61;3,000\n62;0\n")
    assert load_table(path, decimal="point").lx == (9000, 3000)
    path = save("age;valeur\n60;400\n61;500\n62;1000\n")
    assert rates(load_table(path, unit="qx/1000")) == [0.4, 0.5, 1]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("age,lx\n60,9\n61,10\n", {}, "row 3, column 'lx', age 61: survivors rise from 9 to 10"),
        ("age,lx\n60,9\n61,0\n62,4\n", {}, "row 4.*survivors rise"),
        ("age,lx\n60,9\n61,-1\n", {}, "row 3.*negative"),
        ("age,qx\n60,0.1\n61,1.2\n", {}, "row 3.*1.2 is not between 0 and 1"),
        ("age,qx\n60,-0.1\n61,1\n", {}, "row 2.*not between 0 and 1"),
        ("age,lx\n60,9\n61,8\n63,7\n", {}, "row 4.*age 62 is missing"),
        ("age,lx\n60,9\n61,8\n61,7\n", {}, "row 4.*age 61 is repeated, after row 3"),
        ("age,lx\n60,9\n61,8\n61.5,7\n", {}, "row 4.*not a whole number"),
        ("age,lx\n60,9\n61,\n62,7\n", {}, "row 3.*no value"),
        ("age,lx\n60,9\n61,8\n62,#REF!\n", {}, "row 4.*'#REF!' is not a number"),
        ("age,lx\n60,99,511\n61,98,200\n", {}, "row 2: more cells than the header"),
        ("age;lx\n60;2,000\n61;1,500\n", {}, "row 2.*--decimal"),
        ("age,lx\n#REF!,9\n61,8\n62,7\n", {}, "row 2.*the age '#REF!'"),
        ("age,lx\n60,9\n61,8\n6Z,7\n", {}, "row 4.*the age '6Z'"),
        ("", {}, "the file is empty"),
        ("age,lx,qx\n60,1000,0.25\n61,600,1\n", {}, "but the survivors give 0.4"),
        ("age,qx (%)\n95,0.3\n96,0.4\n97,0.5\n", {}, "says per 100, but"),
        ("age,ex\n60,20\n61,19\n", {}, "not lx, qx or mx"),
        ("age,prix\n60,20\n61,19\n", {}, "not lx, qx or mx"),
        ("age,lx\n0,9\n5,8\n10,7\n", {}, "not age groups"),
        ("age,lx\n60,9\n61,0\n", {"generation": 1960}, "drop --generation"),
        ("age,lx\n60,9\n61,0\n", {"year": 2000}, "drop --year"),
        ("age,lx\n60,9\n61,0\n", {"sex": "F"}, "drop --sex"),
        ("age,lx\n60,9\n61,0\n", {"sheet": "A"}, "drop --sheet"),
        ("age,lx\n60,9\n61,0\n", {"column": "qx"}, "no column 'qx'; it has 'lx'"),
        ("age,lx\n60,9\n61,0\n", {"unit": "deaths"}, "--unit is lx, qx or mx"),
        ("age" + YEARS + GRID, {"generation": 1960}, "no generation 1960: it has '2000'"),
    ],
)
def test_refusal(save, text, options, message):
    with pytest.raises(InputError, match=message):
        load_table(save(text), **options)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("tgh5", {}, "did you mean tgh05"),
        ("absent.csv", {}, "absent.csv: cannot be read"),
        ("th00-02", {"sex": "F"}, "a table for men"),
        ("tprv93", {"sex": "M"}, "both sexes alike"),
        ("th00-02", {"year": 2001}, "--year does not apply"),
        ("th00-02", {"column": "lx"}, "only to a file"),
        ("tgh05", {"year": 2000}, "only ages 0 to 100"),
        ("tgh05", {"year": 2030, "generation": 1960}, "not both"),
    ],
)
def test_refusal_by_name(name, options, message):
    with pytest.raises(InputError, match=message):
        load_table(name, **options)


def test_period_table_of_a_built_in():
    period, cohort = load_table("tgf05", year=2025, sex="F"), load_table("tgf05", generation=1960)
    assert period.first_age == 20
    ratio = period.survivors(66) / period.survivors(65)
    assert ratio == cohort.survivors(66) / cohort.survivors(65) == Fraction(95183, 95488)
