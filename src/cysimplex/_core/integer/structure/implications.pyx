"""Store the bounds that a binary literal implies."""

from libc.string cimport memset

from ...base.memory cimport resize_ints
from ...base.monitor cimport stop_solve
from ...base.outcome cimport OUT_OF_MEMORY
from ...base.sparse cimport begin_line, end_line, push_entry
from ..domain cimport Undo, is_binary

cdef const int MOST_IMPLICATIONS = 2000000


cdef bint open_implications(Implications* known, int n) noexcept nogil:
    """False if out of memory."""
    resize_ints(&known.pool, &known.line, 2 * <size_t>n)
    resize_ints(&known.pool, &known.twin, n)
    if not known.pool.failed:
        memset(known.line, -1, 2 * <size_t>n * sizeof(int))
        memset(known.twin, -1, n * sizeof(int))
    return not known.pool.failed


cdef void record_implications(Implications* known, Domain* d, int literal, Py_ssize_t mark) noexcept nogil:
    """The literal was set at this mark, in the root's domain, and has been propagated.

    Binary literals that its own rows set are left out, since those rows give the cliques that say so.
    """
    cdef Py_ssize_t k, first_indirect = mark + 1
    cdef const Undo* change
    if known.bounds.entries.used > MOST_IMPLICATIONS:
        return
    if not begin_line(&known.pool, &known.bounds, d.changes - mark):
        stop_solve(d.monitor, OUT_OF_MEMORY)
        return
    while first_indirect < d.changes and is_own_reason(d, literal, first_indirect):
        first_indirect += 1
    for k in range(mark + 1, d.changes):
        change = &d.trail[k]
        if k < first_indirect and is_binary(d, change.literal >> 1):
            continue
        if d.last_change[change.literal] == k:
            push_entry(&known.bounds.entries, change.literal, change.raised)
    known.line[literal] = known.bounds.count
    end_line(&known.bounds)
    d.monitor.work += 3 * (d.changes - mark)


cdef inline bint is_own_reason(const Domain* d, int literal, Py_ssize_t place) noexcept nogil:
    """Whether a row of the literal made this change. The one before it is known to be of that kind."""
    cdef int e, reason = d.trail[place].reason
    if reason == d.trail[place - 1].reason:
        return True
    for e in range(d.uses.start[literal], d.uses.start[literal + 1]):
        if d.uses.index[e] == reason:
            return True
    return False
