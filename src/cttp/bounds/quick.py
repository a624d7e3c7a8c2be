"""The bound that every solve starts with: each teacher's best week alone."""

from __future__ import annotations

from cttp.bounds.blocks import Blocks
from cttp.bounds.clock import Clock, OutOfTime
from cttp.bounds.cost_tables import CostTables
from cttp.bounds.weeks import Weeks
from cttp.model.instance import Instance


def quick_bound(instance: Instance, time_limit: float) -> int:
    """A cost that no feasible timetable is below, from the teachers reached within the limit."""
    clock = Clock(time_limit)
    try:
        return Weeks(CostTables(Blocks(instance), clock), clock).bound_alone()
    except OutOfTime:
        return 0
