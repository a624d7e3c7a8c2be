"""The promised names, and what importing them loads."""

import subprocess
import sys

import cttp

# Names may be added to these. None may ever be taken out.
PUBLIC = """
    AdjunctGraphs Bound Coloring CttpError Day Entry Evaluation Graph Improvement InputError
    Instance Lesson MissingExtraError Move Period Piece Problem Progress Resource Result Role
    SchoolBuilder Solution TeacherWeek Term Timetable UnsupportedError Violation Week Weights
    Wish adjunct_graphs color evaluate example_instance find_obstacles generate_school limits
    lower_bound read read_graph read_solutions read_timetable rules solve solve_many write
"""
RULES = """
    AllPlaced BusyDays DailyLoad DayRule Doubles FixedTimes Gaps GroupRule InARow LessonRule
    LessonUnavailable MaxPerDay NoClashes Order PieceCount PreferResources PreferStarts Quota
    ResourceRule RoleFilled Rule SameResource SameTime SplitLimits Spread Succession Unavailable
    WholeBlocks Workload
"""


def test_public_names():
    for module, promised in (cttp, PUBLIC), (cttp.rules, RULES):
        assert sorted(module.__all__) == promised.split()
        assert all(getattr(module, name) for name in module.__all__)


def test_solving_loads_no_library_but_numpy():
    code = (
        "import sys, cttp; cttp.solve(cttp.example_instance(), iterations=9); print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "numpy" in loaded.split()
    late = {"rich", "jinja2", "xlsxwriter", "python_calamine", "icalendar", "pooch", "highspy"}
    assert late.isdisjoint(loaded.split())
