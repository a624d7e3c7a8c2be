import _thread
import math
import pickle
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from random_schools import brute_force_optimum, random_school

import cttp
from cttp import rules as r

SCHOOL = cttp.generate_school(classes=8, seed=2)


@pytest.mark.parametrize("seed", range(60))
def test_tiny_schools_reach_the_brute_force_optimum(seed):
    school = random_school(seed)
    optimum = brute_force_optimum(school)
    result = cttp.solve(school, iterations=20_000, threads=1)
    assert (result.cost if result.feasible else None) == optimum


@pytest.mark.parametrize("threads", [1, 3])
def test_a_seed_and_thread_count_give_one_timetable(threads):
    def run(seed):
        return cttp.solve(SCHOOL, iterations=100_001, seed=seed, threads=threads)

    first = run(7)
    assert first.timetable == run(7).timetable != run(8).timetable
    assert (first.iterations, first.stopped_by, first.threads) == (100_001, "iterations", threads)


def test_the_first_thread_to_meet_a_target_wins_whatever_their_speeds():
    target = cttp.solve(SCHOOL, iterations=100_000, threads=1).cost + 10
    runs = [cttp.solve(SCHOOL, iterations=10**9, target=target, threads=4) for _ in range(5)]
    assert len({run.timetable for run in runs}) == 1
    assert runs[0].stopped_by == "target"
    assert runs[0].cost <= target


def test_scaling_the_weights_changes_only_the_cost():
    weights = cttp.Weights(omega=10_000, delta=3_000, theta=300, phi=900, psi=100)
    plain = cttp.solve(SCHOOL, iterations=200_000, threads=1)
    scaled = cttp.solve(SCHOOL.with_weights(weights), iterations=200_000, threads=1)
    assert scaled.timetable.pieces == plain.timetable.pieces
    assert scaled.cost == 100 * plain.cost


def test_feasible_beats_infeasible_however_cheap_the_hard_rules():
    school = SCHOOL.with_weights(cttp.Weights(omega=1, delta=1, pi=1_000))
    assert cttp.solve(school, iterations=300_000, threads=1).feasible


def test_it_stops_at_the_lower_bound():
    result = cttp.solve(cttp.Instance.from_matrices([[2, 2]], S=[[1, 1]]), time_limit=math.inf)
    assert (result.stopped_by, result.cost, result.optimal, result.gap) == ("optimal", 9, True, 0)


def test_callbacks_and_history_agree():
    seen, progress = [], []
    result = cttp.solve(
        SCHOOL, iterations=300_000, on_best=seen.append, on_progress=progress.append
    )
    scores = [(best.infeasibility, best.cost) for best in seen]
    assert tuple(seen) == result.history
    assert scores == sorted(set(scores), reverse=True)
    assert scores[-1] == (0, result.cost)
    assert progress[0].best in seen


def test_an_error_in_a_callback_ends_the_search():
    with pytest.raises(ZeroDivisionError):
        cttp.solve(SCHOOL, time_limit=600, on_best=lambda best: 1 / 0)
    assert not any(thread.name.startswith("cttp") for thread in threading.enumerate())


@pytest.mark.parametrize("by_ctrl_c", [True, False])
def test_an_interruption_keeps_the_best(by_ctrl_c):
    stop = threading.Event()

    def interrupt_once_feasible(best):
        if best.feasible and not stop.is_set():
            stop.set()
            if by_ctrl_c:
                _thread.interrupt_main()

    given = None if by_ctrl_c else stop
    result = cttp.solve(SCHOOL, time_limit=600, on_best=interrupt_once_feasible, stop=given)
    assert result.interrupted
    assert result.feasible


def test_several_threads_may_solve_at_once():
    def run(seed):
        return cttp.solve(SCHOOL, iterations=50_000, seed=seed, threads=2).timetable

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(run, range(4))) == list(map(run, range(4)))


def test_results_pickle():
    result = cttp.solve(SCHOOL, iterations=1_000)
    assert pickle.loads(pickle.dumps(result)) == result


def test_an_impossible_school_gets_a_proof_and_its_best_attempt():
    result = cttp.solve(cttp.Instance.from_matrices([[9]], days=2, periods=2), time_limit=600)
    assert (result.feasible, result.stopped_by) == (False, "impossible")
    assert "9" in result.obstacles[0]
    assert len(list(result.timetable.entries())) == 4


def test_a_search_that_fails_names_the_rules_and_claims_no_proof():
    # Three lessons that clash in pairs need three periods, which no count shows.
    people = [cttp.Resource(name, "teacher") for name in ("Ana", "Bo", "Cy")]
    lessons = [cttp.Lesson(pair, 1) for pair in [(0, 1), (1, 2), (0, 2)]]
    rules = [r.AllPlaced(lessons=range(3)), r.NoClashes(resources=range(3))]
    school = cttp.Instance(cttp.Week.regular(1, 2), people, lessons, rules)
    result = cttp.solve(school, iterations=20_000)
    assert (result.feasible, result.obstacles, result.stopped_by) == (False, (), "iterations")
    assert "clashes" in result.stubborn_rules[0]


def test_a_school_with_no_lessons():
    assert cttp.solve(cttp.Instance.from_matrices([[0]])).optimal


def test_a_week_of_more_than_64_periods():
    school = cttp.generate_school(classes=3, days=6, periods=16)
    assert cttp.solve(school, iterations=400_000, threads=1).feasible


def test_the_papers_methods_refuse_open_roles():
    lesson = replace(SCHOOL.lessons[0], roles=[cttp.Role("Lab", "room")])
    with pytest.raises(cttp.UnsupportedError, match="still to be chosen"):
        cttp.solve(replace(SCHOOL, lessons=(lesson, *SCHOOL.lessons[1:])), "mt")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "best"}, "one of auto, mt, ts, gts"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"iterations": -1}, "iterations"),
        ({"threads": 0}, "threads"),
        ({"seed": 1.5}, "seed"),
        ({"start": "old.csv"}, "must be a Timetable"),
        ({"tabu_size": 7}, "auto doesn't take tabu_size"),
        ({"method": "mt", "tabu": 7}, "did you mean 'tabu_size'"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(cttp.InputError, match=message):
        cttp.solve(SCHOOL, **arguments)


def test_instance_7_reaches_its_optimum(public_data):
    school = cttp.read(public_data / "souza" / "inst7.phe")
    assert cttp.solve(school, iterations=10**8, target=1017, threads=2).cost == 1017
