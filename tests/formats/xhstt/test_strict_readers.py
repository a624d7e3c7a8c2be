"""Exports meet the conditions of KHE, the reader behind XHSTT's reference scorer."""

import itertools
import random
from dataclasses import replace
from xml.etree.ElementTree import fromstring

import pytest
from random_schools import SCHOOL_RULES, XHSTT_RULES, random_school

from cttp.errors import UnsupportedError
from cttp.formats.sheets.template import example_school
from cttp.formats.source import Source
from cttp.formats.xhstt.reader import read_archive
from cttp.formats.xhstt.translation import Translation
from cttp.formats.xhstt.writer import archive_xml
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import Lesson, Resource, Role
from cttp.model.scoring import evaluate
from cttp.model.timetable import Piece, Timetable
from cttp.model.week import Week
from cttp.model.weights import Weights
from cttp.school.builder import SchoolBuilder
from cttp.solving.solve import solve

ORDER = [
    "AssignResource", "AssignTime", "SplitEvents", "DistributeSplitEvents", "PreferResources",
    "PreferTimes", "AvoidSplitAssignments", "SpreadEvents", "LinkEvents", "OrderEvents",
    "AvoidClashes", "AvoidUnavailableTimes", "LimitIdleTimes", "ClusterBusyTimes",
    "LimitBusyTimes", "LimitWorkload",
]  # fmt: skip


def references(element, path):
    return [found.get("Reference") for found in element.findall(path)]


def complaints(xml):
    """What a strict reader would refuse. This reads the XML alone, with none of cttp's code."""
    instance = fromstring(xml).find("Instances/Instance")
    constraints = list(instance.find("Constraints"))
    ranks = [ORDER.index(each.tag.removesuffix("Constraint")) for each in constraints]
    found = [] if ranks == sorted(ranks) else ["the constraints are out of order"]
    if len({each.get("Id") for each in constraints}) < len(constraints):
        found.append("two constraints share an Id")
    for each in constraints:
        found += [f"{each.get('Id')}: {fault}" for fault in faults(each, instance)]
    return found


def faults(constraint, instance):
    kind = constraint.tag.removesuffix("Constraint")
    if not 0 <= int(constraint.findtext("Weight")) <= 1000:
        yield "its weight is out of range"
    if not constraint.findall("AppliesTo/*/*"):
        yield "it applies to nothing"
    times = instance.findall("Times/Time")
    for group in constraint.findall("TimeGroups/TimeGroup"):
        if kind == "SpreadEvents" and int(group[0].text) > int(group[1].text):
            yield "a minimum exceeds its maximum"
        if kind == "LimitIdleTimes":
            id = group.get("Reference")
            members = [i for i, time in enumerate(times) if id in references(time, ".//*")]
            if members and members[-1] - members[0] >= len(members):
                yield "a time group has a hole"
    named = {*references(constraint, "AppliesTo/Events/*")}
    groups = {*references(constraint, "AppliesTo/EventGroups/*")}
    events = [
        event
        for event in instance.findall("Events/Event")
        if event.get("Id") in named or groups.intersection(references(event, "EventGroups/*"))
    ]
    if kind == "PreferTimes" and all(event.find("Time") is not None for event in events):
        yield "it applies to preassigned events only"
    if role := constraint.findtext("Role"):
        roles = [x for event in events for x in event.findall(f"Resources/*[Role='{role}']")]
        if kind == "AvoidSplitAssignments" and len(roles) < len(events):
            yield "an event lacks the role"
        if kind != "AvoidSplitAssignments" and all(x.get("Reference") for x in roles):
            yield "it applies to no open role"
        choices = references(constraint, "Resources/*")
        typed = roles + [instance.find(f"Resources/Resource[@Id='{id}']") for id in choices]
        types = {x.find("ResourceType").get("Reference") for x in typed}
        if kind == "PreferResources" and len(types) > 1:
            yield "it mixes types of resource"


def scores(timetable):
    found = evaluate(timetable.instance, timetable)
    return found.infeasibility, found.cost


def assert_exported_exactly(timetable):
    """Returns the exported instance, as it is read back."""
    xml = archive_xml(timetable)
    assert complaints(xml) == []
    (exported,) = read_archive(Source("out.xml", xml)).solutions
    assert scores(exported.timetable) == scores(timetable)
    (back,) = read_archive(Source("out.xml", xml), instances=[timetable.instance]).solutions
    assert back.timetable == timetable
    return exported.timetable.instance


