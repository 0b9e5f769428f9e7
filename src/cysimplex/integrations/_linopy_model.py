"""A linopy model as a Problem. Masked variables and constraints are left out."""

from typing import Any

import numpy as np
from linopy import io, solvers
from scipy.sparse import csr_array

from ..problem import Problem
from ..sos import SOS


def problem_of(model: Any, *, by_coordinates: bool) -> Problem:
    """In the order of linopy's labels, and in the units that its `scaling` arguments chose."""
    matrices = model.matrices
    kinds = matrices.vtypes
    is_binary = kinds == "B"
    # The names of linopy's own files, so that their solutions and bases fit this problem.
    name_cols, name_rows = io.get_printers_scalar(model, explicit_coordinate_names=by_coordinates)
    return Problem(
        matrices.c,
        csr_array((0, len(kinds))) if matrices.A is None else matrices.A,
        np.where(matrices.sense == "<", -np.inf, matrices.b),
        np.where(matrices.sense == ">", np.inf, matrices.b),
        np.where(is_binary, np.maximum(matrices.lb, 0), matrices.lb),
        np.where(is_binary, np.minimum(matrices.ub, 1), matrices.ub),
        maximize=model.sense == "max",
        integer=is_binary | (kinds == "I"),
        row_names=name_rows(matrices.clabels) if len(matrices.clabels) else None,
        col_names=name_cols(matrices.vlabels) if len(kinds) else None,
        Q=matrices.Q,
        semicontinuous=kinds == "S",
        sos=_sets(model),
    )


def _sets(model: Any) -> tuple[SOS, ...]:
    # linopy orders a set by its coordinates, which may be text or dates, so only the order is kept.
    return tuple(
        SOS(kind, cols[np.argsort(weights, kind="stable")].tolist())
        for kind, cols, weights in solvers._iter_sos_sets(model)
    )
