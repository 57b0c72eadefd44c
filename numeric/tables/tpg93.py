"""TPG 1993, rebuilt from its generations 1950 and 1993.

At each age the table is linear across generations in the logit of q, so two generations give
the others. Survivors are rounded to whole numbers, as in the regulation.
"""

from decimal import Context, Decimal, localcontext
from itertools import pairwise

from viager.numeric.tables.life_table import RADIX

_TREND_AGES = 5


def reconstruct(generation: int, lx_1950: list[int], lx_1993: list[int]) -> list[int]:
    # Decimal's ln and exp are correctly rounded, so every machine builds the same table.
    with localcontext(Context(prec=30)):
        early, late = _logits(lx_1950), _logits(lx_1993)
        # Generation 1950 dies out first: its last ages' trend stands in for the ages it lacks.
        slope = (early[-1] - early[-1 - _TREND_AGES]) / _TREND_AGES
        while len(early) < len(late):
            early.append(early[-1] + slope)
        lx = [RADIX]
        for start, end in zip(early, late, strict=True):
            logit = start + (end - start) * (generation - 1950) / (1993 - 1950)
            lx.append(round(lx[-1] / (1 + logit.exp())))
    return lx


def _logits(lx: list[int]) -> list[Decimal]:
    return [(Decimal(alive - left) / left).ln() for alive, left in pairwise(lx)]
