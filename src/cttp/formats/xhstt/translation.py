"""A school restated with XHSTT's 16 kinds of constraint, and its timetables carried both ways."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from cttp.errors import Problem, UnsupportedError
from cttp.formats.xhstt.cuts import AS_GIVEN, DOUBLES, SINGLES, Cut, pieces_under
from cttp.formats.xhstt.draft import Draft
from cttp.formats.xhstt.equivalents import CONSTRAINTS, EQUIVALENTS, Equivalent, without_narrowing
from cttp.formats.xhstt.ids import with_ids
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.openings import open_roles
from cttp.model.rules.base import counted_lessons, of_type, points
from cttp.model.timetable import Piece, Timetable
from cttp.model.weights import Weights
from cttp.school.role_rules import typed_choices

# XHSTT allows no greater weight, so a heavier rule is written several times.
_MAX_WEIGHT = 1000
_MAX_COPIES = 100


class Translation:
    """`instance` is the school in XHSTT's terms. Its first events are the school's lessons.

    Reading a solution takes the events alone. So with `events_only`, `instance` has no rules and
    nothing is refused, which lets a solution be read for a school that can't be written.
    """

    def __init__(self, school: Instance, *, events_only: bool = False) -> None:
        self._school = school
        self._draft = draft = Draft(school, _own_cuts(school))
        rules, problems = list[r.Rule](), list(_unnamed_roles(school))
        self.defaults_left_out: list[r.Rule] = []
        for rule in school.rules:
            try:
                # Restating a rule also adds the events that it needs to the draft.
                restated = list(_restated(replace(rule, weight=school.weight_of(rule)), draft))
                if not events_only:
                    rules += chain.from_iterable(map(_light_copies, restated))
            except UnsupportedError as error:
                if rule.is_default:
                    self.defaults_left_out.append(rule)
                    continue
                problems.append(Problem(f"XHSTT can't express it: {error}", f"rule {rule.title}"))
        if not events_only:
            if problems:
                raise UnsupportedError(*dict.fromkeys(problems))
            rules += draft.rules_on_events()
        parts = tuple(draft.resources), tuple(draft.lessons), tuple(rules)
        self.instance = with_ids(
            Instance(school.week, *parts, Weights(), school.name, school.metadata),
            typed_choices(school),
        )

    def forth(self, timetable: Timetable) -> Timetable:
        """A timetable of the school as one of `instance`."""
        pieces: list[Piece] = []
        for (lesson, cut), event in self._draft.events.items():
            pieces += pieces_under(cut, timetable, lesson, event)
        for fillers in self._draft.fillers:
            pieces += fillers.pieces(timetable)
        return Timetable(self.instance, tuple(pieces))

    def back(self, pieces: tuple[Piece, ...]) -> Timetable:
        """The pieces of a timetable of `instance`, as a timetable of the school."""
        if all(cut == AS_GIVEN for _, cut in self._draft.events) and not self._draft.fillers:
            return Timetable(self._school, pieces)
        timetable = Timetable(self.instance, pieces)
        cuts = (cut if cut == AS_GIVEN else SINGLES for cut in self._draft.own_cuts)
        cut_up = (pieces_under(cut, timetable, lesson, lesson) for lesson, cut in enumerate(cuts))
        return Timetable(self._school, tuple(chain.from_iterable(cut_up)))


def _own_cuts(school: Instance) -> list[Cut]:
    """How each lesson's own event is cut. Any other cut that its rules need takes a shadow."""
    needs: list[set[Cut]] = [set() for _ in school.lessons]
    blocks = {i for x in of_type(r.WholeBlocks, school.rules) for i in x.lessons}
    for index, lesson in enumerate(school.lessons):
        # Blocks must be the pieces of the event that has the roles, so that each keeps one room.
        if lesson.start is not None or (open_roles(school, index) and index not in blocks):
            needs[index].add(AS_GIVEN)
    for rule in school.rules:
        if needed_cut := EQUIVALENTS[type(rule)].cut:
            cut, lessons = needed_cut(rule, school)
            for index in lessons:
                needs[index].add(cut)
    is_from_archive = (
        all(lesson.id for lesson in school.lessons)
        and all(type(rule) in CONSTRAINTS for rule in school.rules)
        and all(cuts <= {AS_GIVEN} for cuts in needs)
    )
    default = AS_GIVEN if is_from_archive else SINGLES
    rank = {AS_GIVEN: 0, DOUBLES: 2, SINGLES: 3}
    return [min(cuts, key=lambda cut: rank.get(cut, 1), default=default) for cuts in needs]


def _restated(rule: r.Rule, draft: Draft) -> Iterator[r.Rule]:
    """The rule as constraints that XHSTT accepts. Those that apply to nothing are left out."""
    is_narrowed = counted_lessons(rule) is not None
    equivalent = Equivalent(without_narrowing) if is_narrowed else EQUIVALENTS[type(rule)]
    for made in equivalent.restate(rule, draft):
        if is_narrowed or type(made) is not type(rule):
            yield from _restated(made, draft)
        elif points(made):
            yield made


def _light_copies(rule: r.Rule) -> list[r.Rule]:
    """Copies of a rule whose weights XHSTT allows, and add up to the rule's."""
    weight, most = rule.weight or 0, _MAX_WEIGHT * _MAX_COPIES
    if weight <= _MAX_WEIGHT:
        return [rule]
    if weight > most:
        raise UnsupportedError(
            f"its weight is {weight:,}, and the most that can be written is {most:,} "
            f"({_MAX_COPIES} constraints of weight {_MAX_WEIGHT:,})"
        )
    further = (min(left, _MAX_WEIGHT) for left in range(weight - _MAX_WEIGHT, 0, -_MAX_WEIGHT))
    return [
        replace(rule, weight=_MAX_WEIGHT),
        *(replace(rule, weight=part, name=rule.title, id="") for part in further),
    ]


def _unnamed_roles(school: Instance) -> Iterator[Problem]:
    """XHSTT finds a role by its name."""
    for index, lesson in enumerate(school.lessons):
        names = [role.name for role in lesson.roles if role.name or role.resource is None]
        if not all(names) or len(set(names)) < len(names):
            cause = "XHSTT needs a name of its own for each of its roles"
            yield Problem(cause, school.lesson_label(index))
