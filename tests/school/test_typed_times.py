import pytest

from cttp.errors import InputError
from cttp.model.week import Week
from cttp.school.builder import SchoolBuilder
from cttp.school.time_parser import TimeParser
from cttp.school.typed_times import day_names

BELLS = ["9:00-10:00", "10h-11h", "1:00 pm-2:00 pm"]
BUILDER = SchoolBuilder().add_days("Mon-Tue", bells=BELLS).add_days("Wed", bells=BELLS[:2])
WEEK = BUILDER.add_lesson("Ana", "7A", 1).build().week


@pytest.mark.parametrize(
    ("texts", "times"),
    [
        (
            ["Mon", " MONDAY ", "seg.", "segunda-feira", "2ª feira", "lunes", "Mon all day"],
            {0, 1, 2},
        ),
        (["Tue 1-2", "terça 1 a 2", "Tue 1,2", "Tue1–2", "mar: 1ª e 2ª", "Tue morning"], {3, 4}),
        (["Mon 2; Wed", "Wed, Mon 2", "Mon 2 Wed", "Mon 10:00\nmiércoles"], {1, 6, 7}),
        (["3", "Mon-Wed 3", "Mon/Tue 3rd", "afternoon", "Mon-Tue 12:00-14:00"], {2, 5}),
        (["last"], {2, 5, 7}),
        (["Tue-Wed 2-3"], {4, 5, 7}),
    ],
)
def test_times_as_people_type_them(texts, times):
    assert [TimeParser(WEEK).parse(text) for text in texts] == [times] * len(texts)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Thu", "no day 'thu'"),
        ("Wed 3", "no period '3'"),
        ("Mon 0", "no period '0'"),
        ("Mondya", "did you mean"),
        ("Mon 3-1", "backwards"),
        ("Mon 1-", "not clear"),
        ("2ª", "may be a day"),
        (",", "no time"),
    ],
)
def test_unclear_times_are_refused(text, words):
    with pytest.raises(InputError, match=words):
        TimeParser(WEEK).parse(text)


def test_days_may_have_any_names():
    assert TimeParser(Week.regular(12, 2)).parse("day 1 2, Day 12") == {1, 22, 23}
    assert day_names("seg a qua, Dia X") == ["Seg", "Ter", "Qua", "Dia X"]
