import random
from dataclasses import replace
from pathlib import Path
from xml.etree.ElementTree import fromstring

import pytest
from random_schools import DAY_RULES, SCHOOL_RULES, XHSTT_RULES, random_school

from cttp.errors import UnsupportedError
from cttp.formats.source import Source, load
from cttp.formats.xhstt.reader import read_archive
from cttp.formats.xhstt.translation import Translation
from cttp.formats.xhstt.writer import archive_xml
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import Lesson, Resource
from cttp.model.scoring import evaluate
from cttp.model.timetable import Piece, Timetable
from cttp.model.week import Week
from cttp.samples.generate import generate_school

TINY = read_archive(load(Path(__file__).parent / "tiny.xml")).solutions[0].timetable


def reread(what, **options):
    return read_archive(Source("out.xml", archive_xml(what)), **options)


def scores(timetable):
    found = evaluate(timetable.instance, timetable)
    return found.infeasibility, found.cost


def random_timetable(school, rng):
    times = [rng.sample(range(school.week.size), lesson.hours) for lesson in school.lessons]
    return Timetable.from_times(school, times)


def without_holes(rule):
    """XHSTT has no equivalent for gaps over any set of times. See test_strict_readers.py."""
    if not isinstance(rule, r.Gaps) or rule.time_groups is None:
        return rule
    return replace(rule, time_groups=[range(x[0], x[-1] + 1) for x in rule.time_groups])


def tags(element):
    return " ".join(child.tag for child in element)


def test_an_archives_instance_comes_back_the_same():
    assert reread(TINY).solutions[0].timetable == TINY
    assert reread(TINY.instance).solutions == ()


@pytest.mark.parametrize("name", ["AustraliaTES99", "BrazilInstance1", "CzechVillageSchool"])
def test_a_public_solution_survives_writing(public_data, name):
    timetable = read_archive(load(public_data / "xhstt" / f"{name}.xml")).solutions[0].timetable
    (again,) = reread(timetable).solutions
    assert again.timetable.pieces == timetable.pieces
    assert scores(again.timetable) == scores(timetable)


def test_elements_are_in_the_specifications_order():
    root = fromstring(archive_xml(TINY))
    expected = {
        ".": "Instances SolutionGroups",
        ".//Instance": "MetaData Times Resources Events Constraints",
        ".//Instance/MetaData": "Name Contributor Date Country Description",
        ".//Times/TimeGroups": "Day Day TimeGroup",
        ".//Times/Time": "Name Day TimeGroups",
        ".//Event": "Name Duration Resources EventGroups",
        ".//Event/Resources/Resource": "Role ResourceType Workload",
        ".//LimitWorkloadConstraint": "Name Required Weight CostFunction AppliesTo Minimum Maximum",
        ".//SolutionGroup": "MetaData Solution",
        ".//Solution": "Events Report",
        ".//Solution/Events/Event": "Duration Time Resources",
        ".//Report": "InfeasibilityValue ObjectiveValue Resources Events EventGroups",
    }
    assert {path: tags(root.find(path)) for path in expected} == expected


def test_the_report():
    report = fromstring(archive_xml(TINY)).find(".//Report")
    costs = [
        (point.get("Reference"), rule.get("Reference"), rule.findtext("Cost"))
        for point in report.findall("*/*")
        for rule in point
    ]
    assert costs == [("t", "load", "6"), ("art", "rooms", "7"), ("Arts", "late", "40")]
    assert [element.text for element in report[:2]] == ["7", "46"]


@pytest.mark.parametrize("seed", range(40))
def test_an_exported_timetable_scores_the_same(seed):
    kinds = SCHOOL_RULES + XHSTT_RULES * (seed % 2)
    school = random_school(seed, kinds, periods=5, lessons=5, hours=4, rules=10)
    school = replace(school, rules=map(without_holes, school.rules))
    timetable = random_timetable(school, random.Random(seed))
    assert scores(reread(timetable).solutions[0].timetable) == scores(timetable)
    assert reread(timetable, instances=[school]).solutions[0].timetable == timetable


