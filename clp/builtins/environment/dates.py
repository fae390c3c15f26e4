"""The clock and the calendar. A stamp counts seconds since 1970, and an offset seconds west of UTC."""

from __future__ import annotations

import math
import time
from typing import TYPE_CHECKING

from clp.builtins.registry import builtin
from clp.builtins.text.format import write_to
from clp.machine.heap import Ref, Word
from clp.terms import Number, Struct, Term, errors

if TYPE_CHECKING:
    from clp.builtins.engine import Engine

DAY = 86400
DAYS_FROM_MARCH_OF_YEAR_0_TO_1970 = 719468
OUT_OF_RANGE = (OverflowError, OSError, ValueError)


class Moment:
    """A stamp as it reads on the clocks of one zone; an offset of None asks for the local zone."""

    def __init__(self, stamp: Number, offset: int | None, zone: str = "-") -> None:
        self.daylight_saving = "-"
        try:
            self.seconds = math.floor(float(stamp))
            self.fraction = float(stamp) - self.seconds
            if offset is None:
                local = time.localtime(self.seconds)
                offset, zone = -local.tm_gmtoff, local.tm_zone
                self.daylight_saving = "true" if local.tm_isdst > 0 else "false"
            self.fields = time.gmtime(self.seconds - offset)
        except OUT_OF_RANGE:
            raise errors.representation_error("time") from None
        self.offset = offset
        self.zone = zone

    def term(self) -> Struct:
        seconds = self.fields.tm_sec + self.fraction
        return Struct("date", (*self.fields[:5], seconds, self.offset, self.zone, self.daylight_saving))

    def field(self, modifier: str, letter: str) -> str:
        if letter == "f":
            digits = min(int(modifier), 20) if modifier.isdigit() else 6
            return f"{min(round(self.fraction * 10**digits), 10**digits - 1):0{digits}d}"
        if letter == "z":
            hours, minutes = divmod(abs(self.offset) // 60, 60)
            return (
                f"{'-' if self.offset > 0 else '+'}{hours:02d}{':' if modifier == ':' else ''}{minutes:02d}"
            )
        if letter == "Z":
            return self.zone
        if letter == "s":
            return str(self.seconds)
        try:
            return time.strftime("%c" if letter == "+" else f"%{modifier}{letter}", self.fields)
        except OUT_OF_RANGE:
            raise errors.domain_error("time_format", f"%{modifier}{letter}") from None

    def formatted(self, template: str) -> str:
        import re

        return re.sub(r"%([-_:EO]|[0-9]{0,3})(.)", lambda match: self.field(*match.groups()), template)


def days_since_1970(year: int, month: int, day: int) -> int:
    """Months and days outside their ranges carry over. Counting from March puts the leap day last."""
    year, month = divmod(year * 12 + month - 3, 12)
    leap_days = year // 4 - year // 100 + year // 400
    return year * 365 + leap_days + (153 * month + 2) // 5 + day - 1 - DAYS_FROM_MARCH_OF_YEAR_0_TO_1970


def whole(field: Term, default: int | None) -> int:
    if isinstance(field, int):
        return field
    if not isinstance(field, Ref):
        raise errors.type_error("integer", field)
    if default is None:
        raise errors.instantiation_error()
    return default


def moment_of(date: Term) -> Moment:
    """date(Y,M,D) or date(Y,M,D,H,Mn,S,Offset,Zone,DST), in local time unless it gives an offset or UTC."""
    if not isinstance(date, Struct) or date.name != "date" or len(date.args) not in (3, 9):
        raise errors.instantiation_error() if isinstance(date, Ref) else errors.type_error("time", date)
    year, month, day, hour, minute, second, offset, zone = (*date.args, 0, 0, 0, "-", "-")[:8]
    days = days_since_1970(whole(year, None), whole(month, 1), whole(day, 1))
    seconds = days * DAY + whole(hour, 0) * 3600 + whole(minute, 0) * 60
    try:
        clock = seconds + (float(second) if isinstance(second, Number) else whole(second, 0))
        if isinstance(offset, int) or zone == "UTC":
            west = offset if isinstance(offset, int) else 0
            return Moment(clock + west, west, zone if isinstance(zone, str) else "-")
    except OverflowError:
        raise errors.representation_error("time") from None
    # The first guess at the offset may fall on the other side of a change of the clocks.
    return Moment(clock + Moment(clock + Moment(clock, None).offset, None).offset, None)


@builtin("get_time(-number)")
def get_time() -> float:
    """The time now, in seconds since 1970."""
    return time.time()


@builtin("stamp_date_time(+number, -value, ?value)")
def stamp_date_time(stamp: Number, zone: Term | None) -> tuple[Term, Term]:
    """A stamp as date(Y,M,D,H,Mn,S,Offset,Zone,DST) in a zone: local, 'UTC', or seconds west of UTC."""
    if zone is None or zone == "local":
        return Moment(stamp, None).term(), "local"
    if zone == "UTC":
        return Moment(stamp, 0, "UTC").term(), zone
    if not isinstance(zone, int):
        raise errors.domain_error("timezone", zone)
    return Moment(stamp, zone).term(), zone


@builtin("date_time_stamp(+value, -number)")
def date_time_stamp(date: Term) -> float:
    """The stamp of a date/9 or date/3 term. Fields outside their ranges carry over."""
    moment = moment_of(date)
    return moment.seconds + moment.fraction


@builtin("day_of_the_week(+value, -integer)")
def day_of_the_week(date: Term) -> int:
    """The day of date(Y,M,D), from 1 for Monday to 7 for Sunday."""
    return moment_of(date).fields.tm_wday + 1


@builtin("format_time(+term, +text, +value)")
@builtin("format_time(+term, +text, +value, +atom)")
def format_time(engine: Engine, target: Word, template: str, when: Term, locale: str = "posix") -> bool:
    """Writes a stamp or date to a target as in format/3, with the directives of strftime, and %f and %:z."""
    moment = Moment(when, None) if isinstance(when, Number) else moment_of(when)
    return write_to(engine, target, moment.formatted(template))
