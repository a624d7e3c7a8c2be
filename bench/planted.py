"""How soon one thread finds a feasible timetable of tight schools that are known to have one."""

import math
from statistics import median

from common import ANY_COST, argument_parser, print_header, print_row, seconds_to

import cttp
from cttp.samples.tight_schools import tight_timetable


def main() -> None:
    parser = argument_parser(__doc__, seeds=2_000)
    parser.add_argument("--first", type=int, default=1, metavar="SEED", help="count from this seed")
    parser.add_argument("--share", type=float, help="who has each rule, from 0 (nobody) to 1")
    args = parser.parse_args()
    seconds = {}
    for seed in range(args.first, args.first + args.seeds):
        school = tight_timetable(seed, share=args.share).instance
        seconds[seed] = seconds_to(cttp.solve(school, target=ANY_COST, threads=1), ANY_COST)
    failed = [str(seed) for seed in seconds if seconds[seed] == math.inf]
    solved = [time for time in seconds.values() if time < math.inf]
    print_header("schools", "infeasible", "median (s)", "over 1 s", "slowest feasible (s)")
    slow = sum(time > 1 for time in solved)
    print_row(len(seconds), len(failed), median(seconds.values()), slow, max(solved, default="-"))
    if failed:
        raise SystemExit(f"no feasible timetable was found for the seeds {', '.join(failed)}")


if __name__ == "__main__":
    main()
