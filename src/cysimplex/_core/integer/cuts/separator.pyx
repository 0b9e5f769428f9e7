"""Set out the relaxation for a round of cuts, and take in those that are safe and cut deep enough."""

from libc.math cimport INFINITY, copysign, floor, sqrt

from ...base.memory cimport resize, resize_bytes, resize_doubles, resize_ints, zeroed_doubles
from ...base.model cimport Model
from ...base.sparse cimport Packed, line_of, make_room, push_entry
from ...base.transpose cimport transpose
from ..domain cimport Domain, sign_of, value_of
from ..relaxation cimport point_of

cdef double CANCELLATION = 1e-13
cdef double LEAST_ENTRY = 1e-6  # of the cut's largest; a smaller one is moved to the limit
cdef double SAFETY = 1e-11  # the limit is relaxed by this much of its terms, for the rounding in its making
cdef double LEAST_EFFICACY = 1e-4
cdef double LEAST_VIOLATION = 1e-5
# A cut may have this many entries, and this fraction of the columns.
cdef int SPARE_ENTRIES = 50
cdef double MOST_DENSITY = 0.05


cdef void resize_sum(Pool* pool, Sum* total, size_t count) noexcept nogil:
    zeroed_doubles(pool, &total.value, count)
    zeroed_doubles(pool, &total.size, count)
    resize_ints(pool, &total.index, count)
    total.count = 0


cdef bint begin_round(Separator* sep) noexcept nogil:
    """After an optimal solve. False if out of memory."""
    cdef const Model* model = &sep.search.lp.session.model
    cdef size_t variables = <size_t>model.n + model.m
    cdef int i, j
    sep.n, sep.m, sep.x = model.n, model.m, point_of(&sep.search.lp)
    sep.count = sep.entries.used = 0
    resize_doubles(&sep.pool, &sep.bound, 2 * variables)
    resize_bytes(&sep.pool, &sep.is_integer, variables)
    resize(&sep.pool, <void**>&sep.variable_bound, 2 * <size_t>model.n, sizeof(VariableBound))
    resize(&sep.pool, <void**>&sep.terms, variables, sizeof(Term))
    resize_sum(&sep.pool, &sep.equation, variables)
    resize_sum(&sep.pool, &sep.sum, variables)
    if not transpose(&sep.pool, &model.columns, model.n, model.m, &sep.rows):
        return False
    for j in range(model.n):
        sep.bound[2 * j], sep.bound[2 * j + 1] = model.col_lower[j], -model.col_upper[j]
        sep.is_integer[j] = sep.search.is_integer[j]
        sep.variable_bound[2 * j].distance = sep.variable_bound[2 * j + 1].distance = INFINITY
    for i in range(model.m):
        describe_row(sep, i, model.row_lower[i], model.row_upper[i])
    find_variable_bounds(sep)
    sep.search.monitor.work += 5LL * (sep.rows.start[sep.m] + variables)
    return True


cdef void describe_row(Separator* sep, int i, double lower, double upper) noexcept nogil:
    """A row of whole entries on integer columns has an integer activity."""
    cdef Packed row = line_of(&sep.rows, i)
    cdef bint is_integer = i < sep.search.model.m and lower == floor(lower) and upper == floor(upper)
    cdef int k, variable = sep.n + i
    for k in range(row.count if is_integer else 0):
        is_integer = is_integer and sep.is_integer[row.index[k]] != 0 and row.value[k] == floor(row.value[k])
    sep.is_integer[variable] = is_integer
    sep.bound[2 * variable], sep.bound[2 * variable + 1] = lower, -upper


cdef void find_variable_bounds(Separator* sep) noexcept nogil:
    """From the inequalities on one continuous and one integer column."""
    cdef const Domain* d = &sep.search.domain
    cdef Packed terms
    cdef int k, own, other
    for k in range(d.count):
        terms = line_of(&d.terms, k)
        if terms.count == 2 and d.is_integer[terms.index[0] >> 1] != d.is_integer[terms.index[1] >> 1]:
            own = d.is_integer[terms.index[0] >> 1]
            other = terms.index[1 - own]
            offer_variable_bound(
                sep, terms.index[own] ^ 1, other >> 1,
                sign_of(other) * terms.value[1 - own] / terms.value[own],
                -d.inequality[k].limit / terms.value[own],
            )


cdef void offer_variable_bound(
    Separator* sep, int literal, int col, double slope, double constant
) noexcept nogil:
    """The one that is tightest at the point is kept."""
    cdef double distance = max(value_of(sep.x, literal) - slope * sep.x[col] - constant, 0.0)
    if distance < sep.variable_bound[literal].distance:
        sep.variable_bound[literal] = VariableBound(slope, constant, distance, col)


