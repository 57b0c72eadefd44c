"""A made-up population of buybacks, shaped like the CNAV study's. It describes nobody."""

from collections.abc import Iterator
from random import Random

from viager.spec.published.buyback_scales import SCALES

HEADER = (
    *("origin", "generation", "sex", "age", "option", "price", "start_age", "gain"),
    *("advance", "pension_with", "pension_without", "contributions"),
)
_YEAR, _REQUIRED, _DECOTE = 2010, 162, 0.0125


def synthetic_rows(size: int, seed: int) -> Iterator[list[str | int | float]]:
    """Prices are those of the scale of 2010, in its high band; every distribution is invented."""
    draw = Random(seed)
    for _ in range(size):
        age = draw.randint(40, 54) if draw.random() < 0.15 else draw.randint(55, 59)
        bought, option = draw.randint(1, 12), 1 + (draw.random() < 0.33)
        price = bought * int(SCALES[_YEAR].line(age, option)[2])
        share = 1.0 if draw.random() < 0.8 else draw.uniform(0.4, 1)
        full = draw.uniform(11_000, 16_000)
        before = (1 - _DECOTE * bought) * (share - (option - 1) * bought / _REQUIRED)
        early = draw.random() < 0.16 and age < 58
        yield [
            "synthetic",
            _YEAR - age,
            "F" if draw.random() < 0.14 else "M",
            age,
            option,
            price,
            draw.randint(max(56, age + 1), 59) if early else draw.choice((60, 60, 60, 61, 62)),
            0 if early else round(full * (share - before)),
            bought + draw.randint(0, 4) * early,
            round(full * share),
            round(full * share * draw.uniform(1, 1.04)),
            round(0.33 * full) if draw.random() < 0.7 else 0,
        ]
