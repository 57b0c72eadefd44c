"""Timing contenders in one run, and printing each as a ratio to viager."""

import os
import platform
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np


class Contender(NamedTuple):
    name: str
    #: Computes the first rows of the work: all of them, unless it is too slow for that.
    run: Callable[[], Any]
    #: The least that its time over viager's may be, where there is a target.
    target: float | None = None


def race(title: str, contenders: list[Contender], rounds: int = 15) -> None:
    """Best of `rounds`, taking turns. The first contender is viager; the others must agree."""
    expected = contenders[0].run()
    best = [float("inf")] * len(contenders)
    for _ in range(rounds):
        for place, contender in enumerate(contenders):
            time.sleep(0.02)  # lets the threads of the one before stop spinning
            contender.run()
            start = time.perf_counter()
            values = contender.run()
            best[place] = min(best[place], (time.perf_counter() - start) / len(values))
            np.testing.assert_allclose(
                values, expected[: len(values)], 1e-6, err_msg=contender.name
            )
    print(f"\n{title}\n\n| | ns per value | time over viager's | target |\n|---|--:|--:|--:|")
    for contender, seconds in zip(contenders, best, strict=True):
        ratio, target = seconds / best[0], contender.target
        verdict = (
            f"at least {target:.2f}: {'met' if ratio >= target else 'MISSED'}" if target else ""
        )
        print(f"| {contender.name} | {seconds * 1e9:,.1f} | {ratio:,.2f} | {verdict} |")


def machine() -> str:
    return f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
