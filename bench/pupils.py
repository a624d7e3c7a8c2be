"""What a move costs in a school that lists each pupil as a resource, as its enrolment grows."""

import random
from statistics import median

from common import arguments, print_header, print_row

import cttp
from cttp import rules as r

# A year has so many lines, each a course for every 25 pupils. A pupil takes one course a line.
YEAR, LINES, COURSE, HOURS = 100, 8, 25, 3


def school_of(years: int, copies: int) -> cttp.Instance:
    """Each pupil has a set of courses drawn at random, and `copies` pupils share each set."""
    rng = random.Random(1)
    resources = [cttp.Resource(f"P{k}", "class") for k in range(years * YEAR * copies)]
    pupils, lessons = range(len(resources)), []
    for year in range(years):
        for _ in range(LINES):
            drawn = rng.sample(range(year * YEAR, (year + 1) * YEAR), YEAR)
            for first in range(0, YEAR, COURSE):
                attending = [
                    x * copies + k for x in drawn[first : first + COURSE] for k in range(copies)
                ]
                lessons.append(cttp.Lesson((len(resources), *attending), HOURS))
                resources.append(cttp.Resource(f"T{len(resources)}", "teacher"))
    rules = (
        r.AllPlaced(lessons=tuple(range(len(lessons)))),
        r.NoClashes(resources=tuple(range(len(resources)))),
        r.Gaps(resources=tuple(pupils), maximum=0, hard=False),
        r.BusyDays(resources=tuple(range(len(pupils), len(resources))), maximum=0, hard=False),
    )
    return cttp.Instance(cttp.Week.regular(5, 7), tuple(resources), tuple(lessons), rules)


def main() -> None:
    seeds = range(1, arguments(__doc__, seeds=3).seeds + 1)
    print_header(
        "pupils", "different sets of courses", "lessons", "feasible runs", "set-up (s)", "ns a move"
    )
    for years, copies in (2, 1), (2, 10), (20, 1):
        school = school_of(years, copies)
        runs = [cttp.solve(school, time_limit=3, threads=1, seed=seed) for seed in seeds]
        setup = round(median(run.setup_seconds for run in runs), 2)
        move = round(median(1e9 * run.seconds / run.iterations for run in runs))
        feasible = sum(run.feasible for run in runs)
        print_row(len(school.classes), years * YEAR, school.hours, feasible, setup, move)


if __name__ == "__main__":
    main()
