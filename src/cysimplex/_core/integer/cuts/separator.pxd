# What the cuts of one round are derived from. Variables are the relaxation's, unscaled: the columns,
# then the rows' activities. Each has two literals, as in the domain.

from libc.math cimport fabs
from libc.stdint cimport int8_t

from ...base.memory cimport Pool
from ...base.sparse cimport Entries, Matrix
from ..state cimport Search

# A sparse sum of vectors.
cdef struct Sum:
    double* value
    double* size  # of the terms that made each value; zero where the index is not listed
    int* index
    int count

# literal >= slope * x_col + constant, for an integer column.
cdef struct VariableBound:
    double slope
    double constant
    double distance  # how far the point is above it; infinite if there is none
    int col

# weight * t, where t >= 0 is a literal's distance from its bound.
cdef struct Term:
    double weight
    double value  # of t at the point
    double width  # the most that t can be
    int literal
    int8_t is_integer
    int8_t has_variable_bound

# The entries from start to end, times x, are at most limit.
cdef struct Cut:
    double limit
    double norm
    double efficacy  # the point's distance from it
    int start
    int end

cdef struct Separator:
    Pool pool
    Search* search
    int n
    int m
    Matrix rows
    const double* x
    double* bound  # by literal
    int8_t* is_integer
    VariableBound* variable_bound  # by literal of a continuous column
    long long work_limit  # for the present kind of cut

    Sum equation  # a combination of rows, which is zero at every point
    Sum sum       # scratch, and the cut being built; empty between cuts
    Term* terms

    Entries entries
    Cut* cuts
    int count
    int capacity

cdef bint begin_round(Separator* sep) noexcept nogil
cdef void add_row_to_equation(Separator* sep, int i, double factor) noexcept nogil
cdef void offer_variable_bound(
    Separator* sep, int literal, int col, double slope, double constant
) noexcept nogil
cdef bint offer_cut(Separator* sep, double limit) noexcept nogil


cdef inline void add_to(Sum* total, int index, double value) noexcept nogil:
    if value == 0:
        return
    if total.size[index] == 0:
        total.index[total.count] = index
        total.count += 1
    total.value[index] += value
    total.size[index] += fabs(value)


cdef inline double net_value(const Sum* total, int index, double noise) noexcept nogil:
    """Zero if the terms have cancelled to within this fraction."""
    return total.value[index] if fabs(total.value[index]) > noise * total.size[index] else 0


cdef inline void clear(Sum* total) noexcept nogil:
    cdef int k
    for k in range(total.count):
        total.value[total.index[k]] = total.size[total.index[k]] = 0
    total.count = 0


cdef inline bint may_go_on(const Separator* sep) noexcept nogil:
    return sep.search.monitor.work < sep.work_limit and not sep.pool.failed