def random_timetable(school, rng, closed=()):
    free = [time for time in range(school.week.size) if time not in closed]
    return Timetable.from_times(school, [rng.sample(free, x.hours) for x in school.lessons])


def one_class(*rules, periods=5, hours=3):
    basics = [r.AllPlaced(lessons=[0]), r.NoClashes(resources=[0])]
    lessons = [Lesson([0], hours, "Art")]
    return Instance(Week.regular(1, periods), [Resource("7A", "class")], lessons, [*basics, *rules])


@pytest.mark.parametrize("seed", range(60))
def test_a_random_school_with_heavy_weights_and_a_closed_period(seed):
    rng = random.Random(seed)
    kinds = [kind for kind in SCHOOL_RULES + XHSTT_RULES * (seed % 2) if kind is not r.Gaps]
    school = random_school(seed, kinds, periods=6, lessons=5, hours=4, rules=10)
    closed = [rng.choice(day[1:-1]) for day in school.week.day_times]
    days = [set(day).difference(closed) for day in school.week.day_times]
    gaps = {"hard": rng.random() < 0.5, "curve": rng.choice(["linear", "quadratic", "step"])}
    rules = [
        *school.rules,
        r.Unavailable(resources=school.classes, times=closed),
        r.Gaps(resources=school.classes, maximum=rng.randint(0, 1), time_groups=days, **gaps),
        r.Workload(resources=[], maximum=1),
    ]
    rng.shuffle(rules)
    weights = Weights(omega=rng.choice([100, 1001, 3000]), pi=rng.choice([1, 250]))
    school = replace(school, rules=rules, weights=weights)
    assert_exported_exactly(random_timetable(school, rng, closed))


def test_the_template_school():
    assert complaints(archive_xml(example_school())) == []


def test_a_built_class_with_a_closed_period_at_midday():
    builder = SchoolBuilder(defaults="paper")
    builder.add_days(["Mon", "Tue"], periods=5)
    builder.add_class("7A", unavailable="Mon 3, Tue 2-3")
    builder.add_lesson("Ana", "7A", 4, subject="Art")
    school, rng = builder.build(), random.Random(1)
    for _ in range(30):
        exported = assert_exported_exactly(random_timetable(school, rng, closed=[2, 6, 7]))
    # Solutions written before there were stand-ins refer to the lesson by this Id.
    assert exported.lessons[0].id == "Art_Ana_7A"


def test_a_solver_that_places_every_filler_finds_the_schools_optimum():
    builder = SchoolBuilder(defaults="paper")
    builder.add_days(["Mon", "Tue"], periods=5)
    builder.add_class("7A", unavailable="Mon 3, Tue 3")
    builder.add_lesson("Ana", "7A", 3, subject="Art", fixed="Mon 2, Mon 4, Tue 1")
    school = builder.build()
    exported = read_archive(Source("out.xml", archive_xml(school))).instance()
    ours, theirs = (solve(each, iterations=20_000).timetable for each in (school, exported))
    assert scores(theirs) == scores(ours) == (0, 21)


@pytest.mark.parametrize("maximum", [0, 1])
def test_the_best_place_for_a_filler_gives_the_schools_own_cost(maximum):
    gaps = r.Gaps(resources=[0], maximum=maximum, time_groups=[[0, 1, 3, 5, 6]], hard=False)
    school = one_class(r.Unavailable(resources=[0], times=[2, 4]), gaps, periods=7, hours=2)
    exported = Translation(school).instance
    choices = itertools.product((None, *range(7)), repeat=2)
    fillers = [(Piece(1, first), Piece(2, second)) for first, second in choices]
    for times in itertools.combinations([0, 1, 3, 5, 6], 2):
        timetable = Timetable.from_times(school, [times])
        best = min(scores(Timetable(exported, (*timetable.pieces, *each))) for each in fillers)
        assert best == scores(timetable)


@pytest.mark.parametrize(
    "fields", [{"time_groups": [[0, 4], [1, 2, 3]], "maximum": 0}, {"time_groups": [[0, 1, 4]]}]
)
def test_a_hole_that_cant_change_the_cost(fields):
    school = one_class(r.Gaps(resources=[0], **fields))
    for times in itertools.combinations(range(5), 3):
        assert_exported_exactly(Timetable.from_times(school, [times]))


