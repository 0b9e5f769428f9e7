"""Rewrite a cut without the columns that presolve has substituted."""

from libc.math cimport fabs, floor

from ...base.memory cimport resize_doubles, resize_ints, zeroed_ints
from ...base.sparse cimport append, line_of, resize_packed
from ...base.sums cimport EPSILON, add_product
from ...base.transpose cimport transpose
from ...presolve.records cimport Interval
from ...presolve.rules.parallel_cols cimport MERGED_COL

cdef const double LARGEST_NUMBER = 1e4  # in a stand-in and its bounds, since they multiply rounding errors
cdef const double CANCELLED = 1e-6      # a sum below this fraction of its last term is taken as zero


cdef void find_stand_ins(
    Pool* pool, StandIns* s, const Program* program, const Reduction* reduction
) noexcept nogil:
    """s is all zero. Each column gets its shortest stand-in. The pool says if memory ran out."""
    cdef const Model* model = &program.model
    cdef Packed row
    cdef int i, j, k
    s.model = model
    resize_ints(pool, &s.row, model.n)
    resize_doubles(pool, &s.sign, model.n)
    zeroed_ints(pool, &s.place, model.n)
    resize_packed(pool, &s.rewritten, model.n)
    if pool.failed or not transpose(pool, &model.columns, model.n, model.m, &s.rows):
        return
    for j in range(model.n):
        s.row[j] = -1
    for i in range(model.m):
        row = line_of(&s.rows, i)
        if model.row_lower[i] == model.row_upper[i] and is_small_whole(model.row_upper[i]):
            k = only_lost_entry(row, program, reduction)
            if k >= 0 and fabs(row.value[k]) == 1:
                j = row.index[k]
                if s.row[j] < 0 or row.count < line_of(&s.rows, s.row[j]).count:
                    s.row[j], s.sign[j] = i, row.value[k]


cdef inline bint is_small_whole(double number) noexcept nogil:
    return fabs(number) <= LARGEST_NUMBER and number == floor(number)


cdef inline double largest_value(const Model* model, int j) noexcept nogil:
    return max(fabs(model.col_lower[j]), fabs(model.col_upper[j]))


cdef inline bint is_lost(const Reduction* reduction, int j) noexcept nogil:
    cdef Interval bounds = reduction.presolver.col_bounds[j]
    return reduction.image[j] == MERGED_COL or (reduction.image[j] < 0 and bounds.lower < bounds.upper)


cdef int only_lost_entry(Packed row, const Program* program, const Reduction* reduction) noexcept nogil:
    """Its place in the row, or -1 if the row cannot be a stand-in."""
    cdef int k, j, lost = -1
    for k in range(row.count):
        j = row.index[k]
        if not (program.is_integer[j] and is_small_whole(row.value[k])):
            return -1
        if largest_value(&program.model, j) > LARGEST_NUMBER:
            return -1
        if is_lost(reduction, j):
            if lost >= 0:
                return -1
            lost = k
    return lost


cdef Packed replace_lost_cols(StandIns* s, Packed entries, Sum* limit) noexcept nogil:
    """Subtract multiples of stand-ins from the cut entries'x <= limit. Valid until the next call."""
    cdef Packed row
    cdef double factor, weight
    cdef int k, e, j
    s.rewritten.count = 0
    for k in range(entries.count):
        if s.row[entries.index[k]] < 0:
            add_weight(s, entries.index[k], entries.value[k], limit)
    for k in range(entries.count):
        j = entries.index[k]
        if s.row[j] >= 0:
            row, factor = line_of(&s.rows, s.row[j]), -entries.value[k] * s.sign[j]
            add_product(limit, factor, s.model.row_upper[s.row[j]])
            for e in range(row.count):
                if row.index[e] != j:
                    weight = factor * row.value[e]
                    add_product(limit, EPSILON * fabs(weight), largest_value(s.model, row.index[e]))
                    add_weight(s, row.index[e], weight, limit)
    for k in range(s.rewritten.count):
        s.place[s.rewritten.index[k]] = 0
    return s.rewritten


cdef void add_weight(StandIns* s, int j, double weight, Sum* limit) noexcept nogil:
    """Only a column of a stand-in is met twice, so its bounds are small enough to cover the rounding."""
    if s.place[j] == 0:
        append(&s.rewritten, j, weight)
        s.place[j] = s.rewritten.count
        return
    cdef double* total = &s.rewritten.value[s.place[j] - 1]
    total[0] += weight
    add_product(limit, EPSILON * fabs(total[0]), largest_value(s.model, j))
    if fabs(total[0]) < CANCELLED * fabs(weight):
        add_product(limit, fabs(total[0]), largest_value(s.model, j))
        total[0] = 0
