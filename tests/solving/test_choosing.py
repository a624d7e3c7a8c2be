"""Choosing rooms and teachers, from the school's file to the stored timetable and back."""

import io
import itertools
import json
from dataclasses import replace
from pathlib import Path

import pytest
from random_schools import random_school, with_open_roles

import cttp
from cttp.model.openings import find_openings, open_roles

FILES = Path(__file__).parents[1] / "formats" / "sheets" / "files"


def solve(school, **more):
    return cttp.solve(school, iterations=100_000, threads=1, **more)


def make_school(closed=None):
    builder = cttp.SchoolBuilder("Choices", defaults="paper").add_days("Mon-Wed", 4)
    builder.add_teacher("Ana", max_hours=6).add_teacher("Silva, Ben", max_hours=7)
    builder.add_room("Lab 1", kind="Lab", unavailable=closed).add_room("Lab 2", kind="Lab")
    for name in "7A", "7B", "7C", "7D":
        builder.add_lesson("Ana or Silva, Ben", name, 3, subject="Maths", room="R1 or R2 or R3")
        builder.add_lesson(f"Tutor {name}", name, 3, subject="Bio", room="Lab", blocks=[2])
        builder.add_lesson(f"Tutor {name}", name, 2, subject="Art", room="R1 or R2 or R3")
    return builder.build()


SCHOOL = make_school()
RESULT = solve(SCHOOL)


def stored(what, format):
    file = io.BytesIO()
    cttp.write(what, file, format=format)
    return file.getvalue()


def read_back(data, school=SCHOOL):
    return cttp.read_timetable(io.BytesIO(data), school)


def test_a_class_keeps_its_teacher_and_its_room():
    assert RESULT.feasible
    entries = list(RESULT.timetable.entries())
    for name in "7A", "7B", "7C", "7D":
        own = [entry for entry in entries if entry.classes == (name,)]
        assert len({entry.teachers for entry in own if entry.subject == "Maths"}) == 1
        assert len({entry.rooms for entry in own if entry.subject != "Bio"}) == 1
    assert sum(entry.teachers == ("Ana",) for entry in entries) == 6


@pytest.mark.parametrize("seed", range(12))
def test_tiny_schools_reach_the_brute_force_optimum(seed):
    school = with_open_roles(random_school(seed, lessons=2, hours=1, periods=2, rules=2), seed)

    def ways(lesson):
        holders = [
            [(), *(((role, i),) for i, x in enumerate(school.resources) if x.kind == kind)]
            for role, kind in open_roles(school, lesson).items()
        ]
        for time, *pairs in itertools.product(range(school.week.size), *holders):
            yield cttp.Piece(lesson, time, 1, sum(pairs, ()))

    timetables = (cttp.Timetable(school, pieces) for pieces in itertools.product(ways(0), ways(1)))
    scores = [cttp.evaluate(school, timetable) for timetable in timetables]
    optimum = min((score.cost for score in scores if score.feasible), default=None)
    result = solve(school)
    assert (result.cost if result.feasible else None) == optimum
    assert optimum is None or (result.lower_bound <= optimum and not result.obstacles)


@pytest.mark.parametrize("format", ["json", "csv", "xlsx", "xml"])
def test_a_stored_timetable_keeps_what_was_chosen(format):
    copy = read_back(stored(RESULT, format))
    assert sorted(map(repr, copy.entries())) == sorted(map(repr, RESULT.timetable.entries()))
    assert cttp.evaluate(SCHOOL, copy).f == RESULT.cost


@pytest.mark.parametrize("format", ["json", "xlsx", "xml"])
def test_a_stored_school_keeps_its_choices(format):
    copy = cttp.read(io.BytesIO(stored(SCHOOL, format)))
    assert solve(copy).cost == RESULT.cost


def test_rules_on_keeping_a_room_that_a_workbook_would_change_are_refused():
    without = replace(SCHOOL, rules=[x for x in SCHOOL.rules if x.term != "same_resource"])
    with pytest.raises(cttp.UnsupportedError, match="keep one teacher or one room"):
        stored(without, "xlsx")


def with_room(room):
    """The stored list, with another room in its first hour of Bio."""
    lines = stored(RESULT, "csv").decode().splitlines()
    at = next(number for number, line in enumerate(lines) if ",Bio," in line)
    lines[at] = f"{lines[at].rpartition(',')[0]},{room}"
    return "\n".join(lines).encode()


@pytest.mark.parametrize(
    ("room", "words"),
    [
        ("r1", "1 hour with a room outside its choice: R1"),
        ("", "1 hour with no room"),
        ("Lab", "1 hour with no room"),
    ],
)
def test_a_room_that_was_changed_by_hand_is_scored(room, words):
    violations = cttp.evaluate(SCHOOL, read_back(with_room(room))).violations
    assert any(violation.hard and words in violation.message for violation in violations)


