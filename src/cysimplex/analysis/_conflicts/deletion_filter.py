"""The search for an irreducible infeasible set: a deletion filter that Farkas rays speed up.

The candidates are numbered as one vector of members: the rows, the columns' lower bounds, then their upper
bounds. A set is a mask over that vector.
"""

from math import inf
from time import monotonic
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._api.exact_values import AXES, Place
from ..._api.options import Options
from ...basis import Basis
from ...problem import Problem
from ...solution import Solution, Status
from ...solver import Solver
from .._variables import labels

Mask = NDArray[np.bool_]

# An entry of A'y under this fraction of |A|'|y| is cancellation, and needs no bound to hold it.
_RAY_NOISE = 1e-11
# The working model is rebuilt once the set has no more than this fraction of its rows.
_REBUILD_FRACTION = 0.5
# A ray's margin under this many tolerances can vanish when each row is allowed its tolerance.
_FIRM_MARGIN = 100
# A point that misses a bound by over this many tolerances is feasible only by the allowance for rounding.
_FIRM_VIOLATION = 10
# How many more filters may run in search of a set that does not hang on rounding.
_RESTARTS = 12


def find_set(problem: Problem, protected: Mask, options: Options, deadline: float) -> tuple[Mask, bool]:
    """A set, and whether it is irreducible.

    Rays lead quickly to one set. If that hangs on rounding, filters in random orders look for a firm one.
    """
    first = _Search(problem, protected, options, deadline)
    first.start_from_ray(options["basis"])
    if not first.filter(np.arange(len(protected)), is_restart=False):
        return first.members, False
    if not first.is_firm():
        rng = np.random.default_rng(options["seed"])
        for _ in range(_RESTARTS):
            search = _Search(problem, protected, options, deadline)
            if search.filter(rng.permutation(len(protected)), is_restart=True) and search.is_firm():
                return search.members, True
            if search.was_stopped:
                break
    return first.members, True


class _Search:
    """One run of the deletion filter. `members` shrinks only to sets that a solve has proved infeasible."""

    def __init__(self, problem: Problem, protected: Mask, options: Options, deadline: float) -> None:
        p = problem
        self._problem, self._protected, self._deadline = problem, protected, deadline
        self._options: Options = options | {"basis": None}
        has_bound = (p.row_lower > -inf) | (p.row_upper < inf)
        self.members: Mask = protected | np.r_[has_bound, p.col_lower > -inf, p.col_upper < inf]
        self.was_stopped = False
        self._tolerance: float = options["primal_tolerance"]
        self._leans_on_rounding = False  # whether a point that showed a member to be needed did
        whole = Problem(0.0, p.A, p.row_lower, p.row_upper, p.col_lower, p.col_upper)
        self._model = _WorkingModel(p, np.arange(p.num_rows), np.arange(p.num_cols), whole, self._options)

    def start_from_ray(self, basis: Basis | None) -> None:
        """Prove the whole problem infeasible, and keep what the proof uses."""
        solution = self._solve(self.members, basis=basis)
        if solution.status == Status.optimal:
            raise ValueError("the problem is feasible, so it has no infeasible set")
        if solution.status != Status.infeasible:
            error = TimeoutError if solution.status == Status.time_limit else RuntimeError
            raise error(f"the problem was not proved infeasible: {solution.message}")
        self._shrink(solution)

    def filter(self, order: NDArray[np.intp], *, is_restart: bool) -> bool:
        """Drop each member that the rest are infeasible without. Return whether every one was decided.

        The first run also drops all that lies outside each new ray. A restart, which rays would lead back to
        the same set, drops blocks that double while they can be spared, and gives up once it cannot be firm.
        """
        # A member that a set needs is needed by each of its infeasible subsets, so one test of it is enough.
        needed = self._protected.copy()
        for _ in range(2):  # the second pass retries undecided members, on the smaller set
            queue, block_size = order, 1
            while len(queue := queue[(self.members & ~needed)[queue]]):
                block, trial = queue[:block_size], self.members.copy()
                trial[block] = False
                self._compact()
                solution = self._solve(trial)
                if solution.status == Status.interrupted or monotonic() >= self._deadline:
                    self.was_stopped = True
                    return False
                if solution.status == Status.infeasible:
                    self.members = trial
                    if is_restart:
                        block_size *= 2
                    else:
                        self._shrink(solution)
                elif block_size > 1:
                    block_size //= 2
                else:
                    queue = queue[1:]
                    if solution.status == Status.optimal:
                        needed[block] = True
                        violation = solution.stats.residuals["primal"]
                        self._leans_on_rounding |= violation > _FIRM_VIOLATION * self._tolerance
                    if is_restart and self._leans_on_rounding:
                        return False
        return not np.any(self.members & ~needed)

    def is_firm(self) -> bool:
        """Whether the set is clearly infeasible from scratch, and clearly feasible without each member."""
        self._rebuild()
        solution = self._solve(self.members)
        if self._leans_on_rounding or solution.status != Status.infeasible:
            return False
        margin = inf if solution.dual_ray is None else solution.stats.residuals["margin"]
        return margin >= _FIRM_MARGIN * self._tolerance

    def _shrink(self, solution: Solution) -> None:
        """Keep only the members that a proof uses, if a solve agrees that the rest were rounding noise."""
        used = self.members & (self._protected | self._model.support(solution))
        if not np.array_equal(used, self.members) and self._solve(used).status == Status.infeasible:
            self.members = used

    def _compact(self) -> None:
        num_rows = np.count_nonzero(self.members[: self._problem.num_rows])
        if num_rows < _REBUILD_FRACTION * len(self._model.rows):
            self._rebuild()

    def _rebuild(self) -> None:
        self._model = _WorkingModel(self._problem, *restrict(self._problem, self.members), self._options)

    def _solve(self, members: Mask, **options: Any) -> Solution:
        self._model.enforce(members)
        return self._model.solver.solve(time_limit=max(0.0, self._deadline - monotonic()), **options)


