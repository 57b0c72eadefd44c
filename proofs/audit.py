"""What a scale's own pattern says of it: slips, reversals, gaps, and the rule that it follows."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple

from viager.numeric.numbers import plain, round_half_up

#: A slip is this many times further from the pattern than the pattern is from itself.
_MARGIN = 5


class Point(NamedTuple):
    key: Fraction
    value: Fraction
    #: The row's first cell, as typed.
    at: str


@dataclass(frozen=True)
class Series:
    """One column of a scale, in the order of its keys and in the file's own unit."""

    name: str
    points: Sequence[Point]
    #: The decimals that it is printed to.
    places: int
    percent: bool

    @property
    def unit(self) -> Fraction:
        return Fraction(1, 10**self.places)


class Finding(NamedTuple):
    kind: str
    at: str
    value: Fraction | None
    expected: Fraction | None
    message: str
    column: str | None = None


def of_keys(points: Sequence[Point]) -> Iterator[Finding]:
    """Keys that are repeated, or missing from an otherwise even run."""
    for first, second in pairwise(points):
        if first.key == second.key:
            yield Finding(
                "duplicate", second.at, second.value, first.value, f"{second.at} is given twice."
            )
    distinct = list({each.key: each for each in points}.values())
    steps = [b.key - a.key for a, b in pairwise(distinct)]
    for place, step in enumerate(steps):
        around = [*steps[max(0, place - 2) : place], *steps[place + 1 : place + 3]]
        usual = min(around, default=step)
        is_even = len(around) > 1 and around.count(usual) >= min(3, len(around))
        if is_even and step > usual and step % usual == 0:
            before, after = distinct[place : place + 2]
            count = step // usual - 1
            rows = "1 row is" if count == 1 else f"{count} rows are"
            message = f"{rows} missing between {before.at} and {after.at}."
            yield Finding("gap", before.at, None, None, message)


def _through(points: Sequence[Point], key: Fraction) -> Fraction:
    """The polynomial through these points, at `key`."""
    total = Fraction(0)
    for one in points:
        term = one.value
        for other in points:
            if other is not one:
                term *= (key - other.key) / (one.key - other.key)
        total += term
    return total


def _implied(points: Sequence[Point], place: int, unit: Fraction) -> Fraction | None:
    """What the neighbours agree on, if the point is far from it.

    A change of slope, or a step, leaves a point on the line of one side at least.
    """
    key, value, _ = points[place]
    left, right = points[max(0, place - 3) : place][::-1], points[place + 1 : place + 4]
    lines = [(_through(side[:2], key), side) for side in (left, right) if len(side) > 1]
    if not (left and right):
        return _at_an_end(points[place], left or right, unit)
    middle = _through([left[0], right[0]], key)
    if any(abs(value - each) <= 2 * unit for each, _ in lines) or abs(value - middle) <= unit:
        return None

    def bend(side: Sequence[Point]) -> Fraction:
        return (
            abs(_through(side[1:], side[0].key) - side[0].value) if len(side) > 2 else Fraction(0)
        )

    options = [
        (max(abs(line - middle), bend(side)), middle) for line, side in lines if len(side) > 2
    ]
    if len(lines) == 2:
        (one, _), (other, _) = lines
        noise = max(abs(one - other), bend(left), bend(right))
        smooth = _through([*left[:2], *right[:2]], key)
        options.append((noise, one if noise == 0 else smooth))
    if not options:
        return None
    noise, expected = min(options)
    if noise and len(lines) == 2 and abs(lines[0][0] - lines[1][0]) <= 2 * max(noise, unit):
        meeting, curve = (lines[0][0] + lines[1][0]) / 2, _through([*left[:2], *right[:2]], key)
        # Sides that bend too little to explain the gap between the two meet at a corner.
        expected = meeting if abs(meeting - curve) > max(bend(left), bend(right)) else curve
    return expected if abs(value - expected) > _MARGIN * noise + unit else None


def _at_an_end(point: Point, inward: Sequence[Point], unit: Fraction) -> Fraction | None:
    """A last cell may start a new slope, so it must also be one keystroke from the line."""
    if len(inward) < 3 or _through(inward[1:], inward[0].key) != inward[0].value:
        return None
    expected, step = _through(inward[:2], point.key), abs(inward[0].value - inward[1].value)
    typed, right = (str(abs(each) // unit) for each in (point.value, expected))
    slip = len(typed) == len(right) and (
        sum(a != b for a, b in zip(typed, right, strict=True)) == 1
        or sorted(typed) == sorted(right)
    )
    far = step and abs(point.value - expected) > 2 * step
    return expected if far and (slip or point.value in (10 * expected, expected / 10)) else None


def corrected(series: Series) -> tuple[Series, list[Finding]]:
    """The series with its slips mended and each key once, and what is wrong with its values."""
    points = list({each.key: each for each in reversed(series.points)}.values())[::-1]
    findings = []
    inner = range(1, len(points) - 1)
    for place in (*inner, 0, len(points) - 1) if inner else ():
        if (implied := _implied(points, place, series.unit)) is not None:
            point, expected = points[place], round_half_up(implied, series.places)
            message = (
                f"{plain(point.value)} at {point.at} breaks the pattern, "
                f"which gives {plain(expected)}."
            )
            findings.append(
                Finding("misprint", point.at, point.value, expected, message, series.name)
            )
            points[place] = point._replace(value=expected)
    return replace(series, points=points), [*findings, *_reversals(series.name, points)]


def direction(points: Sequence[Point]) -> int:
    moves = Counter((b.value > a.value) - (b.value < a.value) for a, b in pairwise(points))
    return 1 if moves[1] >= moves[-1] else -1


def _reversals(name: str, points: Sequence[Point]) -> Iterator[Finding]:
    way = direction(points)
    for against, run in groupby(
        pairwise(points), lambda pair: way * (pair[1].value - pair[0].value) < 0
    ):
        if against:
            steps = list(run)
            (start, first), end = steps[0], steps[-1][1]
            message = (
                f"The scale mostly {'rises' if way > 0 else 'falls'}, but goes from "
                f"{plain(start.value)} at {start.at} to {plain(end.value)} at {end.at}."
            )
            yield Finding("monotonicity", first.at, first.value, None, message, name)


def corners(series: Series) -> tuple[list[Point], Fraction]:
    """The ends of the straight pieces that the series follows, and how far it strays from them.

    Exact pieces are preferred; failing few of those, a piece may be off by the printed rounding.
    """
    found: list[Point] = []
    for tolerance in (Fraction(0), series.unit):
        found = _pieces(series.points, tolerance)
        if 3 * (len(found) - 1) <= len(series.points):
            break
    gaps = (
        abs(_through(ends, each.key) - each.value)
        for ends in pairwise(found)
        for each in series.points
        if ends[0].key <= each.key <= ends[1].key
    )
    return found, max(gaps, default=Fraction(0))


def _pieces(points: Sequence[Point], tolerance: Fraction) -> list[Point]:
    found, start = [points[0]], 0
    while start < len(points) - 1:
        origin, end, slopes = points[start], start + 1, None
        for place in range(start + 1, len(points)):
            run, rise = points[place].key - origin.key, points[place].value - origin.value
            low, high = (rise - tolerance) / run, (rise + tolerance) / run
            slopes = (max(low, slopes[0]), min(high, slopes[1])) if slopes else (low, high)
            if slopes[0] > slopes[1]:
                break
            end = place if slopes[0] <= rise / run <= slopes[1] else end
        found.append(points[start := end])
    return found
