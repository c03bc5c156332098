"""The dates, times and durations of cells, as workbooks store them."""

import re
from datetime import date, datetime, time, timedelta

WINDOWS_EPOCH = datetime(1899, 12, 30)
MAC_EPOCH = datetime(1904, 1, 1)

_MILLISECONDS_A_DAY = 86_400_000
# Excel counts a 29 February 1900, so the days before it stand one later than the epoch says.
_FALSE_LEAP_DAY = 60
# ECMA-376 part 1, 18.17.4. A zone and what is finer than a millisecond are passed over.
_MOMENT = re.compile(r"(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)?")
_DURATION = re.compile(r"PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d{1,3})?)S)?")


def from_serial(days: float, epoch: datetime) -> datetime | time:
    """To a millisecond. Less than a day is a time with no date."""
    whole, fraction = divmod(days, 1)
    clock = timedelta(milliseconds=round(fraction * _MILLISECONDS_A_DAY))
    if whole == 0 and clock.days == 0:
        return (epoch + clock).time()
    if epoch == WINDOWS_EPOCH and 0 < days < _FALSE_LEAP_DAY:
        whole += 1
    return epoch + timedelta(days=whole) + clock


def from_iso(text: str) -> date | time | timedelta:
    """As strict XLSX has them. The standard has no durations, but Excel writes them."""
    if (moment := _MOMENT.match(text)) and moment.lastindex:
        day, clock = moment.groups()
        if day and clock:
            return datetime.fromisoformat(f"{day}T{clock}")
        return date.fromisoformat(day) if day else time.fromisoformat(clock)
    if (duration := _DURATION.match(text)) and duration.lastindex:
        hours, minutes, seconds = map(float, duration.groups("0"))
        return timedelta(hours=hours, minutes=minutes, seconds=seconds)
    raise ValueError(f"{text!r} is not a date")
