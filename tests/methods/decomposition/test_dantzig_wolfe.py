import pickle
import signal
import threading
import time
from itertools import pairwise

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx

import cysimplex as cs
from cysimplex.methods import dantzig_wolfe
from tests.support import models
from tests.support.proofs import assert_proved
from tests.support.structured import block_angular, highs, multicommodity
from tests.support.textbook import CASES

TEXTBOOK = CASES["block-angular"].problem
FLOWS, COMMODITIES = multicommodity(20, 12)


def check_against_highs(seed, size=4):
    problem, blocks = block_angular(seed, size)
    solution = dantzig_wolfe(problem, blocks)
    status, objective = highs(problem)
    assert solution.status == status, (seed, solution.message)
    assert solution.objective == (None if objective is None else approx(objective, rel=1e-7, abs=1e-7))
    assert cs.verify(problem, solution)
    assert_proved(problem, solution)
    return status


@pytest.mark.parametrize("blocks", [[[2, 3], [4, 5]], [range(2, 4), slice(4, None)], None])
def test_textbook(blocks):
    solution = dantzig_wolfe(TEXTBOOK, blocks)
    assert solution.objective == approx(-10) and cs.verify(TEXTBOOK, solution)
    assert "2 blocks and 2 linking rows" in solution.message
    assert pickle.loads(pickle.dumps(solution)).objective == solution.objective


def test_random_models_of_every_status():
    assert {check_against_highs(seed) for seed in [*range(150), 1965]} == {
        "optimal",
        "infeasible",
        "unbounded",
    }


def test_no_solve_sees_the_whole_model(monkeypatch):
    sizes, solve = set(), cs.Solver.solve
    monkeypatch.setattr(
        cs.Solver, "solve", lambda s, **given: sizes.add(s.problem.num_rows) or solve(s, **given)
    )
    assert dantzig_wolfe(FLOWS, COMMODITIES).objective == approx(highs(FLOWS)[1])
    assert sizes == {20, 80 + 12}


def test_threads_change_no_bit():
    one, three = (dantzig_wolfe(FLOWS, COMMODITIES, threads=threads) for threads in (1, 3))
    assert one.x.tobytes() == three.x.tobytes() and one.row_duals.tobytes() == three.row_duals.tobytes()
    assert one.iterations == three.iterations > 0


@pytest.mark.parametrize("sign", [1, -1])
def test_the_bounds_close_on_the_optimum(sign, caplog):
    problem = cs.Problem(
        sign * FLOWS.c, FLOWS.A, FLOWS.row_lower, FLOWS.row_upper, offset=7, maximize=sign < 0
    )
    seen = []
    best = dantzig_wolfe(problem, COMMODITIES, callback=seen.append, verbose=True).objective
    assert all(step.lower - 1e-9 <= best <= step.upper + 1e-9 for step in seen)
    assert all(a.lower - 1e-9 <= b.lower and b.upper <= a.upper + 1e-9 for a, b in pairwise(seen))
    assert seen[0].phase == 1 and seen[0].infeasibility > 0 and seen[-1].lower == approx(seen[-1].upper)
    assert caplog.text.count(" round ") == len(seen)


def test_a_stopped_solve_keeps_its_point_and_its_bound():
    seen = []
    stopped = dantzig_wolfe(FLOWS, COMMODITIES, callback=lambda step: seen.append(step) or step.phase == 2)
    assert stopped.status == "interrupted" and cs.verify(FLOWS, stopped).claim == "feasible"
    assert stopped.objective == approx(seen[-1].upper)
    assert cs.verify(FLOWS, row_duals=stopped.row_duals).objective == approx(seen[-1].lower)


def test_every_early_bound_and_gap_is_true():
    gaps = 0
    for seed in range(150):
        problem, blocks = block_angular(seed, 4)
        status, optimum = highs(problem)
        for rounds in 1, 2, 3:
            stopped = dantzig_wolfe(problem, blocks, round_limit=rounds)
            if stopped.bound is None:
                assert stopped.gap is None
                continue
            assert stopped.status == "iteration_limit" and status != "unbounded"
            if status == "optimal":
                assert (optimum - stopped.bound) * (-1 if problem.maximize else 1) >= -1e-7
            if stopped.objective:
                assert stopped.gap == approx(abs(1 - stopped.bound / stopped.objective))
                gaps += 1
    assert gaps >= 20


def test_a_bound_does_not_pass_for_one_of_branch_and_bound():
    problem = cs.Problem(FLOWS.c, FLOWS.A, FLOWS.row_lower, FLOWS.row_upper, integer=True)
    stopped = dantzig_wolfe(problem, COMMODITIES, relax=True, callback=lambda step: step.phase == 2)
    assert stopped.bound < stopped.objective
    assert cs.verify(problem, stopped, relax=True).unproved is None
    with pytest.raises(ValueError, match="of its LP relaxation"):
        cs.verify(problem, stopped)


@pytest.mark.parametrize("limit", ["round_limit", "iteration_limit", "time_limit"])
def test_limits(limit):
    solution = dantzig_wolfe(FLOWS, COMMODITIES, **{limit: 0 if limit == "time_limit" else 1})
    assert solution.status == limit.replace("round", "iteration")
    assert solution.x is None or cs.verify(FLOWS, solution)


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_every_thread(threads):
    block = models.endless()
    bounds = np.tile(block.row_lower, 2), np.tile(block.row_upper, 2)
    problem = cs.Problem(np.tile(block.c, 2), sp.block_diag([block.A] * 2), *bounds)
    rows = block.num_rows
    timer, started = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]), time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        dantzig_wolfe(problem, [range(rows), range(rows, 2 * rows)], threads=threads, time_limit=60)
    timer.join()
    assert time.monotonic() - started < 3
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("cysimplex")]


def test_crossed_bounds_are_named():
    problem = cs.Problem(1, np.eye(2), col_lower=[0, 2], col_upper=1)
    solution = dantzig_wolfe(problem)
    assert solution.status == "infeasible" and "column 1" in solution.message and cs.verify(problem, solution)


def test_integer_columns_need_relax():
    problem = cs.Problem(1, 2 * np.eye(2), row_lower=1, integer=True)
    with pytest.raises(ValueError, match="relax=True"):
        dantzig_wolfe(problem)
    assert dantzig_wolfe(problem, relax=True).objective == 1


def test_options_without_meaning_are_refused():
    with pytest.raises(TypeError, match="does not take the option 'objective_limit'"):
        dantzig_wolfe(TEXTBOOK, objective_limit=1)
