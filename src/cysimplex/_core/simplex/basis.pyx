"""Set up a basis, and exchange one of its variables."""

from libc.math cimport fabs

from ..base.bits cimport whole_words
from ..base.memory cimport (
    release, resize, resize_bytes, resize_doubles, resize_ints, zeroed_bytes, zeroed_doubles,
)
from ..base.monitor cimport stop_solve
from ..base.outcome cimport OUT_OF_MEMORY
from ..base.sparse cimport resize_packed
from ..linalg.lu.factors cimport resize_factors
from ..linalg.lu.update cimport replace_column
from .row_copy cimport build_row_copy, repartition, resize_row_copy, set_priced

cdef const int ITERATION_OVERHEAD = 500  # the work of an iteration beyond its counted loops


cdef bint resize_basis(Basis* basis, const WorkingProblem* lp, size_t entries) noexcept nogil:
    """Size the arrays, and leave any factors as they are. False if out of memory."""
    cdef Pool* pool = &basis.pool
    cdef size_t padded = whole_words(lp.total)  # the vector loops read 64 variables at a time
    resize_row_copy(pool, &basis.rows, lp, entries)
    resize_ints(pool, &basis.variable, lp.m)
    resize(pool, <void**>&basis.at, lp.m, sizeof(Basic))
    resize_bytes(pool, &basis.status, lp.total)
    zeroed_bytes(pool, &basis.direction, padded)
    resize_doubles(pool, &basis.value, lp.total)
    zeroed_doubles(pool, &basis.reduced_cost, padded)
    resize_packed(pool, &basis.duals, lp.m)
    if pool.failed:
        return False
    basis.lu.rows = lp.m
    return basis.lu.work != NULL or resize_factors(&basis.lu, lp.m)


cdef void free_basis(Basis* basis) noexcept nogil:
    release(&basis.pool)
    release(&basis.lu.pool)
    release(&basis.elimination.pool)


cdef void set_logical_basis(Basis* basis, const WorkingProblem* lp) noexcept nogil:
    """Install B = -I, with each column at the bound that is nearer to zero."""
    cdef int j
    for j in range(lp.n):
        make_nonbasic(basis, lp, j, fabs(lp.upper[j]) < fabs(lp.lower[j]))
    for j in range(lp.n, lp.total):
        basis.status[j] = BASIC
    install_basis(basis, lp, basis.status)


cdef void install_basis(Basis* basis, const WorkingProblem* lp, const int8_t* status) noexcept nogil:
    """Take these statuses, which may be basis.status itself.

    If more than m are basic, the last of them become nonbasic. If fewer are, logicals fill the gap.
    """
    cdef int j, count = 0
    for j in range(lp.total):
        if status[j] == BASIC and count < lp.m:
            make_basic(basis, j, count)
            count += 1
        else:
            make_nonbasic(basis, lp, j, status[j] == AT_UPPER)
    for j in range(lp.n, lp.total):
        if count < lp.m and basis.status[j] != BASIC:
            make_basic(basis, j, count)
            count += 1
    for j in range(lp.m):
        basis.at[j] = Basic(value=0, lower=0, upper=0, weight=1)
    if basis.rows.is_built:
        repartition(&basis.rows, lp, basis.direction)
    else:
        build_row_copy(&basis.rows, lp, basis.direction)
    basis.is_factored = basis.has_values = basis.has_row_weights = basis.has_edge_weights = False
    basis.has_refined_duals = False


cdef void place_nonbasic(Basis* basis, const WorkingProblem* lp) noexcept nogil:
    """Move the nonbasic variables to their bounds, after those have changed."""
    cdef int j
    for j in range(lp.total):
        if basis.status[j] != BASIC:
            make_nonbasic(basis, lp, j, basis.status[j] == AT_UPPER)
    if repartition(&basis.rows, lp, basis.direction):
        basis.has_refined_duals = False
    basis.is_fresh = basis.has_values = False


cdef bint change_basis(Basis* basis, const WorkingProblem* lp, const Pivot* pivot) noexcept nogil:
    """Exchange the two variables and update the factors. False if out of memory, which stops the solve."""
    cdef int entering = pivot.entering, leaving = basis.variable[pivot.position]
    cdef Basic* at = &basis.at[pivot.position]
    at.value = basis.value[entering] + pivot.primal_step
    at.lower = lp.lower[entering]
    at.upper = lp.upper[entering]
    make_basic(basis, entering, pivot.position)
    make_nonbasic(basis, lp, leaving, pivot.leaves_at_upper)
    set_priced(&basis.rows, lp, entering, False)
    set_priced(&basis.rows, lp, leaving, basis.direction[leaving] != 0)
    basis.is_fresh = basis.has_refined_duals = False
    basis.monitor.work += ITERATION_OVERHEAD
    if not replace_column(&basis.lu, pivot.position, pivot.column_entry):
        basis.is_factored = False
        stop_solve(basis.monitor, OUT_OF_MEMORY)
    return basis.is_factored
