"""viager's compiled annuities beside hand-written code and three libraries: `make bench`."""

from typing import Any

import numba
import numpy as np
import pyliferisk
from actuarialmath import LifeTable as MathTable
from lifeActuary.commutation_table import CommutationFunctions
from timing import Contender, machine, race

import viager

ROWS = 1_000_000
RATE = 0.03
TABLE = viager.load_table("tprv93")
LX = np.array([*map(float, TABLE.lx), 0.0])
QX = (1 - LX[1:] / LX[:-1]).tolist()

random = np.random.default_rng(0)
AGES = random.integers(20, 90, ROWS)
DEFERMENTS = random.integers(0, 20, ROWS)
QUARTERS = random.integers(1, 21, ROWS)
RATES = random.uniform(0.001, 0.06, ROWS)


def numpy_lookup() -> Any:
    d = LX / (1 + RATE) ** np.arange(len(LX))
    n = np.cumsum(d[::-1])[::-1]
    return n[AGES + DEFERMENTS] / d[AGES]


def numpy_horner() -> Any:
    order = np.argsort(AGES.astype(np.int8), kind="stable")
    result = np.empty(ROWS)
    for age, rows in enumerate(np.split(order, np.cumsum(np.bincount(AGES))[:-1])):
        v, total = 1 / (1 + RATES[rows]), np.zeros(len(rows))
        for alive in LX[age:][::-1] if len(rows) else ():
            total *= v
            total += alive
        result[rows] = total / LX[age]
    return result


@numba.njit(parallel=True, fastmath=True)
def numba_by_hand(lx: Any, ages: Any, rates: Any) -> Any:
    """Horner's rule across blocks of rows, vectorised and on threads, with no input check."""
    result, size = np.empty(len(ages)), 256
    for block in numba.prange((len(ages) + size - 1) // size):
        age = ages[block * size : (block + 1) * size]
        v, total = 1 / (1 + rates[block * size : (block + 1) * size]), np.zeros(len(age))
        for y in range(len(lx) - 2, age.min() - 1, -1):
            alive = lx[y]
            for i in range(len(age)):
                total[i] = total[i] * v[i] + alive if y >= age[i] else total[i]
        for i in range(len(age)):
            result[block * size + i] = total[i] / lx[age[i]]
    return result


def with_pyliferisk(rate: float) -> Any:
    table = pyliferisk.Actuarial(lx=LX.tolist(), i=rate)
    return lambda age, wait: pyliferisk.taax(table, age, wait)


def with_lifeactuary(rate: float) -> Any:
    table = CommutationFunctions(i=100 * rate, g=0, data_type="q", mt=[0, *QX])
    return lambda age, wait: table.t_aax(age, m=1, defer=wait)


def with_actuarialmath(rate: float) -> Any:
    life = MathTable(udd=True).set_interest(i=rate).set_table(l=dict(enumerate(LX.tolist())))
    return lambda age, wait: life.E_x(age, t=wait) * life.whole_life_annuity(age + wait)


def at_one_rate(peer: Any, rows: int) -> Any:
    annuity, pairs = peer(RATE), list(zip(AGES.tolist()[:rows], DEFERMENTS.tolist(), strict=False))
    return lambda: [annuity(age, wait) for age, wait in pairs]


def at_each_rate(peer: Any, rows: int) -> Any:
    pairs = list(zip(AGES.tolist()[:rows], RATES.tolist(), strict=False))
    return lambda: [peer(rate)(age, 0) for age, rate in pairs]


PEERS = {
    "pyliferisk": with_pyliferisk,
    "lifeactuary": with_lifeactuary,
    "actuarialmath": with_actuarialmath,
}

if __name__ == "__main__":
    due, decote = viager.compiled("annuity_due"), viager.compiled("neutral_decote")
    print(f"{ROWS:,} rows; {machine()}")
    race(
        "A deferred annuity, at one rate",
        [
            Contender(
                "viager", lambda: due(table=TABLE, age=AGES, deferment=DEFERMENTS, rate=RATE)
            ),
            Contender("NumPy, commutation lookup", numpy_lookup, 1.2),
            *(Contender(name, at_one_rate(peer, 1_000)) for name, peer in PEERS.items()),
        ],
    )
    race(
        "An annuity, with a rate per row",
        [
            Contender("viager", lambda: due(table=TABLE, age=AGES, rate=RATES)),
            Contender("Numba, hand-written", lambda: numba_by_hand(LX, AGES, RATES), 1 / 1.5),
            Contender("NumPy, Horner grouped by age", numpy_horner, 3),
            *(Contender(name, at_each_rate(peer, 50)) for name, peer in PEERS.items()),
        ],
    )
    for title, rate in (("at one rate", RATE), ("with a rate per row", RATES)):
        at = {"table": TABLE, "age": AGES, "quarters": QUARTERS, "rate": rate}
        race(f"The neutral décote, {title}", [Contender("viager", lambda at=at: decote(**at))])
