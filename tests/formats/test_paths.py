import os

import pytest
from small_timetables import GOOD, SCHOOL

import cttp

READERS = [
    cttp.read,
    cttp.read_graph,
    cttp.read_solutions,
    lambda path: cttp.read_timetable(path, SCHOOL),
]
TAKE_A_PATH = [*READERS, lambda path: cttp.write(SCHOOL, path)]


@pytest.mark.parametrize("function", READERS)
@pytest.mark.parametrize(
    "content",
    [b"Teacher,Class", b"PK\x03\x04\0\xff", b"Jo\xe3o,7A\n" * 999, "Teacher,Class\nAna,7A"],
    ids=["bytes", "binary", "long", "text"],
)
def test_content_in_place_of_a_path_gets_a_short_printable_error(function, content):
    with pytest.raises(cttp.InputError, match="if this is a file's content") as caught:
        function(content)
    assert str(caught.value).isprintable()
    assert len(str(caught.value)) < 300


@pytest.mark.parametrize("function", TAKE_A_PATH)
@pytest.mark.parametrize("path", ["a\0.json", "no/\ud800.json", b"no\xff/\xff.json"], ids=ascii)
def test_a_path_of_odd_characters_gets_a_printable_error(function, path):
    with pytest.raises(cttp.InputError) as caught:
        function(path)
    assert str(caught.value).isprintable()


@pytest.mark.parametrize("function", TAKE_A_PATH)
@pytest.mark.parametrize("path", [None, 3, ["a.json"], bytearray(b"a.json")])
def test_another_type_is_named(function, path):
    with pytest.raises(TypeError, match=f"must be a str or a Path, not {type(path).__name__}"):
        function(path)


@pytest.mark.parametrize("extension", [".json", ".xlsx"])
def test_a_path_may_be_bytes(tmp_path, extension):
    school, timetable = (os.fsencode(tmp_path / (name + extension)) for name in ("é", "t"))
    cttp.write(cttp.example_instance(), school)
    assert cttp.read(school).hours == cttp.example_instance().hours
    cttp.write(GOOD, timetable)
    assert cttp.read_timetable(timetable, SCHOOL) == GOOD
