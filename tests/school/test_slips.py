import pytest

import cttp


def school_of_marta():
    return cttp.SchoolBuilder().add_lesson("Marta Reis", "Seventh", 2, room="Laboratory")


@pytest.mark.parametrize(
    ("call", "name", "rules", "place"),
    [
        ("add_teacher", "Marta Reiss", {"unavailable": "Mon"}, "lesson 1, teachers"),
        ("add_class", "Sevneth", {"max_days": cttp.Wish(1)}, "lesson 1, classes"),
        ("add_room", "Labratory", {"capacity": 2}, "lesson 1, room"),
    ],
)
def test_rules_for_a_misspelt_name_are_an_error(call, name, rules, place):
    with pytest.raises(cttp.InputError) as caught:
        getattr(school_of_marta(), call)(name, **rules).build()
    (problem,) = caught.value.problems
    assert problem.place == place
    assert name in problem.cause
    assert f"which has no lessons? If they differ, call {call} for each" in problem.cause


def test_naming_both_says_that_they_differ():
    builder = school_of_marta().add_teacher("Marta Reiss", unavailable="Mon")
    assert "may be a slip for" in builder.add_teacher("marta reis").build().notes[0]


@pytest.mark.parametrize(("name", "rules"), [("Otto", {"unavailable": "Mon"}), ("Marta Reiss", {})])
def test_a_spare_teacher_is_a_note_unless_rules_seem_lost(name, rules):
    note = school_of_marta().add_teacher(name, **rules).build().notes[0]
    assert "in no lesson" in note
    assert name in note


@pytest.mark.parametrize("hours", [0, 2])
def test_similar_names_are_no_error_if_lessons_name_both(hours):
    builder = school_of_marta().add_teacher("Marta Reiss", unavailable="Mon")
    school = builder.add_lesson("Marta Reiss", "Seventh", hours).build()
    assert len(school.teachers) == 2
    assert not any("in no lesson" in note for note in school.notes)


def test_a_slip_in_only_one_of_a_teachers_lessons_is_noted():
    builder = school_of_marta().add_teacher("Marta Reis", unavailable="Mon")
    builder.add_lesson("Marta Reiss", "Seventh", 2)
    note = "'Marta Reiss' (lesson 2, teachers) may be a slip for 'Marta Reis'."
    assert note in builder.build().notes
    assert note not in builder.add_teacher("Marta Reiss").build().notes
