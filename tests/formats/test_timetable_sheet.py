import csv
import dataclasses
import io
import random
import unicodedata
from pathlib import Path

import openpyxl
import pytest
from random_schools import SCHOOL_RULES, XHSTT_RULES, random_school
from small_timetables import ANA, BIA, BROKEN, FORMULA, GOOD, SCHOOL, TIMES, A, B, timetable

from cttp.errors import InputError
from cttp.formats.files import read_solutions
from cttp.formats.source import Source, load
from cttp.formats.timetable_sheets.list_writer import timetable_csv
from cttp.formats.timetable_sheets.reader import read_timetable_sheet
from cttp.formats.timetable_sheets.workbook_writer import timetable_workbook
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.lessons import Lesson, Resource, Role
from cttp.model.scoring import evaluate
from cttp.model.timetable import Piece, Timetable
from cttp.model.week import Day, Week

WRITERS = pytest.mark.parametrize("write", [timetable_csv, timetable_workbook])
TEXT = timetable_csv(GOOD).decode("utf-8-sig")
MATHS = 'Tue,1,7A,Maths,"Silva, Ana"'


def read(data, school=SCHOOL, **options):
    data = data.encode() if isinstance(data, str) else data
    return read_timetable_sheet(Source("t", data), school, **options)


def edited(cells, drop=()):
    """The workbook as another program saves it, with new values at ("sheet", "A1")."""
    book = openpyxl.load_workbook(io.BytesIO(timetable_workbook(GOOD)))
    old = {(sheet, cell): book[sheet][cell].value for sheet, cell in cells}
    for (sheet, cell), value in cells.items():
        book[sheet][cell] = old.get(value, value)
    for sheet in drop:
        del book[sheet]
    book.save(out := io.BytesIO())
    return out.getvalue()


def times(found):
    return [found.times_of(lesson) for lesson in range(len(found.instance.lessons))]


@WRITERS
@pytest.mark.parametrize("written", [GOOD, BROKEN, timetable(dict.fromkeys(range(5), ()))])
def test_what_is_written_reads_back(write, written):
    assert read(write(written)) == written


@pytest.mark.parametrize("name", ["timetable-1.csv", "timetable-1.xlsx"])
def test_files_of_the_first_release_still_open(name):
    assert read_timetable_sheet(load(Path(__file__).parent / "stored" / name), SCHOOL) == GOOD


@WRITERS
def test_pieces_and_lessons_with_the_same_names_keep_their_cost(write):
    for seed in range(12):
        rng = random.Random(seed)
        school = random_school(seed, SCHOOL_RULES + XHSTT_RULES * 3, lessons=6, hours=4, rules=9)
        nameless = [dataclasses.replace(lesson, subject="") for lesson in school.lessons]
        school, pieces = dataclasses.replace(school, lessons=nameless), []
        for index, lesson in enumerate(school.lessons):
            cut = rng.randrange(lesson.hours)
            for length in filter(None, (cut, lesson.hours - cut)):
                start = rng.choice([None, *range(school.week.size - length + 1)])
                pieces.append(Piece(index, start, length))
        written = Timetable(school, pieces)
        assert evaluate(school, read(write(written), school)) == evaluate(school, written)


@WRITERS
def test_assigned_roles_read_back_and_preassigned_times_cannot_move(write):
    lesson = Lesson([A], 2, start=0, roles=[Role("Tutor", "teacher")])
    school = Instance(SCHOOL.week, SCHOOL.resources, [lesson], [])
    written = Timetable(school, [Piece(0, 0, 2, (("Tutor", ANA),))])
    assert read(write(written), school) == written
    with pytest.raises(InputError, match="preassigned to Mon 1"):
        read(write(Timetable(school, [Piece(0, 1, 2)])), school)


@WRITERS
@pytest.mark.parametrize("name", ["BrazilInstance1", "AustraliaTES99"])
def test_archive_solutions_keep_their_cost(public_data, write, name):
    written = read_solutions(public_data / "xhstt" / f"{name}.xml")[0].timetable
    school = written.instance
    assert evaluate(school, read(write(written), school)) == evaluate(school, written)


def test_formulas_stay_text():
    assert f"'{FORMULA}" in TEXT
    book = openpyxl.load_workbook(io.BytesIO(timetable_workbook(GOOD)))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == FORMULA} == {"s"}
    assert book.sheetnames[:5] == ["By class", "By teacher", "By room", "List", "Summary"]


def test_an_infeasible_timetable_is_marked_on_every_row_and_sheet():
    rows = list(csv.DictReader(io.StringIO(timetable_csv(BROKEN).decode("utf-8-sig"))))
    assert len(rows) == SCHOOL.hours
    assert {row["Status"] for row in rows} == {
        "INFEASIBLE",
        "INFEASIBLE: clash",
        "INFEASIBLE: no time",
    }
    for sheet in openpyxl.load_workbook(io.BytesIO(timetable_workbook(BROKEN))).worksheets[:5]:
        assert "INFEASIBLE" in str(list(sheet.values))


def delimited(delimiter):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(csv.reader(io.StringIO(TEXT)))
    return out.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        delimited("\t").encode("utf-16"),
        delimited(";").encode("cp1252"),
        "sep=;\n" + delimited(";").replace(";3;", ";3,0;"),
        "Our timetable\n\n" + TEXT.replace("\r\n", ",note\n\n"),
        TEXT.upper().replace(",7A,", ",  7A ,"),
        unicodedata.normalize("NFD", TEXT),
        TEXT.replace(",08,", ",8,").replace("7A + 08", '"8, 7A"').replace("'=", "="),
        TEXT.replace("Mon,", "segunda,").replace("Day,Period,Class", "Dia,Horário,Turma"),
    ],
)
def test_csv_as_spreadsheets_save_it(data):
    assert read(data) == GOOD


