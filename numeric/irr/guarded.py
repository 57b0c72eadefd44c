"""Roots in floating point, with error bounds: the count is established, or the row is given up.

The present value is G(x) - L(x), the gains less the losses, at x = 1/(1 + rate). For negative
rates the flows are reversed and x = 1 + rate, so x hardly passes 1 and nothing overflows.

G, L and their slopes are sums of positive terms. The term of degree k meets at most 1.5k + 10
roundings, that of the flow's own decimal included, so each sum has a small relative error.
Underflow adds an absolute error far below `_PAD`. An interval is settled in one of three ways:

- Descartes' rule: the changes of sign already seen leave no room for two more roots.
- G and L are convex, so a tangent of one that clears the chord of the other leaves no root.
- The durations xG'/G and xL'/L rise with x. If their ranges are apart, G/L is monotone.

Python runs this module as it is, and Numba compiles the same text for large jobs.
"""

from math import exp, floor, log, sqrt
from typing import Any

#: x, G(x), G'(x), L(x), L'(x).
Point = tuple[float, float, float, float, float]

GIVEN_UP = -1
#: The sizes of flow that the bounds hold for.
SMALLEST, LARGEST = 1e-60, 1e60
#: The numbers that the stack of pending points has room for.
STACK = 5 * 64

_ROUNDING = 2.0**-53
_PAD = 1e-130
#: Where the two halves meet: next to rate 0, which is often a root, and on no round rate.
_SEAM = 1.0000094247779607
#: The relative radius of a root's enclosure in x; the rate's is at most twice that.
_RADIUS = 4e-13
_MAX_SPLITS = 2_000


def solve_rows(rows: Any, counts: Any, rates: Any, gains: Any, losses: Any, stack: Any) -> None:
    """Each row's count, or `GIVEN_UP`, and as many of its rates as `rates` has room for.

    `gains` and `losses` are scratch space, one longer than a row.
    """
    for number in range(len(rows)):
        counts[number] = _solve(rows[number], rates[number], gains, losses, stack)


def _solve(flows: Any, rates: Any, gains: Any, losses: Any, stack: Any) -> int:
    first, last = 0, len(flows) - 1
    while first <= last and flows[first] == 0:
        first += 1
    while first <= last and flows[last] == 0:
        last -= 1
    if first > last:
        return GIVEN_UP
    size, changes, positive = last - first + 1, 0, flows[first] > 0
    kept, odd = flows[first : last + 1], 0
    for k in range(size):  # no branch, so that it vectorises
        flow = kept[k]
        odd += (flow != 0) != ((abs(flow) >= SMALLEST) & (abs(flow) <= LARGEST))
        gains[k], losses[k] = max(flow, 0.0), max(-flow, 0.0)
    if odd:
        return GIVEN_UP
    for flow in kept:
        if flow < 0 if positive else flow > 0:
            changes, positive = changes + 1, not positive
    if changes == 0:
        return 0
    gains[size] = losses[size] = 0.0
    # Twice what any one sum needs, which covers the tests' own roundings, and that of 1/_SEAM.
    slack = 4 * (size + 16) * _ROUNDING
    up, down = gains[: _used(gains, size)], losses[: _used(losses, size)]
    seam = _evaluate(up, down, _SEAM)
    sign = _sign(seam, slack)
    if sign == 0:
        return GIVEN_UP
    above, below = (flows[first] > 0) != (sign > 0), positive != (sign > 0)
    spare, found = changes - above - below, 0
    if above or spare > 1:
        found, spare = _half(up, down, size, seam, slack, spare, stack, rates, found, True)
    if found != GIVEN_UP and (below or spare > 1):
        for k in range(size):
            gains[k], losses[k] = max(flows[last - k], 0.0), max(-flows[last - k], 0.0)
        up, down = gains[: _used(gains, size)], losses[: _used(losses, size)]
        seam = _evaluate(up, down, 1 / _SEAM)
        if _sign(seam, slack) != sign:
            return GIVEN_UP
        found, spare = _half(up, down, size, seam, slack, spare, stack, rates, found, False)
    return found


def _half(
    gains: Any,
    losses: Any,
    size: int,
    right: Point,
    slack: float,
    spare: int,
    stack: Any,
    rates: Any,
    found: int,
    discounting: bool,
) -> tuple[int, int]:
    """Add the roots between 0 and `right`. `spare` is how many Descartes' rule still allows."""
    left = (0.0, gains[0], gains[1], losses[0], losses[1])
    top = splits = 0
    while True:
        sign = _sign(left, slack)
        crosses = sign != _sign(right, slack)
        if not (
            spare < 2
            or (not crosses and _is_clear(left, right, slack))
            or _is_monotone(left, right, slack)
        ):
            middle = _evaluate(gains, losses, (left[0] + right[0]) / 2)
            splits += 1
            if _sign(middle, slack) == 0 or top == STACK or splits > _MAX_SPLITS:
                return GIVEN_UP, 0
            if not crosses and _sign(middle, slack) != sign:
                spare -= 2
            for k in range(5):
                stack[top + k] = right[k]
            top, right = top + 5, middle
            continue
        if crosses:
            x = _root(gains, losses, size, left[0], right, slack)
            if x < 1e-15:
                return GIVEN_UP, 0
            _insert(rates, found, _tidy((1 - x) / x if discounting else x - 1))
            found += 1
        if top == 0:
            return found, spare
        top, left = top - 5, right
        right = (stack[top], stack[top + 1], stack[top + 2], stack[top + 3], stack[top + 4])


