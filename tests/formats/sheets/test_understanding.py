"""Headers, shapes and names. Sheets are typed with | between cells, and / between rows."""

import io
import json
import re
from pathlib import Path

import pytest
from typed_schools import away_times, lessons_of, typed, written

import cttp
from cttp.formats.sheets.cells import workbook_bytes
from cttp.formats.sheets.template import template_workbook
from cttp.formats.sheets.understanding.headers import meanings

LESSONS = "Teacher|Class|Subject|Hours / Ana|7A|Maths|4 / Ben|7A|Art|2"
BOTH = ["Ana 7A Maths 4", "Ben 7A Art 2"]
WEEK = "Day|Periods / Mon-Fri|2"
RELEASED = json.loads((Path(__file__).parents[1] / "stored" / "headers-1.json").read_text("utf-8"))


def read(columns=None, **sheets):
    lines = {name.replace("_", " "): text.replace(" / ", "\n") for name, text in sheets.items()}
    return typed(None, columns, **lines)


def flags(error):
    return re.findall(r'--columns "(.*?)=(.*?)"', str(error))


@pytest.mark.parametrize(
    "header",
    [
        "Name of the teacher|Form|Subject title|No. of periods (weekly)",
        "faculty_name|class_name|course|sessionsPerWeek",
        "Nome do professor|Turma|Componente curricular|C.H. semanal",
        "Docente|Grupo|Materia|Horas/semana",
        "Enseignant(e)|Classe|Matière|Nb d'heures",
        "Lehrkraft|Klasse|Fach|Std./Woche",
        "Insegnante|Classe|Disciplina|Ore settimanali",
        "Nama Guru|Kelas|Mata Pelajaran|Jam per Minggu",
        "Öğretmen|Sınıf|Ders|Haftalık Saat",
        "Nauczyciel|Klasa|Przedmiot|Liczba godzin",
        "Учитель|Класс|Предмет|Часов в неделю",
        "Who|Who|What|Values / Teacher|Class|Subject|Hours",
        "Teacher|Class|Subject|Hours / name|name||per week",
    ],
)
def test_headers_as_people_write_them(header):
    assert lessons_of(read(Sheet1=header + LESSONS[LESSONS.index(" /") :])) == BOTH


