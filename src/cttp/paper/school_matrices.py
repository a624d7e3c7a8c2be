"""From a school back to the paper's matrices R, D, U and S."""

from __future__ import annotations

import numpy as np

from cttp.errors import Problem, UnsupportedError
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.matrices import Matrices, lessons_by_cell
from cttp.model.rules.base import hard_of_type
from cttp.paper.paper_form import PaperForm

_NAME = "the paper's notation"


def matrices_of(instance: Instance) -> Matrices:
    """See `Instance.matrices`."""
    form = PaperForm(instance, _NAME)
    lessons_by_cell(instance, _NAME)
    barred_alone = ((form.barred > 0) != form.away[form.teacher_of]).any(axis=1)
    shares_wish = (np.bincount(form.wish_of)[form.wish_of] > 1) & (form.wish_of > 0)
    for misfits, what in (
        (barred_alone, "unavailable times other than a teacher's"),
        (shares_wish, "a wish for doubles that is summed over several lessons"),
    ):
        for lesson in np.flatnonzero(misfits)[:1].tolist():
            cause = f"{_NAME} can't handle {what}"
            raise UnsupportedError(Problem(cause, instance.lesson_label(lesson)))
    R, U, S = np.zeros((3, len(instance.teachers), form.classes), np.int64)
    cells = form.teacher_of, form.class_of
    R[cells] = form.hours
    U[cells] = _daily_limits(instance)
    S[cells] = np.array(form.doubles_wanted)[form.wish_of]
    return R, form.away.astype(np.int64), U, S


def _daily_limits(instance: Instance) -> list[int]:
    """The limits as they were given. Those of `PaperForm` are cut down to the lessons' hours."""
    given: list[list[int]] = [[] for _ in instance.lessons]
    for rule in filter(instance.weight_of, hard_of_type(r.MaxPerDay, instance.rules)):
        for lesson in rule.lessons:
            given[lesson].append(rule.maximum)
    longest_day = max(map(len, instance.week.day_times))
    return [min(limits, default=longest_day) for limits in given]
