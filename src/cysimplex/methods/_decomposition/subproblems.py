"""The blocks of a decomposition, each with a Solver that keeps its basis from round to round."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import NamedTuple

import numpy as np

from ..._api.budget import Budget
from ..._api.options import Options
from ...analysis._variables import Vector
from ...problem import Problem
from ...solution import Solution
from ...solver import Solver
from .blocks import Indices

_CHUNKS_PER_THREAD = 4  # few enough to hide the cost of a task, and enough to even out the load
_POLL_SECONDS = 0.01
_NEGLIGIBLE_GAIN = 0.2  # of a block's dual tolerance; more than the master's, which may ignore such a ray
_MOST_NUDGES = 10


class Block(NamedTuple):
    rows: Indices
    cols: Indices
    solver: Solver


class Subproblems:
    """A block's answers depend on its own history alone, so the number of threads changes no result."""

    def __init__(
        self, problem: Problem, groups: Sequence[tuple[Indices, Indices]], options: Options, threads: int
    ) -> None:
        by_rows, self.blocks = problem.A.tocsr(), []
        place = np.zeros(problem.num_cols, np.int32)
        for rows, cols in groups:
            place[cols] = np.arange(len(cols))
            part = by_rows[rows]
            matrix = type(part)((part.data, place[part.indices], part.indptr), shape=(len(rows), len(cols)))
            bounds = problem.row_lower[rows], problem.row_upper[rows]
            block = Problem(0, matrix, *bounds, problem.col_lower[cols], problem.col_upper[cols])
            self.blocks.append(Block(rows, cols, Solver(block, **options)))
        self._threads = min(threads, len(groups))
        self._pool = ThreadPoolExecutor(self._threads, "cysimplex")
        self._is_stopping = False
        self._negligible = _NEGLIGIBLE_GAIN * options["dual_tolerance"]

    def solve(self, costs: Vector, budget: Budget) -> list[Solution]:
        """Minimise each block's share of the costs."""

        def solve_chunk(chunk: Sequence[Block]) -> list[list[Solution]]:
            solutions = []
            for block in chunk:
                if self._is_stopping:
                    break
                solutions.append(self._minimize(block.solver, costs[block.cols], budget))
            return solutions

        if self._threads == 1:
            return _last_of_each(solve_chunk(self.blocks), budget)
        size = max(1, len(self.blocks) // (_CHUNKS_PER_THREAD * self._threads))
        futures = []
        try:
            for start in range(0, len(self.blocks), size):
                futures.append(self._pool.submit(solve_chunk, self.blocks[start : start + size]))
            # A wait with no timeout can sleep through Ctrl-C.
            while wait(futures, _POLL_SECONDS).not_done:
                pass
            solutions = [solution for future in futures for solution in future.result()]
        except BaseException:
            self._is_stopping = True
            while wait(futures, _POLL_SECONDS).not_done:
                for block in self.blocks:
                    block.solver.interrupt()
            raise
        return _last_of_each(solutions, budget)

    def close(self) -> None:
        self._pool.shutdown()

    def _minimize(self, solver: Solver, costs: Vector, budget: Budget) -> list[Solution]:
        """Every solve made. A ray that gains next to nothing is priced out, so that the block has duals."""
        solutions: list[Solution] = []
        while len(solutions) <= _MOST_NUDGES and not (solutions and self._is_stopping):
            solver.set_costs(slice(None), costs)
            solutions.append(solver.solve(**budget.limits()))
            ray = solutions[-1].primal_ray
            if ray is None or -(costs @ ray) > self._negligible:
                break
            costs = costs - 2 * (costs @ ray) / (ray @ ray) * ray
        return solutions


def _last_of_each(solutions: list[list[Solution]], budget: Budget) -> list[Solution]:
    return [[budget.charge(solution) for solution in of_block][-1] for of_block in solutions]
