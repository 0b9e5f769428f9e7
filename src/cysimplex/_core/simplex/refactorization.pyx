"""When to factorise the basis again, and what to do if it is singular or keeps coming back."""

from libc.math cimport fabs
from libc.stdint cimport int64_t, uint64_t

from ..base.monitor cimport COSTLY_UPDATES, FULL_UPDATE_FILE, NEW_BASIS, count_factorization, stop_solve
from ..base.outcome cimport NUMERICAL_ERROR
from ..base.random cimport mix_bits
from ..linalg.lu.factorize cimport factorize
from .basis cimport Basic, make_basic, make_nonbasic
from .row_copy cimport set_priced

# The pivot element is computed twice, from its row and from its column. These are the relative differences
# that are accepted between the two: with updated factors, and with new ones, which cannot be improved.
cdef const double UPDATED_PIVOT_ERROR = 1e-7
cdef const double FRESH_PIVOT_ERROR = 1e-3
cdef const int FEW_UPDATES = 5  # an error this soon after a factorisation is the fault of its threshold
cdef const double STRICTEST_THRESHOLD = 0.9
cdef const int MOST_TROUBLES = 200
# The work of recomputing the values and reduced costs after a factorisation.
cdef const int64_t RESTART_PER_ENTRY = 3
cdef const int64_t RESTART_PER_VARIABLE = 12
cdef const int64_t RESTART_OVERHEAD = 2000


cdef bint refactorize(Basis* basis, const WorkingProblem* lp, RefactorReason reason) noexcept nogil:
    """False if the solve must stop. The caller then recomputes the values and reduced costs."""
    basis.is_factored = factorize(&basis.lu, &basis.elimination, &lp.columns, basis.variable)
    count_factorization(basis.monitor, reason)
    if not basis.is_factored:
        return False
    if basis.lu.deficiency > 0:
        replace_dependent_columns(basis, lp)
    watch_for_cycle(basis, lp.m)
    if basis.troubles > MOST_TROUBLES:
        stop_solve(basis.monitor, NUMERICAL_ERROR)
        return False
    return True


cdef bint ensure_factored(Basis* basis, const WorkingProblem* lp) noexcept nogil:
    """False if the solve must stop."""
    return basis.is_factored or refactorize(basis, lp, NEW_BASIS)


cdef bint refactorization_is_due(const Basis* basis, const WorkingProblem* lp) noexcept nogil:
    """Whether the factors have no room for another update, or new ones would be cheaper.

    Each update makes every later solve dearer by about the same amount. The mean work of an iteration is
    then least if the basis is factorised once that extra work has added up to the work of a restart.
    """
    cdef int64_t restart = basis.lu.factorize_work + RESTART_OVERHEAD
    restart += RESTART_PER_ENTRY * lp.columns.start[lp.total] + RESTART_PER_VARIABLE * lp.total
    return basis.lu.updates == basis.lu.max_updates or basis.lu.update_work > restart


cdef bint refactorize_after_updates(Basis* basis, const WorkingProblem* lp) noexcept nogil:
    """Call this when refactorization_is_due. False if the solve must stop."""
    cdef bint is_full = basis.lu.updates == basis.lu.max_updates
    return basis.lu.updates == 0 or refactorize(basis, lp, FULL_UPDATE_FILE if is_full else COSTLY_UPDATES)


cdef bint pivot_is_stable(Basis* basis, const Pivot* pivot) noexcept nogil:
    """Whether the pivot row and the pivot column agree on the pivot element."""
    cdef double allowed = UPDATED_PIVOT_ERROR if basis.lu.updates else FRESH_PIVOT_ERROR
    if fabs(pivot.row_entry - pivot.column_entry) < allowed * fabs(pivot.column_entry):
        return True
    if 0 < basis.lu.updates <= FEW_UPDATES:
        note_trouble(basis)
    return False


cdef void replace_dependent_columns(Basis* basis, const WorkingProblem* lp) noexcept nogil:
    """The factorisation has put logicals in place of dependent columns. Make the statuses agree with it."""
    cdef const Basic* at
    cdef int slot, position, j
    for slot in range(lp.m - basis.lu.deficiency, lp.m):
        position = basis.lu.position_of_slot[slot]
        j, at = basis.variable[position], &basis.at[position]
        make_nonbasic(basis, lp, j, lp.upper[j] - at.value < at.value - lp.lower[j])
        set_priced(&basis.rows, lp, j, basis.direction[j] != 0)
    for slot in range(lp.m - basis.lu.deficiency, lp.m):
        position = basis.lu.position_of_slot[slot]
        j = lp.n + basis.lu.row_of_slot[slot]
        make_basic(basis, j, position)
        set_priced(&basis.rows, lp, j, False)
        basis.at[position].weight = 1
    basis.has_values = basis.has_edge_weights = basis.has_refined_duals = False
    note_trouble(basis)


cdef void note_trouble(Basis* basis) noexcept nogil:
    """Raise the LU's pivot threshold, so that later factors are more accurate, though denser."""
    basis.troubles += 1
    basis.lu.threshold = min(2 * basis.lu.threshold, STRICTEST_THRESHOLD)


cdef void watch_for_cycle(Basis* basis, int m) noexcept nogil:
    """Rounding can bring back an earlier basis. Detect that, whatever the period (Brent 1980).

    Each factorised basis is compared with a landmark, which is renewed at factorisations 1, 2, 4, 8, ...
    """
    cdef int64_t count = basis.monitor.refactorizations
    cdef uint64_t signature = 0
    cdef int position
    for position in range(m):
        signature += mix_bits(basis.variable[position] + 1)
    if signature == basis.landmark:
        note_trouble(basis)
    elif count & (count - 1) == 0:
        basis.landmark = signature
