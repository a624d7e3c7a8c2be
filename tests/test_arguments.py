"""Misspelt keywords and choices, at run time and under mypy."""

import inspect
import os
import pickle
import re
import subprocess
import sys
from pathlib import Path
from typing import get_type_hints

import pytest

import cttp
from cttp.solving.options import SolveOptions

SCHOOL = cttp.example_instance()
FUNCTIONS = [name for name in cttp.__all__ if inspect.isfunction(getattr(cttp, name))]


@pytest.mark.parametrize(
    ("call", "meant"),
    [
        ("solve(SCHOOL, timelimit=1)", "time_limit"),
        ("solve(SCHOOL, timeout=1)", "time_limit"),
        ("solve(SCHOOL, random_seed=1)", "seed"),
        ("solve(SCHOOL, 'mt', max_neighbours=1)", "max_neighbors"),
        ("solve(SCHOOL, 'tm')", "mt"),
        ("solve(SCHOOL, 'GTS')", "gts"),
        ("solve(SCHOOL, 'mt', greedy='larges')", "largest"),
        ("solve(SCHOOL, max_iter=1)", "iterations"),
        ("greedy_coloring([], 1, order='failing')", "falling"),
        ("Instance.from_matrices([[1]], period=3)", "periods"),
        ("Instance.from_matrices([[1]], doubles='teachers')", "teacher"),
        ("SchoolBuilder().add_teacher('Ana', max_day=2)", "max_days"),
        ("Weights(teta=1)", "theta"),
        ("read('a.xml', instanse='a')", "instance"),
        ("write(SCHOOL, 'a.json', fromat='json')", "format"),
        ("write(SCHOOL, 'a.json', format='xls')", "xlsx"),
        ("rules.Gaps(resources=[0], max=1)", "maximum"),
    ],
)
def test_the_nearest_name_is_offered(call, meant):
    with pytest.raises(cttp.InputError, match=f"; did you mean '{meant}'\\?$"):
        eval(f"cttp.{call}")


@pytest.mark.parametrize("name", sorted(set(FUNCTIONS) - {"solve_many"}))
def test_every_public_function_answers_with_a_type_error_that_pickles(name):
    function = getattr(cttp, name)
    with pytest.raises(TypeError, match=f"^{name} doesn't take 'zzz'; it takes") as caught:
        pickle.loads(pickle.dumps(function))(zzz=1)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


@pytest.mark.parametrize(
    ("call", "listed"),
    [
        ("solve(SCHOOL, 'tabu')", "gts"),
        ("solve(SCHOOL, cores=2)", "threads"),
        ("solve(SCHOOL, n_jobs=2)", "threads"),
        ("solve(SCHOOL, 'ts', tenure=2)", "tabu_size"),
        ("Weights(gaps=1)", "theta"),
        ("write(SCHOOL, 'a', format='html')", "json"),
        ("SchoolBuilder().add_teacher('Ana', min_gaps=2)", "max_days"),
        ("SchoolBuilder().add_teacher('Ana', available='Mon')", "max_days"),
    ],
)
def test_a_name_that_is_far_off_or_the_opposite_gets_the_list(call, listed):
    with pytest.raises(cttp.InputError, match=listed) as caught:
        eval(f"cttp.{call}")
    assert "did you mean" not in str(caught.value)


def test_a_type_error_from_further_in_is_left_alone():
    with pytest.raises(TypeError, match="has no len"):
        cttp.solve(SCHOOL, iterations=10, on_best=len)


@pytest.mark.parametrize(("typed", "meant"), [("executer", "executor"), ("sead", "seed")])
def test_solve_many_returns_its_errors(typed, meant):
    first, second = cttp.solve_many([SCHOOL] * 2, **{typed: None})
    assert isinstance(first, cttp.InputError)
    assert str(second).endswith(f"did you mean '{meant}'?")


def test_an_option_of_another_method_names_its_methods():
    with pytest.raises(cttp.InputError, match="initial, which is for mt, ts, gts"):
        cttp.solve(SCHOOL, initial=cttp.solve(SCHOOL, iterations=0).timetable)


def test_a_slip_for_one_school_of_many_loses_no_other():
    good, bad = cttp.solve_many([SCHOOL] * 2, each=[{}, {"sead": 2}], iterations=1)
    assert isinstance(good, cttp.Result)
    assert "did you mean 'seed'" in str(bad)


def test_solve_many_is_typed_as_solve_is():
    hints = get_type_hints(cttp.solve)
    del hints["instance"], hints["return"]
    assert get_type_hints(SolveOptions) == hints


PROGRAM = """
import io
import cttp

school = cttp.example_instance()
result = cttp.solve(school, "mt", greedy="largest", on_best=lambda best: best.timetable.Q)
cttp.solve(school, "ts", initial=cttp.Timetable.from_Q(school, result.timetable.Q))
cttp.solve_many([school], method="gts", patience=9, each=[{"seed": 2}])
R, D, U, S = school.matrices()
cttp.write(result, io.BytesIO(), format="html")
cttp.write(cttp.read_graph(open("g.col", "rb")), open("h.col", "wb"))
cttp.write(result, io.BytesIO(), format="htlm")  # wrong
cttp.write(result, io.StringIO(), format="html")  # wrong
cttp.read(open("school.csv"))  # wrong
cttp.solve(school, "tabu")  # wrong
cttp.solve(school, timelimit=1)  # wrong
cttp.solve(school, "mt", greedy="biggest")  # wrong
cttp.solve(school, "mt", tabu_size="7")  # wrong
cttp.solve(school, "mt", initial=result)  # wrong
cttp.solve_many([school], tabu=7)  # wrong
cttp.solve_many([school], order="up")  # wrong
cttp.greedy_coloring([(0, 1)], 2, order="up")  # wrong
cttp.SchoolBuilder().add_teacher("Ana", max_day=2)  # wrong
cttp.Weights(teta=1)  # wrong
"""


def test_mypy_catches_each_wrong_option_and_no_right_one(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "program.py").write_text(PROGRAM)
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", "program.py"]
    # An editable install can hide the package from mypy.
    found_in = Path(cttp.__file__).parents[1]
    environment = os.environ | ({"MYPYPATH": str(found_in)} if found_in.name == "src" else {})
    said = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    refused = {int(line) for line in re.findall(r"^program.py:(\d+): error", said.stdout, re.M)}
    wrong = {n for n, line in enumerate(PROGRAM.split("\n"), 1) if line.endswith("# wrong")}
    assert refused == wrong, said.stdout + said.stderr
