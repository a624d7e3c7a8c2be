import datetime
import unicodedata
from pathlib import Path

import pytest

from cttp.errors import InputError
from cttp.formats.files import read
from cttp.formats.sheets.grid import cell_text, make_table
from cttp.formats.sheets.reader import read_school, school_from_tables
from cttp.formats.source import Source
from cttp.model import rules as r

CLEAN = "Teacher,Class,Hours,Subject\nJosé,7A,3,Arte\nBia,7A,2,Física\nJosé,7B,4,Arte\n"
LESSONS = "Teacher|Class|Hours\nAna Souza|7A|5\nBruno|7A|5"
FILES = Path(__file__).parent / "files"


def from_csv(data):
    return read_school(Source("s.csv", data if isinstance(data, bytes) else data.encode()))


def from_sheets(**sheets):
    rows = {name: [line.split("|") for line in text.split("\n")] for name, text in sheets.items()}
    return school_from_tables([make_table(name, cells) for name, cells in rows.items()])


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "cp1252")),
        CLEAN.replace(",", ";").replace("3", "3,0"),
        CLEAN.replace(",", "\t").replace("\n", "\r"),
        "sep=;\r\n" + CLEAN.replace(",", " ; "),
        "Horário, 2027\n\n" + CLEAN.replace("\n", "\n,,\n"),
        CLEAN.replace("Teacher,Class,Hours,Subject", " PROFESSOR ,turma,Aulas,Disciplina"),
        CLEAN.replace("Teacher,Class,Hours,Subject", "Profesor,Grupo,Horas (semana),Asignatura"),
        CLEAN.replace("José,7B", " JOSÉ ,7B") + "Caio,7C,0,Latim\nTotal,,9,\n",
        unicodedata.normalize("NFD", CLEAN),
        CLEAN.replace("\n", ",Notes\n"),
        "".join(f"Curso,{line}\n" for line in CLEAN.splitlines()),
    ],
)
def test_files_as_people_save_them(data):
    assert from_csv(data) == from_csv(CLEAN)


def test_what_is_not_read_is_named():
    school = from_sheets(Lessons=LESSONS.replace("\n", "|Phone\n"), Budget="1|2")
    assert "'Phone'" in " ".join(school.notes)
    assert "'Budget'" in " ".join(school.notes)


def test_several_names_in_a_cell():
    school = from_sheets(
        Lessons=LESSONS + '\nBruno, Ana Souza|7A; 7B|1\nLima, Rui|"7A, x"|1\n-|7B|1'
    )
    assert [school.lesson_label(index) for index in (2, 3, 4)] == [
        "the lesson (Bruno, Ana Souza, 7A, 7B)",
        "the lesson (Lima, Rui, 7A, x)",
        "the lesson (7B)",
    ]
    assert (len(school.teachers), len(school.classes)) == (3, 3)


def test_wishes_and_rules_share_a_cell():
    school = from_sheets(Lessons=LESSONS, Professores="Nome|Max dias\nbruno|4; 3 (peso 10)")
    days = {(x.hard, x.maximum, x.weight) for x in school.rules if isinstance(x, r.BusyDays)}
    assert days == {(True, 4, None), (False, 3, 10), (False, 0, None)}


def test_both_shapes_of_the_week():
    by_day = from_sheets(Lessons=LESSONS, Week="Day|Periods|Break after\nMon-Thu|3|2\nFri|2|")
    by_period = from_sheets(Lessons=LESSONS, Week="Day|Period\nMon-Fri|1\n|2\n|Lunch\nMon-Thu|3")
    assert by_day.week == by_period.week
    assert [(len(day.periods), day.breaks) for day in by_day.week.days[3:]] == [(3, (1,)), (2, ())]


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        ({"Teachers": "Name|Unavailable\nAna Suoza|Mon"}, "row 2.*did you mean 'Ana Suoza'"),
        ({"Teachers": "Name|Unavaliable\nBruno|Mon"}, "column B.*did you mean Unavailable"),
        ({"Teachers": "Name|Unavail\nBruno|Mon"}, "did you mean Unavailable"),
        ({"Lessons": "Teacher|Class|Hours|Teacher 2\nAna|7A|1|Bia"}, "with semicolons"),
        ({"Teachers": "Name|Doubles\nBruno|1"}, "rule of the sheet Lessons"),
        ({"Teachers": "Name|Avoid\nBruno|03/01/2026"}, "into the date"),
        ({"Teachers": "Name|Avoid\nBruno|#REF!"}, "formula"),
        ({"Taechers": "Name|Avoid\nBruno|Mon"}, "did you mean Teachers"),
        ({"Week": "Day|Periods\nMon|99"}, r"sheet Week, row 2, column B \(Periods\)"),
        ({"Lessons": LESSONS + "\nBruno, Caio|7A|1"}, "one name or several"),
        ({"Lessons": LESSONS + "\nCaio|7A|1000000000"}, "row 4.*at most 100,000"),
        ({"Lessons": "Teacher|Class|Huors\nAna|7A|1"}, "did you mean Hours"),
    ],
)
def test_what_is_unclear_gets_a_message(sheets, words):
    with pytest.raises(InputError, match=words):
        from_sheets(**{"Lessons": LESSONS} | sheets)


def test_a_name_that_became_a_date():
    rows = [["Teacher", "Class", "Hours"], ["Ana", cell_text(datetime.date(2026, 7, 1)), "1"]]
    with pytest.raises(InputError, match=r"column B.*into the date"):
        school_from_tables([make_table("Lessons", rows)])


def test_all_mistakes_come_at_once():
    with pytest.raises(InputError) as caught:
        from_csv("Teacher;Class;Hours;Fixed\nAna;7A;2,3\n;7A;2\nBia;7A;-1\nBia;7A;1;Mnday 1\n")
    assert [(problem.file, problem.place) for problem in caught.value.problems] == [
        ("s.csv", "row 2, column C (Hours)"),
        ("s.csv", "row 3, column A (Teacher)"),
        ("s.csv", "row 4, column C (Hours)"),
        ("s.csv", "row 5, column D (Fixed)"),
    ]


@pytest.mark.parametrize("extension", ["xlsx", "ods", "xls"])
def test_stored_workbooks_still_open(extension):
    assert read(FILES / f"school.{extension}", defaults="paper") == read(FILES / "school.json")


def test_a_stored_csv_still_opens():
    school = read(FILES / "school.csv")
    assert (len(school.teachers), len(school.classes), school.week.size) == (14, 6, 30)


@pytest.mark.parametrize(
    "sheet",
    [
        {"Teachers": "Teacher|Hours per week|Horas semanais\nBruno|5|5"},
        {"Classes": "Class|Students\n7A|Ana, Bia\n|56"},
        {"Classes": "Class|Size|Size\n7A|-1|#N/A"},
        {"Rooms": "Room|Types|Type\nLab|wet|#N/A\n||a remark"},
    ],
)
def test_columns_that_only_look_like_those_for_choices_do_no_harm(sheet):
    assert from_sheets(Lessons=LESSONS, **sheet).hours == 10


def test_a_word_is_an_error_under_max_hours_and_a_note_under_a_looser_header():
    school = from_sheets(Lessons=LESSONS, Teachers="Teacher|Max load\nBruno|full time")
    assert any("(Max load) was not read" in note for note in school.notes)
    with pytest.raises(InputError, match=r"\(Max hours\): must be a whole number"):
        from_sheets(Lessons=LESSONS, Teachers="Teacher|Max hours\nBruno|full time")