@pytest.mark.parametrize("sheet", RELEASED)
def test_the_headers_of_release_1_keep_their_meanings(sheet):
    others = {
        "name": {"name", "teachers", "classes", "group", "room"},
        "group": {"group", "same_time"},
        "days": {"day", "name"},
        "periods": {"period", "periods", "hours"},
    }
    for argument, headers in RELEASED[sheet].items():
        for header in headers.split(",") if argument != "sheet" else ():
            assert others.get(argument, {argument}) & set(meanings(header)), header


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        # Classes in pieces.
        ({"S": "Teacher|Year|Section|Hours / Ana|7|A e B|4 / Ben|7|A|1 / Ben|7|B|1 / Cy|7|All|1"},
         ["Ana 7 A+7 B 4", "Ben 7 A 1", "Ben 7 B 1", "Cy 7 A+7 B 1"]),
        ({"S": "docente|anno|sezione|indirizzo|ore / Ada|4|A|INFO|3 / Ugo|4|A|TUR|2"},
         ["Ada INFO 4 A 3", "Ugo TUR 4 A 2"]),
        ({"S": "Teacher|Class|Level|Subject|Hours / Ana|12A|1|Maths|4 / Ben|12A|2|Art|2"},
         ["Ana 12A Maths 4", "Ben 12A Art 2"]),
        ({"S": "Teacher|Class|Level|Subject|Hours / Ana|Oak|Higher|Maths|4 / Ben|Oak|Core|Art|1+1"},
         ["Ana Oak Maths 4", "Ben Oak Art 2"]),
        ({"S": "Teacher|Class|Hours / Grade 7 / Ana|A|4 / Extra / Cy|A|1 / Grade 8 / Ben|A|2"},
         ["Ana Grade 7 A 4", "Cy Grade 7 A 1", "Ben Grade 8 A 2"]),
        ({"S": "Teacher|Class|Hours / Ana|7A|1 / Ana|7B|1 / Ben|7A/B|1"},
         ["Ana 7A 1", "Ana 7B 1", "Ben 7A+7B 1"]),
        # Matrices.
        ({"S": "|Maths|Art / 7A|4|2 / 7B|4|2", "T": "Teacher|Subject / Ana|Maths / Ben|Art"},
         [*BOTH, "Ana 7B Maths 4", "Ben 7B Art 2"]),
        ({"S": "Turma|Aulas|Prof 1|Prof 2 / 7A|4|1|0 / 7B|2|1|1"},
         ["Prof 1 7A 4", "Prof 1+Prof 2 7B 2"]),
        ({"S": "Teacher|Class 1|Hours 1|Class 2|Hours 2 / Ana|7A|4|7B|3 / Ben|7A|2||"},
         ["Ana 7A 4", "Ana 7B 3", "Ben 7A 2"]),
        ({"S": "|7A||7B| / Subject|Teacher|Hours|Teacher|Hours / Maths|Ana|4|Ben|5"},
         ["Ana 7A Maths 4", "Ben 7B Maths 5"]),
        ({"S": "|Year 7||Year 8 / Teacher|A|B|A / Ana|4||3 / Ben||1|"},
         ["Ana Year 7 A 4", "Ana Year 8 A 3", "Ben Year 7 B 1"]),
        ({"S": "Class|Sam Lee|Ana Roy / 7A|3| / 7B|1|2"},
         ["Sam Lee 7A 3", "Sam Lee 7B 1", "Ana Roy 7B 2"]),
        ({"S": "Teacher|2A|3A|4A|5A|6A / Ana|1||||2"}, ["Ana 2A 1", "Ana 6A 2"]),
        ({"S": "Teacher|7A|7B / Ana|2+2|1+2"}, ["Ana 7A 4", "Ana 7B 3"]),
        ({"S": "|Lower|Upper / Teacher|7A|9A / Ana|4|3"}, ["Ana 7A 4", "Ana 9A 3"]),
        ({"S": "Subject|7A|7B / Maths|Ana (4)|Ben (3)"}, ["Ana 7A Maths 4", "Ben 7B Maths 3"]),
        ({"S": "Teacher|Hours|7A|7B / Ana|4|1|1 / Ben|2|1|"}, ["Ana 7A 4", "Ana 7B 4", "Ben 7A 2"]),
        ({"S": "Teacher|7A|7B|Total / Soma|4|1|5 / Mr Sum|2||2 / Hours per class|6|1|7"},
         ["Soma 7A 4", "Soma 7B 1", "Mr Sum 7A 2"]),
        # Several sheets and tables.
        ({"7A": "Subject|Teacher|Hours / Maths|Ana|4", "7B": "Subject|Teacher|Hours / Art|Ben|2"},
         ["Ana 7A Maths 4", "Ben 7B Art 2"]),
        ({"Lessons": LESSONS, "Totals": "Teacher|7A|7B / Ana|4| / Ben|2|"}, BOTH),
        ({"Lessons": LESSONS, "Last_year": "Teacher|Class|Hours / Ana|6A|4"}, BOTH),
        ({"S": "Teacher|Class|Hours||Teacher|Class|Hours / Ana|7A|4||Ben|8A|2 / Cy|7A|1||||"},
         ["Ana 7A 4", "Cy 7A 1", "Ben 8A 2"]),
        ({"load": "group_id|subject_id|prof_id / G1|S1|P1",
          "student_groups": "group_id|group_name / G1|7A",
          "professors": "prof_id|prof_name / P1|Ana",
          "subjects": "subject_id|subject_name|weekly_hours / S1|Maths|4"}, BOTH[:1]),
        ({"plan": "section_id|subject|teacher|hours / 1|Maths|Ana|4 / 2|Art|Ben|2",
          "grade_sections": "section_id|grade|section_name / 1|1|A / 2|1|B"},
         ["Ana 1 A Maths 4", "Ben 1 B Art 2"]),
        ({"S": "Staff member|Class|Subject offered|Hours allotted / Ana|7A|Maths|4"}, BOTH[:1]),
        # Names.
        ({"S": "Teacher|Class|Hours / Ana Roy|7A|1 / Ana Roy, Ben Ito|7B|1"},
         ["Ana Roy 7A 1", "Ana Roy+Ben Ito 7B 1"]),
        ({"S": "Teacher|Class|Hours / Ana Lima|7A|1 / AnaLima|7 A|1 / \u0410na Lima|7B|2"},
         ["Ana Lima 7A 1", "Ana Lima 7A 1", "Ana Lima 7B 2"]),
        ({"S": "Teacher|Teacher code|Class|Hours / Ana Silva|AS|7A|4 / Alan Smith|AS|7B|2"},
         ["Ana Silva 7A 4", "Alan Smith 7B 2"]),
        ({"S": "Teacher|Class|Class code|Hours / Ana|7A|7A-MA|4 / Ben|7A|7A-AR|2"},
         ["Ana 7A 4", "Ben 7A 2"]),
        ({"S": "Name|Vorname|Klasse|Std / Meier|Ada|5a|4 / Meier|Udo|5b|1E+00"},
         ["Ada Meier 5a 4", "Udo Meier 5b 1"]),
        ({"S": "Teacher|Class|Hours / Ana|7A|1 / Ana/Ben|7B|1 / Cy/Di|7C|1"},
         ["Ana 7A 1", "Ana+Ben 7B 1", "Cy+Di 7C 1"]),
        # Finished timetables.
        ({"Monday": "Period|Class|Subject|Teacher / 1|K|Art|A / 1|1A|PE|B / 2|1B|PE|B"},
         ["A K Art 1", "B 1A PE 1", "B 1B PE 1"]),
        ({"S": "Day|Period|Class|Teacher / Mon|1|3A|A / Mon|2|3B|A / Mon|3|3A 3B|A / Mon|1|P|B"},
         ["A 3A 1", "A 3B 1", "A 3A+3B 1", "B P 1"]),
        ({"S": "Day|Period|Class|Teacher|Subject / Mon|1|7A|Ana|Art / Mon|2|7A|-|-"},
         ["Ana 7A Art 1"]),
        ({"S": "Day|Start|End|Class|Teacher / Mon-Wed|8:00|8:55|7A|Ana / Mon|9:00|9:35|7A|Ben"},
         ["Ana 7A 3", "Ben 7A 1"]),
        ({"7A": "Period|Mon|Tue / 1|Maths|Art / |Ana|Ben"}, ["Ana 7A Maths 1", "Ben 7A Art 1"]),
        ({"7A": "Period|Mon|Tue / 1|Maths|Art", "Staff": "Teacher|Subject / Ana|Maths / Ben|Art"},
         ["Ana 7A Maths 1", "Ben 7A Art 1"]),
        ({"S": "Hari|Jam|7A|7B / Senin|1|MT| / |2||SB",
          "Guru": "Kode|Mapel|Guru / MT|Mat|A / SB|Seni|A"},
         ["A 7A Mat 1", "A 7B Seni 1"]),
        ({"S": "Docente|Lu|Lu|Ma|Ma / |1|2|1|2 / Ada|3B|3B||4C"}, ["Ada 3B 2", "Ada 4C 1"]),
        ({"S": "Day|Start|End|Class|Teacher / Mon|8|10|7A|Ana / Mon|10|11|7A|Ben / Mon|7|8|Free|B"},
         ["Ana 7A 2", "Ben 7A 1"]),
        ({"S": "Day|Period|Shift|Class|Teacher / Mon|1|Morning|7A|Ana / Mon|1|Afternoon|8A|Ana"},
         ["Ana 7A 1", "Ana 8A 1"]),
        ({"S": "Day|Period|Class|Teacher / Mon|1|7A|Ana / Monday|1|7B|Ana / Mon|2-3|7A|Ben"},
         ["Ana 7A+7B 1", "Ben 7A 2"]),
        ({"7A": "Period|Mon|Tue / 1|Maths (Ana)|Maths (Ana) / Break|| / 2|Art (Ben)|Assembly"},
         ["Ana 7A Maths 2", "Ben 7A Art 1", "7A Assembly 1"]),
        ({"S": "Day|Period|7A|7B / Mon|1|Ana|Ben / |2|Ana|Free"}, ["Ana 7A 2", "Ben 7B 1"]),
        ({"S": "Class|Day|P1|P2 / 7A|Mon|T01:Ana:Maths|T02:Ben:Art / 7A|Tue|T01:Ana:Maths|"},
         ["Ana 7A Maths 2", "Ben 7A Art 1"]),
        ({"S": "|Lunedì||Martedì| / |1|2|1|2 / Ada|3B|D||3B / Ugo||3B|4C|"},
         ["Ada 3B 2", "Ada D 1", "Ugo 3B 1", "Ugo 4C 1"]),
    ],
)  # fmt: skip
def test_shapes(sheets, expected):
    assert sorted(lessons_of(read(**sheets))) == sorted(expected)


