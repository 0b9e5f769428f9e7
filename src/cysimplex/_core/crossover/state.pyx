"""The first and the last step of any crossover."""

from libc.stdint cimport INT64_MAX
from libc.string cimport memset

from ..base.memory cimport resize, resize_doubles, zeroed_doubles
from ..base.monitor cimport stop_solve
from ..base.outcome cimport OUT_OF_MEMORY
from ..model.answer cimport BASIC
from ..simplex.basis cimport make_nonbasic
from ..simplex.state cimport apply_settings


cdef bint open_crossover(Crossover* c, Simplex* s, const Settings* settings, Monitor* monitor) noexcept nogil:
    """False if out of memory, which stops the solve. The caller releases c.pool in either case."""
    memset(c, 0, sizeof(Crossover))
    c.simplex, c.work_limit = s, INT64_MAX
    apply_settings(s, settings, monitor)
    zeroed_doubles(&c.pool, &c.value, s.lp.total)
    resize_doubles(&c.pool, &c.price, s.lp.total)
    resize_doubles(&c.pool, &c.room, s.lp.total)
    resize(&c.pool, <void**>&c.queue, s.lp.total, sizeof(Ranked))
    if c.pool.failed:
        stop_solve(monitor, OUT_OF_MEMORY)
    return not c.pool.failed


cdef void rest_nonbasic(const Crossover* c) noexcept nogil:
    """Put each nonbasic variable at the bound that is nearer to its value."""
    cdef Simplex* s = c.simplex
    cdef int j
    for j in range(s.lp.total):
        if s.basis.status[j] != BASIC:
            make_nonbasic(&s.basis, &s.lp, j, s.lp.upper[j] - c.value[j] < c.value[j] - s.lp.lower[j])
    s.basis.has_values = s.basis.is_fresh = s.basis.has_refined_duals = False
    s.basis.has_row_weights = s.basis.has_edge_weights = False
