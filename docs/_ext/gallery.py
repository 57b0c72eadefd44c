"""The manual's plots."""

import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np

import viager
from viager.files.plots import plot_present_value, plot_to
from viager.proofs.reproduction import reproductions
from viager.spec.law.adjustment_rates import DECOTE, SURCOTE

_ROOT = Path(__file__).parents[2]


def _annuities(axes: Any) -> None:
    ages, table = np.arange(40, 101), viager.load_table("tgf05", generation=1964)
    for rate in (0, 0.01, 0.02, 0.04):
        values = viager.compiled("annuity_due")(table=table, age=ages, rate=rate)
        axes.plot(ages, values, label=f"rate {rate:.0%}")
    axes.set(xlabel="age", ylabel="value of 1 a year, in advance")


def _neutral_rates(axes: Any) -> None:
    rates = np.linspace(0, 0.05, 26)
    for table, sex in (("tgh05", "men"), ("tgf05", "women")):
        basis = {"table": viager.load_table(table, generation=1964), "quarters": 8, "rate": rates}
        for name, label, age in (
            ("decote", "décote at 63", 63),
            ("surcote", "surcote from 65", 65),
        ):
            values = viager.compiled(f"neutral_{name}")(age=age, **basis)
            axes.plot(100 * rates, 100 * values, label=f"{label}, {sex}")
    for legal in {DECOTE.value, SURCOTE.value}:
        axes.axhline(100 * float(legal), color="black", linestyle="--", label="legal rate")
    axes.set(xlabel="discount rate, %", ylabel="% per quarter")


def _countries(axes: Any) -> None:
    months = np.arange(-36, 37, 3)
    quarters = np.abs(months) // 3
    france = np.where(
        months < 0, 1 - float(DECOTE.value) * quarters, 1 + float(SURCOTE.value) * quarters
    )
    curves = {
        "France: décote and surcote, before proration": france,
        "United States, born in 1960": viager.compiled("us_benefit_factor")(
            birth_year=1960, age_in_months=804 + months
        ),
        "Canada": viager.compiled("canada_pension_factor")(age_in_months=780 + months),
        "Germany": viager.compiled("germany_access_factor")(months_late=months),
        "Finland": viager.compiled("finland_pension_factor")(months_late=months),
    }
    for label, shares in curves.items():
        axes.plot(months / 12, 100 * shares, label=label)
    axes.set(xlabel="years from the age of the full pension", ylabel="% of the full pension")


def _buyback(axes: Any) -> None:
    (scale,) = (each for each in reproductions() if each.id == "buyback_scale_2013")
    cells = [
        each for each in scale.figures() if (each.cell.at["option"], each.cell.at["band"]) == (2, 2)
    ]
    ages = [each.cell.at["age"] for each in cells]
    axes.plot(ages, [float(each.cell.printed) for each in cells], "ko", ms=3, label="official")
    for reading in scale.readings:
        axes.plot(ages, [each.values[reading.id] for each in cells], label=reading.assumptions)
    axes.set(xlabel="age", ylabel="euros a quarter")


def draw_all(folder: Path) -> None:
    for draw in (_annuities, _neutral_rates, _countries, _buyback):
        with plot_to(folder / f"{draw.__name__[1:]}.png") as axes:
            draw(axes)
            axes.legend()
    flows = [-50, -100, 600, 300, -100]
    with plot_to(folder / "two_roots.png") as axes:
        plot_present_value(axes, flows, viager.irr(flows))
    career = [str(_ROOT / "examples/profiles/employee.csv"), "--born", "1958-01-01"]
    compare = [sys.executable, "-m", "viager", "compare", *career, "--plot", "schemes.png"]
    subprocess.run(compare, cwd=folder, check=True, capture_output=True)
