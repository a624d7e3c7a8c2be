"""What holds for every format in the list."""

import subprocess
import sys
from dataclasses import replace
from datetime import date

import pytest
from small_timetables import GOOD, SCHOOL, timetable

import cttp
from cttp.formats.catalog import FORMATS, input_format, output_format
from cttp.formats.format import WriteOptions
from cttp.formats.source import Source

OPTIONS = WriteOptions(cttp.Term(date(2027, 2, 1), date(2027, 6, 30)))
LONG = "x" * 40_000
AWKWARD_SCHOOLS = {
    "plain": SCHOOL,
    "long name": replace(SCHOOL, name=LONG),
    "long teacher": replace(
        SCHOOL, resources=[cttp.Resource(LONG, "teacher"), *SCHOOL.resources[1:]]
    ),
    "half a character": replace(SCHOOL, name="\ud800"),
    "odd rule": replace(SCHOOL, rules=[cttp.rules.Doubles(groups=[[0, 1]], minimum=99)]),
    "no bells": replace(SCHOOL, week=cttp.Week.regular(2, 5)),
}


def named(formats):
    return pytest.mark.parametrize("format", formats, ids=lambda format: format.name)


def refuses(function, *arguments):
    try:
        function(*arguments)
    except cttp.InputError:
        return True
    return False


@named([format for format in FORMATS if format.school_extensions])
def test_a_school_is_recognised_and_read_back_whatever_its_name(format):
    paper = cttp.Instance.from_matrices([[2, 1], [1, 2]])
    table = Source("s.csv", b"Teacher,Class,Hours\nAna,7A,3")
    school = input_format(table).read_school(table) if format.name == "CSV" else paper
    assert all(output_format(f"s{e}", for_school=True) is format for e in format.school_extensions)
    source = Source("nameless", format.write_school(school))
    assert input_format(source) is format
    assert format.read_school(source).hours >= school.hours


@pytest.mark.parametrize("school", AWKWARD_SCHOOLS.values(), ids=AWKWARD_SCHOOLS)
@named([format for format in FORMATS if format.timetable_extensions])
def test_preparing_refuses_what_writing_would(format, school):
    late = refuses(format.write_timetable, timetable(school=school), OPTIONS)
    assert refuses(format.prepare, school, OPTIONS) == late


def test_json_loads_no_library_of_another_format(tmp_path):
    cttp.write(GOOD.instance, tmp_path / "s.json")
    code = "import sys, cttp; cttp.write(cttp.read('s.json'), 't.json'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True).split()
    assert "cttp.formats.catalog" in loaded
    assert {"jinja2", "xlsxwriter", "python_calamine", "xlrd", "icalendar"}.isdisjoint(loaded)
