"""A test of every set of rows, which takes time 2^m n.

A matrix is totally unimodular unless some submatrix has an even count in every line and a sum that is not a
multiple of 4 (Camion 1965). For given rows, half the sum is linear modulo 2 on the columns of even count, so
one elimination modulo 2 tests all sets of columns. Each set of rows comes after its subsets, so the first
such submatrix is square, and its determinant is 2 or -2.
"""

import numpy as np

from libc.stdint cimport uint8_t, uint64_t

from .checkpoint import checkpoint

cdef enum:
    HALF_SUM = 63  # the bit of a column that holds half its sum

MOST_ROWS = HALF_SUM - 1

# A sum of columns, modulo 2. It has none of the pivots of the sums before it.
cdef struct Sum:
    uint64_t rows
    uint64_t pivot
    uint64_t terms  # bit k stands for the column that began sum k
    Py_ssize_t col


cdef list failing_cols(uint64_t rows, const uint64_t* patterns, const uint8_t* totals, Py_ssize_t n):
    cdef Sum[HALF_SUM + 1] sums
    cdef Sum new
    cdef Py_ssize_t j, k, count = 0
    cdef uint64_t mask, half_sum = (<uint64_t>1) << HALF_SUM
    for j in range(n):
        if totals[j] & 1 or not patterns[j] & rows:
            continue
        new = Sum((patterns[j] & rows) | (half_sum if totals[j] & 2 else 0), 0, (<uint64_t>1) << count, j)
        for k in range(count):
            mask = <uint64_t>0 - ((new.rows & sums[k].pivot) != 0)  # no branch, which could not be predicted
            new.rows ^= sums[k].rows & mask
            new.terms ^= sums[k].terms & mask
        new.pivot = new.rows & (<uint64_t>0 - new.rows)
        sums[count] = new
        if new.rows == half_sum:
            return [sums[k].col for k in range(count + 1) if new.terms >> k & 1]
        count += new.rows != 0
    return None


def refuting_minor(matrix):
    """The rows and columns of a minimal one in a dense matrix of zeros and signs, or None."""
    cdef Py_ssize_t i, j, m = matrix.shape[0], n = matrix.shape[1]
    cdef const uint8_t[:, ::1] entries = np.ascontiguousarray(matrix, np.int8).view(np.uint8)
    cdef const uint64_t[::1] patterns = (np.uint64(1) << np.arange(m, dtype=np.uint64)) @ (matrix != 0)
    cdef uint8_t[::1] totals = np.zeros(n, np.uint8)  # of each column over the rows, modulo 256
    cdef uint64_t rows = 0
    while rows + 1 < (<uint64_t>1) << m:
        checkpoint()
        rows += 1
        i = 0
        while not rows >> i & 1:
            for j in range(n):
                totals[j] -= entries[i, j]
            i += 1
        for j in range(n):
            totals[j] += entries[i, j]
        cols = failing_cols(rows, &patterns[0], &totals[0], n)
        if cols is not None:
            return [i for i in range(m) if rows >> i & 1], cols
    return None
