"""A life table: exact survivors by whole age."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import accumulate

from viager.numeric.numbers import exact, plain, whole
from viager.spec.core.errors import InputError

MAX_AGE = 200
RADIX = 100_000


@dataclass(frozen=True, repr=False)
class LifeTable:
    """Survivors `lx` from `first_age` on. Nobody survives the last age.

    >>> LifeTable([100, 80, 30, 0], first_age=60).last_age
    62
    """

    lx: tuple[Fraction, ...]
    first_age: int = 0
    name: str = field(default="table", compare=False)
    #: Where the figures come from, and what was done to them.
    source: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        first = whole(self.first_age, f"{self.name}: first_age")
        lx = [exact(each, f"{self.name}, age {age}") for age, each in enumerate(self.lx, first)]
        for age, (before, now) in enumerate(zip(lx[:1] + lx, lx, strict=False), first):
            if now < 0 or now > before:
                cause = "are negative" if now < 0 else f"rise from {plain(before)}"
                raise InputError(f"{self.name}, age {age}: survivors ({plain(now)}) {cause}")
        alive = tuple(each for each in lx if each)
        if not alive:
            raise InputError(f"{self.name}: nobody is alive at any age")
        if first < 0 or first + len(alive) - 1 > MAX_AGE:
            raise InputError(f"{self.name}: ages must lie between 0 and {MAX_AGE}")
        object.__setattr__(self, "lx", alive)
        object.__setattr__(self, "first_age", first)

    def __hash__(self) -> int:
        return hash((self.first_age, len(self.lx), self.lx[len(self.lx) // 2]))

    def __repr__(self) -> str:
        return f"<life table {self.name}, ages {self.first_age} to {self.last_age}>"

    @property
    def last_age(self) -> int:
        return self.first_age + len(self.lx) - 1

    @property
    def ages(self) -> range:
        return range(self.first_age, self.last_age + 1)

    def survivors(self, age: int) -> Fraction:
        """l(age), which is 0 beyond the last age."""
        if age < self.first_age:
            raise InputError(f"{self.name} has ages {self.first_age} to {self.last_age}, not {age}")
        return self.lx[age - self.first_age] if age <= self.last_age else Fraction(0)

    def set_back(self, years: int) -> "LifeTable":
        """The table that reads age x at x - `years`. A negative number sets it forward."""
        years = whole(years, "setback")
        if years == 0:
            return self
        direction = f"{'back' if years > 0 else 'forward'} {abs(years)}"
        return replace(
            self,
            lx=self.lx[max(0, -self.first_age - years) :],
            first_age=max(0, self.first_age + years),
            name=f"{self.name}, set {direction} year{'s' if abs(years) > 1 else ''}",
        )

    def mixed_with(
        self, other: "LifeTable", share: object = "1/2", age: int | None = None
    ) -> "LifeTable":
        """A group in which `share` of those alive at `age` follow `other`.

        The shares then drift, as the frailer group dies first. `age` defaults to the first that
        both tables have.
        """
        weight = exact(share, "share of the mix")
        if not 0 <= weight <= 1:
            raise InputError(f"share of the mix: {plain(weight)} is not between 0 and 1")
        first, last = max(self.first_age, other.first_age), min(self.last_age, other.last_age)
        age = first if age is None else whole(age, "age of the mix")
        if not first <= age <= last:
            raise InputError(f"age of the mix: both {self!r} and {other!r} must have age {age}")
        ours, theirs = (1 - weight) / self.survivors(age), weight / other.survivors(age)
        lx = [
            ours * self.survivors(each) + theirs * other.survivors(each)
            for each in range(first, max(self.last_age, other.last_age) + 1)
        ]
        return LifeTable(
            tuple(RADIX * each / lx[0] for each in lx),
            first,
            f"{self.name} with {plain(100 * weight)}% of {other.name} at age {age}",
            " ".join(dict.fromkeys([self.source, other.source])),
        )


def survivors_from(qx: Iterable[Fraction]) -> tuple[Fraction, ...]:
    """Survivors out of 100,000 at each age of `qx`, and at the age after."""
    return tuple(accumulate(qx, lambda alive, q: alive * (1 - q), initial=Fraction(RADIX)))