def test_a_finished_timetable_keeps_its_order_and_its_two_weeks():
    rows = "B|3|IV|7A|Ana / A|2|II|7A|Ben / B|2|II|7A|Ben / A|3|IX|7A|Cy"
    school = read(S=f"Week|Day|Period|Class|Teacher / {rows}")
    assert [day.name for day in school.week.days] == ["2", "3"]
    assert [period.name for period in school.week.days[0].periods] == ["II", "IV", "IX"]
    weeks = dict(zip(lessons_of(school), (x.fortnight for x in school.lessons), strict=True))
    assert weeks == {"Ana 7A 1": "B", "Ben 7A 1": "", "Cy 7A 1": "A"}


def test_other_sheets_give_rooms():
    school = read(Lessons=LESSONS, Subjects="Subject|Room / Art|Studio")
    assert [school.names("room", x.resources) for x in school.lessons] == [[], ["Studio"]]
    lessons = "Teacher|Class|Hours|Room type / Ana|7A|1|Lab / Ben|7A|1|Theory"
    school = read(Lessons=lessons, Rooms="Room|Type / R1|Lab / R2|Lab")
    assert [len(lesson.roles) for lesson in school.lessons] == [1, 0]


@pytest.mark.parametrize(
    ("sheets", "expected"),
    [
        ({"Unavailable": "Teacher|M|T|W|T|F / Ana|x|||2|"}, {"Ana": [0, 1, 7]}),
        ({"Days_off": "Teacher|Mon|Tue / Ana|1|off / Ben|1-2|"}, {"Ana": [0, 2, 3], "Ben": [0, 1]}),
        ({"Availability": "Teacher|Mon|Tue|Wed|Thu|Fri / Ana|yes|yes|yes|yes| / Ben|2|no|y|y|y"},
         {"Ana": [8, 9], "Ben": [0, 2, 3]}),
        ({"S": "Quando não está disponível / Professor|Dia|Aula / Ana|Terça|2"}, {"Ana": [3]}),
        ({"Blocked": "Teacher|Day|First period|Last period / Ben|Fri|2|2"}, {"Ben": [9]}),
        ({"Bloqueios": "Professor|Dia|Período / Ana|Seg|2"}, {"Ana": [1]}),
        ({"S": "Teacher|busy_mon|busy_tue / Ana|2|none"}, {"Ana": [1]}),
        ({"Ana": "Period|Mon|Tue / 1|busy| / 2||busy"}, {"Ana": [0, 3]}),
        ({"S": "Teacher|Subject|Unavailable / Ana|Maths|Mon"}, {"Ana": [0, 1]}),
        ({"Teachers": "Title|Teacher|Surname|Available / Ms|Ana|Roy|Mon-Thu"}, {"Ana": [8, 9]}),
        ({"Classes": "Class|Grade|Unavailable / 7A|7|Freitag ab 2"}, {"7A": [9]}),
    ],
)  # fmt: skip
def test_availability(sheets, expected):
    assert away_times(read(Lessons=LESSONS, Week=WEEK, **sheets)) == expected


