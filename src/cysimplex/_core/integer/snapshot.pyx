"""Save the relaxation's state with its factors, and come back to it without a solve."""

from libc.string cimport memcpy

from ..base.memory cimport release, resize, resize_bytes, resize_doubles, resize_ints
from ..base.monitor cimport stop_solve
from ..base.outcome cimport OUT_OF_MEMORY
from ..linalg.lu.copy cimport copy_factors
from ..simplex.perturbation cimport restore_bounds, restore_costs
from ..simplex.row_copy cimport repartition
from ..simplex.state cimport Simplex


cdef bint take_snapshot(Snapshot* saved, const Relaxation* lp) noexcept nogil:
    """False if memory ran out, which stops the solve."""
    cdef const Simplex* s = &lp.session.simplex
    if saved.basic == NULL or saved.total != s.lp.total or saved.m != s.lp.m:
        resize_ints(&saved.pool, &saved.basic, s.lp.m)
        resize(&saved.pool, <void**>&saved.at, s.lp.m, sizeof(Basic))
        resize_bytes(&saved.pool, &saved.status, s.lp.total)
        resize_bytes(&saved.pool, &saved.direction, s.lp.total)
        resize_doubles(&saved.pool, &saved.value, s.lp.total)
        resize_doubles(&saved.pool, &saved.reduced_cost, s.lp.total)
        saved.total, saved.m = s.lp.total, s.lp.m
    if saved.pool.failed or not copy_factors(&saved.lu, &s.basis.lu):
        stop_solve(lp.monitor, OUT_OF_MEMORY)
        return False
    memcpy(saved.basic, s.basis.variable, s.lp.m * sizeof(int))
    memcpy(saved.at, s.basis.at, s.lp.m * sizeof(Basic))
    memcpy(saved.status, s.basis.status, s.lp.total)
    memcpy(saved.direction, s.basis.direction, s.lp.total)
    memcpy(saved.value, s.basis.value, s.lp.total * sizeof(double))
    memcpy(saved.reduced_cost, s.basis.reduced_cost, s.lp.total * sizeof(double))
    saved.objective, saved.has_row_weights = lp.objective, s.basis.has_row_weights
    return True


cdef bint restore_snapshot(const Snapshot* saved, Relaxation* lp) noexcept nogil:
    """Return to the saved state. False if memory ran out, which stops the solve.

    The bounds must be those of the snapshot again, and run_stages must not have run in between.
    """
    cdef Simplex* s = &lp.session.simplex
    restore_costs(&s.lp, &s.basis)
    restore_bounds(&s.perturbation, &s.lp, &s.basis)
    s.basis.is_factored = copy_factors(&s.basis.lu, &saved.lu)
    if not s.basis.is_factored:
        stop_solve(lp.monitor, OUT_OF_MEMORY)
        return False
    memcpy(s.basis.variable, saved.basic, s.lp.m * sizeof(int))
    memcpy(s.basis.at, saved.at, s.lp.m * sizeof(Basic))
    memcpy(s.basis.status, saved.status, s.lp.total)
    memcpy(s.basis.direction, saved.direction, s.lp.total)
    memcpy(s.basis.value, saved.value, s.lp.total * sizeof(double))
    memcpy(s.basis.reduced_cost, saved.reduced_cost, s.lp.total * sizeof(double))
    repartition(&s.basis.rows, &s.lp, s.basis.direction)
    s.basis.has_values, s.basis.has_row_weights, s.basis.has_edge_weights = True, saved.has_row_weights, False
    s.basis.has_refined_duals = False
    lp.objective, lp.has_prices = saved.objective, True
    lp.monitor.work += s.lp.total + 5LL * s.lp.m + s.basis.lu.u_rows.entries.used // 2
    return True


cdef void free_snapshot(Snapshot* saved) noexcept nogil:
    release(&saved.pool)
    release(&saved.lu.pool)
