"""Column generation, steadied by a box around the best duals so far (Marsten's boxstep)."""

from __future__ import annotations

import math

from cttp.bounds.clock import Clock
from cttp.bounds.dual import Dual, Floats, Sample
from cttp.bounds.master import Master

# As shares of the dearest weight.
_FIRST_RADIUS = 0.01
_NEARLY_SOLVED = 0.01
# What pricing may leave unproven, in steps of cost, and the work that it may do for one block.
_FIRST_TOLERANCE, _FIRST_EFFORT, _MOST_EFFORT = 0.02, 2_500_000, 10_000_000
# Duals part of the way to the LP's are often better than its own.
_WAYS = (0.25, 0.5, 1.0)


def generate_columns(dual: Dual, clock: Clock, start: Floats, samples: list[Sample]) -> None:
    """Raises `dual.bound` until the LP shows that it can't rise."""
    with Master(dual, clock) as master:
        _generate(master, dual, start, samples)


def _generate(master: Master, dual: Dual, start: Floats, samples: list[Sample]) -> None:
    tolerance, effort, radius = _FIRST_TOLERANCE, _FIRST_EFFORT, _FIRST_RADIUS * dual.unit
    centre = dual.sample(start, tolerance=tolerance, effort=effort)
    master.add([*samples, centre])
    while len(centre.blocks) == dual.tables.blocks.count:
        proposal = master.solve(centre.duals, radius)
        ceiling = math.ceil(proposal.value - 1e-6) * dual.tables.step
        if not proposal.boxed_in and ceiling <= dual.bound:
            return
        way = proposal.duals - centre.duals
        samples = [
            dual.sample(centre.duals + share * way, tolerance=tolerance, effort=effort)
            for share in _WAYS
        ]
        added = master.add(samples)
        centre = max([centre, *samples], key=lambda sample: sample.upper)
        if added and proposal.value - centre.upper > _NEARLY_SOLVED * dual.unit:
            continue
        if proposal.boxed_in and radius < dual.largest:
            radius *= 2
        elif not added:
            if effort == _MOST_EFFORT:
                return
            tolerance, effort = tolerance / 1000, _MOST_EFFORT
            master.add([centre := dual.sample(centre.duals, tolerance=tolerance, effort=effort)])
