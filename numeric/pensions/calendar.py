"""Ages in whole calendar months, and civil quarters."""

from calendar import monthrange
from datetime import date


def months_after(day: date, months: int) -> date:
    """The same day of a later month, or that month's last day if it has no such day.

    >>> months_after(date(1964, 2, 29), 62 * 12)
    datetime.date(2026, 2, 28)
    """
    year, month = divmod(12 * day.year + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def age_in_months(born: date, on: date) -> int:
    months = 12 * (on.year - born.year) + on.month - born.month
    return months - (months_after(born, months) > on)


def first_start(born: date, months: int) -> date:
    """The first day of a month on which someone has that age."""
    reached = months_after(born, months)
    return reached if reached.day == 1 else months_after(reached.replace(day=1), 1)


def quarters_before(day: date, year: int) -> int:
    """How many civil quarters of `year` have ended before `day`."""
    return max(0, min(4, 4 * (day.year - year) + (day.month - 1) // 3))
