"""Edits of a session's model. The simplex state follows later, in catch_up (solve/carry.pyx)."""

from libc.math cimport INFINITY, fabs

from ..active_set.method cimport free_active_set
from ..base.memory cimport Pool, release, zeroed_ints
from ..model.answer cimport AT_LOWER, AT_UPPER, BASIC
from ..model.model cimport INFINITE_BOUND, Model
from ..solve.carry cimport begin_reshaping, catch_up
from ..solve.session cimport FEW_EDITS, Carried, Change, Edits
from ..solve.storage cimport drop_cols, drop_rows, reserve, store_hessian
from .repair cimport free_cols_for_deletion, free_rows_for_deletion


cdef inline void store_bounds(
    Model* model, bint of_rows, int line, double lower, double upper
) noexcept nogil:
    (model.row_lower if of_rows else model.col_lower)[line] = lower if lower > -INFINITE_BOUND else -INFINITY
    (model.row_upper if of_rows else model.col_upper)[line] = upper if upper < INFINITE_BOUND else INFINITY


cdef inline int start_of(const Matrix* lines, int k) noexcept nogil:
    """The offset of line k's entries. A matrix whose start array is NULL has no entries."""
    return 0 if lines.start == NULL else lines.start[k]


cdef bint set_costs(Session* session, int count, const int* cols, const double* values) noexcept nogil:
    cdef int k
    if not reserve(session, 0, 0, 0):
        return False
    for k in range(count):
        session.model.cost[cols[k]] = values[k]
    session.edits.costs = True
    return True


cdef void set_sense(Session* session, int sense, double offset) noexcept nogil:
    """A model with Q must keep its sense."""
    session.model.sense, session.model.offset = sense, offset
    session.edits.costs = True


cdef bint set_hessian(Session* session, const Matrix* Q) noexcept nogil:
    """Q has passed the checks in model/hessian.pyx. If its arrays are NULL, the program becomes linear."""
    if Q.start == NULL:
        release(&session.hessian_pool)
        session.model.hessian = Q[0]
    elif not store_hessian(session, Q, 0):
        return False
    free_active_set(&session.active_set)
    return True


cdef inline void note_new_bounds(Edits* edits, int variable) noexcept nogil:
    if edits.rebounded_count < FEW_EDITS:
        edits.rebounded[edits.rebounded_count] = variable
    edits.rebounded_count = min(edits.rebounded_count + 1, FEW_EDITS + 1)


cdef bint set_bounds(
    Session* session, bint of_rows, int count, const int* lines, const double* lower, const double* upper
) noexcept nogil:
    cdef Model* model = &session.model
    cdef int k
    if not reserve(session, 0, 0, 0):
        return False
    for k in range(count):
        store_bounds(model, of_rows, lines[k], lower[k], upper[k])
        note_new_bounds(&session.edits, model.n + lines[k] if of_rows else lines[k])
    return True


cdef inline void queue_change(Session* session, int row, int col, double value) noexcept nogil:
    session.edits.changes[session.edits.change_count] = Change(row, col, value)
    session.edits.change_count += 1


cdef bint set_coefficient(Session* session, int row, int col, double value) noexcept nogil:
    if not reserve(session, 0, 0, 1):
        return False
    begin_reshaping(session)
    queue_change(session, row, col, value)
    session.edits.spoil_factors |= session.edits.cols[col].status == BASIC
    return True


cdef bint add_rows(
    Session* session, int count, const Matrix* rows, const double* lower, const double* upper
) noexcept nogil:
    """The new logicals are basic, which keeps dual feasibility and the old rows' steepest-edge weights."""
    cdef Model* model = &session.model
    cdef int k, e
    if not reserve(session, count, 0, start_of(rows, count) - start_of(rows, 0)):
        return False
    begin_reshaping(session)
    for k in range(count):
        for e in range(start_of(rows, k), start_of(rows, k + 1)):
            queue_change(session, model.m, rows.index[e], rows.value[e])
        store_bounds(model, True, model.m, lower[k], upper[k])
        session.edits.rows[model.m] = Carried(0, 1, -1, -1, BASIC, False, False)
        model.m += 1
    return True


cdef bint add_cols(
    Session* session, int count, const double* cost, const Matrix* cols, const double* lower,
    const double* upper,
) noexcept nogil:
    """The new columns are nonbasic, at the bound nearer zero, so the LU factors stay valid."""
    cdef Model* model = &session.model
    cdef int k, e, j, side
    if not reserve(session, 0, count, start_of(cols, count) - start_of(cols, 0)):
        return False
    if model.hessian.start != NULL and not store_hessian(session, &model.hessian, count):
        return False
    begin_reshaping(session)
    for k in range(count):
        j = model.n
        for e in range(start_of(cols, k), start_of(cols, k + 1)):
            queue_change(session, cols.index[e], j, cols.value[e])
        model.columns.start[j + 1] = model.columns.start[j]
        model.cost[j] = cost[k]
        store_bounds(model, False, j, lower[k], upper[k])
        side = AT_UPPER if fabs(upper[k]) < fabs(lower[k]) else AT_LOWER
        session.edits.cols[j] = Carried(0, 1, -1, -1, side, True, True)
        model.n += 1
    return True


cdef bint delete_lines(Session* session, bint of_rows, int count, const int* lines) noexcept nogil:
    """Delete rows if of_rows, or else columns. An index may be listed more than once."""
    cdef int k, kept = 0, size = session.model.m if of_rows else session.model.n
    cdef Pool pool = Pool(NULL, False)
    cdef int* new_number = NULL
    zeroed_ints(&pool, &new_number, size)
    cdef bint ready = not pool.failed and reserve(session, 0, 0, 0) and catch_up(session)
    if ready and not of_rows and session.model.hessian.start != NULL:
        ready = store_hessian(session, &session.model.hessian, 0)
    if ready:
        for k in range(count):
            new_number[lines[k]] = -1
        for k in range(size):
            if new_number[k] == 0:
                new_number[k] = kept
                kept += 1
        if of_rows:
            ready = free_rows_for_deletion(session, new_number)
        else:
            ready = free_cols_for_deletion(session, new_number)
    if ready and kept < size:
        begin_reshaping(session)
        if of_rows:
            drop_rows(session, new_number)
        else:
            drop_cols(session, new_number)
    release(&pool)
    return ready
