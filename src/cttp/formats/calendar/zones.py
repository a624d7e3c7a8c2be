"""A time zone's changes of the clock, which a calendar must carry as a VTIMEZONE.

icalendar's `Timezone.from_tzinfo` isn't used. It puts the start of summer time an hour late, and
it searches in steps so long that it can miss a change that is undone within weeks, as in Morocco.
"""

from __future__ import annotations

from bisect import bisect_left
from datetime import UTC, date, datetime, time, timedelta
from functools import partial
from zoneinfo import ZoneInfo

from icalendar import Component, Timezone, TimezoneDaylight, TimezoneStandard

_DAY = 24 * 60 * 60


def zone_component(zone: ZoneInfo, first_day: date, last_day: date) -> Timezone:
    """The zone from shortly before the first day until shortly after the last."""
    origin = datetime.combine(first_day - timedelta(days=2), time(), UTC)

    def local(second: int) -> datetime:
        return (origin + timedelta(seconds=second)).astimezone(zone)

    def has_changed(since: int, second: int) -> bool:
        return local(second).utcoffset() != local(since).utcoffset()

    component = Timezone()
    component.add("tzid", zone.key)
    component.add_component(_observance(local(0), local(0)))
    for start in range(0, ((last_day - first_day).days + 4) * _DAY, _DAY):
        if has_changed(start, start + _DAY):
            seconds = range(start, start + _DAY + 1)
            change = start + bisect_left(seconds, True, key=partial(has_changed, start))
            component.add_component(_observance(local(start), local(change)))
    return component


def _observance(before: datetime, onset: datetime) -> Component:
    """The offset that holds from `onset`, which the standard gives by the clock as it was."""
    old_offset, new_offset = before.utcoffset() or timedelta(), onset.utcoffset() or timedelta()
    is_summer = (onset.dst() or timedelta()) > timedelta()
    observance = TimezoneDaylight() if is_summer else TimezoneStandard()
    observance.add("dtstart", onset.replace(tzinfo=None) - new_offset + old_offset)
    observance.add("tzoffsetfrom", old_offset)
    observance.add("tzoffsetto", new_offset)
    observance.add("tzname", onset.tzname())
    return observance
