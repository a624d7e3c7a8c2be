"""OR-Tools CP-SAT for 60 s on the paper's instances, beside auto and mt. Needs `ortools`."""

from __future__ import annotations

from statistics import geometric_mean, median

from common import arguments, comparable_cases, print_header, print_row, seconds_to
from ortools.sat.python import cp_model

import cttp
from cttp.paper.paper_form import PaperForm
from cttp.solving.solve import available_cores

SECONDS = 60


class Model:
    """A Boolean for each lesson and hour, and a choice of one pattern for each teacher's day.

    Patterns price gaps and days exactly, which gives a far tighter relaxation than counting them
    from first and last periods. Cuts say how many days each teacher needs at least.
    """

    def __init__(self, school: cttp.Instance) -> None:
        self.school, self.form = school, PaperForm(school, "CP-SAT")
        self.model = model = cp_model.CpModel()
        self.hours = hours = range(school.week.size)
        self.at = [[model.new_bool_var("") for _ in hours] for _ in school.lessons]
        for group in school.classes:
            lessons = school.lessons_of[group]
            is_full = sum(school.lessons[lesson].hours for lesson in lessons) == len(hours)
            add = model.add_exactly_one if is_full else model.add_at_most_one
            for hour in hours:
                add(self.at[lesson][hour] for lesson in lessons)
        costs = [self.add_lesson(lesson) for lesson in range(len(school.lessons))]
        costs += [self.add_teacher(row, teacher) for row, teacher in enumerate(school.teachers)]
        model.minimize(sum(costs))

    def add_lesson(self, lesson: int) -> cp_model.LinearExprT:
        model, form, at = self.model, self.form, self.at[lesson]
        model.add(sum(at) == int(form.hours[lesson]))
        for day in self.school.week.day_times:
            model.add(sum(at[hour] for hour in day) <= int(form.daily_limit[lesson]))
        wish = form.wish_of[lesson]
        if not wish:
            return 0
        double = {hour: model.new_bool_var("") for hour in sorted(self.school.week.joined)}
        for hour in self.hours:
            model.add(double.get(hour - 1, 0) + double.get(hour, 0) <= at[hour])
        missing = model.new_int_var(0, form.doubles_wanted[wish], "")
        model.add(missing + sum(double.values()) >= form.doubles_wanted[wish])
        return form.double_price[wish] * missing

    def add_teacher(self, row: int, teacher: int) -> cp_model.LinearExprT:
        model, form, lessons = self.model, self.form, self.school.lessons_of[teacher]
        cost, days = 0, []
        for day in self.school.week.day_times:
            away = sum(1 << period for period, hour in enumerate(day) if form.away[row, hour])
            chosen = {m: model.new_bool_var("") for m in range(1 << len(day)) if not m & away}
            model.add_exactly_one(chosen.values())
            for period, hour in enumerate(day):
                busy = sum(flag for mask, flag in chosen.items() if mask >> period & 1)
                model.add(sum(self.at[lesson][hour] for lesson in lessons) == busy)
            days.append(works := 1 - chosen[0])
            for lesson in lessons:
                limit = int(min(form.daily_limit[lesson], form.hours[lesson]))
                model.add(sum(self.at[lesson][hour] for hour in day) <= limit * works)
            gaps = sum(f"{mask:b}".strip("0").count("0") * flag for mask, flag in chosen.items())
            cost += form.day_price[row] * works + form.gap_price[row] * gaps
        longest_day = max(map(len, self.school.week.day_times))
        needs = [(sum(form.hours[lesson] for lesson in lessons), longest_day)]
        needs += [(form.hours[lesson], form.daily_limit[lesson]) for lesson in lessons]
        model.add(sum(days) >= max(int(-(-hours // a_day)) for hours, a_day in needs))
        return cost

    def solve(self) -> tuple[int | None, int, float]:
        """The scorer's cost of CP-SAT's best, CP-SAT's bound, and when it found that best."""
        solver, watch = cp_model.CpSolver(), _Stopwatch()
        solver.parameters.max_time_in_seconds = SECONDS
        solver.parameters.num_workers = available_cores()
        if solver.solve(self.model, watch) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None, round(solver.best_objective_bound), SECONDS
        times = [[hour for hour in self.hours if solver.value(at[hour])] for at in self.at]
        score = cttp.evaluate(self.school, cttp.Timetable.from_times(self.school, times))
        assert score.feasible
        assert score.cost <= round(solver.objective_value)
        return score.cost, round(solver.best_objective_bound), watch.seconds


class _Stopwatch(cp_model.CpSolverSolutionCallback):
    seconds = 0.0

    def on_solution_callback(self) -> None:
        self.seconds = self.wall_time


def main() -> None:
    args = arguments(__doc__)
    seeds, to_end, to_best = range(1, args.seeds + 1), [], []
    peer = ("CP-SAT", "its bound", "found at (s)")
    print_header("instance", "optimum", *peer, "auto to that cost (s)", "mt", "mt (s)")
    for case, optimum in comparable_cases(args.data):
        school = case.school
        cost, bound, found_at = Model(school).solve()
        target = 10**9 if cost is None else cost
        runs = [cttp.solve(school, time_limit=SECONDS, target=target, seed=seed) for seed in seeds]
        ours = median(seconds_to(run, target) for run in runs)
        mt = [cttp.solve(school, "mt", seed=seed) for seed in seeds]
        paper = median(run.cost for run in mt), median(run.seconds for run in mt)
        print_row(case.name, optimum, cost or "none", bound, found_at, ours, *paper)
        to_end.append(SECONDS / ours)
        to_best.append(found_at / ours)
    print(
        f"\nGeometric means: auto is {geometric_mean(to_end):.0f} times sooner than {SECONDS} s, "
        f"and {geometric_mean(to_best):.0f} times sooner than CP-SAT first had that cost."
    )


if __name__ == "__main__":
    main()
