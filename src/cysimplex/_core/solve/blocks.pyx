"""Find a model's independent blocks, and copy them out as models of their own.

A factorisation, and every sweep over a vector, then covers one part instead of the whole.
"""

from libc.stdint cimport int8_t

from ..base.disjoint_sets cimport root_of, separate_all, unite
from ..base.memory cimport renew_zeroed, resize_ints, zeroed_ints
from ..base.sparse cimport Packed, line_of
from ..model.model cimport allocate_model, model_size, nonzeros


# Blocks are gathered until a part has this many entries and lines, which repays the setup of a run.
cdef const Py_ssize_t LEAST_PART_SIZE = 2000
cdef const double LARGEST_PART = 0.6  # as a share of the model; splitting off less does not pay


cdef bint split_into_parts(Parts* parts, const Model* model) noexcept nogil:
    """`parts` is all zero. False if the model is better left whole, or if memory runs out."""
    cdef int* part_of_row = NULL
    cdef Py_ssize_t* size = NULL
    if model_size(model) < 2 * LEAST_PART_SIZE:
        return False
    resize_ints(&parts.pool, &part_of_row, model.m)
    if parts.pool.failed or count_blocks(model, part_of_row) < 2:
        return False
    renew_zeroed(&parts.pool, <void**>&size, model.m, sizeof(Py_ssize_t))
    if parts.pool.failed or not gather_blocks(parts, model, part_of_row, size):
        return False
    return list_variables(parts, model, part_of_row)


cdef int count_blocks(const Model* model, int* parent) noexcept nogil:
    """Unite the rows that share a column."""
    cdef Packed column
    cdef int j, e, blocks = model.m
    separate_all(parent, model.m)
    for j in range(model.n):
        column = line_of(&model.columns, j)
        for e in range(1, column.count):
            if parent[column.index[0]] != parent[column.index[e]]:
                blocks -= unite(parent, column.index[0], column.index[e])
        if blocks == 1:
            break
    return blocks


cdef bint gather_blocks(Parts* parts, const Model* model, int* parent, Py_ssize_t* size) noexcept nogil:
    """Replace each row's parent by its part. False if one part would be most of the model."""
    cdef Py_ssize_t filled = LEAST_PART_SIZE
    cdef int i, e
    for i in range(model.m):
        parent[i] = root_of(parent, i)
        size[parent[i]] += 1
    for e in range(nonzeros(model)):
        size[parent[model.columns.index[e]]] += 1
    for i in range(model.m):
        if size[i] == 0:  # it is no root, and its root came earlier
            parent[i] = parent[parent[i]]
            continue
        if max(filled, size[i]) >= LEAST_PART_SIZE:
            parts.count, filled = parts.count + 1, 0
        parent[i], filled = parts.count - 1, filled + size[i]
        if filled > LARGEST_PART * (<Py_ssize_t>nonzeros(model) + model.m):
            return False
    return True


cdef inline int part_of(const Model* model, const int* part_of_row, int j) noexcept nogil:
    """An empty column goes to the first part."""
    if j >= model.n:
        return part_of_row[j - model.n]
    cdef Packed column = line_of(&model.columns, j)
    return part_of_row[column.index[0]] if column.count else 0


cdef bint list_variables(Parts* parts, const Model* model, const int* part_of_row) noexcept nogil:
    """A counting sort by part. False if out of memory."""
    cdef int* rows = NULL  # by part
    cdef int j, part
    zeroed_ints(&parts.pool, &parts.start, <size_t>parts.count + 2)
    zeroed_ints(&parts.pool, &rows, parts.count)
    resize_ints(&parts.pool, &parts.variable, <size_t>model.n + model.m)
    resize_ints(&parts.pool, &parts.new_row, model.m)
    if parts.pool.failed:
        return False
    for j in range(model.n + model.m):
        parts.start[part_of(model, part_of_row, j) + 2] += 1
    for part in range(parts.count):
        parts.start[part + 2] += parts.start[part + 1]
    for j in range(model.n + model.m):
        part = part_of(model, part_of_row, j)
        parts.variable[parts.start[part + 1]] = j
        parts.start[part + 1] += 1
        if j >= model.n:
            parts.new_row[j - model.n] = rows[part]
            rows[part] += 1
    return True


cdef bint copy_part(const Parts* parts, int part, const Model* whole, Pool* pool, Model* copy) noexcept nogil:
    """Fill an empty model. False if out of memory."""
    cdef const int* variable = parts.variable + parts.start[part]
    cdef int k, e, j, n = 0, entries = 0, count = parts.start[part + 1] - parts.start[part]
    while variable[n] < whole.n:
        entries += line_of(&whole.columns, variable[n]).count
        n += 1
    allocate_model(pool, copy, count - n, n, entries)
    if pool.failed:
        return False
    copy.sense, copy.offset = whole.sense, whole.offset
    copy.columns.start[0] = entries = 0
    for k in range(n):
        j = variable[k]
        copy.cost[k] = whole.cost[j]
        copy.col_lower[k], copy.col_upper[k] = whole.col_lower[j], whole.col_upper[j]
        for e in range(whole.columns.start[j], whole.columns.start[j + 1]):
            copy.columns.index[entries] = parts.new_row[whole.columns.index[e]]
            copy.columns.value[entries] = whole.columns.value[e]
            entries += 1
        copy.columns.start[k + 1] = entries
    for k in range(copy.m):
        j = variable[n + k] - whole.n
        copy.row_lower[k], copy.row_upper[k] = whole.row_lower[j], whole.row_upper[j]
    return True


cdef void spread_statuses(const Parts* parts, int part, const int8_t* own, int8_t* whole) noexcept nogil:
    cdef int k
    for k in range(parts.start[part], parts.start[part + 1]):
        whole[parts.variable[k]] = own[k - parts.start[part]]
