"""The solver beside pyxirr and numpy-financial, and the memory of `viager batch`."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import numpy_financial
import polars as pl
import pyxirr

import viager

ROWS = 100_000
random = np.random.default_rng(0)


def seconds_a_row(work: Callable[[Any], Any], rows: Any) -> float:
    work(rows)
    times = []
    for _ in range(15):
        start = time.perf_counter()
        work(rows)
        times.append(time.perf_counter() - start)
    return min(times) / len(rows)


def buybacks(length: int, bring_forward: bool) -> Any:
    """Expected flows: yearly with one root, or quarterly with none or two."""
    step = np.arange(length)
    wait = random.integers(1, 12, (ROWS, 1))
    gains = np.where(step > wait, 1 - (step / length) ** 3, 0.0)
    if bring_forward:
        during = step <= wait + random.integers(1, 12, (ROWS, 1))
        gains *= np.where(during, 3_000, -random.uniform(5, 60, (ROWS, 1)))
        gains[:, 0] = -random.uniform(3_000, 30_000, ROWS)
    else:
        gains *= 200
        gains[:, 0] = -random.uniform(3_000, 6_000, ROWS)
    return gains


def solver(title: str, rows: Any) -> None:
    found = viager.irr_batch(rows)
    guess = float(np.nanmedian(np.fmax.reduce(found.rates, axis=1)))
    ours = seconds_a_row(viager.irr_batch, rows)
    print(f"{title}: {ours * 1e9:,.0f} ns; rows with 0, 1, 2 rates: {np.bincount(found.count)}")
    peers = {
        "pyxirr": (lambda some: [pyxirr.irr(row, guess=guess, silent=True) for row in some], 3_000),
        "numpy-financial": (lambda some: [numpy_financial.irr(row) for row in some], 10),
    }
    for name, (work, count) in peers.items():
        print(f"  {seconds_a_row(work, rows[:count]) / ours:,.1f} times as fast as {name}")


def batch(folder: Path, millions: int) -> float:
    """The peak memory, in MB, of a process of its own."""
    path = folder / "rows.csv"
    with path.open("wb") as file:
        for part in range(millions):
            size = 1_000_000
            columns = {
                "age": random.integers(60, 90, size),
                "generation": random.integers(1940, 1970, size),
                "sex": random.choice(["F", "M"], size),
                "rate": random.integers(0, 500, size) / 10_000,
            }
            pl.DataFrame(columns).write_csv(file, include_header=not part)
    line = [
        "-m",
        "viager",
        "batch",
        "annuity_due",
        path,
        "-o",
        folder / "out.csv",
        "--table",
        "tgh05",
    ]
    start = time.perf_counter()
    child = subprocess.Popen([sys.executable, *line], stdout=subprocess.PIPE)
    _, status, usage = os.wait4(child.pid, 0)
    seconds, peak = time.perf_counter() - start, usage.ru_maxrss / 1024
    if status:
        sys.exit("viager batch failed")
    print(f"batch, {millions} million rows: {seconds:.0f} s, {peak:.0f} MB")
    return peak


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:  # first: a child starts at its parent's size
        small, large = (batch(Path(scratch), millions) for millions in (2, 20))
    print(f"  ten times the rows take {large / small:.2f} times the memory")
    solver("70 flows, one root", buybacks(70, bring_forward=False))
    solver("160 flows, none or two", buybacks(160, bring_forward=True))
