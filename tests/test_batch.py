import multiprocessing
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest

import cysimplex as cs
from tests.support import models

PROBLEMS = [models.degenerate(seed, 30) for seed in range(50)]
EXPECTED = [cs.solve(problem, method="primal") for problem in PROBLEMS]
LONG = models.endless()


def assert_same_bits(solutions):
    for solution, expected in zip(solutions, EXPECTED, strict=True):
        assert (solution.status, solution.iterations) == (expected.status, expected.iterations)
        assert np.array_equal(solution.x, expected.x)


@pytest.mark.parametrize("workers", [None, 1, 4])
def test_threads_keep_the_order_and_the_bits(workers):
    assert_same_bits(cs.solve_many(iter(PROBLEMS), workers, method="primal"))


@pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")
@pytest.mark.parametrize(
    "start", [m for m in ("spawn", "fork") if m in multiprocessing.get_all_start_methods()]
)
def test_a_process_pool(start):
    with ProcessPoolExecutor(2, multiprocessing.get_context(start)) as pool:
        assert_same_bits(cs.solve_many(PROBLEMS, executor=pool, method="primal"))


def test_a_dask_cluster():
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster, distributed.Client(cluster) as client:
        assert_same_bits(cs.solve_many(PROBLEMS, executor=client.get_executor(), method="primal"))


def test_an_executor_gets_chunks():
    class Counting(ThreadPoolExecutor):
        tasks = 0

        def submit(self, *arguments):
            self.tasks += 1
            return super().submit(*arguments)

    with Counting(1) as pool:
        assert_same_bits(cs.solve_many(PROBLEMS, 1, pool, method="primal"))
    assert 1 < pool.tasks < 10


def test_a_progress_bar_is_shown_only_on_request(capsys):
    assert cs.solve_many([]) == [] and cs.solve_many(PROBLEMS[:3]) and capsys.readouterr().err == ""
    cs.solve_many(PROBLEMS, progress=True)
    assert "50/50" in capsys.readouterr().err


def test_bad_input_is_refused_before_any_solve():
    with pytest.raises(TypeError, match=r"problems\[1\]"):
        cs.solve_many([LONG, None])
    with pytest.raises(TypeError, match="unknown option"):
        cs.solve_many([LONG], metod="dual")
    with pytest.raises(ValueError, match="workers"):
        cs.solve_many([LONG], 0)


def test_integer_programs_are_solved_beside_lps():
    problems = [cs.Problem(1, [[2]], row_lower=1, integer=integer) for integer in (True, False)]
    assert [(each.objective, each.bound) for each in cs.solve_many(problems, 2)] == [(1, 1), (0.5, None)]
    assert [each.objective for each in cs.solve_many(problems, 2, relax=True)] == [0.5, 0.5]


def solving_threads():
    return [thread for thread in threading.enumerate() if thread.name.startswith("cysimplex")]


def test_an_error_stops_the_other_solves():
    basis = cs.solve(LONG, presolve=False, iteration_limit=1).basis
    with pytest.raises(ValueError, match="basis has"):
        cs.solve_many([LONG, cs.Problem(1, [[1]]), LONG], 2, basis=basis)
    assert not solving_threads()


def test_ctrl_c_stops_every_solve():
    timer = threading.Timer(0.2, signal.pthread_kill, [threading.main_thread().ident, signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        cs.solve_many([LONG] * 40, 2)
    timer.join()
    assert not solving_threads()


def test_another_thread_may_interrupt_a_solver_but_not_use_it():
    solver, started = cs.Solver(LONG), threading.Event()
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(solver.solve, callback=lambda progress: started.set())
        started.wait()
        try:
            for use in solver.solve, lambda: solver.set_costs(0, 1), lambda: solver.basis, solver.copy:
                with pytest.raises(RuntimeError, match="each thread its own"):
                    use()
        finally:
            solver.interrupt()
    assert future.result().status == "interrupted"
    assert solver.solve(iteration_limit=3).status == "iteration_limit"
