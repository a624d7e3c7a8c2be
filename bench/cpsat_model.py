"""The paper's problem as a model for OR-Tools CP-SAT."""

from __future__ import annotations

import math
from itertools import accumulate, pairwise, product

from ortools.sat.python import cp_model

import cttp
from cttp.paper.paper_form import PaperForm


class Model:
    """A Boolean for each lesson and hour, and others for each teacher's days and gaps."""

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
        costs = [self._add_lesson(lesson) for lesson in range(len(school.lessons))]
        costs += [self._add_teacher(row, teacher) for row, teacher in enumerate(school.teachers)]
        model.minimize(sum(costs))

    def _add_lesson(self, lesson: int) -> cp_model.LinearExprT:
        """Place all of a lesson's hours, and return the cost of its missing doubles."""
        model, form, at = self.model, self.form, self.at[lesson]
        model.add(sum(at) == int(form.hours[lesson]))
        for hour in self.hours:
            if form.barred[lesson, hour]:
                model.add(at[hour] == 0)
        wish = form.wish_of[lesson]
        if not wish:
            return 0
        double = {hour: model.new_bool_var("") for hour in sorted(self.school.week.joined)}
        for hour in self.hours:
            model.add(double.get(hour - 1, 0) + double.get(hour, 0) <= at[hour])
        missing = model.new_int_var(0, form.doubles_wanted[wish], "")
        model.add(missing + sum(double.values()) >= form.doubles_wanted[wish])
        return form.double_price[wish] * missing

    def _add_teacher(self, row: int, teacher: int) -> cp_model.LinearExprT:
        """Return the cost of a teacher's working days and gaps."""
        model, form, lessons = self.model, self.form, self.school.lessons_of[teacher]
        days, gaps = [], []
        for day in self.school.week.day_times:
            works, busy = model.new_bool_var(""), [model.new_bool_var("") for _ in day]
            for hour, teaches in zip(day, busy, strict=True):
                model.add_exactly_one([~teaches, *(self.at[lesson][hour] for lesson in lessons)])
                model.add_implication(teaches, works)
            model.add_bool_or([~works, *busy])
            for lesson in lessons:
                limit = int(min(form.daily_limit[lesson], form.hours[lesson]))
                model.add(sum(self.at[lesson][hour] for hour in day) <= limit * works)
            for period in range(1, len(day) - 1):
                gaps.append(gap := model.new_bool_var(""))
                for earlier, later in product(busy[:period], busy[period + 1 :]):
                    model.add(gap + busy[period] >= earlier + later - works)
            days.append(works)
        # Only the days beyond the fewest possible have a price. CP-SAT's core-based search starts
        # by assuming that nothing with a price is used, so it tries the shortest weeks first.
        fewest = self._fewest_days(row, lessons)
        extra = [model.new_bool_var("") for _ in days[fewest:]]
        for first, second in pairwise(extra):
            model.add_implication(second, first)
        model.add(sum(days) >= fewest)
        model.add(sum(days) <= fewest + sum(extra))
        return form.day_price[row] * (fewest + sum(extra)) + form.gap_price[row] * sum(gaps)

    def _fewest_days(self, row: int, lessons: tuple[int, ...]) -> int:
        """The days that a teacher needs, given their free hours and each lesson's daily limit."""
        form, days = self.form, self.school.week.day_times
        free = sorted((sum(not form.away[row, hour] for hour in day) for day in days), reverse=True)
        load = sum(form.hours[lesson] for lesson in lessons)
        for_load = sum(hours < load for hours in accumulate(free, initial=0))
        for_limits = (math.ceil(form.hours[each] / form.daily_limit[each]) for each in lessons)
        return int(max([for_load, *for_limits]))

    def solve(self, seconds: float, cores: int) -> dict[str, float | None]:
        """The `cost` of CP-SAT's best timetable, when it was found (`found_at`), and a `bound`."""
        solver, best = cp_model.CpSolver(), _Best(self)
        solver.parameters.max_time_in_seconds = seconds
        # One worker runs the core-based search. The others, which get most of the processor's
        # time, improve its timetables by large neighbourhood search.
        solver.parameters.num_workers = max(4, cores)
        solver.parameters.num_full_subsolvers = 1
        solver.parameters.subsolvers.append("core")
        status = solver.solve(self.model, best)
        assert status not in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID), status
        bound = round(solver.best_objective_bound)
        return {"cost": best.cost, "found_at": best.found_at, "bound": bound}


class _Best(cp_model.CpSolverSolutionCallback):
    """Scores each of CP-SAT's solutions with `cttp.evaluate`, and remembers the cheapest."""

    def __init__(self, model: Model) -> None:
        super().__init__()
        self.school, self.at = model.school, model.at
        self.cost: int | None = None
        self.found_at: float | None = None

    def on_solution_callback(self) -> None:
        times = [[hour for hour, flag in enumerate(at) if self.value(flag)] for at in self.at]
        score = cttp.evaluate(self.school, cttp.Timetable.from_times(self.school, times))
        assert score.feasible
        # The model may charge for a gap, day or missing double that the timetable doesn't have.
        assert score.cost <= round(self.objective_value)
        if self.cost is None or score.cost < self.cost:
            self.cost, self.found_at = score.cost, self.wall_time
