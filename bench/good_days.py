"""Whether the pupils' defaults are met in schools that type no rule, and how soon."""

from statistics import median

from common import argument_parser, print_header, print_row

import cttp
from cttp.samples.plain_schools import plain_timetable
from cttp.school import rule_book

# The planted timetable meets these, so every one that is unmet is a miss.
PROMISED = (rule_book.LATE_STARTS, rule_book.HOLES, rule_book.UNEVEN_DAYS, rule_book.APART)


def misses(evaluation: cttp.Evaluation) -> list[str]:
    return [str(x) for x in evaluation.violations if x.hard or x.rule.name in PROMISED]


def main() -> None:
    parser = argument_parser(__doc__, seeds=50)
    parser.add_argument("--first", type=int, default=1, metavar="SEED", help="count from this seed")
    parser.add_argument("--classes", type=int, help="by default, from 2 to 40")
    parser.add_argument("--splits", action="store_true", help="with halves, options and fortnights")
    parser.add_argument("--time-limit", type=float, metavar="S", help="by default, cttp's own")
    args = parser.parse_args()
    failed, bunched, seconds = {}, [], []
    for seed in range(args.first, args.first + args.seeds):
        planted = plain_timetable(seed, args.classes, splits=args.splits)
        if missed := misses(cttp.evaluate(planted.instance, planted)):
            raise SystemExit(f"the planted timetable of seed {seed} is no proof: {missed[0]}")
        result = cttp.solve(planted.instance, time_limit=args.time_limit)
        if missed := misses(result.evaluation):
            failed[seed] = missed
        bunched.append(sum(x.rule.name == rule_book.BUNCHED for x in result.evaluation.violations))
        seconds.append(result.setup_seconds + result.seconds)
    print_header("schools", "with a miss", "with a bunched subject", "median (s)", "longest (s)")
    print_row(args.seeds, len(failed), sum(map(bool, bunched)), median(seconds), max(seconds))
    if failed:
        raise SystemExit("\n".join(f"seed {seed}: {'; '.join(x)}" for seed, x in failed.items()))


if __name__ == "__main__":
    main()
