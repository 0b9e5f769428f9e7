"""An irreducible infeasible set of rows and column bounds, and its text form."""

from dataclasses import dataclass
from math import inf
from time import monotonic
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._api.axis import Axis, Selector
from ..._api.options import DEFAULTS, require_bases, updated
from ..._api.pickling import Record
from ...problem import Problem
from .._variables import labels
from .deletion_filter import find_set, restrict, split
from .request import check_request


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
    problem = check_request(problem, options)
    chosen = updated(DEFAULTS, options | {"time_limit": time_limit})
    require_bases(chosen, "iis")
    deadline = inf if time_limit is None else monotonic() + chosen["time_limit"]
    kept = np.zeros(problem.num_rows + 2 * problem.num_cols, bool)
    if protected is not None:
        kept[Axis.rows_of(problem).select(protected, "protected")] = True

    members, irreducible = find_set(problem, kept, chosen, deadline)
    rows, lower, upper = (np.flatnonzero(part) for part in split(problem, members))
    _, cols, subproblem = restrict(problem, members)
    return IIS(rows, lower, upper, np.flatnonzero(kept), cols, subproblem, irreducible)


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