def with_column(header, *cells):
    rows = zip(LESSONS.split(" / "), (header, *cells), strict=True)
    return {"Lessons": " / ".join(f"{row}|{cell}" for row, cell in rows)}


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        (with_column("Co-teacher", "Cy", "Di"), "further teachers"),
        (with_column("Practical hours", "2", "1"), "more hours"),
        (with_column("Duration", "2", "1"), "a length"),
        (with_column("Where", "Lab 1", "Art studio"), "name rooms"),
        (with_column("When", "Mon 1", "Tue"), "holds times"),
        (with_column("Notes", "Not on Fridays", ""), "can't read as a rule"),
        (with_column("Preferred room", "R1", "R2"), "name rooms"),
        (with_column("Parallel", "TRUE", "FALSE"), "looks like a rule"),
        ({"S": "Teacher|Year|Class|Hours / A|First|A|1 / B|Second|A|1 / C|First|B|1"}, "apart"),
        (with_column("Weeks", "all", "odd"), "name weeks"),
        ({"S": "Teacher|Year|Section|Hours / A|7|A|1 / A|7|B|1 / B|7|AB|1"}, "several classes"),
        ({"S": "Teacher|7A|7B|Hours / Ana|x|x|8"}, "each marked class"),
        (with_column("Number of sections", "3", "2"), "looks like a rule"),
        ({"S": "Campus|Teacher|Class|Subject|Hours / N|A|7A|Art|1 / N|B|7A|PE|1 / S|C|7A|Art|1"},
         "tells apart rows of one class"),
        ({"S": "Teacher|7A|7B|Nursery / Ana|4|4|2"}, "a class too"),
        ({"S": "Day|Period|7A|7B / Mon|1|Dini (PAI)|Amu (BTQ)"}, "a teacher or a subject"),
        ({"S": "Site|Day|Period|Class|Teacher / N|Mon|1|7A|Ana / S|Mon|1|7A|Ben"}, "at one time"),
        ({"Lessons": LESSONS, "More": "Teacher|Class|Hours / Ana|8A|1"}, "further lessons"),
        ({"Lessons": LESSONS, "Days_off": "Teacher|Mon|Tue / Ana|free|"}, "the marks mean"),
        ({"Lessons": LESSONS, "Availability": "Teacher|Day|Why / Ana|Mon|Ill"}, "the marks mean"),
        ({"Year_7": LESSONS, "Year_8": "Teacher|Class|Subject|Lots / Ana|8A|Art|1"}, "Lots=Hours"),
    ],
)  # fmt: skip
def test_what_matters_is_asked_about_and_the_first_answer_works(sheets, words):
    with pytest.raises(cttp.InputError, match=words) as caught:
        read(**sheets)
    answer = dict(flags(re.search(r'(--columns "[^"]*" ?)+', str(caught.value))[0]))
    assert read(answer, **sheets).hours


