"""Uses an installed cttp as a newcomer would, in an empty folder. `--bench` adds the benchmark."""

import importlib
import json
import os
import subprocess
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir
from pathlib import Path

from doc_examples import run_examples

import cttp

CHECKOUT = Path(__file__).resolve().parents[1]


def output_of(line):
    command = [sys.executable, "-m", *line.split()]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout


def check_threads_run_without_the_gil():
    for module in CHECKOUT.glob("src/cttp/*.pyx"):
        importlib.import_module(f"cttp.{module.stem}")
    school = cttp.example_instance()

    def solved(method):
        return cttp.solve(school, method, iterations=2_000, threads=2).timetable

    methods = ["auto", "mt", "ts", "gts"] * 3
    with ThreadPoolExecutor(len(methods)) as pool:
        assert list(pool.map(solved, methods)) == list(map(solved, methods))
    assert not sys._is_gil_enabled()


def main():
    assert CHECKOUT / "src" not in Path(cttp.__file__).parents, "this cttp is not an installed one"
    for method in "auto", "mt":
        assert json.loads(output_of(f"cttp solve --example --method {method} --json"))["feasible"]
    output_of("cttp template school.xlsx")
    solved = json.loads(output_of("cttp solve school.xlsx -o t.html -o t.xlsx --json"))
    assert json.loads(output_of("cttp check school.xlsx t.xlsx --json"))["cost"] == solved["cost"]
    assert run_examples(CHECKOUT / "README.md")
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        check_threads_run_without_the_gil()
    if "--bench" in sys.argv:
        os.environ["CTTP_DATA"] = os.getcwd()
        assert len(json.loads(output_of("cttp.bench --quick --json --quiet"))["rows"]) == 7
    print(f"cttp {cttp.__version__} works on Python {sys.version.split()[0]}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        main()
