"""Make Ax as near to b as possible, in the 1-norm, the 2-norm or the infinity norm."""

from dataclasses import dataclass
from math import inf, isfinite
from numbers import Real
from typing import Any

import numpy as np

from ..._api import intake
from ..._api.budget import Budget, Stopped, method_options
from ..._api.intake import MatrixLike, VectorLike
from ..._api.intake.tables import Lines, Matrix, any_table, match_vectors
from ..._api.pickling import Record
from ..._api.units import unit_near
from ...analysis._variables import Vector
from ...solution import Status
from .design import Design
from .norms import least_deviations, least_squares

_TOLERANCES = {"primal_tolerance": 1e-9, "dual_tolerance": 1e-9}  # on data near 1
# The most operations, m n min(m, n), to spend on dense factors of a sparse matrix. The other norms get
# fewer than the 2-norm, since their linear programs become dense too.
_DENSE_WORK = {1.0: 1e8, 2.0: 4e9, inf: 1e8}


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Record):
    """The result of `fit`. The fields after the status are None unless it is ``optimal``."""

    status: Status
    x: Vector | None = None
    """The coefficients, in the order of the columns of A."""
    residual: float | None = None
    """The norm of Ax - b, with each entry times its weight."""
    deviations: Vector | None = None
    """Ax - b, without the weights."""

    def __repr__(self) -> str:
        residual = "" if self.residual is None else f", residual {self.residual:.12g}"
        return f"<Fit: {self.status}{residual}>"


def fit(
    A: MatrixLike, b: VectorLike, norm: float | str = 1, *, weights: VectorLike = 1.0, **options: Any
) -> Fit:
    """Find the x that minimises the norm of Ax - b.

    Parameters
    ----------
    A, b
        A row and a value for each observation. A is dense or sparse, of any shape and rank. Tables are
        matched by label. For an intercept, give A a column of ones.
    norm
        1 for the sum of the absolute deviations, 2 for least squares, or ``inf`` for the largest deviation.
    weights
        Each deviation is multiplied by its weight, which must not be negative, before the norm is taken.
    options
        As for `solve`, except `basis` and `objective_limit`. The limits count over the whole call.
    """
    chosen = method_options("fit", _TOLERANCES | options, "basis", "objective_limit")
    budget, order = Budget(chosen), _checked_norm(norm)
    matrix, b, weights = _checked_data(A, b, weights)
    weight_unit, b_unit = unit_near(weights.max(initial=0)), unit_near(abs(b[weights > 0]).max(initial=0))
    design = Design(matrix, weights / weight_unit, _DENSE_WORK[order])
    target = b * (weights / weight_unit) / b_unit
    try:
        if not design.A.size or not target.any():
            x = np.zeros(matrix.shape[1])
        elif order == 2:
            x = least_squares(design, target, budget, chosen)
        else:
            x = least_deviations(design, target, order, budget, chosen)
    except Stopped as stop:
        return Fit(stop.status)
    with np.errstate(over="ignore", invalid="ignore"):
        x = design.shortest(x) * b_unit / design.col_units + 0.0
        deviations = matrix @ x - b
        residual = _length(weights * deviations, order)
    return Fit(Status.optimal, x, residual, deviations) if isfinite(residual) else Fit(Status.numerical_error)


def _checked_norm(norm: object) -> float:
    if isinstance(norm, str) and norm == "inf":
        return inf
    if isinstance(norm, Real) and not isinstance(norm, bool) and float(norm) in (1, 2, inf):
        return float(norm)
    raise ValueError(f"norm must be 1, 2 or inf, not {norm!r:.60}")


def _checked_data(A: MatrixLike, b: VectorLike, weights: VectorLike) -> tuple[Any, Vector, Vector]:
    from scipy.sparse import csc_array

    if any_table(A, b, weights):
        rows = Lines("row")
        table = Matrix(A, "A", rows, Lines("column"), hint="")
        b, weights = match_vectors(rows, b=b, weights=weights)
        A = table.matched()
    m, n, indptr, indices, data = intake.matrix(A, "A")
    b, weights = intake.finite_vector(b, m, "b"), intake.finite_vector(weights, m, "weights")
    for i in np.flatnonzero(weights < 0):
        raise ValueError(f"weights[{i}] is {weights[i]}, but must not be negative")
    return csc_array((data, indices, indptr), shape=(m, n)), b, weights


def _length(vector: Vector, order: float) -> float:
    """The norm, with no overflow or underflow in the squares."""
    unit = unit_near(abs(vector).max(initial=0))
    return float(np.linalg.norm(vector / unit, order)) * unit if len(vector) else 0.0
