"""Save the relaxation's state with its factors, and come back to it without a solve."""

from libc.string cimport memcpy

from ..base.memory cimport release, resize, resize_bytes, resize_doubles, resize_ints
from ..base.settings cimport OUT_OF_MEMORY
from ..lu.copy cimport copy_factors
from ..simplex.perturbation cimport restore_bounds, restore_costs
from ..simplex.row_copy cimport repartition
from ..simplex.state cimport Simplex


cdef bint take_snapshot(Snapshot* saved, const Relaxation* lp) noexcept nogil:
    """False if memory ran out, which stops the solve."""
    cdef const Simplex* s = &lp.session.simplex
    if saved.basic == NULL or saved.total != s.total or saved.m != s.m:
        resize_ints(&saved.pool, &saved.basic, s.m)
        resize(&saved.pool, <void**>&saved.at, s.m, sizeof(Basic))
        resize_bytes(&saved.pool, &saved.status, s.total)
        resize_bytes(&saved.pool, &saved.direction, s.total)
        resize_doubles(&saved.pool, &saved.value, s.total)
        resize_doubles(&saved.pool, &saved.reduced_cost, s.total)
        saved.total, saved.m = s.total, s.m
    if saved.pool.failed or not copy_factors(&saved.lu, &s.lu):
        lp.monitor.stop = OUT_OF_MEMORY
        return False
    memcpy(saved.basic, s.basic, s.m * sizeof(int))
    memcpy(saved.at, s.at, s.m * sizeof(Basic))
    memcpy(saved.status, s.status, s.total)
    memcpy(saved.direction, s.direction, s.total)
    memcpy(saved.value, s.value, s.total * sizeof(double))
    memcpy(saved.reduced_cost, s.reduced_cost, s.total * sizeof(double))
    saved.objective, saved.has_row_weights = lp.objective, s.has_row_weights
    return True


cdef bint restore_snapshot(const Snapshot* saved, Relaxation* lp) noexcept nogil:
    """The bounds must be those of the snapshot again, and the driver must not have run in between."""
    cdef Simplex* s = &lp.session.simplex
    restore_costs(s)
    restore_bounds(s)
    s.is_factored = copy_factors(&s.lu, &saved.lu)
    if not s.is_factored:
        lp.monitor.stop = OUT_OF_MEMORY
        return False
    memcpy(s.basic, saved.basic, s.m * sizeof(int))
    memcpy(s.at, saved.at, s.m * sizeof(Basic))
    memcpy(s.status, saved.status, s.total)
    memcpy(s.direction, saved.direction, s.total)
    memcpy(s.value, saved.value, s.total * sizeof(double))
    memcpy(s.reduced_cost, saved.reduced_cost, s.total * sizeof(double))
    repartition(s)
    s.has_values, s.has_row_weights, s.has_edge_weights = True, saved.has_row_weights, False
    lp.objective, lp.has_prices = saved.objective, True
    lp.monitor.work += s.total + 5LL * s.m + s.lu.u_rows.entries.used // 2
    return True


cdef void free_snapshot(Snapshot* saved) noexcept nogil:
    release(&saved.pool)
    release(&saved.lu.pool)