def test_a_row_can_be_moved_or_deleted():
    assert read(TEXT.replace(MATHS, MATHS.replace("Tue,1", "fri,2"))) == timetable({0: [0, 1, 9]})
    assert read(TEXT.replace(MATHS, "")) == timetable({0: [0, 1]})


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (MATHS.replace("Maths", "Mahts"), "row 5: .* subject 'Mahts'; did you mean 'Maths'"),
        (MATHS.replace("Tue,1", "Fri,3"), "row 5: Fri has no period '3'"),
        (MATHS.replace("Tue", "Wed"), "row 5: there is no day 'Wed'"),
        (MATHS.replace("Tue", ""), "row 5: needs both a day and a period"),
        (MATHS + ",Lab", "row 5: the room of Maths .* is '', not 'Lab'"),
        (f"{MATHS}\n{MATHS}", "row 6: Maths .* has 3 hours, and this is one more"),
        ("Wed,1,7A,Maths\nMon,1,9Z,Art", "row 5: there is no day.*\nrow 6: .* class '9Z'"),
    ],
)
def test_a_bad_row_is_named(row, words):
    with pytest.raises(InputError, match=words):
        read(TEXT.replace(MATHS + ",", row + ","))


# Maths at Tue 1, and the free period below it.
IN_CLASS = {("By class", "D4"): ("By class", "D3"), ("By class", "D3"): None}
IN_TEACHER = {("By teacher", "D4"): ("By teacher", "D3"), ("By teacher", "D3"): None}
IN_LIST = {("List", "B5"): 2}


@pytest.mark.parametrize(
    ("cells", "drop"),
    [
        (IN_CLASS, []),
        (IN_TEACHER, []),
        (IN_LIST, []),
        (IN_CLASS | IN_TEACHER | IN_LIST, []),
        (IN_CLASS | {("By class", "D4"): "maths"}, ["List", "By room"]),
    ],
)
def test_an_edit_counts_wherever_it_is_made(cells, drop):
    assert read(edited(cells, drop)) == timetable({0: [0, 1, 5]})


def test_edits_of_different_lessons_add_up():
    cells = IN_CLASS | {("List", "B4"): 4, ("By class", "E3"): None}
    with pytest.raises(InputError, match="changed in two ways"):
        read(edited(cells))
    del cells["By class", "E3"]
    assert read(edited(cells)) == timetable({0: [0, 1, 5], 1: [3, 8]})


@pytest.mark.parametrize(
    ("cells", "drop", "words"),
    [
        (IN_CLASS | {("List", "B5"): 4}, [], "Class 7A has it at .*Tue 2, but the list .*Tue 4"),
        ({("By class", "D4"): "Latin"}, [], "row 4, column D: 'Latin' is not a lesson of Class 7A"),
        ({("By class", "D4"): "Maths"}, [], "row 4, column D: Maths .* this is one more"),
        ({("By class", "D3"): None, ("By class", "E6"): "Maths"}, [], "Fri has no period '3'"),
        ({("By class", "A1"): "Class 9Z"}, [], "no grid was written as 'Class 9Z'"),
        (IN_CLASS, ["cttp legend"], "with the hidden sheets"),
    ],
)
def test_an_edit_that_makes_no_sense_is_never_ignored(cells, drop, words):
    with pytest.raises(InputError, match=words):
        read(edited(cells, drop))


def changed(lessons, **changes):
    taught = (dict(enumerate(SCHOOL.lessons)) | lessons).values()
    resources = [*SCHOOL.resources, Resource("Newcomer", "teacher")]
    changes = {"resources": resources, "rules": [], "lessons": list(filter(None, taught))} | changes
    return dataclasses.replace(SCHOOL, **changes)


NEWCOMER = 6
SHORT_WEEK = Week([Day("Monday", SCHOOL.week.days[0].periods[:2]), SCHOOL.week.days[1]])


@WRITERS
@pytest.mark.parametrize(
    ("school", "kept"),
    [
        (changed({0: Lesson([NEWCOMER, A], 3, "Maths")}), TIMES),
        (changed({0: Lesson([ANA, A], 5, "Algebra")}), TIMES),
        (changed({1: dataclasses.replace(SCHOOL.lessons[1], resources=[BIA, A])}), TIMES),
        (changed({0: None, 9: Lesson([BIA, B], 2, "Latin")}), [*TIMES[1:], []]),
        (
            changed({0: Lesson([ANA, A], 2, "Maths"), 9: Lesson([NEWCOMER, A], 1, "Maths")}),
            [[0, 1], *TIMES[1:], [4]],
        ),
        (
            changed(
                {0: Lesson([ANA, A], 2, "Maths")}, rules=[r.Unavailable(resources=[A], times=[0])]
            ),
            [[1, 4], *TIMES[1:]],
        ),
        (changed({}, week=SHORT_WEEK), [[0, 1, 2], [], [4], [0, 2], [1]]),
    ],
)
def test_a_changed_school_keeps_what_it_can(write, school, kept):
    assert times(read(write(GOOD), school, revised=True)) == kept


def test_a_new_teacher_takes_over_where_there_are_no_subjects():
    old, new = (Instance.from_matrices([[2], [1]], teachers=names) for names in ("AB", "CB"))
    written = timetable_csv(Timetable.from_times(old, [[0, 7], [3]]))
    assert times(read(written, new, revised=True)) == [[0, 7], [3]]


def test_another_schools_timetable_is_refused():
    with pytest.raises(InputError, match="none of its lessons"):
        read(TEXT, Instance.from_matrices([[2]]), revised=True)
