"""Binary file objects in place of paths."""

import codecs
import gzip
import io
import tempfile
import zipfile
from dataclasses import replace
from datetime import date
from types import SimpleNamespace
from typing import get_args

import pytest
from small_timetables import GOOD, SCHOOL

import cttp
from cttp.formats import source
from cttp.formats.catalog import FORMATS, FormatName
from cttp.formats.dimacs import GRAPH_EXTENSIONS

TABLE = b"Teacher,Class,Hours\nAna,7A,3\n"
PAPER = cttp.Instance.from_matrices([[2, 1], [1, 2]])


class Trickle(io.RawIOBase):
    """It has no name, can't seek, and passes at most 7 bytes at a time, as a socket may."""

    def __init__(self, data=b""):
        self.content = io.BytesIO(data)

    def read(self, size):
        return self.content.read(min(size, 7))

    def write(self, data):
        return self.content.write(data[:7])


def written(what, format, **options):
    cttp.write(what, file := Trickle(), format=format, **options)
    assert not file.closed
    return file.content.getvalue()


@pytest.mark.parametrize("format", ["xlsx", "csv", "json", "xml", "phe"])
def test_a_school_is_what_it_would_be_on_disk(format, tmp_path):
    school = cttp.read(io.BytesIO(TABLE)) if format == "csv" else PAPER
    cttp.write(school, path := tmp_path / f"s.{format}")
    found = cttp.read(file := Trickle(written(school, format)))
    assert found == replace(cttp.read(path), name=found.name)
    assert not file.closed


@pytest.mark.parametrize("format", ["xlsx", "csv", "json"])
def test_a_timetable_comes_back(format):
    assert cttp.read_timetable(Trickle(written(GOOD, format)), SCHOOL) == GOOD


def test_the_other_readers_and_formats():
    timetable = cttp.solve(PAPER, iterations=100).timetable
    assert len(cttp.read_solutions(Trickle(written(timetable, "xml")))) == 1
    assert cttp.read_graph(Trickle(b"p edge 3 1\ne 1 2\n")).vertices == 3
    assert written(GOOD, "html").startswith(b"<!DOCTYPE html>")
    term = cttp.Term(date(2027, 2, 1), date(2027, 6, 30))
    assert written(GOOD, "ics", term=term, calendar_for="7A").startswith(b"BEGIN:VCALENDAR")


def test_an_uploaded_zip_of_the_four_files():
    lines = {"CHPT": "1 1 3", "DUPT": "1 1 1", "LIPT": "1 1 2", "FOLGAH": "1 1 1"}
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, line in lines.items():
            archive.writestr(f"{name}.TXT", line)
    school = cttp.read(Trickle(file.getvalue()))
    assert (school.name, school.hours) == ("", 3)


def test_the_type_of_format_lists_every_extension():
    extensions = {e for each in FORMATS for e in each.school_extensions + each.timetable_extensions}
    assert {f".{name}" for name in get_args(FormatName)} == extensions | {*GRAPH_EXTENSIONS}


def test_a_name_is_used_if_there_is_one():
    def upload(data):
        return SimpleNamespace(read=io.BytesIO(data).read, name="field", filename="Hill.csv")

    assert cttp.read(upload(TABLE)).name == "Hill"
    assert cttp.read(io.BytesIO(TABLE)).name == ""
    with pytest.raises(cttp.InputError, match=r"^Hill\.csv: "):
        cttp.read(upload(TABLE.replace(b"3", b"x")))
    with pytest.raises(cttp.InputError, match=r"^<file>: is empty"):
        cttp.read(io.BytesIO())


def test_format_comes_before_the_name(tmp_path):
    with open(tmp_path / "a.json", "wb") as file:
        cttp.write(PAPER, file)
        assert cttp.read(file.name) == PAPER
    cttp.write(PAPER, tmp_path / "b.txt", format="json")
    cttp.write(PAPER, tmp_path / "c.xlsx", format=".JSON")
    assert len({path.read_bytes() for path in tmp_path.iterdir()}) == 1


@pytest.mark.parametrize("make", [tempfile.TemporaryFile, tempfile.SpooledTemporaryFile])
def test_a_temporary_file_must_be_wound_back(make):
    with make() as file:
        cttp.write(PAPER, file, format="json")
        with pytest.raises(cttp.InputError, match=r"at its end.*seek\(0\)"):
            cttp.read(file)
        file.seek(0)
        assert cttp.read(file) == PAPER


def test_a_web_response_that_has_only_write():
    parts = []
    cttp.write(PAPER, SimpleNamespace(write=parts.append), format="json")
    assert cttp.read(io.BytesIO(b"".join(parts))) == PAPER


@pytest.mark.parametrize(
    ("format", "cause"),
    [(None, "give format= one of xlsx, csv"), ("html", "must be one of"), ("phe", "can't hold")],
)
def test_a_refusal_writes_nothing(format, cause):
    with pytest.raises(cttp.InputError, match=cause):
        cttp.write(SCHOOL, file := io.BytesIO(), format=format)
    assert file.getvalue() == b""


def test_text_mode_is_refused():
    decoding = [codecs.getreader("utf-8")(io.BytesIO(data)) for data in (TABLE, b"PK\xff\xff")]
    with tempfile.NamedTemporaryFile("w") as wrapped:
        for file in io.StringIO(), wrapped:
            with pytest.raises(TypeError, match="text mode; open it in binary mode"):
                cttp.write(PAPER, file, format="json")
    for file in io.StringIO(TABLE.decode()), *decoding:
        with pytest.raises(TypeError, match="text mode; open it in binary mode"):
            cttp.read(file)


def test_a_file_that_fails_says_why(tmp_path):
    async def read(size):
        return TABLE

    (path := tmp_path / "s.json").write_bytes(TABLE)
    with open(path, "rb") as file, pytest.raises(cttp.InputError, match="not opened for that"):
        cttp.write(PAPER, file)
    for broken, cause in (
        (file, "can't be read: .*closed file"),
        (gzip.GzipFile(fileobj=io.BytesIO(gzip.compress(TABLE)[:-9])), "can't be read: .*ended"),
        (SimpleNamespace(read=lambda size: None), "non-blocking"),
        (SimpleNamespace(read=read), "asynchronous"),
    ):
        with pytest.raises(cttp.InputError, match=cause):
            cttp.read(broken)


def test_an_endless_upload_is_read_only_up_to_the_limit(monkeypatch):
    monkeypatch.setattr(source, "MAX_FILE_BYTES", 2**21)
    asked = []
    with pytest.raises(cttp.InputError, match="larger than the limit of 2 MB"):
        cttp.read(SimpleNamespace(read=lambda size: asked.append(size) or b"x" * size))
    assert sum(asked) == 2**21 + 1


def test_a_file_object_whose_name_has_no_format_is_asked_for_one(tmp_path):
    with (
        open(tmp_path / "download", "wb") as file,
        pytest.raises(cttp.InputError, match="give format="),
    ):
        cttp.write(PAPER, file)
