"""The default method on generated schools of growing size, and on one thread against two."""

import multiprocessing
import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from statistics import median

from common import ANY_COST, arguments, print_header, print_row, seconds_to

import cttp

# Long enough that the slower moves before the first feasible timetable are a small part of a run.
RUN_SECONDS = 5


def moves_a_second(classes: int, threads: int, seed: int) -> float:
    school = cttp.generate_school(classes=classes)
    run = cttp.solve(school, time_limit=RUN_SECONDS, threads=threads, seed=seed)
    return run.iterations / run.seconds


def slowest_to_feasible(classes: int, seeds: range) -> tuple[int, float, int]:
    """The school's size, the longest time to a feasible timetable, and the peak of memory in MB."""
    school = cttp.generate_school(classes=classes)
    runs = [cttp.solve(school, time_limit=10, target=ANY_COST, seed=seed) for seed in seeds]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak // (2**20 if sys.platform == "darwin" else 2**10)
    return school.hours, max(seconds_to(run, ANY_COST) for run in runs), megabytes


def main() -> None:
    seeds = range(1, arguments(__doc__, seeds=5).seeds + 1)
    speeds = "ns a move", "2 threads / 1", "2 processes / 1"
    print_header("lessons", "feasible, slowest (s)", "peak MB", *speeds)
    for classes in 20, 200, 400:
        # Fresh processes, so that the peak of memory is this school's. Two of them, sharing
        # nothing, show how much a second core gives on this machine.
        with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
            size = pool.submit(slowest_to_feasible, classes, seeds).result()
            one, two, apart = [], [], []
            for seed in seeds:
                one.append(moves_a_second(classes, 1, seed))
                two.append(moves_a_second(classes, 2, seed))
                apart.append(sum(pool.map(moves_a_second, [classes] * 2, [1, 1], [seed] * 2)))
        ratios = (round(median(speed) / median(one), 2) for speed in (two, apart))
        print_row(*size, round(1e9 / median(one)), *ratios)


if __name__ == "__main__":
    main()