def test_an_unknown_room_is_named():
    with pytest.raises(cttp.InputError, match=r"'Lab 9' is not a room that Bio .* can be given"):
        read_back(with_room("Lab 9"))


def test_a_block_in_two_rooms_is_broken():
    document = json.loads(stored(RESULT, "json"))
    for hour in document["lessons"]:
        if hour["subject"] == "Bio":
            hour["room"] = f"Lab {1 + hour['period'] % 2}"
    timetable = read_back(json.dumps(document).encode())
    assert cttp.evaluate(SCHOOL, timetable).hard_terms["blocks"]


def test_replanning_changes_only_the_rooms_that_it_must():
    old = RESULT.timetable
    hour = next(entry for entry in old.entries() if entry.rooms == ("Lab 1",))
    result = solve(make_school(f"{SCHOOL.week.days[hour.day].name} {hour.period + 1}"), start=old)
    assert result.feasible
    changed = set(result.timetable.entries()) - set(old.entries())
    assert 1 <= len(changed) == len(result.moves) <= 4


def test_replanning_keeps_choices_when_the_resources_are_numbered_anew():
    builder = cttp.SchoolBuilder().add_days("Mon", 2)
    builder.add_lesson("Ana", "7A", 2, room="R1 or R2")
    before = builder.build()
    rooms = [(("room", room),) for room in before.rooms]
    old = cttp.Timetable(before, [cttp.Piece(0, time, 1, rooms[time]) for time in range(2)])
    result = solve(builder.add_lesson("Ben", "7B", 1).build(), start=old)
    assert [entry.rooms for entry in result.timetable.entries()] == [("R1",), ("R2",), ()]
    assert result.moves == ()


def made_of(*lessons):
    builder = cttp.SchoolBuilder().add_days("Mon-Tue", 2)
    for teacher, more in lessons:
        builder.add_lesson(teacher, "7A", 1, subject="PE", **more)
    return builder.build()


def test_replanning_tells_lessons_apart_by_their_choices():
    old = solve(made_of(("Ana or Ben", {"fixed": "Mon 1"}), ("Cy or Di", {"fixed": "Tue 2"})))
    (entry,) = solve(made_of(("Cy or Di", {})), start=old.timetable).timetable.entries()
    assert entry == replace(list(old.timetable.entries())[1], lesson=0)


def test_replanning_gives_each_old_room_a_role_that_allows_it():
    old = solve(made_of(("Ana", {"room": ["Lab 1 or Lab 2", "Gym 2"]}))).timetable
    new = solve(made_of(("Ana", {"room": ["Gym 1 or Gym 2", "Lab 1 or Lab 2"]})), start=old)
    assert (new.stopped_by, new.moves) == ("unchanged", ())


def test_a_move_names_the_new_teacher_too():
    before = made_of(("Ana or Ben", {}))
    old = cttp.Timetable(before, [cttp.Piece(0, 0, 1, (("teacher", 0),))])
    away = cttp.rules.Unavailable(resources=[0], times=range(4))
    later = cttp.rules.FixedTimes(lessons=[0], times=[2])
    (move,) = solve(replace(before, rules=[*before.rules, away, later]), start=old).moves
    assert move.message.endswith("moves from Mon 1 to Tue 1, with Ben in place of Ana")


def test_a_lesson_whose_split_is_open_can_use_two_rooms_that_each_have_a_day_off():
    rules = [
        cttp.rules.AllPlaced(lessons=[0]),
        cttp.rules.RoleFilled(lessons=[0], role="room"),
        cttp.rules.Unavailable(resources=[0], times=[0, 1]),
        cttp.rules.Unavailable(resources=[1], times=[2, 3]),
        cttp.rules.Spread(
            groups=[[0]], quotas=[cttp.rules.Quota(x, 1, 1) for x in ([0, 1], [2, 3])]
        ),
    ]
    rooms = [cttp.Resource(name, "room") for name in ("R1", "R2")]
    lesson = cttp.Lesson((), 2, roles=[cttp.Role("room", "room")])
    assert solve(cttp.Instance(cttp.Week.regular(2, 2), rooms, [lesson], rules)).feasible


def test_two_roles_of_one_name_are_refused():
    lesson = cttp.Lesson((), 1, roles=[cttp.Role("room", "room")] * 2)
    with pytest.raises(cttp.UnsupportedError, match="two roles called 'room'"):
        solve(cttp.Instance(cttp.Week.regular(1, 1), [], [lesson], []))


def test_either_lab():
    school = cttp.read(FILES / "either-lab.xlsx")
    result = solve(school)
    assert result.feasible
    assert school.names("room", school.rooms) == ["Lab 1", "Lab 2"]
    assert [len(entry.rooms) for entry in result.timetable.entries()] == [1, 2, 2, 2]
    assert any("book every room" in note and "'Lab 1/Lab 2'" in note for note in school.notes)


