import multiprocessing
import signal
import threading
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import cttp

GOOD = cttp.generate_school(classes=3)


def assert_one_failure_loses_nothing(executor):
    each = [{"seed": 1}, {"method": "nonsense"}, {"seed": 2}]
    first, failed, last = cttp.solve_many(
        [GOOD] * 3, executor=executor, each=each, iterations=9_999
    )
    assert isinstance(failed, cttp.InputError)
    assert "nonsense" in str(failed)
    for result, seed in (first, 1), (last, 2):
        assert (
            result.timetable == cttp.solve(GOOD, iterations=9_999, seed=seed, threads=1).timetable
        )


def test_with_no_executor():
    assert_one_failure_loses_nothing(None)


def test_on_processes():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as executor:
        assert_one_failure_loses_nothing(executor)


def test_on_a_local_dask_cluster():
    distributed = pytest.importorskip("distributed")
    settings = {"host": "127.0.0.1", "dashboard_address": None, "n_workers": 2}
    with distributed.LocalCluster(**settings) as cluster, distributed.Client(cluster) as client:
        assert_one_failure_loses_nothing(client.get_executor())


def test_each_must_match_the_instances():
    with pytest.raises(cttp.InputError, match="1 entries for 2 instances"):
        cttp.solve_many([GOOD, GOOD], each=[{}])


@pytest.mark.parametrize("own_executor", [False, True])
@pytest.mark.parametrize("own_stop", [False, True])
def test_ctrl_c_ends_the_running_searches(own_executor, own_stop):
    executor = ThreadPoolExecutor(2) if own_executor else None
    stop = threading.Event() if own_stop else None
    first, workers = threading.Lock(), set()

    def interrupt_once(_):
        workers.add(threading.current_thread())
        if first.acquire(blocking=False):
            signal.raise_signal(signal.SIGINT)

    began, schools = time.perf_counter(), [cttp.generate_school(classes=20)] * 4
    with pytest.raises(KeyboardInterrupt):
        cttp.solve_many(
            schools, executor=executor, time_limit=10, stop=stop, on_progress=interrupt_once
        )
    if executor:
        executor.shutdown()
    for worker in list(workers):
        worker.join()
    assert time.perf_counter() - began < 5
    assert not (stop and stop.is_set())


def test_ctrl_c_cancels_what_waits_on_any_executor():
    futures = []

    class Stalled(Executor):
        def submit(self, *_):
            if len(futures) == 2:
                raise KeyboardInterrupt
            futures.append(Future())
            return futures[-1]

    with pytest.raises(KeyboardInterrupt):
        cttp.solve_many([GOOD] * 3, executor=Stalled())
    assert [future.cancelled() for future in futures] == [True, True]


def test_the_callers_own_stop_ends_only_its_search():
    stop = threading.Event()
    stop.set()
    stopped, other = cttp.solve_many([GOOD] * 2, each=[{"stop": stop}, {}], iterations=999)
    assert (stopped.stopped_by, other.stopped_by) == ("interrupted", "iterations")
