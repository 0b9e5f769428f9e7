"""Seeded networks, their plain linear programs, and checks of their certificates in exact arithmetic."""

from fractions import Fraction
from math import inf, isinf
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import coo_array


class Network(NamedTuple):
    tails: np.ndarray
    heads: np.ndarray
    costs: np.ndarray
    supplies: np.ndarray
    lower: np.ndarray
    upper: np.ndarray


def net_outflow(tails, heads, flow, num_nodes):
    return np.bincount(tails, flow, num_nodes) - np.bincount(heads, flow, num_nodes)


def random_network(seed, num_nodes, num_arcs, unit=1.0, open_share=0.15):
    """Small multiples of the unit, so ties abound, with loops, parallel arcs and every kind of bound."""
    rng = np.random.default_rng(seed)
    tails, heads = rng.integers(num_nodes, size=(2, num_arcs))
    flow = rng.integers(-2, 4, num_arcs) * (rng.random(num_arcs) < 0.5)
    lower, upper = flow - rng.choice([0.0, 0, 1, 2], num_arcs), flow + rng.choice([0.0, 1, 3], num_arcs)
    lower[rng.random(num_arcs) < open_share / 3] = -inf
    upper[rng.random(num_arcs) < open_share] = inf
    supplies = net_outflow(tails, heads, flow, num_nodes)
    if seed % 3 == 0:
        np.add.at(supplies, rng.integers(num_nodes, size=2), [3, -3 if seed % 12 else rng.integers(-5, 0)])
    costs = rng.integers(-4, 9, num_arcs)
    return Network(tails, heads, *(unit * values for values in (costs, supplies, lower, upper)))


def highs_verdict(costs, **constraints):
    """The status and the objective. Feasibility is asked apart, so that there is no doubtful verdict."""
    if linprog(0 * costs, **constraints).status == 2:
        return "infeasible", None
    result = linprog(costs, **constraints, options={"presolve": False})
    return {0: "optimal", 3: "unbounded"}[result.status], result.fun


def highs_flow(network):
    tails, heads, costs, supplies, lower, upper = network
    arcs, shape = np.arange(len(tails)), (len(supplies), len(tails))
    A = coo_array((np.repeat([1.0, -1.0], len(arcs)), (np.r_[tails, heads], np.r_[arcs, arcs])), shape=shape)
    return highs_verdict(costs, A_eq=A, b_eq=supplies, bounds=np.c_[lower, upper])


def exact_sum(*arrays):
    values = np.concatenate(arrays).tolist()
    return sum(filter(isinf, values)) or sum(map(Fraction, values))


def assert_flow_proved(network, result, tolerance=0.0):
    tails, heads, costs, supplies, lower, upper = network
    if result.status == "infeasible":
        inside = np.isin(np.arange(len(supplies)), result.cut)
        leaves, enters = inside[tails] & ~inside[heads], ~inside[tails] & inside[heads]
        too_much = exact_sum(supplies[inside], -upper[leaves], lower[enters])
        too_little = exact_sum(-supplies[inside], lower[leaves], -upper[enters])
        assert max(too_much, too_little) > tolerance and result.flow is None
        return
    flow = result.flow
    assert np.all((lower <= flow) & (flow <= upper))
    assert np.abs(net_outflow(tails, heads, flow, len(supplies)) - supplies).max(initial=0) <= tolerance
    if result.status == "unbounded":
        arcs, rises = result.cycle, result.cycle_directions > 0
        starts, ends = np.where(rises, [tails[arcs], heads[arcs]], [heads[arcs], tails[arcs]])
        assert np.array_equal(np.roll(starts, -1), ends)
        assert np.all(np.where(rises, upper[arcs], -lower[arcs]) == inf)
        assert exact_sum(costs[arcs] * result.cycle_directions) < -tolerance and result.objective is None
        return
    assert result.status == "optimal"
    reduced = costs - result.potentials[tails] + result.potentials[heads]
    assert np.all((flow == lower) | (reduced <= tolerance)) and np.all(
        (flow == upper) | (reduced >= -tolerance)
    )
    assert abs(result.objective - costs @ flow) <= tolerance * (1 + abs(result.objective))


def assert_shipment_proved(supply, demand, cost, plan, result, sense=1):
    """For a transport or an assignment. A forbidden route has an infinite cost."""
    allowed, surplus, tolerance = np.isfinite(cost), exact_sum(supply, -demand), 1e-11
    if result.status == "infeasible":
        rows, cols = result.cut_rows, result.cut_cols
        stuck = exact_sum(supply[rows], -demand[cols])
        if surplus < 0:
            assert stuck > 0 and not np.delete(allowed[rows], cols, axis=1).any()
        else:
            assert stuck < 0 and not np.delete(allowed[:, cols], rows, axis=0).any()
        return
    u, v = sense * result.row_potentials, sense * result.col_potentials
    reduced = sense * cost - u[:, None] - v
    assert np.all(plan >= 0) and np.all(reduced >= -tolerance) and np.all(reduced[plan > 0] <= tolerance)
    for amounts, shipped, prices, spare in (
        (supply, plan.sum(1), u, surplus),
        (demand, plan.sum(0), v, -surplus),
    ):
        assert np.all(shipped <= amounts + tolerance)
        assert np.all(prices <= tolerance) if spare > 0 else np.all(shipped >= amounts - tolerance)
    assert abs(supply @ u + demand @ v - sense * result.objective) <= tolerance * (1 + abs(result.objective))
    assert abs(plan[allowed] @ cost[allowed] - result.objective) <= tolerance * (1 + abs(result.objective))
