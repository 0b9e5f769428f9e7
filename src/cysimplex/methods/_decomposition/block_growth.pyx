"""Grow blocks a row at a time, by union-find over the columns.

A decomposition's merit is the area of the matrix that lies in neither a block nor a linking row.
"""

import numpy as np

# Each array is by column. The counts are valid at roots, and a root with no rows is in no block.
cdef struct Forest:
    Py_ssize_t* parent
    Py_ssize_t* rows
    Py_ssize_t* cols
    Py_ssize_t blocks
    double block_area


cdef inline Py_ssize_t root_of(Forest* forest, Py_ssize_t col) noexcept nogil:
    while forest.parent[col] != col:
        forest.parent[col] = forest.parent[forest.parent[col]]
        col = forest.parent[col]
    return col


cdef inline void tally(Forest* forest, Py_ssize_t root, int sign) noexcept nogil:
    forest.blocks += sign * (forest.rows[root] > 0)
    forest.block_area += sign * <double>forest.rows[root] * forest.cols[root]


cdef bint joins_blocks(Forest* forest, const int* cols, int count) noexcept nogil:
    cdef Py_ssize_t root, met = -1
    cdef int e
    for e in range(count):
        root = root_of(forest, cols[e])
        if forest.rows[root] > 0:
            if met >= 0 and root != met:
                return True
            met = root
    return False


cdef void add_row(Forest* forest, const int* cols, int count) noexcept nogil:
    cdef Py_ssize_t other, root = root_of(forest, cols[0])
    cdef int e
    tally(forest, root, -1)
    for e in range(1, count):
        other = root_of(forest, cols[e])
        if other != root:
            tally(forest, other, -1)
            if forest.cols[other] > forest.cols[root]:
                root, other = other, root
            forest.parent[other] = root
            forest.rows[root] += forest.rows[other]
            forest.cols[root] += forest.cols[other]
    forest.rows[root] += 1
    tally(forest, root, 1)


def grow_blocks(rows: object, const Py_ssize_t[::1] order, Py_ssize_t merging) -> tuple:
    """Place the rows, none of them empty, in order. After the first `merging`, one that joins blocks links.

    `rows` is the transposed matrix. Returns the number of rows after which two or more blocks had the most
    merit, or zero if there never were two, and a label for each row's block, or -1.
    """
    cdef const int[::1] start = rows.indptr, index = rows.indices
    cdef Py_ssize_t k, i, n = rows.num_rows, best_count = 0
    cdef Py_ssize_t[:, ::1] arrays = np.array([np.arange(n), np.zeros(n), np.ones(n)], np.intp)
    cdef Py_ssize_t[::1] labels = np.full(rows.num_cols, -1, np.intp)
    cdef Forest forest = Forest(&arrays[0, 0], &arrays[1, 0], &arrays[2, 0], 0, 0)
    cdef double merit, best_merit = 0
    with nogil:
        for k in range(order.shape[0]):
            i = order[k]
            if k < merging or not joins_blocks(&forest, &index[start[i]], start[i + 1] - start[i]):
                add_row(&forest, &index[start[i]], start[i + 1] - start[i])
                labels[i] = index[start[i]]
            merit = <double>(k + 1) * n - forest.block_area
            if forest.blocks > 1 and merit >= best_merit:
                best_count, best_merit = k + 1, merit
        for i in range(labels.shape[0]):
            if labels[i] >= 0:
                labels[i] = root_of(&forest, labels[i])
    return best_count, np.asarray(labels)
