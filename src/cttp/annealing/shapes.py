"""Each rule as a formula over the masks of some tracks, whichever tracks those are."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import NamedTuple

from cttp.model import rules as r
from cttp.model.week import Week

UNBOUNDED = 2**40


class Feature(IntEnum):
    """What is counted in a day's mask. The numbers are engine.h's."""

    BUSY = 0
    IDLE = 1
    ROW = 2
    DOUBLES = 3
    PIECES = 4
    HOURS = 5


class Op(IntEnum):
    """How a count becomes a deviation. The numbers are engine.h's."""

    COUNT = 0
    RANGE = 1
    LOAD = 2
    ANY = 3
    IDLE = 4
    APART = 5
    BETWEEN = 6
    EXCESS = 7


class Probe(NamedTuple):
    """A count on one day of the shape's `slot`-th track, among the periods in `mask`."""

    slot: int
    day: int
    feature: Feature
    mask: int
    least: int = 1
    most: int = UNBOUNDED


class Clause(NamedTuple):
    """The sum of some probes, turned into a deviation from `low` to `high`."""

    op: Op
    probes: tuple[Probe, ...]
    low: int = 0
    high: int = 0


class Shape(NamedTuple):
    """A deviation: how far the sum of the clauses is from the range `low` to `high`."""

    clauses: tuple[Clause, ...]
    low: int = 0
    high: int = 0


def day_masks(week: Week, times: Iterable[int]) -> list[int]:
    """A set of times as one mask for each day."""
    masks = [0] * len(week.days)
    for time in times:
        day, period = week.locate(time)
        masks[day] |= 1 << period
    return masks


def resource_shape(rule: r.ResourceRule, week: Week) -> Shape:
    """The shape of a rule on one resource's track."""
    match rule:
        case r.NoClashes():
            return Shape((Clause(Op.EXCESS, (Probe(0, 0, Feature.BUSY, 0),)),))
        case r.Unavailable():
            return _total(_probes(week, rule.times))
        case r.InARow():
            return _total(_probes(week, week.joined, Feature.ROW, most=rule.maximum, all_days=True))
    assert isinstance(rule, r.DayRule)
    low, high = rule.minimum, _top(rule.maximum)
    times = week.day_times if rule.time_groups is None else rule.time_groups
    groups = [probes for group in times if (probes := _probes(week, group))]
    if isinstance(rule, r.DailyLoad):
        return Shape(tuple(Clause(Op.LOAD, probes, low, high) for probes in groups))
    op = Op.IDLE if isinstance(rule, r.Gaps) else Op.ANY
    return Shape(tuple(Clause(op, probes) for probes in groups), low, high)


def hours_shape(rule: r.LessonRule, week: Week) -> Shape:
    """The shape of a rule on the periods that one lesson covers."""
    match rule:
        case r.MaxPerDay():
            days = (_probes(week, times) for times in week.day_times)
            return Shape(tuple(Clause(Op.RANGE, probes, 0, rule.maximum) for probes in days))
        case r.LessonUnavailable():
            return _total(_probes(week, rule.times))
    assert isinstance(rule, r.FixedTimes)
    days_fixed = _probes(week, rule.times)
    return Shape(tuple(Clause(Op.RANGE, (p,), p.mask.bit_count(), UNBOUNDED) for p in days_fixed))


def pieces_shape(rule: r.LessonRule, week: Week) -> Shape:
    """The shape of a rule on the pieces of a lesson whose runs of hours are cut by the core."""
    every = range(week.size)
    match rule:
        case r.PieceCount():
            probes = _probes(week, every, Feature.PIECES, rule.length, rule.length)
            return _total(probes, rule.minimum, _top(rule.maximum))
        case r.SplitLimits():
            misfits: tuple[Probe, ...] = ()
            if rule.min_length > 1:
                misfits += _probes(week, every, Feature.PIECES, most=rule.min_length - 1)
            if rule.max_length is not None:
                too_long = max(rule.max_length + 1, rule.min_length)
                misfits += _probes(week, every, Feature.PIECES, least=too_long)
            pieces = _probes(week, every, Feature.PIECES)
            amount = Clause(Op.RANGE, pieces, rule.min_pieces, _top(rule.max_pieces))
            return Shape((Clause(Op.COUNT, misfits), amount))
    assert isinstance(rule, r.PreferStarts)
    others = set(every).difference(rule.times)
    least, most = (1, UNBOUNDED) if rule.length is None else (rule.length, rule.length)
    return _total(_probes(week, others, Feature.HOURS, least, most))


def fixed_starts_shape(rule: r.PreferStarts, week: Week, lengths: Sequence[int]) -> Shape:
    """The same for `PreferStarts` on fixed pieces, given a track of starts for each length."""
    others = _probes(week, set(range(week.size)).difference(rule.times))
    slots = [slot for slot, length in enumerate(lengths) for _ in range(length)]
    return _total(_on_slots(others, slots))


def group_shape(rule: r.GroupRule, week: Week, slots: Sequence[int]) -> Shape:
    """The shape of a rule on a group, whose lessons have these slots. Lessons may share one."""
    match rule:
        case r.Doubles():
            probes = _on_slots(_probes(week, week.joined, Feature.DOUBLES), slots)
            return _total(probes, rule.minimum, UNBOUNDED)
        case r.SameTime():
            days = (_probes(week, times) for times in week.day_times)
            return Shape(tuple(Clause(Op.APART, _on_slots(probes, slots)) for probes in days))
    assert isinstance(rule, r.Spread)
    clauses = []
    for quota in rule.quotas:
        probes = _on_slots(_probes(week, quota.times, Feature.PIECES), slots)
        clauses.append(Clause(Op.RANGE, probes, quota.minimum, _top(quota.maximum)))
    return Shape(tuple(clauses))


def order_shape(pair: r.Succession, week: Week) -> Shape:
    """The shape of a succession, on the first lesson's track and the second's."""
    probes = _on_slots(_probes(week, range(week.size)), (0, 1))
    return Shape((Clause(Op.BETWEEN, probes),), pair.minimum, _top(pair.maximum))


def _top(maximum: int | None) -> int:
    return UNBOUNDED if maximum is None else maximum


def _probes(
    week: Week,
    times: Iterable[int],
    feature: Feature = Feature.BUSY,
    least: int = 1,
    most: int = UNBOUNDED,
    all_days: bool = False,
) -> tuple[Probe, ...]:
    masks = enumerate(day_masks(week, times))
    return tuple(Probe(0, d, feature, mask, least, most) for d, mask in masks if mask or all_days)


def _on_slots(probes: Sequence[Probe], slots: Iterable[int]) -> tuple[Probe, ...]:
    return tuple(probe._replace(slot=slot) for slot in slots for probe in probes)


def _total(probes: tuple[Probe, ...], low: int = 0, high: int = 0) -> Shape:
    return Shape((Clause(Op.COUNT, probes),), low, high)
