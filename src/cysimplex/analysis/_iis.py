"""An irreducible infeasible set of rows and column bounds, by a deletion filter that Farkas rays speed up.

The candidates are numbered as one vector of members: the rows, the columns' lower bounds, then their upper
bounds. A set is a mask over that vector.
"""

from dataclasses import dataclass
from math import inf
from time import monotonic
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._axis import Axis, Selector
from .._options import DEFAULTS, Options, updated
from .._pickling import Record
from ..problem import Problem
from ..solution import Solution, Status
from ..solver import Solver
from ._infeasibility import check_request, labels

__all__ = ["IIS", "iis"]

Mask = NDArray[np.bool_]

# An entry of A'y under this fraction of |A|'|y| is cancellation, and needs no bound to hold it.
_RAY_NOISE = 1e-11
# The working model is rebuilt once the set has no more than this fraction of its rows.
_REBUILD_FRACTION = 0.5


@dataclass(frozen=True, eq=False, repr=False)
class IIS(Record):
    """Rows and column bounds that cannot all hold. ``print`` writes them out."""

    rows: NDArray[np.intp]
    """The rows in the set, the protected ones among them."""
    lower_bounds: NDArray[np.intp]
    """The columns whose lower bound is in the set."""
    upper_bounds: NDArray[np.intp]
    """The columns whose upper bound is in the set."""
    protected: NDArray[np.intp]
    """The rows that had to stay, needed or not."""
    cols: NDArray[np.intp]
    """The columns that the set mentions."""
    problem: Problem
    """The set alone, over `rows` and `cols` and with no objective. Unnamed lines are called R7 or C7."""
    irreducible: bool
    """Whether dropping any one member that is not protected is proved to make the set feasible."""

    def __repr__(self) -> str:
        return f"<IIS: {self._summary()}>"

    def __str__(self) -> str:
        p = self.problem
        A, col_names = p.A.tocsr(), labels(p.col_names, "C", p.num_cols)
        is_protected = np.isin(self.rows, self.protected)
        lines = [f"Infeasible set: {self._summary()}"]
        for i, name in enumerate(labels(p.row_names, "R", p.num_rows)):
            entries = slice(A.indptr[i], A.indptr[i + 1])
            terms = _linear_form(A.data[entries], [col_names[j] for j in A.indices[entries]])
            note = "  (protected)" if is_protected[i] else ""
            lines.append(f"  {name}: {_constraint(p.row_lower[i], terms, p.row_upper[i])}{note}")
        for j in np.flatnonzero((p.col_lower > -inf) | (p.col_upper < inf)).tolist():
            lines.append(f"  {_constraint(p.col_lower[j], col_names[j], p.col_upper[j])}")
        return "\n".join(lines)

    def _summary(self) -> str:
        rows, bounds = len(self.rows), len(self.lower_bounds) + len(self.upper_bounds)
        state = "irreducible" if self.irreducible else "not proved irreducible"
        return f"{rows} row{'s' * (rows != 1)} and {bounds} bound{'s' * (bounds != 1)}, {state}"


def iis(
    problem: Problem, *, protected: Selector | None = None, time_limit: float | None = None, **options: Any
) -> IIS:
    """Find rows and column bounds that cannot all hold, but can if any one of them is dropped.

    Parameters
    ----------
    protected
        Rows, by index or name, that stay in the set. It is then irreducible in its other members.
    time_limit
        Seconds for the whole search. After them, the set so far is returned with `irreducible` False.
    **options
        Those of `solve`, for each solve of the search. Integer columns need ``relax=True``.

    Raises
    ------
    ValueError
        If the problem is feasible.
    TimeoutError, RuntimeError
        If the time limit, or anything else, stops the first solve before it proves infeasibility.
    """
    check_request(problem, options)
    chosen = updated(DEFAULTS, options | {"time_limit": time_limit})
    deadline = inf if time_limit is None else monotonic() + chosen["time_limit"]
    kept = np.zeros(problem.num_rows + 2 * problem.num_cols, bool)
    if protected is not None:
        kept[Axis("row", problem.num_rows, problem.row_names).select(protected, "protected")] = True

    search = _Search(problem, kept, chosen, deadline)
    search.start()
    irreducible = search.filter()
    rows, lower, upper = (np.flatnonzero(part) for part in _split(problem, search.members))
    _, cols, subproblem = _restrict(problem, search.members)
    return IIS(rows, lower, upper, np.flatnonzero(kept), cols, subproblem, irreducible)