@pytest.mark.parametrize(
    "column",
    [
        ("E-mail", "a@example.org", "b@example.org"),
        ("Class teacher", "Ben", "Ben"),
        ("Term", "All year", "1"),
        ("Max students", "30", "25"),
        ("Duration", "45", "90"),
        ("Faculty", "Science", "Arts"),
        ("Yearly hours", "160", "80"),
        ("Room type", "Theory", "Lab"),
        ("Notes", "Mon is best", "Reunião no período da tarde"),
    ],
)
def test_what_is_harmless_gets_a_note(column):
    school = read(**with_column(*column))
    assert lessons_of(school) == BOTH
    assert f"were not read: '{column[0]}'" in " ".join(school.notes)


def test_one_term_keeps_the_lessons_of_the_whole_year():
    rows = "Teacher|Class|Hours|Term / Ana|7A|1|1 / Ben|7A|1|2 / Cy|7A|1|both / Di|7A|1|1 & 2"
    school = read({"Term": "only 1"}, S=rows)
    assert lessons_of(school) == ["Ana 7A 1", "Cy 7A 1", "Di 7A 1"]
    assert "Rows with '2' under 'Term' were left out." in school.notes


def test_unknown_headers_get_flags_from_their_values():
    sheets = {"S": "Nr|Mwalimu|Somo|Darasa|Vipindi / 1|Ana Roy|Maths|7A|4 / 2|Ben Ito|Art|7A|2"}
    with pytest.raises(cttp.InputError) as caught:
        read(**sheets)
    school = read(dict(flags(caught.value)), **sheets)
    assert lessons_of(school) == ["Ana Roy 7A Maths 4", "Ben Ito 7A Art 2"]