def test_two_gyms():
    school = cttp.read(FILES / "two-gyms.xlsx")
    result = solve(school)
    assert result.feasible
    assert [entry.rooms for entry in result.timetable.entries()] == [("Gyms",)] * 4
    assert read_back(stored(result, "csv"), school) == result.timetable
    assert cttp.read(io.BytesIO(stored(school, "xlsx"))).lessons == school.lessons


def test_too_few_labs_are_proven():
    builder = cttp.SchoolBuilder().add_days("Mon-Tue", 4)
    for name in "ABCDEFGHI":
        builder.add_lesson(name, name, 1, subject="Bio", room="Lab 1 or Lab 2", unavailable="Tue")
    (obstacle,) = cttp.find_obstacles(builder.build())
    assert obstacle.startswith(
        "9 lessons need Lab 1 or Lab 2 at Mon 1-4, and those rooms have only 8"
    )


def test_too_few_weekly_hours_are_proven():
    builder = cttp.SchoolBuilder().add_days("Mon-Fri", 4).add_lesson("Ana", "7A", 2)
    builder.add_teacher("Ana", max_hours=5).add_teacher("Ben", max_hours=4)
    for name in "7A", "7B":
        builder.add_lesson("Ana or Ben", name, 4, subject="Maths")
    (obstacle,) = cttp.find_obstacles(builder.build())
    assert obstacle.startswith("8 lessons need Ana or Ben, and those teachers have only 7 hours")
    builder.add_lesson("Ana", "7B", 4)
    assert "Ana has 6 lessons but may have at most 5 a week" in cttp.find_obstacles(builder.build())


def replanned(old, school, format):
    start = cttp.read_timetable(io.BytesIO(stored(old, format)), school, revised=True)
    return solve(school, start=start)


def hours_of(result):
    return sorted((x.day, x.period, x.teachers, x.rooms) for x in result.timetable.entries())


@pytest.mark.parametrize("format", ["json", "csv", "xlsx", "xml"])
@pytest.mark.parametrize("teacher", ["Ana", "Ana or Ben", ["Cy", "Ana or Ben"]])
@pytest.mark.parametrize(("name", "subject"), [("8A", "Maths"), ("7A", "Algebra")])
def test_a_renamed_lesson_keeps_its_times_and_choices(format, teacher, name, subject):
    def school(name, subject):
        builder = cttp.SchoolBuilder().add_days("Mon-Fri", 6).add_lesson("Gus", "7B", 1)
        builder.add_room("R3", unavailable="Wed-Fri").add_room("R4", unavailable="Mon-Tue")
        builder.add_lesson(teacher, name, 3, subject=subject, room="R3 or R4", fixed="Mon 2; Fri 3")
        return builder.build()

    old = solve(school("7A", "Maths"))
    new = replanned(old, school(name, subject), format)
    assert (new.stopped_by, hours_of(new)) == ("unchanged", hours_of(old))


@pytest.mark.parametrize("format", ["json", "csv", "xlsx", "xml"])
def test_options_keep_their_times_and_one_room_when_the_other_is_gone(format):
    def school(rooms, **more):
        builder = cttp.SchoolBuilder().add_days("Mon-Fri", 6)
        for teacher in "Di", "Ed":
            builder.add_lesson(teacher, "7A", 2, subject=teacher, room=rooms, group="L", **more)
        return builder.build()

    old = solve(school("L4 or L9", fixed="Tue 2; Thu 5"))
    new = hours_of(replanned(old, school("L1 or L2 or L3 or L4"), format))
    assert [hour[:2] for hour in new] == [(1, 1), (1, 1), (3, 4), (3, 4)]
    assert [hour[:2] for hour in new if "L4" in hour[3]] == [(1, 1), (3, 4)]


def lessons_of_7a(*rows):
    builder = cttp.SchoolBuilder().add_days("Mon-Fri", 6)
    for teacher, subject, hours, *fixed in rows:
        builder.add_lesson(teacher, "7A", hours, subject=subject, fixed=fixed)
    return builder.build()


