"""How a table ends. Nobody survives its last age, so one that is cut short must say so."""

from fractions import Fraction

from viager.files.tables.curve import Curve
from viager.files.tables.request import Account
from viager.numeric.tables.life_table import RADIX, survivors_from

#: A table is cut short if more than this share of its first age is alive at its last age:
#: before `_FULL_AGE`, and from it on.
_FULL_AGE, _SHARE_BEFORE, _SHARE_AFTER = 110, Fraction(1, 10_000), Fraction(1, 100)
#: A final q of 1 that follows a q below this is a cut, not the end of life.
_ABRUPT = Fraction(2, 5)


def closed(curve: Curve, place: str, account: Account) -> tuple[Fraction, ...]:
    """The survivors from the curve's first age to the last at which someone is alive."""
    lx = curve.values
    if curve.kind == "qx":
        rates = curve.values[:-1] if curve.open_ended else curve.values
        lx = tuple(each * (curve.radix or RADIX) / RADIX for each in survivors_from(rates))
    lx = tuple(filter(None, lx))
    last = curve.first_age + len(lx) - 1
    share = lx[-1] / lx[0]
    limit = _SHARE_BEFORE if last < _FULL_AGE else _SHARE_AFTER
    if curve.open_ended:
        how = f"the file ends with the open group {last}+; all of it is taken to die at {last}"
    elif curve.dies_out:
        how = f"by the file: nobody survives age {last}"
        abrupt = last < _FULL_AGE and (len(lx) < 2 or 1 - lx[-1] / lx[-2] < _ABRUPT)
        limit = 10 * _SHARE_BEFORE if abrupt else Fraction(1)
    else:
        how = (
            f"the data end at age {curve.ages[-1]}; all alive at {last} are taken to die that year"
        )
    account.understood |= {"ages": f"{curve.first_age} to {last}", "closing": how}
    if share > limit:
        account.warn(
            f"{place}: the table is cut short at age {last}, where {float(100 * share):.3g}% of "
            f"those aged {curve.first_age} are still alive; nobody is taken to survive that age, "
            "so life annuities and expectancies are understated"
        )
    return lx
