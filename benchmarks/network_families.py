"""Seeded networks with integral data, a feasible flow and about a given number of arcs."""

from collections.abc import Callable
from functools import partial
from math import isqrt
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

LARGEST_COST = 10_000
LARGEST_CAPACITY = 1000
SUPPLY_PER_SOURCE = 1000


class Network(NamedTuple):
    tails: np.ndarray
    heads: np.ndarray
    costs: np.ndarray
    supplies: np.ndarray
    upper: np.ndarray


def _split(rng: np.random.Generator, total: int, parts: int) -> np.ndarray:
    return rng.multinomial(total, rng.dirichlet(np.ones(parts)))


def _supplies(
    rng: np.random.Generator, num_nodes: int, sources: np.ndarray, sinks: np.ndarray, mean: int
) -> np.ndarray:
    supplies = np.zeros(num_nodes, dtype=np.int64)
    supplies[sources] = _split(rng, mean * len(sources), len(sources))
    supplies[sinks] = -_split(rng, mean * len(sources), len(sinks))
    return supplies


def _scattered_supplies(rng: np.random.Generator, num_nodes: int) -> np.ndarray:
    sources, sinks = rng.choice(num_nodes, (2, isqrt(num_nodes)), replace=False)
    return _supplies(rng, num_nodes, sources, sinks, SUPPLY_PER_SOURCE)


def _network(rng, tails, heads, costs, supplies, tour) -> Network:
    """Add random capacities, and a dear tour that can carry everything. Arcs are sorted by tail."""
    upper = np.r_[
        rng.integers(1, LARGEST_CAPACITY + 1, len(tails)), np.full(len(tour), supplies.clip(0).sum())
    ]
    tails, heads = np.r_[tails, tour], np.r_[heads, np.roll(tour, -1)]
    costs = np.r_[costs, np.full(len(tour), LARGEST_COST)]
    order = np.argsort(tails, kind="stable")
    return Network(tails[order], heads[order], costs[order], supplies, upper[order])


def netgen(rng: np.random.Generator, num_arcs: int, degree: int | None) -> Network:
    """Random arcs, as NETGEN draws them. With no degree, it is the root of the number of nodes."""
    n = num_arcs // degree if degree else round(num_arcs ** (2 / 3))
    tails, heads = rng.integers(n, size=(2, num_arcs - n))
    costs = rng.integers(1, LARGEST_COST + 1, len(tails))
    return _network(rng, tails, heads, costs, _scattered_supplies(rng, n), rng.permutation(n))


def grid(rng: np.random.Generator, num_arcs: int, lane_supply: int) -> Network:
    """A square grid with arcs both ways, whose lanes carry 500 on average.

    Flow runs across it, or with no supply for the lanes, between scattered nodes.
    """
    side = isqrt(num_arcs // 5) + 2
    nodes = np.arange(side * side).reshape(side, side)
    first = np.r_[nodes[:, :-1].ravel(), nodes[:-1].ravel()]
    second = np.r_[nodes[:, 1:].ravel(), nodes[1:].ravel()]
    costs = rng.integers(1, LARGEST_COST + 1, 2 * len(first))
    if lane_supply:
        supplies = _supplies(rng, nodes.size, nodes[0], nodes[-1], lane_supply)
    else:
        supplies = _scattered_supplies(rng, nodes.size)
    nodes[1::2] = nodes[1::2, ::-1]
    return _network(rng, np.r_[first, second], np.r_[second, first], costs, supplies, nodes.ravel())


def geometric(rng: np.random.Generator, num_arcs: int, neighbours: int = 7) -> Network:
    """Points in a square, each with arcs to its nearest, at a cost in proportion to their length."""
    n = num_arcs // (neighbours + 1)
    points = rng.random((n, 2))
    distances, nearest = KDTree(points).query(points, range(2, neighbours + 2))
    costs = np.ceil(distances.ravel() * LARGEST_COST / distances.max()).astype(np.int64)
    strip = (points[:, 0] * isqrt(n)).astype(int)
    tour = np.lexsort((points[:, 1] * (-1) ** strip, strip))
    tails = np.repeat(np.arange(n), neighbours)
    return _network(rng, tails, nearest.ravel(), costs, _scattered_supplies(rng, n), tour)


def transportation(rng: np.random.Generator, num_arcs: int, degree: int = 20) -> Network:
    """Each source has routes to a few destinations, with no effective capacity."""
    side = num_arcs // degree
    tails, heads = np.repeat(np.arange(side), degree), side + rng.integers(side, size=side * degree)
    flow = rng.integers(100, size=len(tails))
    supplies = (np.bincount(tails, flow, 2 * side) - np.bincount(heads, flow, 2 * side)).astype(np.int64)
    costs = rng.integers(1, LARGEST_COST + 1, len(tails))
    return Network(tails, heads, costs, supplies, supplies[tails])


FAMILIES: dict[str, Callable[[np.random.Generator, int], Network]] = {
    "netgen-sparse": partial(netgen, degree=8),
    "netgen-dense": partial(netgen, degree=None),
    "grid-scattered": partial(grid, lane_supply=0),
    "grid-across": partial(grid, lane_supply=200),
    "grid-saturated": partial(grid, lane_supply=1000),
    "geometric": geometric,
    "transportation": transportation,
}
