"""Prints a line for each of several seeded searches. Every platform must print the same lines."""

import hashlib
import sys
import tempfile
from pathlib import Path

import cttp
from cttp.formats.sheets.template import template_workbook
from cttp.samples.tight_schools import tight_timetable

ITERATIONS = {"auto": 600_000, "mt": 3_000, "ts": 300, "gts": 300}


def searches():
    for classes, periods, seed in (4, 5, 1), (9, 6, 2), (16, 5, 3):
        school = cttp.generate_school(classes=classes, periods=periods, seed=seed)
        for method in ITERATIONS:
            yield f"{classes} classes", school, method, 1
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "school.xlsx")
        path.write_bytes(template_workbook())
        template = cttp.read(path)
    # The paper's methods refuse some of the template's rules.
    for threads in 1, 2:
        yield "template", template, "auto", threads
    yield "open roles", tight_timetable(0, classes=6).instance, "auto", 1


def main():
    sys.stdout.reconfigure(newline="\n")
    for name, school, method, threads in searches():
        result = cttp.solve(school, method, iterations=ITERATIONS[method], seed=7, threads=threads)
        digest = hashlib.sha256(repr(result.timetable.pieces).encode()).hexdigest()[:16]
        print(f"{name}, {method}, {threads=}: cost {result.cost}, timetable {digest}")


if __name__ == "__main__":
    main()
