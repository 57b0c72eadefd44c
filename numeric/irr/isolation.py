"""Roots in whole numbers, for the flows that floating point gives up.

Repeated factors are divided out, and Descartes' rule is applied to ever smaller intervals
(Collins and Akritas, 1976). Polynomials are lists of coefficients, the constant first.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import lcm, nextafter

from viager.spec.core.errors import InputError

#: The most flows, where their sign changes more than once.
MAX_EXACT_FLOWS = 2_000
#: The most bits in all the flows together, once they have a common denominator.
_MAX_BITS = 1_000_000
#: In additions of small numbers. Work is counted, not timed, so that a refusal is reproducible.
_MAX_WORK = 400_000_000


def exact_rates(flows: Sequence[Fraction]) -> list[float]:
    """Every rate above -1 at which the flows are worth 0, ascending."""
    dates = [date for date, flow in enumerate(flows) if flow]
    if not dates:
        raise InputError("every flow is 0, so every rate is a rate of return")
    flows = flows[dates[0] : dates[-1] + 1]
    if _changes(flows) == 0:
        return []
    polynomial = _whole(flows)
    if _changes(polynomial) > 1:
        polynomial = _square_free(polynomial)
    search = _Search()
    rates = [Fraction(0)] if sum(polynomial) == 0 else []
    rates += [1 / x - 1 for x in search.roots(polynomial)]
    rates += [x - 1 for x in search.roots(polynomial[::-1])]
    try:
        return [max(float(rate), nextafter(-1, 0)) for rate in sorted(rates)]
    except OverflowError:
        raise InputError("a rate of these flows is too large for a float") from None


def _too_hard(cause: str) -> InputError:
    return InputError(f"floating point cannot establish the rates of these flows, and {cause}")


def _whole(flows: Sequence[Fraction]) -> list[int]:
    scale, largest = 1, int(max(map(abs, flows))).bit_length()
    for flow in flows:
        scale = lcm(scale, flow.denominator)
        if (scale.bit_length() + largest) * len(flows) > _MAX_BITS:
            raise _too_hard("they have too many digits for exact arithmetic")
    return [int(flow * scale) for flow in flows]


def _square_free(polynomial: list[int]) -> list[int]:
    if len(polynomial) > MAX_EXACT_FLOWS:
        raise _too_hard(f"exact arithmetic is limited to {MAX_EXACT_FLOWS:,} flows")
    from sympy import Dummy, Poly

    return [int(each) for each in Poly(polynomial, Dummy()).sqf_part().all_coeffs()]


def _changes(numbers: Sequence[int] | Sequence[Fraction]) -> int:
    return sum(a != b for a, b in pairwise(each > 0 for each in numbers if each))


class _Search:
    def __init__(self) -> None:
        self._work = 0

    def roots(self, polynomial: list[int]) -> Iterator[Fraction]:
        """The roots strictly between 0 and 1, none of which is repeated."""
        # Each part is the polynomial on (start, start + 1) / 2**depth, stretched over (0, 1).
        pending = [(polynomial, 0, 0)]
        while pending:
            part, start, depth = pending.pop()
            if part[0] == 0:
                yield Fraction(start, 1 << depth)
                part = part[1:]
            if _changes(part) < 2:
                count = int(part[0] * sum(part) < 0)
            else:
                count = _changes(self._shifted(part[::-1]))
            if count == 1:
                yield self._narrowed(polynomial, start, depth, part[0] > 0)
            elif count:
                left = [each << (len(part) - 1 - k) for k, each in enumerate(part)]
                pending.append((left, 2 * start, depth + 1))
                pending.append((self._shifted(left), 2 * start + 1, depth + 1))

    def _shifted(self, polynomial: list[int]) -> list[int]:
        """p(x + 1)."""
        bits = max(each.bit_length() for each in polynomial) + len(polynomial)
        self._spend(len(polynomial) ** 2 // 2 * (1 + bits // 1_000))
        rest, shifted = polynomial[::-1], []
        while rest:
            rest = list(accumulate(rest))
            shifted.append(rest.pop())
        return shifted

    def _narrowed(self, polynomial: list[int], start: int, depth: int, positive: bool) -> Fraction:
        """Bisect until the root, and its distance from 1, are known to 64 bits."""
        while min(start, (1 << depth) - start) < 1 << 64:
            start, depth = 2 * start + 1, depth + 1
            value = self._signed(polynomial, start, depth)
            if value == 0:
                break
            if (value > 0) != positive:
                start -= 1
        return Fraction(start, 1 << depth)

    def _signed(self, polynomial: list[int], numerator: int, depth: int) -> int:
        """A number with the sign of p(numerator / 2**depth). Each step loses less than 1."""
        places = depth + 64
        while True:
            self._spend(len(polynomial) * (4 + places * (depth + 64) // 20_000))
            total = 0
            for each in reversed(polynomial):
                total = (total * numerator >> depth) + (each << places)
            if abs(total) > len(polynomial) or places >= depth * len(polynomial):
                return total
            places *= 4

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > _MAX_WORK:
            raise _too_hard("exact arithmetic reached its limit of work: use fewer flows or digits")
