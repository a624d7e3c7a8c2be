"""The .phe files and Saviniec's XML."""

from dataclasses import replace
from pathlib import Path

import pytest

from cttp.errors import InputError, UnsupportedError
from cttp.formats.files import read, write
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.weights import Weights
from cttp.samples.generate import generate_school

STORED = Path(__file__).parent / "stored"


def edited(tmp_path, name, old, new):
    text = (STORED / name).read_text("utf-8")
    assert old in text
    (tmp_path / name).write_text(text.replace(old, new), "utf-8")
    return tmp_path / name


def test_phe_gives_the_matrices():
    away = [[int(time in (0, 1, 24)) for time in range(25)], [0] * 25]
    expected = Instance.from_matrices(
        [[4, 3], [2, 0]], away, [[2, 1], [2, 0]], [[2, 0], [1, 0]],
        teachers=["Ana", "João"], classes=["7A", "7B"],
    )  # fmt: skip
    school = read(STORED / "school.phe")
    assert (school.resources, school.rules) == (expected.resources, expected.rules)
    assert [(x.resources, x.hours, x.subject) for x in school.lessons] == [
        ((0, 2), 4, "Maths"), ((0, 3), 3, ""), ((1, 2), 2, ""),
    ]  # fmt: skip


def test_saviniec_gives_the_matrices():
    away = [[0] * 12, [int(time == 7) for time in range(12)]]
    assert read(STORED / "saviniec.xml") == Instance.from_matrices(
        [[4, 3], [0, 2]], away, [[2, 1], [0, 2]], [[2, 0], [0, 1]],
        days=3, periods=4, teachers="34", classes="01", name="saviniec",
    )  # fmt: skip


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r", " ,\n"])
def test_phe_as_people_save_it(tmp_path, encoding, newline):
    text = (STORED / "school.phe").read_text("utf-8").replace("\n", newline)
    (tmp_path / "school.txt").write_bytes(text.encode(encoding))
    assert read(tmp_path / "school.txt") == read(STORED / "school.phe")


def test_ids_stand_in_for_names_that_repeat(tmp_path):
    school = read(edited(tmp_path, "school.phe", "João", "Ana"))
    assert [resource.name for resource in school.resources] == ["1", "2", "7A", "7B"]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("school.phe", "FIM.", "", "line 12: .*cut off"),
        ("school.phe", "FIM.", "FIM.\n1, 2", "line 15: nothing may follow"),
        ("school.phe", "2, 1, 2, 2\n", "2, 1, 2, 9\n", "line 12: unknown teacher '9'"),
        ("school.phe", "n, 2,", "n, 5,", "line 11: unknown class '5'"),
        ("school.phe", "Maths, 1, 4", "Maths, 1, -4", "line 10: the number of lessons .* not -4"),
        ("school.phe", "Maths, 1, 4", "Maths, 1", "line 10: a requirement has 7 fields"),
        ("school.phe", "6-4", "7-4", "line 2: the day in '7-4'"),
        ("school.phe", "2, João", "01, João", "line 3: there is already a teacher"),
        ("school.phe", "7B, 1", "7B, 2", "line 7: the shift must be 1"),
        ("saviniec.xml", '"4" lessons', '"5" lessons', "number 3: unknown teacher 5"),
        ("saviniec.xml", 'lessons="4"', 'lessons="-4"', "number 1: lessons must be from 0"),
        ("saviniec.xml", ' max_per_day="1"', "", "number 2: the attribute max_per_day is missing"),
        ("saviniec.xml", 'day="2" period', 'day="0" period', "unknown day 0"),
        ("saviniec.xml", 'to="1"', 'to="999999999"', '<classes>: "to" must be'),
        ("saviniec.xml", "</data>", "<rooms/></data>", "unknown element 'rooms'"),
    ],
)
def test_errors_name_the_file_the_place_and_the_cause(tmp_path, name, old, new, message):
    with pytest.raises(InputError, match=f"{name}: .*{message}"):
        read(edited(tmp_path, name, old, new))


def test_all_errors_come_at_once(tmp_path):
    with pytest.raises(InputError) as caught:
        read(edited(tmp_path, "saviniec.xml", 'teacher="3"', 'teacher="x"'))
    assert len(caught.value.problems) == 2


def test_a_written_phe_reads_back(tmp_path):
    school = replace(generate_school(classes=4), name="s")
    write(school, tmp_path / "s.phe")
    assert read(tmp_path / "s.phe") == school


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda s: s.with_weights(Weights(phi=1)), "weights"),
        (lambda s: s.with_doubles_by_teacher(), "doubles"),
        (lambda s: replace(s, rules=s.rules[1:]), "without the paper's rule 'unplaced'"),
        (lambda s: replace(s, rules=(*s.rules, s.rules[-1])), "doubles"),
        (lambda s: replace(s, rules=(*s.rules, r.InARow(resources=[0], maximum=2))), "in a row"),
        (lambda s: generate_school(classes=2, days=6), "5 days of 5 periods"),
    ],
)
def test_phe_names_what_it_cannot_hold(tmp_path, change, message):
    with pytest.raises(UnsupportedError, match=message):
        write(change(generate_school(classes=4)), tmp_path / "s.phe")
    assert not list(tmp_path.iterdir())


def test_the_public_files_have_their_published_sizes(public_data):
    schools = [read(public_data / "souza" / f"inst{number}.phe") for number in range(1, 8)]
    assert [(len(s.teachers), len(s.classes), s.hours) for s in schools] == [
        (8, 3, 75), (14, 6, 150), (16, 8, 200), (23, 12, 300), (31, 13, 325), (30, 14, 350),
        (33, 20, 500),
    ]  # fmt: skip
    schools = [read(path) for path in (public_data / "saviniec").glob("*.xml")]
    assert schools
    assert all(school.hours == 25 * len(school.classes) for school in schools)
