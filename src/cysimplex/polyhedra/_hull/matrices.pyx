"""Lay out the rows of a cone, and the answer that its rays give. NumPy takes longer than a small cone does.

All matrices here are C-contiguous doubles, and column 0 is the homogenising coordinate.
"""

cimport numpy as cnp
from libc.math cimport INFINITY, fabs, isfinite
from libc.stdlib cimport qsort
from libc.string cimport memcpy

from ..._api.intake import INFINITE_BOUND

cnp.import_array()

cdef const double SHRINK = 2.0 ** -16  # a power of two, so that it rounds nothing

cdef struct Key:
    const double* row
    double scale
    int width
    int first  # the column that is compared first; column 0 follows the last
    int index


cdef inline cnp.ndarray zeros(Py_ssize_t count, Py_ssize_t width):
    cdef cnp.npy_intp[2] shape = [count, width]
    return cnp.PyArray_ZEROS(2, shape, cnp.NPY_DOUBLE, 0)


cdef inline double* row_of(cnp.ndarray matrix, Py_ssize_t i) noexcept:
    return <double*>matrix.data + i * matrix.shape[1]


cdef inline double* doubles(cnp.ndarray vector) noexcept:
    return <double*>vector.data


cdef inline double largest(const double* row, Py_ssize_t width) noexcept:
    """After column 0."""
    cdef double size = 0
    cdef Py_ssize_t j
    for j in range(1, width):
        size = max(size, fabs(row[j]))
    return size


cdef int compare(const void* first, const void* second) noexcept nogil:
    cdef const Key* a = <const Key*>first
    cdef const Key* b = <const Key*>second
    cdef int k, j
    cdef double x, y
    for k in range(a.first, a.first + a.width):
        j = k if k < a.width else 0
        x, y = a.row[j] / a.scale, b.row[j] / b.scale
        if x != y:
            return -1 if x < y else 1
    return a.index - b.index


cdef class Sorted:
    """The rows from `start` on, in lexicographic order of all their entries or of their directions."""

    cdef bytearray memory
    cdef Key* keys
    cdef int count

    def __cinit__(self, cnp.ndarray matrix, int start, int first, bint by_direction):
        cdef int k, width = matrix.shape[1]
        cdef double* row
        cdef double scale
        self.count = matrix.shape[0] - start
        self.memory = bytearray((self.count + 1) * sizeof(Key))
        self.keys = <Key*><char*>self.memory
        for k in range(self.count):
            row = row_of(matrix, start + k)
            scale = largest(row, width) if by_direction else 1
            self.keys[k] = Key(row, scale or 1, width, first, start + k)
        qsort(self.keys, self.count, sizeof(Key), compare)

    cdef bint repeats(self, int k) noexcept:
        cdef int j
        if k == 0:
            return False
        for j in range(self.keys[k].width):
            if self.keys[k].row[j] != self.keys[k - 1].row[j]:
                return False
        return True


def problem_rows(problem):
    """The rows h with h'(1, x) = 0 and their number, then (1, 0), then the rows with h'(1, x) >= 0."""
    cdef Py_ssize_t n = problem.num_cols, m = problem.num_rows, i, j, k
    cdef double* lowers[2]
    cdef double* uppers[2]
    lowers[0], uppers[0] = doubles(problem.col_lower), doubles(problem.col_upper)
    lowers[1], uppers[1] = doubles(problem.row_lower), doubles(problem.row_upper)
    cdef Py_ssize_t num_equations = 0, count = 1
    cdef double lower, upper
    for k in range(n + m):
        i = k if k < n else k - n
        lower, upper = lowers[k >= n][i], uppers[k >= n][i]
        num_equations += lower == upper
        count += 1 if lower == upper else (lower > -INFINITY) + (upper < INFINITY)
        if lower > upper:  # however slightly they cross, no point meets them
            return empty_set_rows(n), 0

    cdef cnp.ndarray dense = zeros(m, n), rows = zeros(count, n + 1)
    cdef const int* starts = <int*>(<cnp.ndarray>problem._indptr).data
    cdef const int* indices = <int*>(<cnp.ndarray>problem._indices).data
    cdef const double* values = doubles(problem._data)
    for j in range(n):
        for k in range(starts[j], starts[j + 1]):
            row_of(dense, indices[k])[j] = values[k]
    cdef Py_ssize_t[2] filled = [0, num_equations + 1]
    cdef double sign, bound
    cdef double* row
    row_of(rows, num_equations)[0] = 1
    for k in range(n + m):
        i = k if k < n else k - n
        lower, upper = lowers[k >= n][i], uppers[k >= n][i]
        for sign in (1.0, -1.0):
            bound = lower if sign > 0 else upper
            if not isfinite(bound) or (sign < 0 and lower == upper):
                continue
            row = row_of(rows, filled[lower != upper])
            filled[lower != upper] += 1
            row[0] = -sign * bound
            if k < n:
                row[1 + k] = sign
            for j in range(0 if k < n else n):
                row[1 + j] = sign * row_of(dense, i)[j]
    return rows, num_equations