def _used(terms: Any, size: int) -> int:
    """An even length that leaves out the zeros at the end: one outlay then costs one step."""
    while size > 2 and terms[size - 1] == 0:
        size -= 1
    return size + size % 2


def _evaluate(gains: Any, losses: Any, x: float) -> Point:
    (gain, gain_slope), (loss, loss_slope) = _horner(gains, x), _horner(losses, x)
    return x, gain, gain_slope, loss, loss_slope


def _horner(terms: Any, x: float) -> tuple[float, float]:
    """Value and slope by Horner's rule in x², even and odd terms apart so that they overlap."""
    y = x * x
    even = odd = even_slope = odd_slope = 0.0
    for k in range(len(terms) - 2, -1, -2):
        even_slope, odd_slope = even_slope * y + even, odd_slope * y + odd
        even, odd = even * y + terms[k], odd * y + terms[k + 1]
    return even + x * odd, odd + 2 * x * (even_slope + x * odd_slope)


def _under(value: float, slack: float) -> float:
    return max(value * (1 - slack) - _PAD, 0.0)


def _over(value: float, slack: float) -> float:
    return value * (1 + slack) + _PAD


def _sign(point: Point, slack: float) -> int:
    """The sign of G - L, or 0 where it is in doubt."""
    _, gain, _, loss, _ = point
    if _under(gain, slack) > _over(loss, slack):
        return 1
    return -1 if _under(loss, slack) > _over(gain, slack) else 0


def _is_clear(left: Point, right: Point, slack: float) -> bool:
    """Whether the sum that is greater at both ends has a tangent above the other's chord."""
    a, high_a, slope_a, low_a, other_a = left
    b, high_b, slope_b, low_b, other_b = right
    if high_a < low_a:
        high_a, slope_a, low_a = low_a, other_a, high_a
        high_b, slope_b, low_b = low_b, other_b, high_b
    if _under(high_a + slope_a * (b - a), slack) > _over(low_b, slack):
        return True
    return _under(high_b, slack) > _over(low_a + slope_b * (b - a), slack)


def _is_monotone(left: Point, right: Point, slack: float) -> bool:
    a, gain_a, gain_slope_a, loss_a, loss_slope_a = left
    b, gain_b, gain_slope_b, loss_b, loss_slope_b = right
    rising = _under(a * gain_slope_a, slack) * _under(loss_b, slack)
    if rising > _over(b * loss_slope_b, slack) * _over(gain_a, slack):
        return True
    falling = _under(a * loss_slope_a, slack) * _under(gain_b, slack)
    return falling > _over(b * gain_slope_b, slack) * _over(loss_a, slack)


def _root(gains: Any, losses: Any, size: int, start: float, point: Point, slack: float) -> float:
    """The one root between `start` and `point`, or 0 if it cannot be enclosed.

    Newton's method on log(G/L) against log x only proposes; `_is_enclosed` decides.
    """
    low, end = start, point[0]
    high, ends_positive, stride = end, point[1] > point[3], 1e3
    last_tilt = last_move = 0.0
    for _ in range(100):
        x, gain, gain_slope, loss, loss_slope = point
        if abs(gain - loss) < 1e-7 * x * abs(gain_slope - loss_slope):
            step = (loss - gain) / (x * (gain_slope - loss_slope))
            root = x + x * step
            inside = start < root * (1 - 2 * _RADIUS) and root * (1 + 2 * _RADIUS) < end
            if inside and _is_enclosed(point, step, size, slack):
                return root
        if (gain > loss) == ends_positive:
            high = x
        else:
            low = x
        proposal = 0.0
        if gain > _PAD and loss > _PAD:
            tilt = x * (gain_slope / gain - loss_slope / loss)
            near = 2 * (loss - gain) / (loss + gain)
            gap = near if abs(near) < 0.02 else log(loss / gain)
            if abs(gap) < min(stride, 30.0) * abs(tilt):
                move = gap / tilt
                stride = 0.9 * abs(move)
                if last_move:  # Halley's correction, with the curvature seen since the last point
                    bend = move * (tilt - last_tilt) / (2 * last_move * tilt)
                    move /= 1 + bend if abs(bend) < 0.5 else 1
                proposal = x * ((2 + move) / (2 - move) if abs(move) < 0.1 else exp(move))
                last_tilt, last_move = tilt, move
        if not low < proposal < high:
            proposal, stride, last_move = (sqrt(low * high) if low > 0 else high / 2), 1e3, 0.0
        point = _evaluate(gains, losses, proposal)
    return 0.0


def _is_enclosed(point: Point, step: float, size: int, slack: float) -> bool:
    """Whether G - L has opposite signs at x·(1 + step ± `_RADIUS`), by Taylor's formula."""
    x, gain, gain_slope, loss, loss_slope = point
    weight, reach = x * (gain_slope + loss_slope), abs(step) + _RADIUS
    in_value = _ROUNDING * (2 * weight + 6 * (gain + loss))
    in_slope, curvature = slack * weight * reach, size * weight * reach * reach / 2
    return x * abs(gain_slope - loss_slope) * _RADIUS > 1.01 * (in_value + in_slope + curvature)


def _tidy(rate: float) -> float:
    """0.1 rather than 0.10000000000000009: a move far within the tolerance."""
    if not -0.999 < rate < 1e3:
        return rate
    short = floor(rate * 1e9 + 0.5) / 1e9
    return short if abs(short - rate) < 2e-15 * (2 + rate) else rate


def _insert(rates: Any, found: int, rate: float) -> None:
    if found < len(rates):
        while found and rates[found - 1] > rate:
            rates[found] = rates[found - 1]
            found -= 1
        rates[found] = rate