def test_a_heavy_rule_becomes_copies_that_take_no_other_rules_id():
    heavy = r.Unavailable(resources=[0], times=[0], hard=False, weight=2500, id="away")
    school = one_class(heavy, replace(heavy, weight=1000, id="away_2"))
    exported = assert_exported_exactly(Timetable.from_times(school, [[0, 1, 2]]))
    assert [(rule.id, rule.weight) for rule in exported.rules if not rule.hard] == [
        ("away", 1000), ("away_3", 1000), ("away_4", 500), ("away_2", 1000),
    ]  # fmt: skip


def test_rules_on_roles_and_rules_that_apply_to_nothing():
    resources = [Resource("Ana", "teacher"), Resource("Lab", "room"), Resource("Gym", "room")]
    lessons = [
        Lesson([], 2, "Art", roles=[Role("host", "room")]),
        Lesson([], 1, "Music", roles=[Role("host", "teacher")]),
        Lesson([0], 1, "Meeting", start=3),
    ]
    rules = [
        r.PreferResources(lessons=[0, 1, 2], role="host", choices=[1], hard=False),
        r.SameResource(groups=[[0, 2], [2]], role="host", hard=False, weight=10),
        r.PreferResources(lessons=[2], role="host", choices=[1]),
        r.RoleFilled(lessons=[2], role="host"),
        r.PreferStarts(lessons=[2], times=[0]),
        r.SameTime(groups=[[]]),
        r.Order(pairs=[]),
        r.InARow(resources=[], maximum=1),
    ]
    pieces = [Piece(0, 0, 1, (("host", 1),)), Piece(0, 1, 1, (("host", 2),))]
    pieces += [Piece(1, 2, 1, (("host", 0),)), Piece(2, 3)]
    timetable = Timetable(Instance(Week.regular(), resources, lessons, rules), pieces)
    assert scores(timetable) == (0, 12)
    assert_exported_exactly(timetable)


CLOSED = r.Unavailable(resources=[0], times=[2])
HOLED = r.Gaps(resources=[0], maximum=0, time_groups=[[0, 1, 3, 4]], name="mine")
INEXPRESSIBLE = [
    ([HOLED], "skips a time when 7A may have a lesson"),
    ([replace(CLOSED, hard=False), HOLED], "skips a time when 7A may have a lesson"),
    ([CLOSED, replace(HOLED, minimum=1, maximum=1)], "it has a minimum"),
    ([CLOSED, replace(HOLED, time_groups=[[0, 1, 3], [2, 3, 4]])], "lies within another"),
    ([replace(CLOSED, weight=100_001, name="mine")], "its weight is 100,001"),
    ([r.Spread(groups=[[0]], quotas=[r.Quota([0], 2, 1)], name="mine")], "above its maximum"),
]


@pytest.mark.parametrize(("rules", "cause"), INEXPRESSIBLE)
def test_a_rule_without_an_equivalent_is_named(rules, cause):
    with pytest.raises(UnsupportedError, match=f"^rule mine: XHSTT can't express it: .*{cause}"):
        archive_xml(one_class(*rules))


@pytest.mark.parametrize("rules", [rules for rules, _ in INEXPRESSIBLE] + [[CLOSED, HOLED]])
def test_a_solution_that_names_only_the_lessons_is_read_for_any_school(rules):
    xml = archive_xml(Timetable.from_times(one_class(), [[0, 1, 4]]))
    (solution,) = read_archive(Source("old.xml", xml), instances=[one_class(*rules)]).solutions
    assert solution.timetable.times_of(0) == [0, 1, 4]


def test_no_stand_in_for_a_resource_that_may_fill_a_role():
    school = one_class(CLOSED, HOLED)
    trip = Lesson([], 1, "Trip", roles=[Role("guests", "class")])
    with pytest.raises(UnsupportedError, match=r"^rule mine: .*7A may fill open roles"):
        archive_xml(replace(school, lessons=[*school.lessons, trip]))


@pytest.mark.parametrize("names", [[""], ["host", "host"]])
def test_roles_that_their_names_dont_tell_apart_are_refused(names):
    lesson = Lesson([], 1, "Art", roles=[Role(name, "room") for name in names])
    with pytest.raises(UnsupportedError, match=r"^Art: XHSTT needs a name"):
        archive_xml(Instance(Week.regular(), [], [lesson], []))


@pytest.mark.parametrize("times", [[0, 1], [3, 4]])
def test_a_lesson_away_from_its_preassigned_time_is_refused(times):
    school = replace(one_class(), lessons=[Lesson([0], 2, "Art", start=2)])
    with pytest.raises(UnsupportedError, match=r"^Art \(7A\): .* preassigned time, Mon 3"):
        archive_xml(Timetable.from_times(school, [times]))
