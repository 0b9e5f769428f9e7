"""The vertices, rays and lines of a feasible set P, from those of the cone of all (t, tx) with x in P."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._api import intake
from ..._api.pickling import Record
from ...analysis._variables import continuous_form
from ...problem import Problem
from .limits import Limits
from .matrices import clip_vertices, distinct_tails, problem_rows
from .rationals import approximated, exact_problem_rows
from .search import System, exact_generators, float_generators


@dataclass(frozen=True, eq=False, repr=False)
class Generators(Record):
    """The result of `vertices`. Each field has one vector to a row, in lexicographic order.

    The set holds every sum of a convex combination of the vertices, a nonnegative combination of the rays and
    any combination of the lines. The entries are floats, or Fractions with ``exact=True``.
    """

    vertices: NDArray[Any]
    """Empty only if the set is. A set with lines has no true vertex: these are a point of each least face."""
    rays: NDArray[Any]
    lines: NDArray[Any]

    def __repr__(self) -> str:
        nouns = ("vertex", "vertices"), ("ray", "rays"), ("line", "lines")
        counts = ((len(getattr(self, many)), one, many) for one, many in nouns)
        return f"<Generators: {', '.join(f'{k} {one if k == 1 else many}' for k, one, many in counts)}>"


def vertices(
    problem: Problem,
    *,
    exact: bool = False,
    binary: bool = False,
    relax: bool = False,
    limit: int | None = None,
    time_limit: float | None = None,
) -> Generators:
    """List the vertices, extreme rays and lines of a problem's feasible set. The objective plays no part.

    Parameters
    ----------
    exact
        Work in rational arithmetic, and return Fractions. Otherwise, rows that pass through one point but for
        the rounding of their numbers count as passing through it.
    binary
        With `exact`, take each double at its binary value, as in `solve_exact`.
    relax
        Use the LP relaxation of a discrete problem, which is otherwise refused.
    limit
        The most vertices, rays and lines in all. By default it is 2,500,000 / (columns + 1).
    time_limit
        In seconds.

    Raises
    ------
    LimitError, TimeoutError
        If a limit is exceeded.
    """
    problem = continuous_form(problem, relax)
    limits = Limits("vertices, rays and lines", problem.num_cols, limit, time_limit)
    binary = intake.boolean(binary, "binary")
    if intake.boolean(exact, "exact"):
        found = _exact_vertices(problem, binary, limits)
    else:
        rays, lines = float_generators(System(*problem_rows(problem), 0), limits)
        clip_vertices(rays, problem.col_lower, problem.col_upper)
        found = distinct_tails(rays, 1), distinct_tails(rays, 0), distinct_tails(lines, 0)
    limits.check_count(sum(map(len, found)))
    return Generators._of({"vertices": found[0], "rays": found[1], "lines": found[2]})


def _exact_vertices(
    problem: Problem, binary: bool, limits: Limits
) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    rows, num_equations = exact_problem_rows(problem, binary, limits.poll)
    rays, lines = exact_generators(System(approximated(rows), num_equations, 0), rows, limits)
    listed, n = rays.tolist(), problem.num_cols
    return (
        _fractions([ray for ray in listed if ray[0]], n, limits),
        _fractions([ray for ray in listed if not ray[0]], n, limits),
        _fractions(lines.tolist(), n, limits),
    )


def _fractions(vectors: list[list[int]], n: int, limits: Limits) -> NDArray[np.object_]:
    """The x / t of the vectors (t, x), or x itself where t = 0, in lexicographic order."""
    # Two different fractions differ by at least 1 / (t t'), so these integers sort as they do, but faster.
    shift = 2 * max((vector[0] for vector in vectors), default=0).bit_length()
    known: dict[tuple[int, int], tuple[int, Fraction]] = {}
    rows = []
    for t, *x in vectors:
        limits.poll()
        t = t or 1
        for entry in x:
            if (entry, t) not in known:
                known[entry, t] = (entry << shift) // t, Fraction(entry, t)
        rows.append(([known[entry, t][0] for entry in x], [known[entry, t][1] for entry in x]))
    rows.sort()
    return np.fromiter((entry for _, row in rows for entry in row), object).reshape(len(rows), n)