@pytest.mark.parametrize(
    ("sheets", "columns", "words"),
    [
        ({"S": LESSONS}, {"Huors": "ignore"}, "no column or sheet 'Huors'.*Hours"),
        ({"S": LESSONS}, {"Hours": "Weight"}, "not a column that cttp knows"),
        ({"S": "Teacher|Class|Hours / Term 1|| / Ana|7A|1 / Term 2|| / Ben|7A|1"}, None, "terms"),
        ({"S": LESSONS, "Teachers": "Who|Mon|Tue / Ana|x|"}, None, "no column Teacher"),
        ({"S": "Teacher|Hours / 7A / Ana|1 / 7B / Ana|1 / Nursery / Ana|1"}, None, "'Nursery' a"),
        ({"S": "Class|Hours|Core|Exam / 7A|1|yes|no"}, None, "no column Teacher"),
        ({"S": LESSONS, "Blocked": "Teacher|Day|Period / Ana|1|3"}, None, "the days' names"),
        ({"S": "Day|Period|Class|Teacher / Mon|1|7A|A / Tue|1|7A|A / Friday|1|7A|A / Fridy|2|7A|A"},
         None, "row 5.*did you mean 'Friday'"),
    ],
)  # fmt: skip
def test_what_needs_mending(sheets, columns, words):
    with pytest.raises(cttp.InputError, match=words):
        read(columns, **sheets)


def test_a_folder_of_csv_files_is_a_workbook(tmp_path):
    (tmp_path / "lessons.csv").write_text("Teacher;Class;Hours\nAna;7A;4\n")
    (tmp_path / "teachers.csv").write_bytes("Name,Unavailable\nAna,miércoles\n".encode("cp1252"))
    school = cttp.read(tmp_path)
    assert away_times(school) == {"Ana": [2]}
    assert "Windows-1252" in school.notes[0]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [("cp1251", "Иванова Мария,Петров Сергей"), ("cp1254", "Ayşe Yılmaz,Gökhan Doğan")],
)
def test_other_encodings(tmp_path, encoding, names):
    text = "Teacher,Class,Hours\n" + "".join(f"{x},7A,2\n" for x in names.split(","))
    (tmp_path / "s.csv").write_bytes(text.encode(encoding))
    school = cttp.read(tmp_path / "s.csv")
    assert school.names("teacher", school.teachers) == names.split(",")


def test_the_template_needs_no_guess():
    school = cttp.read(io.BytesIO(template_workbook()))
    assert not [note for note in school.notes if re.search("heading|not read|repeat", note)]


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_names_that_look_like_something_else_survive_converting(format):
    builder = cttp.SchoolBuilder()
    for name in "7", "7A", "7B", "7AB", "7A 7B", "All":
        builder.add_lesson("Auto", name, 1)
    school = builder.build()
    assert lessons_of(cttp.read(written(school, format))) == lessons_of(school)


def test_a_csv_that_release_1_converted_is_taken_literally():
    header = "Teacher,Class,Hours,Subject,Room,Max per day,Doubles,Block,Fixed,Unavailable,Avoid,"
    rows = "".join(f"NN,{name},3,,,2,,,,,,\n" for name in ("7", "7A", "7B"))
    school = cttp.read(io.BytesIO(f"{header}Same time\n{rows}".encode()))
    assert lessons_of(school) == ["NN 7 3", "NN 7A 3", "NN 7B 3"]


def test_hidden_rows_and_sheets_are_named_and_a_merged_double_counts_twice():
    def fill(workbook):
        grid = workbook.add_worksheet("7A")
        for number, row in enumerate([["Day", 1, 2], ["Mon"], ["Tue", "Art (Ben)"]]):
            grid.write_row(number, 0, row)
        grid.merge_range(1, 1, 1, 2, "Maths (Ana)")
        grid.set_row(2, options={"hidden": True})
        old = workbook.add_worksheet("Costs")
        old.write_row(0, 0, ["Paper", 12])
        old.hide()

    school = cttp.read(io.BytesIO(workbook_bytes(fill)))
    assert lessons_of(school) == ["Ana 7A Maths 2", "Ben 7A Art 1"]
    assert "These rows are hidden, but were read: row 3 of the sheet 7A." in school.notes
    assert "The hidden sheet 'Costs' was not read." in school.notes
