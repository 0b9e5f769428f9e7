"""Time min_cost_flow beside OR-Tools and NetworkX, and transport beside POT: python -m benchmarks.networks

Times are CPU seconds, the best of several runs, and every objective must agree. Ours include the checks of
the input and the proof; a peer's leave out the building of its graph. NetworkX runs once, on the smallest
size, and is stopped when it has taken NETWORKX_CUTOFF times as long as we have.
"""

import argparse
import signal
import sys
from collections.abc import Callable
from functools import partial
from itertools import product
from math import inf, isclose
from time import process_time

import networkx as nx
import numpy as np
import ot
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from cysimplex import methods

from .network_families import FAMILIES, Network

QUICK_FAMILIES = [name for name in FAMILIES if name != "grid-saturated"]  # which takes OR-Tools minutes
NETWORKX_CUTOFF = 30
SECONDS_FOR_REPEATS = 2  # a run that takes longer is not repeated
TRANSPORT_SIDE = 1000
OBJECTIVE_TOLERANCE = 1e-9

Timing = tuple[float, float | None]  # seconds and the objective


def timed(solve: Callable[[], float | None]) -> Timing:
    start = process_time()
    objective = solve()
    return process_time() - start, objective


def best_of(repeats: int, *runs: Callable[[], Timing]) -> list[Timing]:
    """The runs take turns, so that a change in the machine's speed falls on them all."""
    best = [run() for run in runs]
    for _ in range(repeats - 1):
        for k, run in enumerate(runs):
            if best[k][0] < SECONDS_FOR_REPEATS:
                best[k] = min(best[k], run(), key=lambda timing: timing[0])
    return best


def time_ours(network: Network) -> Timing:
    return timed(lambda: methods.min_cost_flow(*network[:4], upper=network.upper).objective)


def time_ortools(network: Network) -> Timing:
    solver = SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(network.tails, network.heads, network.upper, network.costs)
    solver.set_nodes_supplies(np.arange(len(network.supplies)), network.supplies)
    return timed(lambda: solver.optimal_cost() if solver.solve() == solver.OPTIMAL else inf)


def time_networkx(network: Network, seconds_allowed: float) -> Timing:
    """The objective is None if the time ran out."""
    tails, heads, costs, supplies, upper = (array.tolist() for array in network)
    graph = nx.MultiDiGraph()
    graph.add_nodes_from((node, {"demand": -supply}) for node, supply in enumerate(supplies))
    for tail, head, cost, capacity in zip(tails, heads, costs, upper, strict=True):
        graph.add_edge(tail, head, weight=cost, capacity=capacity)

    def give_up(*_: object) -> None:
        raise TimeoutError

    signal.signal(signal.SIGPROF, give_up)
    signal.setitimer(signal.ITIMER_PROF, seconds_allowed)
    try:
        return timed(lambda: nx.network_simplex(graph)[0])
    except TimeoutError:
        return seconds_allowed, None
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def report(label: str, ours: Timing, peers: dict[str, Timing]) -> bool:
    """Print each peer's time as a multiple of ours, and return whether the objectives agree."""
    agree = ours[1] is not None
    line = f"{label:34} {ours[0]:7.3f} s"
    for name, (seconds, objective) in peers.items():
        line += f"   {name} {seconds:7.3f} s {'>' if objective is None else ' '}{seconds / ours[0]:5.1f}x"
        agree = agree and (objective is None or isclose(objective, ours[1], rel_tol=OBJECTIVE_TOLERANCE))
    print(line if agree else f"{line}   OBJECTIVES DIFFER", flush=True)
    return agree


def compare_flows(family: str, num_arcs: int, options: argparse.Namespace) -> bool:
    network = FAMILIES[family](np.random.default_rng(options.seed), num_arcs)
    ours, ortools = best_of(options.repeats, partial(time_ours, network), partial(time_ortools, network))
    peers = {"OR-Tools": ortools}
    if num_arcs == min(options.arcs) and not options.no_networkx:
        peers["NetworkX"] = time_networkx(network, NETWORKX_CUTOFF * ours[0])
    return report(f"{family}, {len(network.tails)} arcs", ours, peers)


def transport_data(costs: str, marginals: str, seed: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Euclidean costs are squared distances in a square; shifted ones, between two Gaussian clouds."""
    rng = np.random.default_rng(seed)
    n = TRANSPORT_SIDE
    if costs == "random":
        cost = rng.random((n, n))
    elif costs == "euclidean":
        cost = ot.dist(*rng.random((2, n, 2)))
    else:
        cost = ot.dist(rng.normal(size=(n, 2)), rng.normal(4, (1, 2), size=(n, 2)))
    weights = np.ones((2, n)) if marginals == "uniform" else rng.random((2, n))
    return *(weights / weights.sum(axis=1, keepdims=True)), cost


def compare_transports(costs: str, marginals: str, options: argparse.Namespace) -> bool:
    data = transport_data(costs, marginals, options.seed)
    ours, pot = best_of(
        options.repeats,
        partial(timed, lambda: methods.transport(*data).objective),
        partial(timed, lambda: ot.emd(*data, numItermax=10**9, log=True)[1]["cost"]),
    )
    return report(f"{costs} costs, {marginals} weights", ours, {"POT": pot})


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--arcs", type=int, nargs="+", default=[100_000, 250_000], help="sizes of network")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--no-networkx", action="store_true", help="leave out the slowest peer")
    parser.add_argument("--families", nargs="+", choices=FAMILIES, default=QUICK_FAMILIES)
    options = parser.parse_args()
    flows = product(options.arcs, options.families)
    agreed = [compare_flows(family, size, options) for size, family in flows]
    cases = product(("random", "euclidean", "shifted"), ("uniform", "random"))
    agreed += [compare_transports(costs, marginals, options) for costs, marginals in cases]
    return not all(agreed)


if __name__ == "__main__":
    sys.exit(main())
