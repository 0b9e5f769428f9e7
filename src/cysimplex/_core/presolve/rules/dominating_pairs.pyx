"""Dominance between two columns, for integer programs (Gamrath et al. 2015).

Column j *dominates* k if raising x_j and lowering x_k by the same amount harms neither a row nor the
objective. If the rows imply x_j's upper bound, that bound cannot stop the exchange, so x_k is fixed at its
lower bound. The same holds for -x_j and -x_k. Every comparison is exact.
"""

from libc.math cimport INFINITY, floor
from libc.stdint cimport int64_t, uint64_t

from ...base.memory cimport Pool, release, renew_zeroed
from ...model.answer cimport AT_LOWER, AT_UPPER
from ..activity cimport implied_bounds, row_activity
from ..lines cimport Span, span
from ..records cimport Interval, scaled
from ..safety cimport may_rest_at
from .fixed_col cimport fix_col

cdef const int64_t PAIR_WORK_PER_ENTRY = 30  # the work allowed for one pass

# Hashed sets of the rows that a column's rise, and its fall, could violate. They rule out most pairs.
cdef struct Locks:
    uint64_t[2] rows


cdef void fix_dominated_partners(Presolver* p) noexcept nogil:
    cdef Pool pool = Pool(NULL, False)
    cdef Locks* locks = NULL
    cdef int64_t limit = p.monitor.work
    cdef int j, side
    renew_zeroed(&pool, <void**>&locks, p.cols.size, sizeof(Locks))
    p.pool.failed |= pool.failed
    for j in range(0 if pool.failed else p.cols.size):
        hash_locks(p, j, &locks[j])
        limit += PAIR_WORK_PER_ENTRY * p.cols.extent[j].count
    for j in range(0 if pool.failed else p.cols.size):
        for side in range(2):
            if p.cols.extent[j].count and p.monitor.work < limit and may_rise_freely(p, j, 1 - 2 * side):
                fix_partners_of(p, j, side, locks)
    release(&pool)


cdef inline bint resists(const Presolver* p, int i, double change) noexcept nogil:
    """Whether this change in row i's activity could violate it."""
    cdef Interval bounds = p.row_bounds[i]
    return bounds.upper < INFINITY if change > 0 else change < 0 and bounds.lower > -INFINITY


cdef void hash_locks(const Presolver* p, int j, Locks* locks) noexcept nogil:
    cdef Span col = span(&p.cols, j)
    cdef int k, i
    for k in range(col.count):
        i = col.entry[k].index
        locks.rows[0] |= <uint64_t>resists(p, i, col.entry[k].value) << (i & 63)
        locks.rows[1] |= <uint64_t>resists(p, i, -col.entry[k].value) << (i & 63)


cdef bint may_rise_freely(Presolver* p, int j, double sign) noexcept nogil:
    """Whether sign * x_j has no upper bound but one that a row implies."""
    cdef Span col = span(&p.cols, j)
    cdef double implied, upper = scaled(p.col_bounds[j], sign).upper
    cdef int k, i
    for k in range(col.count if upper < INFINITY else 0):
        i = col.entry[k].index
        if resists(p, i, sign * col.entry[k].value) and row_activity(p, i) != NULL:
            p.monitor.work += 10
            implied = scaled(implied_bounds(p, i, j, col.entry[k].value), sign).upper
            if (floor(implied) if p.is_integer[j] else implied) <= upper:
                return True
    return upper == INFINITY


cdef void fix_partners_of(Presolver* p, int j, int side, const Locks* locks) noexcept nogil:
    """A partner lies in every row that resists j's move, so the shortest of those is searched."""
    cdef Span row, col = span(&p.cols, j)
    cdef Locks own = locks[j]
    cdef double sign = 1 - 2 * side
    cdef int e, k, i, shortest = -1, resisting = 0
    for e in range(col.count):
        i = col.entry[e].index
        p.place[i] = e + 1
        if resists(p, i, sign * col.entry[e].value):
            resisting += 1
            if shortest < 0 or p.rows.extent[i].count < p.rows.extent[shortest].count:
                shortest = i
    if shortest >= 0:
        row = span(&p.rows, shortest)
        p.monitor.work += 2LL * row.count
        for e in range(row.count - 1, -1, -1):  # a removal moves the last entry
            k = row.entry[e].index
            if own.rows[side] & ~locks[k].rows[side] or locks[k].rows[1 - side] & ~own.rows[1 - side]:
                continue
            if k != j and dominates_partner(p, j, k, sign, resisting):
                p.moves_optimum = True
                fix_col(p, k, AT_UPPER if side else AT_LOWER)
    for e in range(col.count):
        p.place[col.entry[e].index] = 0


cdef bint dominates_partner(Presolver* p, int j, int k, double sign, int resisting) noexcept nogil:
    """p.place marks column j, of whose rows this many resist its move."""
    cdef Span own = span(&p.cols, j), other = span(&p.cols, k)
    cdef Interval bounds = scaled(p.col_bounds[k], sign)
    cdef double entry
    cdef int e, i
    if sign * p.cost[j] > sign * p.cost[k] or (p.is_integer[j] and not p.is_integer[k]):
        return False
    for e in range(other.count):
        i = other.entry[e].index
        entry = sign * own.entry[p.place[i] - 1].value if p.place[i] else 0
        p.monitor.work += 3
        if resists(p, i, entry - sign * other.entry[e].value):
            return False
        resisting -= resists(p, i, entry)
    return resisting == 0 and may_rest_at(p, bounds.lower)
