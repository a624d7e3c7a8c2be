"""Proofs, found before any search, that a school has no feasible timetable."""

from __future__ import annotations

from cttp.arguments import checks_keywords
from cttp.model.instance import Instance
from cttp.obstacles.crowding import crowded_periods, crowded_weeks
from cttp.obstacles.facts import Facts
from cttp.obstacles.fixed_times import fixed_obstacles
from cttp.obstacles.lesson_proofs import lesson_obstacles, linked_obstacles
from cttp.obstacles.resource_proofs import resource_obstacles
from cttp.obstacles.role_proofs import choice_obstacles


@checks_keywords
def find_obstacles(instance: Instance) -> list[str]:
    """Reasons why no timetable can meet the hard rules, with names and numbers.

    Each is a proof. An empty list proves nothing: some schools fail only in the search.

    >>> find_obstacles(Instance.from_matrices([[2, 2]], [[1, 0, 0, 0]], days=2, periods=2))
    ['T1 has 4 lessons but is free for 3 periods']
    """
    facts = Facts(instance)
    # Simple proofs come first and mark whom they blame, so that one cause is told once.
    proofs = (
        resource_obstacles,
        linked_obstacles,
        fixed_obstacles,
        lesson_obstacles,
        crowded_weeks,
        crowded_periods,
        choice_obstacles,
    )
    return list(dict.fromkeys(message for proof in proofs for message in proof(facts)))
