"""The methods by name."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from typing import Any, get_args

from cttp.annealing.annealer import Annealing, EncodedSchool
from cttp.annealing.perfection import PerfectionSeeking, StrictSchool
from cttp.annealing.pupils_first import FirmSchools, PupilsFirst
from cttp.errors import InputError
from cttp.model.instance import Instance
from cttp.model.timetable import Timetable
from cttp.solving.options import Method
from cttp.solving.search import Search

METHODS: tuple[Method, ...] = get_args(Method)


def make_searches(
    instance: Instance,
    method: str,
    seed: int,
    threads: int,
    start: Timetable | None,
    options: Mapping[str, Any],
    lower_bound: int | None,
) -> list[Search]:
    """A search for each thread. The paper's methods are sequential, and get one.

    An option that is None is left to the method's default. `lower_bound` is None for a school that
    is proven impossible.
    """
    given = {name: value for name, value in options.items() if value is not None}
    for name in given:
        if name not in _options_of(method):
            owners = ", ".join(other for other in METHODS if name in _options_of(other))
            raise InputError(f"method {method} doesn't take {name}, which is for {owners}")
    if method == "auto":
        school = EncodedSchool(instance, start, is_impossible=lower_bound is None)
        seeds = [(seed + (thread << 48)) % 2**64 for thread in range(threads)]
        if start is None and (firm_schools := FirmSchools(instance)).firm:
            return [PupilsFirst(school, firm_schools, own) for own in seeds]
        if start is None and lower_bound == 0:
            strict = StrictSchool(instance)
            return [PerfectionSeeking(school, strict, own) for own in seeds]
        return [Annealing(school, own) for own in seeds]
    if start is not None:
        raise InputError(f"method {method} can't re-plan from a timetable; use the method auto")
    return [_paper_method(method)(instance, seed, **given)]


def _paper_method(method: str) -> Callable[..., Search]:
    if method == "mt":
        from cttp.paper.tabucol import ModifiedTabucol

        return ModifiedTabucol
    from cttp.paper.row_tabu import GraspTabuSearch, TabuSearch

    return TabuSearch if method == "ts" else GraspTabuSearch


def _options_of(method: str) -> list[str]:
    if method == "auto":
        return []
    parameters = inspect.signature(_paper_method(method)).parameters.values()
    return [parameter.name for parameter in parameters if parameter.kind is parameter.KEYWORD_ONLY]
