"""Find the generators of a cone: in which arithmetic, and in which order of the rows.

The order decides how large the cone grows on the way, and none is best for all cones (Avis, Bremner and
Seidel 1997). So a run that is not quick gets a rival with another order, and the two share the work equally.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._api.intake import INFINITE_BOUND
from ...problem import Problem
from ...solver import solve
from .arithmetic import Arithmetic
from .cone import Cone, Crowded
from .limits import Limits
from .matrices import sweep_order
from .rationals import are_typed, rounded_vectors, whole_rows
from .rounded import Doubt, Rounded
from .whole import Whole

_HEAD_START = 3_000_000  # the work before a rival starts, which is a few milliseconds
_TURN = 100_000  # the least work of a run's turn

Doubles: TypeAlias = NDArray[np.float64]
RaysAndLines: TypeAlias = tuple[NDArray[Any], NDArray[Any]]


class System(NamedTuple):
    """The cone of the r with h'r = 0 for the first rows h, and h'r >= 0 for the rest.

    For facets, the last rows are the points (1, x). For vertices, the first inequality is r_0 >= 0.
    """

    rows: Doubles
    num_equations: int
    num_points: int


class _Typed(Exception):
    """Numbers that were typed mean what they say, so their near ties are settled exactly."""


def _refuse_typed(rows: Doubles) -> None:
    if are_typed(rows):
        raise _Typed


def float_generators(system: System, limits: Limits) -> RaysAndLines:
    """Scaled as `Rounded` scales them. What floating point cannot settle is solved exactly, and rounded."""
    try:
        return _race(system, lambda: Rounded(*system, _refuse_typed), limits)
    except (Doubt, _Typed):
        rows = whole_rows(system.rows.tolist(), not are_typed(system.rows), limits.poll)
    rays, lines = exact_generators(system, rows, limits)
    has_vertices = not system.num_points
    return rounded_vectors(rays, has_vertices, limits.poll), rounded_vectors(lines, False, limits.poll)


def exact_generators(system: System, rows: list[list[int]], limits: Limits) -> RaysAndLines:
    """As coprime integers, for these rows. The system's own rows only guide the order."""
    return _race(system, lambda: Whole(rows, system.rows.shape[1]), limits)


def _race(system: System, numbers: Callable[[], Arithmetic], limits: Limits) -> RaysAndLines:
    sweep = sweep_order(*system)
    runs = [Cone(numbers(), sweep, system.num_equations, limits.room, limits.poll)]
    has_rival, is_doubtful = False, False
    while runs:
        if len(runs) > 1:
            if sum(run.num_rays for run in runs) > limits.room:  # they share the memory too
                runs = [min(runs, key=lambda run: run.num_rays)]
            runs.sort(key=lambda run: run.work)
        try:
            if runs[0].advance(_TURN if has_rival else _HEAD_START):
                return runs[0].generators()
        except (Crowded, Doubt) as failure:
            is_doubtful |= isinstance(failure, Doubt)
            del runs[0]
        if not has_rival:
            order, has_rival = _rival_order(system, sweep, limits), True
            runs.append(Cone(numbers(), order, system.num_equations, limits.room, limits.poll))
    raise Doubt if is_doubtful else limits.no_room()


def _rival_order(system: System, sweep: NDArray[np.int32], limits: Limits) -> NDArray[np.int32]:
    """The rows that are least likely to be redundant come first."""
    with np.errstate(all="ignore"):  # any order is correct, even one that overflow has spoilt
        ranks = _point_ranks(system) if system.num_points else _row_ranks(system, limits)
    head, rest = np.split(sweep, [1 + system.num_equations])
    return np.concatenate([head, rest[np.argsort(ranks[rest], kind="stable")]])


def _point_ranks(system: System) -> Doubles:
    """The directions, and then the points from the outside in."""
    offsets = system.rows[-system.num_points :, 1:] - system.rows[-system.num_points :, 1:].mean(axis=0)
    ranks = np.full(len(system.rows), -np.inf)
    ranks[-system.num_points :] = -np.nansum((offsets / abs(offsets).max(axis=0)) ** 2, axis=1)
    return ranks


def _row_ranks(system: System, limits: Limits) -> Doubles:
    """By their distance from the centre of the largest ball, whose radius is negative if the set is empty."""
    lengths = np.linalg.norm(system.rows[:, 1:], axis=1)
    rows = np.nan_to_num(system.rows / np.where(lengths, lengths, 1)[:, None])
    is_equation = np.arange(len(rows)) < system.num_equations
    lower = np.clip(-rows[:, 0], -INFINITE_BOUND / 2, INFINITE_BOUND / 2)
    # Minimise t subject to a'x + t >= lower, where t takes the place of column 0.
    rows[:, 0] = (lengths > 0) & ~is_equation
    is_t = np.arange(rows.shape[1]) == 0
    least = np.where(is_t, -max(abs(lower).max(), 1), -np.inf)
    ball = Problem(is_t, rows, lower, np.where(is_equation, lower, np.inf), least)
    solution = solve(ball, method="simplex", threads=1, time_limit=limits.seconds_left())
    if solution.row_activity is None or solution.row_duals is None:
        return -lower
    return np.where(solution.row_duals, -np.inf, solution.row_activity - lower)