class _Search:
    """`members` is at all times a set that a solve has proved infeasible."""

    def __init__(self, problem: Problem, protected: Mask, options: Options, deadline: float) -> None:
        self._problem, self._protected, self._deadline = problem, protected, deadline
        self._options = options | {"basis": None}
        self._first_basis = options["basis"]
        has_bound = (problem.row_lower > -inf) | (problem.row_upper < inf)
        self.members: Mask = protected | np.r_[has_bound, problem.col_lower > -inf, problem.col_upper < inf]

    def start(self) -> None:
        """Prove the whole problem infeasible, and keep what the proof uses."""
        p = self._problem
        whole = Problem(0.0, p.A, p.row_lower, p.row_upper, p.col_lower, p.col_upper)
        self._model = _WorkingModel(p, np.arange(p.num_rows), np.arange(p.num_cols), whole, self._options)
        solution = self._solve(self.members, basis=self._first_basis)
        if solution.status == Status.optimal:
            raise ValueError("the problem is feasible, so it has no infeasible set")
        if solution.status != Status.infeasible:
            error = TimeoutError if solution.status == Status.time_limit else RuntimeError
            raise error(f"the problem was not proved infeasible: {solution.message}")
        self._shrink(solution)

    def filter(self) -> bool:
        """Drop each member that the rest are infeasible without. Return whether every one was decided."""
        # A member that a set needs is needed by each of its infeasible subsets, so one test of it is enough.
        needed = self._protected.copy()
        for _ in range(2):  # the second pass retries undecided members, on the smaller set
            for member in np.flatnonzero(self.members & ~needed):
                if not self.members[member]:
                    continue
                if monotonic() >= self._deadline:
                    return False
                trial = self.members.copy()
                trial[member] = False
                self._compact()
                solution = self._solve(trial)
                if solution.status == Status.interrupted:
                    return False
                if solution.status == Status.optimal:
                    needed[member] = True
                elif solution.status == Status.infeasible:
                    self.members = trial
                    self._shrink(solution)
        return not np.any(self.members & ~needed)

    def _shrink(self, solution: Solution) -> None:
        """Keep only the members that a proof uses, if a solve agrees that the rest were rounding noise."""
        used = self.members & (self._protected | self._model.support(solution))
        if not np.array_equal(used, self.members) and self._solve(used).status == Status.infeasible:
            self.members = used

    def _compact(self) -> None:
        num_rows = np.count_nonzero(self.members[: self._problem.num_rows])
        if num_rows < _REBUILD_FRACTION * len(self._model.rows):
            self._model = _WorkingModel(self._problem, *_restrict(self._problem, self.members), self._options)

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
        has_row, has_lower, has_upper = _split(p, wanted)
        row_changed, lower_changed, upper_changed = _split(p, wanted != self._enforced)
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


def _split(problem: Problem, members: Mask) -> tuple[Mask, Mask, Mask]:
    """A set's rows, lower bounds and upper bounds."""
    m, n = problem.num_rows, problem.num_cols
    return members[:m], members[m : m + n], members[m + n :]


def _restrict(problem: Problem, members: Mask) -> tuple[NDArray[np.intp], NDArray[np.intp], Problem]:
    """A set's rows, the columns that it mentions, and the problem over them."""
    has_row, has_lower, has_upper = _split(problem, members)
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
    return rows, cols, part


def _number(value: float) -> str:
    """The shortest text that reads back exactly, since a conflict can lie in the last digit."""
    return repr(float(value) + 0.0).removesuffix(".0")


def _linear_form(coefficients: NDArray[np.float64], names: list[str]) -> str:
    text = ""
    for value, name in zip(coefficients, names, strict=True):
        signs = (" + ", " - ") if text else ("", "-")
        text += signs[int(value < 0)] + (name if abs(value) == 1 else f"{_number(abs(value))} {name}")
    return text or "0"


def _constraint(lower: float, body: str, upper: float) -> str:
    if lower == upper:
        return f"{body} = {_number(upper)}"
    if lower == -inf:
        return f"{body} <= {_number(upper)}"
    if upper == inf:
        return f"{body} >= {_number(lower)}"
    return f"{_number(lower)} <= {body} <= {_number(upper)}"
