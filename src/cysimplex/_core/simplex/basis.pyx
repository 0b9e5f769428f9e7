"""Which variables are basic, and the factors that go with them."""

from libc.math cimport fabs
from libc.stdint cimport uint64_t

from ..base.model cimport AT_UPPER, BASIC
from ..base.random cimport mix_bits
from ..base.settings cimport NUMERICAL_ERROR, OUT_OF_MEMORY, UNFINISHED, Outcome
from ..lu.factorize cimport factorize
from ..lu.update cimport replace_column
from .row_copy cimport build_row_copy, repartition, set_priced
from .state cimport Basic, make_nonbasic

# How far the pivot's two values may differ, relatively: with updated factors, and with new ones.
cdef double UPDATED_PIVOT_ERROR = 1e-7
cdef double FRESH_PIVOT_ERROR = 1e-3
cdef double STRICTEST_THRESHOLD = 0.9
cdef int FEW_UPDATES = 5  # an error so soon is the fault of the factors, not of the updates
cdef int MOST_TROUBLES = 200
# The work of recomputing values and prices after a factorisation.
cdef long long RESTART_PER_ENTRY = 3
cdef long long RESTART_PER_VARIABLE = 12
cdef long long RESTART_OVERHEAD = 2000
cdef int ITERATION_OVERHEAD = 500


cdef void set_logical_basis(Simplex* s) noexcept nogil:
    """Set the statuses alone, with each column at its bound nearest zero. install_basis completes it."""
    cdef int j
    for j in range(s.n):
        make_nonbasic(s, j, fabs(s.upper[j]) < fabs(s.lower[j]))
    for j in range(s.n, s.total):
        s.status[j] = BASIC


cdef inline void make_basic(Simplex* s, int j, int position) noexcept nogil:
    s.basic[position] = j
    s.status[j], s.value[j], s.direction[j], s.reduced_cost[j] = BASIC, 0, 0, 0


cdef void install_basis(Simplex* s, const int8_t* status) noexcept nogil:
    """Take these statuses, which may be s.status. A wrong number of basic variables is put right."""
    cdef int j, count = 0
    for j in range(s.total):
        if status[j] == BASIC and count < s.m:
            make_basic(s, j, count)
            count += 1
        else:
            make_nonbasic(s, j, status[j] == AT_UPPER)
    for j in range(s.n, s.total):
        if count < s.m and s.status[j] != BASIC:
            make_basic(s, j, count)
            count += 1
    for j in range(s.m):
        s.at[j] = Basic(0, 0, 0, 1)
    if s.rows.is_built:
        repartition(s)
    else:
        build_row_copy(s)
    s.is_factored = s.has_values = s.has_row_weights = s.has_edge_weights = False


cdef bint refactorize(Simplex* s) noexcept nogil:
    """False if the solve must stop. Values and reduced costs must be recomputed afterwards."""
    s.is_factored = False
    cdef Outcome outcome = factorize(&s.lu, &s.elimination, &s.columns, s.basic)
    s.monitor.refactorizations += 1
    if outcome == UNFINISHED and s.lu.deficiency > 0:
        repair(s)
    if outcome == UNFINISHED:
        s.is_factored = True
        watch_for_cycle(s)
        if s.troubles > MOST_TROUBLES:
            outcome = NUMERICAL_ERROR
    if outcome != UNFINISHED:
        s.monitor.stop = outcome
    return outcome == UNFINISHED


cdef void repair(Simplex* s) noexcept nogil:
    """Follow the factors in exchanging dependent columns for logicals."""
    cdef int slot, position, j
    for slot in range(s.m - s.lu.deficiency, s.m):
        position = s.lu.position_of_slot[slot]
        j = s.basic[position]
        make_nonbasic(s, j, s.upper[j] - s.at[position].value < s.at[position].value - s.lower[j])
        set_priced(s, j, s.direction[j] != 0)
    for slot in range(s.m - s.lu.deficiency, s.m):
        position = s.lu.position_of_slot[slot]
        j = s.n + s.lu.row_of_slot[slot]
        make_basic(s, j, position)
        set_priced(s, j, False)
        s.at[position].weight = 1
    s.has_values = s.has_edge_weights = False
    note_trouble(s)


cdef void note_trouble(Simplex* s) noexcept nogil:
    """Buy accuracy with fill, and count towards giving up."""
    s.troubles += 1
    s.lu.threshold = min(2 * s.lu.threshold, STRICTEST_THRESHOLD)


cdef void watch_for_cycle(Simplex* s) noexcept nogil:
    """Rounding can undo progress. Brent's method finds a basis that returns, whatever the period."""
    cdef uint64_t signature = 0
    cdef int position
    for position in range(s.m):
        signature += mix_bits(s.basic[position] + 1)
    if signature == s.landmark:
        note_trouble(s)
    elif s.monitor.refactorizations & (s.monitor.refactorizations - 1) == 0:
        s.landmark = signature


cdef bint refactorization_pays(const Simplex* s) noexcept nogil:
    """The updates' cost grows steadily, so the mean is least once it has added up to a restart's."""
    cdef long long restart = s.lu.factorize_work + RESTART_OVERHEAD
    restart += RESTART_PER_ENTRY * s.columns.start[s.total] + RESTART_PER_VARIABLE * s.total
    return s.lu.updates == s.lu.max_updates or s.lu.update_work > restart


cdef bint pivot_is_stable(Simplex* s, const Pivot* pivot) noexcept nogil:
    cdef double allowed = UPDATED_PIVOT_ERROR if s.lu.updates else FRESH_PIVOT_ERROR
    if fabs(pivot.row_entry - pivot.column_entry) < allowed * fabs(pivot.column_entry):
        return True
    if 0 < s.lu.updates <= FEW_UPDATES:
        note_trouble(s)
    return False


cdef bint change_basis(Simplex* s, const Pivot* pivot) noexcept nogil:
    """Exchange the variables and update the factors. False if out of memory."""
    cdef int entering = pivot.entering, leaving = s.basic[pivot.position]
    cdef Basic* at = &s.at[pivot.position]
    at.value = s.value[entering] + pivot.primal_step
    at.lower = s.lower[entering]
    at.upper = s.upper[entering]
    make_basic(s, entering, pivot.position)
    make_nonbasic(s, leaving, pivot.leaves_at_upper)
    set_priced(s, entering, False)
    set_priced(s, leaving, s.direction[leaving] != 0)
    s.is_fresh = False
    s.monitor.work += ITERATION_OVERHEAD
    if not replace_column(&s.lu, pivot.position, pivot.column_entry):
        s.is_factored = False
        s.monitor.stop = OUT_OF_MEMORY
    return s.is_factored
