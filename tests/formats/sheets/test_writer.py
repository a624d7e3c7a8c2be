import io
import random
from dataclasses import replace

import openpyxl
import pytest
from random_schools import DAY_RULES, SCHOOL_RULES, random_school

from cttp.errors import UnsupportedError
from cttp.formats.sheets.columns import CLASSES, LESSONS, TEACHERS
from cttp.formats.sheets.reader import read_school
from cttp.formats.sheets.template import example_school, template_csv, template_workbook
from cttp.formats.sheets.writer import school_csv, school_workbook
from cttp.formats.source import Source
from cttp.model import rules as r
from cttp.model.instance import Instance
from cttp.model.scoring import evaluate
from cttp.model.timetable import Timetable
from cttp.model.weights import Weights
from cttp.school.builder import SchoolBuilder
from cttp.solving.solve import solve

PLAIN = Instance.from_matrices([[6], [4]], S=[[1], [0]], periods=2)


def reread(data):
    return read_school(Source("s", data))


def assert_same_costs(school, copy):
    rng = random.Random(1)
    for _ in range(15):
        times = [rng.sample(range(school.week.size), lesson.hours) for lesson in school.lessons]
        ours, theirs = (evaluate(x, Timetable.from_times(x, times)) for x in (school, copy))
        assert (ours.cost, ours.feasible) == (theirs.cost, theirs.feasible)


def test_random_schools_keep_their_costs_or_are_refused():
    written = 0
    for seed in range(240):
        school = random_school(seed, SCHOOL_RULES + DAY_RULES * (seed // 120), rules=2, hours=3)
        rules = [
            replace(x, curve="linear", weight=None if x.hard else x.weight) for x in school.rules
        ]
        school = replace(school, rules=rules)
        try:
            data = school_workbook(school)
        except UnsupportedError:
            continue
        assert_same_costs(school, reread(data))
        written += 1
    assert written > 25


@pytest.mark.parametrize("write", [school_workbook, school_csv])
def test_odd_names_survive(write):
    names = ["=SUM(A1)", "Silva, Ana", "Ana", "a;b", "<script>", "007"]
    builder = SchoolBuilder("s").add_lesson(names, "7/1", 3, subject="+x", max_per_day=1)
    assert reread(write(builder.build())) == builder.build()


def test_the_weights_of_wishes_are_kept():
    school = PLAIN.with_weights(Weights(pi=2, theta=5, phi=0, psi=7))
    assert_same_costs(school, reread(school_workbook(school)))


@pytest.mark.parametrize(
    ("write", "change", "words"),
    [
        (school_workbook, {"weights": Weights(omega=7)}, "omega"),
        (
            school_workbook,
            {"rules": (*PLAIN.rules, r.Workload(resources=[0], minimum=1))},
            "'workload'",
        ),
        (school_workbook, {"rules": PLAIN.rules[1:]}, "unplaced"),
        (
            school_csv,
            {"rules": (*PLAIN.rules, r.Unavailable(resources=[0], times=[1]))},
            "of teacher T1",
        ),
        (school_csv, {"week": PLAIN.week.regular(2, 5)}, "this week"),
    ],
)
def test_what_does_not_fit_is_named(write, change, words):
    with pytest.raises(UnsupportedError, match=words):
        write(replace(PLAIN, **change))


def test_the_template_shows_few_columns_and_folds_the_rest():
    book = openpyxl.load_workbook(io.BytesIO(template_workbook()))
    for layout in LESSONS, TEACHERS, CLASSES:
        sheet = book[layout.title]
        headers = [cell.value for cell in sheet[3]][:-1]
        assert sorted(headers) == sorted(column.title for column in layout.columns)
        first_hidden = min(x.min for x in sheet.column_dimensions.values() if x.hidden)
        assert first_hidden <= 10
        assert not any(
            x for row in sheet.iter_rows(4, None, first_hidden, values_only=True) for x in row
        )


def test_the_template_survives_writing():
    school = example_school()
    assert reread(template_workbook()) == school
    assert set(reread(school_workbook(school)).rules) == set(school.rules)
    assert not any("not read" in note for note in reread(template_workbook()).notes)


@pytest.mark.parametrize("template", [template_workbook, template_csv])
def test_the_templates_are_feasible(template):
    assert solve(reread(template()), iterations=2_000_000, target=10**6, threads=1).feasible