class _WorkingModel:
    """A warm solver over some rows and columns of a problem, whose bounds are switched on and off."""

    def __init__(
        self, whole: Problem, rows: NDArray[np.intp], cols: NDArray[np.intp], part: Problem, options: Options
    ) -> None:
        self.rows = rows
        self.solver = Solver(part, **options)
        self._part = part
        self._transposed = part.A.T
        self._sizes = abs(self._transposed)
        self._numbers = np.r_[rows, whole.num_rows + cols, whole.num_rows + whole.num_cols + cols]
        self._num_members = whole.num_rows + 2 * whole.num_cols
        self._enforced = np.ones(len(self._numbers), bool)

    def enforce(self, members: Mask) -> None:
        """Give these members their bounds, and free the others."""
        p, wanted = self._part, members[self._numbers]
        has_row, has_lower, has_upper = split(p, wanted)
        row_changed, lower_changed, upper_changed = split(p, wanted != self._enforced)
        i, j = np.flatnonzero(row_changed), np.flatnonzero(lower_changed | upper_changed)
        self.solver.set_row_bounds(
            i, np.where(has_row[i], p.row_lower[i], -inf), np.where(has_row[i], p.row_upper[i], inf)
        )
        self.solver.set_col_bounds(
            j, np.where(has_lower[j], p.col_lower[j], -inf), np.where(has_upper[j], p.col_upper[j], inf)
        )
        self._enforced = wanted

    def support(self, solution: Solution) -> Mask:
        """The members that the latest solve's proof of infeasibility uses."""
        p, y = self._part, solution.dual_ray
        if y is None:
            crossed = p.col_lower > p.col_upper
            used = np.r_[p.row_lower > p.row_upper, crossed, crossed]
        else:
            # The greatest y'Ax takes the lower bound where A'y is negative, and the upper where positive.
            product, noise = self._transposed @ y, _RAY_NOISE * (self._sizes @ abs(y))
            used = np.r_[y != 0, product < -noise, product > noise]
        members = np.zeros(self._num_members, bool)
        members[self._numbers] = used
        return members


def split(problem: Problem, members: Mask) -> tuple[Mask, Mask, Mask]:
    """A set's rows, lower bounds and upper bounds."""
    m, n = problem.num_rows, problem.num_cols
    return members[:m], members[m : m + n], members[m + n :]


def restrict(problem: Problem, members: Mask) -> tuple[NDArray[np.intp], NDArray[np.intp], Problem]:
    """A set's rows, the columns that it mentions, and the problem over them."""
    has_row, has_lower, has_upper = split(problem, members)
    rows = np.flatnonzero(has_row)
    A = problem.A[rows]
    cols = np.flatnonzero((np.diff(A.indptr) > 0) | has_lower | has_upper)
    row_names = labels(problem.row_names, "R", problem.num_rows)
    col_names = labels(problem.col_names, "C", problem.num_cols)
    part = Problem(
        np.zeros(len(cols)),
        A[:, cols],
        problem.row_lower[rows],
        problem.row_upper[rows],
        np.where(has_lower, problem.col_lower, -inf)[cols],
        np.where(has_upper, problem.col_upper, inf)[cols],
        name=problem.name,
        row_names=[row_names[i] for i in rows.tolist()],
        col_names=[col_names[j] for j in cols.tolist()],
    )
    numbers = {
        axis: {line: k for k, line in enumerate(lines.tolist())}
        for axis, lines in (("row", rows), ("column", cols))
    }
    is_member = {"col_lower": has_lower, "col_upper": has_upper}

    def move(place: Any) -> list[Place]:
        """Where a number that is more than a double goes."""
        name, *lines = place
        new: Any = (name, *(numbers[axis].get(k) for axis, k in zip(AXES[name], lines, strict=True)))
        is_dropped = name in ("c", "offset") or (name in is_member and not is_member[name][lines[0]])
        return [] if is_dropped or None in new else [new]

    part._inherit_notes(problem, move)
    return rows, cols, part
