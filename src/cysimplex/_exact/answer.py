"""What the stages hand to each other: proved answers, and the engine's unproved hints."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..solution import Solution, Status
from .numbers import Poll, Scaled, from_doubles
from .proofs import is_dual_ray, is_primal_ray
from .vertex import Statuses, Vertex

_NOISE = 1e-11  # an entry of a floating-point ray counts as zero below this fraction of the largest


class Answer(NamedTuple):
    """An optimum is the vertex itself. An unbounded problem's ray starts from it."""

    status: Status
    vertex: Vertex
    ray: Scaled | None = None


class Hint(NamedTuple):
    """A basis, and perhaps a ray, with an entry for every variable: -[A -I]'y for a dual ray y."""

    basis: Statuses
    status: Status = Status.optimal
    ray: NDArray[np.float64] | None = None


def statuses_of(solution: Solution) -> Statuses | None:
    return None if solution.basis is None else np.frombuffer(solution.basis._status, np.int8)


def exact_ray(vertex: Vertex, hint: Hint, poll: Poll) -> Scaled | None:
    """The proved ray that the basis gives for the hint's, if it gives one.

    The basic entries of a dual ray determine the rest, and so do the nonbasic entries of a primal ray.
    """
    if hint.ray is None:
        return None
    model, is_dual = vertex.model, hint.status == Status.infeasible
    free = np.where(vertex.is_basic == is_dual, hint.ray, 0)
    largest = abs(free).max(initial=0)
    if not 0 < largest < np.inf:
        return None
    chosen = from_doubles(np.where(abs(free) > _NOISE * largest, free / largest, 0), binary=True)
    if is_dual:
        y = vertex.duals_for(-chosen)
        return y if is_dual_ray(model, y, poll) else None
    moves = vertex.complete(chosen)
    direction = Scaled(moves.values[: model.num_cols], moves.scale)
    return direction if is_primal_ray(model, direction, poll) else None
