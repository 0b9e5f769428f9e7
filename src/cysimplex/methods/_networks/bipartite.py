"""Ship from the rows of a cost matrix to its columns, as a flow of least cost."""

from dataclasses import dataclass
from math import fsum, inf

import numpy as np

from ...solution import Status
from .inputs import Floats, Indices, Routes
from .min_cost_flow import MinCostFlow, solve_checked
from .result import NetworkResult


@dataclass(frozen=True, eq=False, repr=False)
class BipartiteResult(NetworkResult):
    row_potentials: Floats | None = None
    """A row's and a column's sum to their pair's cost if it is used, and to no better if it is not."""
    col_potentials: Floats | None = None
    """See `row_potentials`."""
    cut_rows: Indices | None = None
    """If infeasible, with `cut_cols`: lines that must be served in full, and their too few partners."""
    cut_cols: Indices | None = None
    """See `cut_rows`."""


def ship(supply: Floats, demand: Floats, routes: Routes, limit: float) -> MinCostFlow:
    """The nodes are the rows, the columns, and if the totals differ one that makes up the difference."""
    num_rows, num_cols = routes.shape
    tails, heads, costs = routes.rows, routes.cols + np.intc(num_rows), routes.costs
    supplies = np.concatenate([supply, -demand])
    if surplus := fsum(supplies):
        lines = np.arange(num_rows + num_cols, dtype=np.intc)
        larger_side = lines[:num_rows] if surplus > 0 else lines[num_rows:]
        extra = np.full_like(larger_side, len(lines))
        tails = np.concatenate([tails, larger_side if surplus > 0 else extra])
        heads = np.concatenate([heads, extra if surplus > 0 else larger_side])
        costs = np.concatenate([costs, np.zeros(len(extra))])
        supplies = np.append(supplies, -surplus)
    return solve_checked(tails, heads, costs, supplies, np.zeros(1), np.full(1, inf), limit)


def certificate(
    shipped: MinCostFlow, supply: Floats, demand: Floats, routes: Routes, sense: float = 1.0
) -> tuple[Floats | None, Floats | None, Indices | None, Indices | None]:
    """The fields that BipartiteResult adds."""
    num_rows, num_lines = len(supply), len(supply) + len(demand)
    if shipped.potentials is not None:
        y = sense * (shipped.potentials[:num_lines] - shipped.potentials[num_lines:].sum())
        return y[:num_rows] + 0.0, 0.0 - y[num_rows:], None, None
    if shipped.status != Status.infeasible:
        return None, None, None, None
    inside = np.zeros(num_lines + 1, dtype=bool)
    inside[shipped.cut] = True
    supplies = np.concatenate([supply, -demand])
    supplies = np.append(supplies, -fsum(supplies))
    # No route leaves the side with too much, and none enters the other.
    is_glutted = inside if fsum(supplies[inside]) > 0 else ~inside
    if supplies[-1] > 0:
        rows = np.flatnonzero(is_glutted[:num_rows])
        cols = np.unique(routes.cols[is_glutted[routes.rows]]).astype(np.intp)
    else:
        cols = np.flatnonzero(~is_glutted[num_rows:num_lines])
        rows = np.unique(routes.rows[~is_glutted[num_rows + routes.cols]]).astype(np.intp)
    return None, None, rows, cols