def test_rules_on_days_score_the_same_or_are_refused():
    exported = set()
    for seed in range(150):
        school = random_school(seed, (r.DailyLoad, r.InARow, *DAY_RULES), periods=5, rules=2)
        timetable = random_timetable(school, random.Random(seed))
        try:
            copy = reread(timetable).solutions[0].timetable
        except UnsupportedError:
            continue
        assert scores(copy) == scores(timetable)
        exported.update(map(type, school.rules))
    assert set(DAY_RULES) - exported == {r.LateStarts, r.DaysApart}


def cut_anyhow(times, event, rng):
    pieces = []
    for time in times:
        if pieces and pieces[-1].times.stop == time and rng.random() < 0.7:
            pieces[-1] = pieces[-1]._replace(length=pieces[-1].length + 1)
        else:
            pieces.append(Piece(event, time))
    return pieces


def test_no_way_of_cutting_an_export_beats_the_school():
    """With the test above, this shows that the two have the same optimum."""
    rng, feasible = random.Random(1), 0
    for seed in range(60):
        kinds = [r.Doubles, r.WholeBlocks, r.MaxPerDay]
        school = random_school(seed, kinds, periods=4, lessons=2, hours=4, rules=3)
        translation = Translation(school)
        for _ in range(25):
            timetable = random_timetable(school, rng)
            honest = translation.forth(timetable)
            events = range(len(honest.instance.lessons))
            pieces = [p for i in events for p in cut_anyhow(honest.times_of(i), i, rng)]
            infeasibility, cost = scores(Timetable(honest.instance, pieces))
            if not infeasibility:
                feasible += 1
                assert scores(timetable) <= (0, cost)
    assert feasible > 100


@pytest.mark.parametrize("by_teacher", [False, True])
def test_a_school_like_the_papers(by_teacher):
    school = generate_school(classes=4)
    school = school.with_doubles_by_teacher() if by_teacher else school
    timetable = random_timetable(school, random.Random(1))
    exported = reread(timetable).solutions[0].timetable
    assert scores(exported) == scores(timetable)
    assert len(exported.instance.lessons) == len(school.lessons)


def test_blocks_and_doubles_of_one_lesson_are_both_seen():
    school = Instance.from_matrices([[4]], U=[[4]], S=[[2]], days=1, periods=4)
    school = replace(school, rules=[*school.rules, r.WholeBlocks(lessons=[0], lengths=[3])])
    exported = reread(Timetable.from_times(school, [range(4)])).solutions[0].timetable
    assert [piece.length for piece in exported.pieces] == [3, 1, 2, 2]
    assert scores(exported) == (0, 9)


def test_every_rule_that_cant_be_expressed_is_named():
    rules = [
        r.NoClashes(resources=[0]),
        r.Doubles(groups=[[0]], minimum=1, name="pairs of art"),
        r.WholeBlocks(lessons=[1], lengths=[2], name="long music"),
    ]
    lessons = [Lesson([0], 2, "Art"), Lesson([], 2, "Music")]
    with pytest.raises(UnsupportedError) as caught:
        archive_xml(Instance(Week.regular(), [Resource("Ana", "teacher")], lessons, rules))
    art, music = str(caught.value).splitlines()
    assert art.startswith("rule pairs of art: XHSTT can't express it")
    assert art.endswith("Art (Ana) from going unplaced")
    assert music.endswith("Music from overlapping itself")


def test_any_names_make_distinct_ids_and_valid_xml():
    names = ["<A & B>", "A B", "A\x00B", "!"]
    school = Instance.from_matrices([[1]] * 4, teachers=names, name="a\x01")
    resources = reread(school).instance().resources[:4]
    assert [each.id for each in resources] == ["A_B", "A_B_2", "A_B_3", "x"]
    assert [each.name for each in resources] == ["<A & B>", "A B", "A\ufffdB", "!"]
