"""Decide feasibility by the elastic problem, which minimises the rows' violations and has an optimum."""

from dataclasses import replace

import numpy as np

from ..solution import Status
from .answer import Answer, Hint
from .control import Control
from .model import Model
from .numbers import ONE, Indices, Rationals, zeros
from .proofs import is_dual_ray
from .refinement import refine
from .sparse import Sparse
from .vertex import BASIC, LOWER, UPPER, Vertex


def seek_feasibility(vertex: Vertex, control: Control) -> Answer:
    """The proof of infeasibility, or else no status and a vertex that is at least as good a start.

    Each violated basic variable gets an elastic copy of its column, which takes up its violation. So the
    start is feasible, and the optimum is zero only if the problem is. Its duals are otherwise a ray.
    """
    model, standing, n = vertex.model, vertex.standing, vertex.model.num_cols
    violated = np.flatnonzero(standing.below | standing.above)
    is_below, count = standing.below[violated], len(violated)
    control.log(f"minimising the violations of {count} bounds")
    status = vertex.status.copy()
    status[violated] = np.where(is_below, LOWER, UPPER)
    elastic = _with_copies(model, violated, np.where(is_below, -ONE, ONE))
    found = refine(elastic, Hint(np.insert(status, n, np.full(count, BASIC))), control).vertex
    if is_dual_ray(model, found.duals, control.poll):
        return Answer(Status.infeasible, vertex, found.duals)
    status = np.delete(found.status, slice(n, n + count))
    status[violated[found.is_basic[n : n + count]]] = BASIC
    return Answer(Status.numerical_error, Vertex.near(model, status, control.poll))


def _with_copies(model: Model, variables: Indices, signs: Rationals) -> Model:
    """The new columns are those of [A -I] times the signs. They are nonnegative, and they alone cost."""
    m, n, count, matrix = model.num_rows, model.num_cols, len(variables), model.by_cols
    copied, logicals = matrix.part(variables[variables < n], np.arange(m)), variables[variables >= n] - n
    cols = np.concatenate([copied.rows, copied.shape[0] + np.arange(len(logicals))])
    entries = np.concatenate([copied.values, np.full(len(logicals), -ONE)]) * signs[cols]
    by_cols = Sparse(
        (n + count, m),
        np.concatenate([matrix.rows, n + cols]),
        np.concatenate([matrix.cols, copied.cols, logicals]),
        np.concatenate([matrix.values, entries]),
    )
    return replace(
        model,
        by_cols=by_cols,
        cost=np.insert(zeros(n + m), n, np.full(count, ONE)),
        lower=np.insert(model.lower, n, zeros(count)),
        upper=np.insert(model.upper, n, zeros(count)),
        has_lower=np.insert(model.has_lower, n, np.ones(count, bool)),
        has_upper=np.insert(model.has_upper, n, np.zeros(count, bool)),
    )
