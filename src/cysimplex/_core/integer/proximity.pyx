"""Bound the integer columns by the proximity theorem (Cook, Gerards, Schrijver and Tardos 1986).

Let A have whole entries and no minor larger than D. If there is an integer optimum, then there is one within
n D, in every column, of any optimum of the relaxation. That radius is small enough only for a few rows with
small entries, but there it makes a search over unbounded columns finite.
"""

from libc.math cimport ceil, fabs, floor, sqrt
from libc.string cimport memset

from ..base.sparse cimport Packed, line_of
from ..model.integrality cimport EXACT_INTEGERS, is_whole
from ..model.model cimport Model
from .domain cimport UNEXPLAINED, raise_bound, width_of

cdef const double LARGEST_RADIUS = 1e7  # bounds any wider would not help the search


cdef bint bound_by_proximity(
    const Program* program, Domain* d, const double* x, double* scratch
) noexcept nogil:
    """Bound the integer columns around x, and return whether a bound changed. Some optima may be lost.

    x must be optimal within the domain, for the rows without cuts. scratch holds m numbers.
    """
    cdef double radius = program.model.n * largest_minor(&program.model, scratch) + 1
    cdef Py_ssize_t before = d.changes
    cdef int j
    for j in range(d.n if radius <= LARGEST_RADIUS else 0):
        if d.is_integer[j] and width_of(d, j) > 2 * radius and fabs(x[j]) < 0.5 * EXACT_INTEGERS:
            raise_bound(d, 2 * j, floor(x[j] - radius), UNEXPLAINED)
            raise_bound(d, 2 * j + 1, -ceil(x[j] + radius), UNEXPLAINED)
    return d.changes > before


cdef double largest_minor(const Model* model, double* row_squares) noexcept nogil:
    """An upper bound on the minors by Hadamard's inequality: the product of the rows' or columns' norms.

    LARGEST_RADIUS, which rules the method out, if an entry is not whole.
    """
    cdef double squares, largest = 1, by_cols = 1, by_rows = 1
    cdef Packed column
    cdef int i, j, e
    memset(row_squares, 0, model.m * sizeof(double))
    for j in range(model.n):
        column, squares = line_of(&model.columns, j), 0
        for e in range(column.count):
            if not is_whole(column.value[e]):
                return LARGEST_RADIUS
            largest = max(largest, fabs(column.value[e]))
            squares += column.value[e] * column.value[e]
            row_squares[column.index[e]] += column.value[e] * column.value[e]
        by_cols = min(by_cols * sqrt(max(squares, 1.0)), LARGEST_RADIUS)
    for i in range(model.m):
        by_rows = min(by_rows * sqrt(max(row_squares[i], 1.0)), LARGEST_RADIUS)
    return largest if model.m == 1 else min(by_rows, by_cols)