cdef cnp.ndarray empty_set_rows(Py_ssize_t n):
    cdef cnp.ndarray rows = zeros(2, n + 1)
    row_of(rows, 0)[0], row_of(rows, 1)[0] = 1, -1
    return rows


def generator_rows(cnp.ndarray points, cnp.ndarray rays, cnp.ndarray lines, Py_ssize_t n):
    """(0, line), (0, ray) and (1, point), in that order. None if a number is not finite."""
    cdef Py_ssize_t i, j, directions = lines.shape[0] + rays.shape[0], count = 0
    cdef cnp.ndarray block, rows = zeros(directions + points.shape[0], n + 1)
    for block in (lines, rays, points):
        for i in range(block.shape[0]):
            row_of(rows, count)[0] = count >= directions
            for j in range(n):
                row_of(rows, count)[1 + j] = row_of(block, i)[j]
                if not isfinite(row_of(block, i)[j]):
                    return None
            count += 1
    return rows


def sweep_order(cnp.ndarray rows, int num_equations, int num_points):
    """For `Cone`. Lexicographic order keeps degenerate cones small (Avis, Bremner and Seidel 1997)."""
    cdef Sorted rest = Sorted(rows, num_equations, not num_points, not num_points)
    cdef cnp.ndarray result = cnp.PyArray_EMPTY(1, rows.shape, cnp.NPY_INT32, 0)
    cdef int* order = <int*>result.data
    cdef int k, count = 1 + num_equations
    order[0] = rest.keys[rest.count - num_points].index if num_points else num_equations
    for k in range(num_equations):
        order[1 + k] = k
    for k in range(rest.count):
        if rest.keys[k].index != order[0]:
            order[count] = rest.keys[k].index
            count += 1
    return result


def distinct_tails(cnp.ndarray matrix, double head):
    """The distinct x in lexicographic order, of the rows (head, x)."""
    cdef Sorted rows = Sorted(matrix, 0, 0, False)
    cdef Py_ssize_t k, count = 0, n = matrix.shape[1] - 1
    for k in range(rows.count):
        count += rows.keys[k].row[0] == head and not rows.repeats(k)
    cdef cnp.ndarray tails = zeros(count, n)
    count = 0
    for k in range(rows.count):
        if rows.keys[k].row[0] == head and not rows.repeats(k):
            memcpy(row_of(tails, count), rows.keys[k].row + 1, n * sizeof(double))
            count += 1
    return tails


def clip_vertices(cnp.ndarray matrix, cnp.ndarray lower, cnp.ndarray upper):
    """Move each row (1, x) within the columns' bounds, which a tie may have left by a rounding error."""
    cdef Py_ssize_t i, j
    cdef double* row
    for i in range(matrix.shape[0]):
        row = row_of(matrix, i)
        for j in range(lower.shape[0] if row[0] else 0):
            row[1 + j] = min(max(row[1 + j], doubles(lower)[j]), doubles(upper)[j])


def facet_rows(cnp.ndarray rays, cnp.ndarray lines):
    """A, lower and upper: a'x = b for each line (b, -a), and then a'x <= b for each distinct ray.

    The ray (1, 0) is left out. A row is scaled down if its bound would count as infinite.
    """
    cdef Py_ssize_t j, k, n = rays.shape[1] - 1, count = lines.shape[0]
    cdef Sorted facets = Sorted(rays, 0, 1, False)
    cdef Key* keys = facets.keys
    for k in range(facets.count):
        if facets.repeats(k) or largest(keys[k].row, n + 1) == 0:
            keys[k].index = -1
        count += keys[k].index >= 0
    cdef cnp.npy_intp length = count
    cdef cnp.ndarray A = zeros(count, n)
    cdef cnp.ndarray lower = cnp.PyArray_EMPTY(1, &length, cnp.NPY_DOUBLE, 0)
    cdef cnp.ndarray upper = cnp.PyArray_EMPTY(1, &length, cnp.NPY_DOUBLE, 0)
    cdef const double* row
    cdef double scale, infinite = INFINITE_BOUND
    k = facets.count
    for count in range(length):
        scale = 1
        if count < lines.shape[0]:
            row, scale = row_of(lines, count), -1
        else:
            k -= 1
            while keys[k].index < 0:
                k -= 1
            row = keys[k].row
        while fabs(scale * row[0]) >= infinite:
            scale *= SHRINK
        for j in range(n):
            row_of(A, count)[j] = -scale * row[1 + j]
        doubles(upper)[count] = scale * row[0] + 0.0
        doubles(lower)[count] = doubles(upper)[count] if count < lines.shape[0] else -INFINITY
    return A, lower, upper
