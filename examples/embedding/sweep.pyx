"""Re-solve a knapsack's relaxation for many capacities, without the GIL.

Build it beside this file with: python setup.py build_ext --inplace
"""

from cysimplex cimport capi
from libc.math cimport INFINITY

import numpy as np


cdef int check(capi.Error error) except -1 nogil:
    if error != capi.CYSIMPLEX_OK:
        with gil:
            raise RuntimeError(capi.describe_error(error).decode())
    return 0


def best_values(const double[::1] values, const double[::1] weights, const double[::1] capacities):
    """The best value for each capacity, or NaN where nothing fits."""
    if values.shape[0] != weights.shape[0]:
        raise ValueError("each item needs a value and a weight")
    cdef double[::1] best = np.full(capacities.shape[0], np.nan)
    cdef double no_lower = -INFINITY, zero = 0, one = 1
    cdef int[2] start = [0, 1]
    cdef int k, row = 0
    cdef capi.Solver* solver
    cdef capi.Status status
    check(capi.create(&solver, True, 0))
    try:
        with nogil:
            check(capi.add_rows(solver, 1, NULL, NULL, NULL, &no_lower, &zero))
            for k in range(values.shape[0]):
                check(capi.add_cols(solver, 1, &values[k], start, &row, &weights[k], &zero, &one))
            for k in range(capacities.shape[0]):
                check(capi.set_row_bounds(solver, 1, &row, &no_lower, &capacities[k]))
                check(capi.solve(solver, &status))
                if status == capi.CYSIMPLEX_OPTIMAL:
                    check(capi.get_result(solver, capi.CYSIMPLEX_OBJECTIVE, &best[k]))
    finally:
        capi.destroy(solver)
    return best.base
