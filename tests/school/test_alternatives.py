"""Choices of rooms and teachers, as they are typed."""

from collections import Counter

import pytest

import cttp
from cttp.model.openings import find_openings


def choices(school):
    return [[school.resources[i].name for i in x.candidates] for x in find_openings(school)]


def builder(defaults="school"):
    return cttp.SchoolBuilder(defaults=defaults).add_days("Mon-Fri", 4)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Lab 1 or Lab 2", ["Lab 1", "Lab 2"]),
        ("Lab 1 OR Lab 2", ["Lab 1", "Lab 2"]),
        ("Lab 1 Or Lab 2", ["Lab 1", "Lab 2"]),
        ("Lab 1 or 2", ["Lab 1", "Lab 2"]),
        ("Lab 1, 2, or 3", ["Lab 1", "Lab 2", "Lab 3"]),
        ("Gym, Hall or Yard", ["Gym", "Hall", "Yard"]),
        ("Sala A ou Sala B", ["Sala A", "Sala B"]),
        ("Aula 1 o Aula 2", ["Aula 1", "Aula 2"]),
        ("Aula 1 o 2", ["Aula 1", "Aula 2"]),
        ("either Gym (or Hall)", ["Gym", "Hall"]),
        ("Sala O Principezinho", None),
        ("Corridor room", None),
    ],
)
def test_a_choice_of_rooms(text, names):
    school = builder().add_lesson("Ana", "7A", 1, room=text).build()
    assert choices(school) == ([names] if names else [])
    assert school.names("room", school.rooms) == (names or [text])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Ana or Ben", ["Ana", "Ben"]),
        ("Ana, Ben or Cy", ["Ana", "Ben", "Cy"]),
        ("Silva, Ana or Costa, Ben", ["Silva, Ana", "Costa, Ben"]),
        ('"Silva, Ana" or Ben', ["Silva, Ana", "Ben"]),
        ("Sean O Brien", None),
        ("Tal Or Cohen", None),
    ],
)
def test_a_choice_of_teachers(text, names):
    assert choices(builder().add_lesson(text, "7A", 1).build()) == ([names] if names else [])


def test_a_name_that_was_listed_is_not_a_choice():
    made = builder().add_lesson("Ana", "7A", 1, room="In or out").add_room("In or out")
    assert not choices(made.build())


def test_and_beside_or_is_unclear():
    made = builder().add_teacher("Ana").add_lesson("Ana and Ben or Cy", "7A", 1)
    with pytest.raises(cttp.InputError, match="lesson 1, teachers: 'Ana and Ben' is unclear"):
        made.build()


def test_a_slip_within_a_choice_is_caught():
    made = (
        builder().add_teacher("Marta Reiss", max_hours=3).add_lesson("Marta Reis or Ben", "7A", 1)
    )
    with pytest.raises(cttp.InputError, match="did you mean 'Marta Reiss'"):
        made.build()


def labs():
    made = builder().add_class("7A", pupils=28).add_class("7B", pupils=5)
    for name, seats in ("Small", 20), ("Big", 30), ("Huge", 32):
        made.add_room(name, kind="Lab", seats=seats)
    return made


def test_a_kind_of_room_is_those_with_enough_seats():
    made = labs().add_lesson("Ana", "7A", 1, room="lab").add_lesson("Ana", "7B", 1, room="any Lab")
    made.add_lesson("Ana", "7A", 1, room="Lab", pupils=14)
    assert choices(made.build()) == [["Big", "Huge"], *[["Small", "Big", "Huge"]] * 2]
    assert made.build() == made.build()


def test_the_options_of_a_class_need_not_seat_all_of_it():
    made = labs()
    for teacher in "Ana", "Ben":
        made.add_lesson(teacher, "7A", 1, room="Lab", group="Sciences")
    assert choices(made.build()) == [["Small", "Big", "Huge"]] * 2


def test_too_few_seats_is_an_error_for_a_choice_and_a_note_for_a_named_room():
    with pytest.raises(cttp.InputError, match=r"room: .* 33 pupils, but 'Lab' seats at most 32"):
        labs().add_lesson("Ana", ["7A", "7B"], 1, room="Lab").build()
    school = labs().add_lesson("Ana", "7A", 1, room="Small").build()
    assert any("28 pupils, but 'Small' seats at most 20" in x for x in school.notes)