cdef void add_row_to_equation(Separator* sep, int i, double factor) noexcept nogil:
    cdef Packed row = line_of(&sep.rows, i)
    cdef int k
    for k in range(row.count):
        add_to(&sep.equation, row.index[k], factor * row.value[k])
    add_to(&sep.equation, sep.n + i, -factor)
    sep.search.monitor.work += 3LL * row.count


cdef bint offer_cut(Separator* sep, double limit) noexcept nogil:
    """Take sep.sum <= limit, and clear the sum. False if it was of no use."""
    cdef Cut cut = Cut(limit, 0, 0, sep.entries.used, 0)
    eliminate_activities(sep)
    cdef bint is_kept = make_room(&sep.pool, &sep.entries, sep.sum.count) and write_entries(sep, &cut)
    sep.search.monitor.work += 10LL * sep.sum.count
    clear(&sep.sum)
    if is_kept:
        shrink_entries(sep, &cut)
        is_kept = measure(sep, &cut)
    if is_kept and sep.count == sep.capacity:
        resize(&sep.pool, <void**>&sep.cuts, 2 * <size_t>sep.capacity + 64, sizeof(Cut))
        sep.capacity = sep.capacity if sep.pool.failed else 2 * sep.capacity + 64
    if not is_kept or sep.pool.failed:
        sep.entries.used = cut.start
        return False
    sep.cuts[sep.count] = cut
    sep.count += 1
    return True


cdef void eliminate_activities(Separator* sep) noexcept nogil:
    cdef Packed row
    cdef int k, e, variable
    for k in range(sep.sum.count):
        variable = sep.sum.index[k]
        if variable >= sep.n:
            row = line_of(&sep.rows, variable - sep.n)
            for e in range(row.count):
                add_to(&sep.sum, row.index[e], sep.sum.value[variable] * row.value[e])
            sep.search.monitor.work += 3LL * row.count


cdef bint write_entries(Separator* sep, Cut* cut) noexcept nogil:
    """Scaled to a largest entry of 1, without fixed columns and tiny entries."""
    cdef double value, largest = 0, size = fabs(cut.limit)
    cdef int k, j
    for k in range(sep.sum.count):
        j = sep.sum.index[k]
        if j < sep.n and sep.bound[2 * j] < -sep.bound[2 * j + 1]:
            largest = max(largest, fabs(net_value(&sep.sum, j, CANCELLATION)))
    for k in range(sep.sum.count if largest else 0):
        j = sep.sum.index[k]
        value = net_value(&sep.sum, j, CANCELLATION) if j < sep.n else 0
        if value == 0:
            continue
        size += sep.sum.size[j] * fabs(sep.x[j])
        if fabs(value) >= LEAST_ENTRY * largest and sep.bound[2 * j] < -sep.bound[2 * j + 1]:
            push_entry(&sep.entries, j, value / largest)
        else:
            cut.limit -= fabs(value) * sep.bound[2 * j + (value < 0)]
    cut.end = sep.entries.used
    if cut.end == cut.start or cut.end - cut.start > SPARE_ENTRIES + MOST_DENSITY * sep.n:
        return False
    cut.limit = (cut.limit + SAFETY * size) / largest
    return cut.limit < INFINITY


cdef void shrink_entries(Separator* sep, Cut* cut) noexcept nogil:
    """As presolve does: an integer column's entry need not exceed the cut's greatest violation."""
    cdef double* value = sep.entries.value
    cdef double excess = -cut.limit
    cdef int e, j
    for e in range(cut.start, cut.end):
        excess -= fabs(value[e]) * sep.bound[2 * sep.entries.index[e] + (value[e] > 0)]
    for e in range(cut.start, cut.end if excess > LEAST_EFFICACY else 0):
        j = sep.entries.index[e]
        if sep.is_integer[j] and fabs(value[e]) > excess:
            cut.limit += (fabs(value[e]) - excess) * sep.bound[2 * j + (value[e] > 0)]
            value[e] = copysign(excess, value[e])


cdef bint measure(const Separator* sep, Cut* cut) noexcept nogil:
    cdef double violation = -cut.limit, squares = 0
    cdef int e
    for e in range(cut.start, cut.end):
        violation += sep.entries.value[e] * sep.x[sep.entries.index[e]]
        squares += sep.entries.value[e] * sep.entries.value[e]
    cut.norm = sqrt(squares)
    cut.efficacy = violation / cut.norm
    return violation > LEAST_VIOLATION and cut.efficacy > LEAST_EFFICACY
