"""The bound that every solve starts with: each teacher's best week alone."""

from __future__ import annotations

import math

from cttp.bounds.clock import Clock, OutOfTime
from cttp.bounds.rule_costs import tabulate
from cttp.bounds.weeks import Weeks
from cttp.model.instance import Instance

# The work allowed when there is no time limit. It reaches every teacher of about 80 classes.
_STEPS = 15_000_000


def quick_bound(instance: Instance, time_limit: float | None) -> int:
    """A cost that no feasible timetable is below, from the teachers reached within the limit.

    With no `time_limit` the work is counted instead, so every machine finds the same bound.
    """
    clock = Clock(math.inf, steps=_STEPS) if time_limit is None else Clock(time_limit)
    try:
        return Weeks(tabulate(instance, clock), clock).bound_alone()
    except OutOfTime:
        return 0