@pytest.mark.parametrize("text", ["Labs", "qualquer lab", "any room", "Láb"])
def test_other_ways_to_name_a_kind(text):
    assert choices(labs().add_lesson("Ana", "7B", 1, room=text).build()) == [
        ["Small", "Big", "Huge"]
    ]


@pytest.mark.parametrize(
    ("room", "words"),
    [
        ("Gym or none", "always gets a room"),
        ("Gimnasio o Patio", "was read as one name"),
        ("Big or Hgue", "free at all times: 'Hgue'"),
    ],
)
def test_a_doubtful_choice_gets_a_note(room, words):
    assert any(words in note for note in labs().add_lesson("Ana", "7B", 1, room=room).build().notes)


def test_a_choice_that_is_given_twice_takes_two_rooms():
    assert len(choices(labs().add_lesson("Ana", "7B", 1, room=["Lab", "Lab"]).build())) == 2


def solved(made):
    return cttp.solve(made.build(), iterations=20_000, threads=1)


def test_two_options_never_share_the_one_room_that_is_large_enough():
    made = labs()
    for teacher in "Ana", "Ben":
        made.add_lesson(teacher, "7A", 1, room="Lab", group="Sciences", pupils=31)
    assert not solved(made).feasible


def test_options_list_their_teachers_and_rooms_in_the_order_of_their_subjects():
    made = builder("paper").add_teacher("Ben", unavailable="Mon-Fri")
    made.add_lesson("Ana or Ben", "7A", 1, subject="French", room="R9", group="L")
    made.add_lesson("Helen", "7A", 1, subject="Spanish", room="any R9", group="L").add_room(
        "R9", capacity=2
    )
    (entry,) = solved(made).timetable.entries()
    assert (entry.subject, entry.teachers) == ("French / Spanish", ("Ana", "Helen"))


def test_a_class_keeps_the_teacher_and_the_room_that_another_row_names():
    made = builder().add_lesson("Ana", "7A", 1, subject="Maths", room="R2", fixed="Mon 1")
    made.add_lesson("Ben", "7B", 1, fixed="Tue 1")
    made.add_lesson("Ben or Ana", "7A", 1, subject="Maths", room="R1 or R2", fixed="Tue 2")
    *_, last = solved(made).timetable.entries()
    assert (last.teachers, last.rooms) == (("Ana",), ("R2",))


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ('Lab 1 or "Art or Music"', {"Lab 1", "Art or Music"}),
        ("Art or Music or Lab 1", {"Lab 1", "Art or Music"}),
        ('Gym, "In or out" or Lab 1', {"Gym", "In or out", "Lab 1"}),
        ("Gym or any room", {"Gym", "Art or Music"}),
        ("any room or Gym", {"Gym", "Art or Music"}),
        ('Lab 2 or "R5"', {"Lab 2", "R5"}),
        ("Gym, Art Room or B2", {"Gym", "Art Room", "B2"}),
    ],
)
def test_each_part_of_a_choice_is_read_as_it_would_be_alone(text, names):
    school = builder().add_room("Art or Music").add_lesson("Ana", "7A", 1, room=text).build()
    assert set(*choices(school)) == names
    assert set(school.names("room", school.rooms)) == {"Art or Music", *names}


def test_a_whole_class_in_an_option_needs_its_seats():
    made = labs().add_lesson("Ana", ["7A", "7B"], 1, room="Lab", group="L")
    assert choices(made.add_lesson("Ben", "7B", 1, group="L").build()) == [["Big", "Huge"]]


@pytest.mark.parametrize(
    "second", [["Cy", "Ana or Ben"], ["Cy", "Ana"], ["Cy or Di", "Ben or Ana"]]
)
def test_a_class_keeps_its_teacher_wherever_the_row_names_them(second):
    made = builder().add_teacher("Ana", max_hours=1).add_teacher("Ben", max_hours=1)
    made.add_lesson("Ana or Ben", "7A", 1, subject="Maths")
    assert not solved(made.add_lesson(second, "7A", 1, subject="Maths")).feasible


def longest_day(result):
    return max(Counter(entry.day for entry in result.timetable.entries()).values())


def test_a_candidate_with_one_day_lifts_the_daily_limit_only_when_needed():
    made = (
        builder().add_teacher("Ben", unavailable="Mon-Thu").add_room("Hall", unavailable="Tue-Fri")
    )
    made.add_lesson("Ana or Ben", "7A", 4, room="R1 or Hall")
    assert longest_day(solved(made)) == 1
    result = solved(made.add_teacher("Ana", max_hours=3))
    assert (result.feasible, longest_day(result)) == (True, 4)