@pytest.mark.parametrize("format", ["json", "csv", "xml"])
@pytest.mark.parametrize(
    ("before", "after", "times"),
    [
        (
            [("Ana or Ana 2", "Maths", 1, "Tue 1"), ("Ana", "Art", 1, "Mon 1")],
            [("Ana or Ana 2 or Cy", "Algebra", 1), ("Ana", "Art", 1)],
            [[6], [0]],
        ),
        (
            [("Ana", "Maths", 1, "Mon 1"), ("Ana", "Physics", 2, "Tue 1-2")],
            [("Ana", "Science", 2), ("Ana", "Algebra", 1)],
            [[6, 7], [0]],
        ),
        (
            [(["Di", "Ana"], "Latin", 1, "Mon 1"), ("Gus", "PE", 1, "Tue 1")],
            [(["Ed", "Ana or Cy"], "Art", 1), ("Gus", "PE", 1)],
            [[], [6]],
        ),
        (
            [("Ana", "Art", 1, "Mon 1"), ("Ana", "Maths", 2, "Tue 1-2"), ("Gus", "PE", 1, "Mon 2")],
            [("Ana", "Algebra", 2), ("Gus", "PE", 1)],
            [[6, 7], [1]],
        ),
        (
            [("Ana", "Maths", 2, "Tue 1-2")],
            [("Ana or Ben", "Art", 2), ("Ana", "Algebra", 2)],
            [[], [6, 7]],
        ),
        (
            [("Ana", "Maths", 3, "Tue 1-3")],
            [("Ana", "Algebra", 2), ("Ana or Ben", "Art", 1)],
            [[6, 7], []],
        ),
        (
            [("Ana", "Maths", 3, "Tue 1-3"), ("Gus", "PE", 1, "Mon 2")],
            [("Ana", "Maths", 1, "Tue 3"), ("Gus", "PE", 1)],
            [[8], [1]],
        ),
        (
            [("Ana", "Bio", 1, "Mon 1"), ("Ana", "Bio", 2, "Tue 1-2")],
            [("Ana", "Bio", 2), ("Ana", "Bio", 3)],
            [[0], [6, 7]],
        ),
    ],
)
def test_a_lesson_takes_only_its_own_old_times(format, before, after, times):
    old = io.BytesIO(stored(solve(lessons_of_7a(*before)), format))
    start = cttp.read_timetable(old, lessons_of_7a(*after), revised=True)
    assert [list(start.times_of(lesson)) for lesson in range(2)] == times


@pytest.mark.parametrize("format", ["json", "csv", "xml"])
def test_rows_of_one_subject_keep_their_times_when_reordered(format):
    def school(*rows):
        builder = cttp.SchoolBuilder().add_days("Mon-Fri", 6)
        for room, hours, *fixed in rows:
            builder.add_lesson("Ana", "7A", hours, subject="Bio", room=room, fixed=fixed)
        return builder.build()

    old = stored(solve(school(("Lab", 1, "Mon 1"), ("R1", 2, "Tue 1-2"))), format)
    start = cttp.read_timetable(io.BytesIO(old), school(("R1", 2), ("Lab", 1)), revised=True)
    assert [list(start.times_of(lesson)) for lesson in range(2)] == [[6, 7], [0]]


@pytest.mark.parametrize("format", ["json", "csv"])
def test_the_parts_of_a_split_subject_share_its_times(format):
    old = io.BytesIO(stored(solve(lessons_of_7a(("Ana", "Science", 4, "Mon 1-4"))), format))
    school = lessons_of_7a(("Ana", "Bio", 2), ("Ana", "Chemistry", 2))
    start = cttp.read_timetable(old, school, revised=True)
    assert [list(start.times_of(lesson)) for lesson in range(2)] == [[0, 1], [2, 3]]


def test_a_lesson_in_a_new_room_keeps_its_times_from_a_new_row():
    old = io.BytesIO(stored(solve(lessons_of_7a(("Ana", "Bio", 3, "Tue 1-3"))), "xml"))
    builder = cttp.SchoolBuilder().add_days("Mon-Fri", 6)
    builder.add_lesson("Ana", "7A", 3, subject="Bio", room="R1")
    school = builder.add_lesson("Ana", "7A", 1, subject="Bio").build()
    assert list(cttp.read_timetable(old, school, revised=True).times_of(0)) == [6, 7, 8]


@pytest.mark.parametrize("cell", ['"A; B", Gym or L1', 'L1, Gym ou "A; B"', 'L1, Gym OR "A; B"'])
def test_quotes_hold_anywhere_in_a_choice(cell, tmp_path):
    text = cell.replace('"', '""')
    (path := tmp_path / "school.csv").write_text(f'Teacher,Class,Hours,Room\nAna,7A,1,"{text}"\n')
    school = cttp.read(path)
    assert {school.resources[x].name for x in school.rooms} == {"A; B", "Gym", "L1"}


@pytest.mark.parametrize("name", ["Art or Music", "A; B"])
def test_a_workbook_keeps_a_choice_whose_room_reads_like_two(name):
    builder = cttp.SchoolBuilder().add_room(name, kind="Lab").add_room("L2", kind="Lab")
    school = builder.add_lesson("Ana", "7A", 1, room="Lab").build()
    copy = cttp.read(io.BytesIO(stored(school, "xlsx")))
    assert (
        [x.candidates for x in find_openings(copy)] == [tuple(copy.rooms)] == [tuple(school.rooms)]
    )
