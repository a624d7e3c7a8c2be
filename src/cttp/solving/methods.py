"""The methods by name."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from typing import Any

from cttp.annealing.annealer import Annealing, EncodedSchool
from cttp.errors import InputError
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable
from cttp.solving.search import Search

METHODS = ("auto", "mt", "ts", "gts")


def make_searches(
    instance: Instance,
    method: str,
    seed: int,
    threads: int,
    start: Timetable | None,
    options: Mapping[str, Any],
) -> list[Search]:
    """A search for each thread. The paper's methods are sequential, and get one."""
    if method == "auto":
        _check_options(method, options, [])
        school = EncodedSchool(instance, start)
        return [Annealing(school, (seed + (thread << 48)) % 2**64) for thread in range(threads)]
    if start is not None:
        raise InputError(f"method {method} can't re-plan from a timetable; use the method auto")
    make = _paper_method(method)
    parameters = inspect.signature(make).parameters.values()
    _check_options(method, options, [p.name for p in parameters if p.kind is p.KEYWORD_ONLY])
    return [make(instance, seed, **options)]


def _paper_method(method: str) -> Callable[..., Search]:
    if method == "mt":
        from cttp.paper.tabucol import ModifiedTabucol

        return ModifiedTabucol
    from cttp.paper.row_tabu import GraspTabuSearch, TabuSearch

    return TabuSearch if method == "ts" else GraspTabuSearch


def _check_options(method: str, options: Mapping[str, Any], known: list[str]) -> None:
    if unknown := [name for name in options if name not in known]:
        takes = f"its options are {', '.join(known)}" if known else "it has no options"
        raise InputError(f"method {method} doesn't take {', '.join(unknown)}: {takes}")
