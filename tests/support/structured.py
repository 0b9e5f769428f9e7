"""Seeded models with block-angular structure or two objectives, and HiGHS's answers for them."""

import numpy as np
import scipy.sparse as sp
from scipy.optimize import Bounds, LinearConstraint, milp

import cysimplex as cs

from .models import _bounds_around, _signed_for


def highs(problem, c=None):
    """The status and objective; with c, of minimising that instead."""
    sign = -1 if problem.maximize and c is None else 1
    rows = LinearConstraint(problem.A, problem.row_lower, problem.row_upper)
    bounds = Bounds(problem.col_lower, problem.col_upper)
    costs, offset = (sign * problem.c, problem.offset) if c is None else (c, 0)
    found = milp(costs, constraints=rows, bounds=bounds, integrality=problem.integer)
    if found.status == 0:
        return "optimal", sign * found.fun + offset
    return "unbounded" if milp(0 * costs, constraints=rows, bounds=bounds).status == 0 else "infeasible", None


def block_angular(seed, size=4):
    """A problem of any status and its blocks: degenerate, shuffled, and with every kind of bound."""
    rng = np.random.default_rng(seed)
    shapes = rng.integers(1, size + 1, (rng.integers(1, 5), 2))
    parts = [rng.integers(-3, 4, shape) * (rng.random(shape) < 0.7) for shape in shapes]
    lower_part = sp.block_diag([*parts, np.zeros((0, rng.integers(3)))]).toarray()
    shape = rng.integers(size + 1), lower_part.shape[1]
    A = np.vstack([rng.integers(-3, 4, shape) * (rng.random(shape) < 0.6), lower_part]) * 1.0
    if seed % 3 == 0:
        A *= rng.uniform(0.5, 2, A.shape)
    labels = np.repeat(np.arange(-1, len(shapes)), [shape[0], *shapes[:, 0]])
    order = rng.permutation(len(A))
    A, labels = A[order][:, rng.permutation(A.shape[1])], labels[order]
    x = rng.integers(-2, 3, A.shape[1])
    col_bounds = _bounds_around(rng, x, [0.4, 0.1, 0.3, 0.05, 0.15])
    missed = rng.choice([0, 1, 2], p=[0.55, 0.35, 0.1]) > (labels >= 0)
    row_bounds = _bounds_around(
        rng, A @ x + missed * rng.integers(-6, 7, len(A)), [0.25, 0.25, 0.15, 0.3, 0.05]
    )
    c = A.T @ _signed_for(rng, *row_bounds) + _signed_for(rng, *col_bounds)
    if rng.random() < 0.4:
        c = rng.integers(-2, 3, len(c))
    maximize = bool(rng.integers(2))
    problem = cs.Problem(-c if maximize else c, A, *row_bounds, *col_bounds, rng.integers(3), maximize)
    return problem, [np.flatnonzero(labels == k).tolist() for k in range(len(shapes))]


def multicommodity(nodes, commodities, seed=0):
    """Flows that share the arcs' capacities, which are the first rows, and each commodity's rows."""
    rng = np.random.default_rng(seed)
    tails = np.tile(np.arange(nodes), 4)
    heads = (tails + np.r_[np.ones(nodes, int), rng.integers(1, nodes, 3 * nodes)]) % nodes
    arcs = np.arange(len(tails))
    incidence = sp.csc_array((np.repeat([1.0, -1], len(arcs)), (np.r_[tails, heads], np.r_[arcs, arcs])))
    flows = rng.random((commodities, len(arcs))) * (rng.random((commodities, len(arcs))) < 0.05)
    supplies, capacities = (incidence @ flows.T).T.ravel(), flows.sum(axis=0) + rng.random(len(arcs))
    A = sp.vstack(
        [sp.hstack([sp.eye_array(len(arcs))] * commodities), sp.block_diag([incidence] * commodities)]
    )
    lower, upper = np.r_[np.full(len(arcs), -np.inf), supplies], np.r_[capacities, supplies]
    blocks = len(arcs) + np.arange(commodities * nodes).reshape(commodities, nodes)
    return cs.Problem(rng.uniform(1, 9, A.shape[1]), A, lower, upper), blocks.tolist()


def two_objectives(seed, size=4):
    """Small whole costs, with ties; at times the objectives are parallel or opposed."""
    problem = block_angular(seed, size)[0]
    rng = np.random.default_rng([seed, 1])
    sign = -1 if problem.maximize else 1
    objectives = rng.integers(-2, 3, (2, problem.num_cols)) * (rng.random((2, problem.num_cols)) < 0.7) * 1.0
    for objective in objectives[rng.random(2) < 0.6]:
        duals = _signed_for(rng, problem.row_lower, problem.row_upper)
        objective[:] = sign * (problem.A.T @ duals + _signed_for(rng, problem.col_lower, problem.col_upper))
    if rng.random() < 0.1:
        objectives[1] = rng.choice([-2, 0, 3]) * objectives[0]
    return problem, objectives


def with_rows(problem, A, upper):
    """The problem with A x <= upper as well."""
    solver = cs.Solver(problem)
    solver.add_rows(A, None, upper)
    return solver.problem
