"""Tables as INSEE, Statbel, the HMD and practitioners distribute them."""

from pathlib import Path

import pytest

from viager import InputError, load_table

DATA = Path(__file__).parents[3] / "shared" / "data"

pytestmark = [
    pytest.mark.skipif(not DATA.is_dir(), reason="the reference files in ../shared are absent"),
    pytest.mark.filterwarnings("ignore::UserWarning"),
]


def load(name, **options):
    return load_table(next(DATA.glob(f"table*/{name}")), **options)


def figure(table, name):
    age = int(name[1:])
    alive = table.survivors(age)
    q = 1 - table.survivors(age + 1) / alive
    e = sum(table.lx[age + 1 - table.first_age :]) / alive + 0.5
    return float({"l": alive, "q": q, "m": q / (1 - q / 2), "e": e}[name[0]])


@pytest.mark.parametrize(
    ("file", "options", "name", "printed"),
    [
        ("TH00_02_bom.csv", {}, "l65", "79926"),
        ("TGF05_spaces_dashes.csv", {"generation": 1960}, "l65", "95488"),
        ("TGF05_spaces_dashes.csv", {"generation": 1960}, "q65", "0.00319412"),
        ("TGF05-TGH05.xls", {"generation": 1960, "sex": "F"}, "e60", "33.558"),
        ("TGF05-TGH05.xls", {"generation": 1960, "sheet": "TGH05"}, "e60", "29.961"),
        ("TH-TF-00-02.xls", {"column": "TH 00-02 décès"}, "q65", "0.017191"),
        ("TH-TF-00-02.xls", {"column": "vie", "sex": "M"}, "q65", "0.012347"),
        ("fm_dod_quotients_mortalite.xls", {"sex": "F", "year": 2010}, "q65", "0.005880"),
        ("fm_dod_quotients_mortalite.xls", {"sex": "F", "generation": 1945}, "q65", "0.005880"),
        ("fm_t68.xlsx", {"sex": "M", "year": 2019}, "q65", "0.013430"),
        ("fm_t68.xlsx", {"sex": "M", "generation": 1954}, "q65", "0.013430"),
        ("statbel_sterftetafelsAE.xlsx", {"sex": "both", "year": 2013}, "l63", "895670.59"),
        ("statbel_2013.csv", {"column": "lx_all"}, "l63", "895670.59"),
        ("statbel_2013.csv", {"sex": "both"}, "l63", "895670.59"),
        ("HMD_France_mltper_1x1_from2000.txt", {"year": 2018}, "q65", "0.013160"),
        ("HMD_France_Mx_1x1.txt", {"sex": "M", "year": 2018}, "m65", "0.013249"),
        ("TPG93full.csv", {"generation": 1960}, "l33", "95884"),
    ],
)
def test_published_value(file, options, name, printed):
    places = len(printed.partition(".")[2])
    assert f"{figure(load(file, **options), name):.{places}f}" == printed


@pytest.mark.parametrize(
    ("file", "name", "generation"),
    [
        ("TH0002.csv", "th00-02", None),
        ("TF0002.csv", "tf00-02", None),
        ("TGH05.csv", "tgh05", 1960),
        ("TGF05.csv", "tgf05", 2005),
    ],
)
def test_same_as_built_in(file, name, generation):
    assert load(file, generation=generation) == load_table(name, generation=generation)


def test_age_shifts_are_no_life_table():
    with pytest.raises(InputError, match=r"AS0002\.csv"):
        load("AS0002.csv")


@pytest.mark.slow
@pytest.mark.parametrize("sex", ["F", "M"])
@pytest.mark.parametrize(
    ("file", "years"),
    [
        ("fm_t68.xlsx", range(1977, 2020)),
        ("statbel_sterftetafelsAE.xlsx", range(1994, 2022)),
        ("fm_dod_quotients_mortalite.xls", range(1946, 2023)),
        ("HMD_France_Mx_1x1.txt", range(1950, 2019)),
    ],
)
def test_each_decade_gives_a_plausible_expectancy(file, years, sex):
    for year in years[::9]:
        assert 59 < figure(load(file, sex=sex, year=year), "e0") < 87, year
