"""A search on several threads gives the serial optimum, the same way on every run, and can be stopped."""

import pytest
from pytest import approx

import cysimplex as cs
from tests.support import integer_models as models
from tests.support.search_parts import PARTS, all_but, search

ENDLESS = models.knapsacks(0, 30, 300)


@pytest.mark.parametrize("threads", [2, 5])
@pytest.mark.parametrize("parts", [PARTS, all_but("patient")], ids=["patient", "impatient"])
def test_every_run_is_the_same(parts, threads):
    p = models.knapsacks(2, 6, 45)
    runs = [search(p, parts, threads=threads) for _ in range(3)]
    assert len({(run.nodes, run.iterations, run.bound, run.x.tobytes()) for run in runs}) == 1
    alone = search(p, parts)
    assert runs[0].objective == approx(alone.objective, rel=1e-9)
    assert runs[0].iterations != alone.iterations


@pytest.mark.parametrize("limit", [{"node_limit": 3000}, {"iteration_limit": 20_000}], ids=str)
def test_a_counted_limit_stops_every_run_at_the_same_place(limit):
    first, second = (cs.solve(ENDLESS, threads=2, **limit) for _ in range(2))
    assert first.status == next(iter(limit))
    assert (first.nodes, first.objective, first.bound) == (second.nodes, second.objective, second.bound)
    assert first.objective < first.bound <= cs.solve(ENDLESS, relax=True).objective


def test_the_bound_of_a_stopped_search_holds():
    p = models.knapsacks(2, 6, 45)
    optimum = cs.solve(p, gap=0).objective
    for limit in (1000, 1500, 2500):
        stopped = search(p, all_but("patient"), threads=3, node_limit=limit)
        assert stopped.objective <= optimum * (1 + 1e-9) <= stopped.bound * (1 + 2e-9)


def test_a_time_limit_stops_the_threads():
    assert cs.solve(ENDLESS, threads=3, time_limit=0.2).status == "time_limit"


def test_the_callback_sees_the_gap_close_and_can_stop_the_threads():
    seen = []
    solution = cs.solve(
        ENDLESS, threads=2, callback=lambda progress: seen.append(progress) or progress.nodes > 2000
    )
    assert solution.status == "interrupted"
    gaps = [progress.gap for progress in seen]
    assert gaps == sorted(gaps, reverse=True) and gaps[-1] < gaps[0]
    assert gaps[-1] == approx((seen[-1].bound - seen[-1].objective) / seen[-1].objective)
