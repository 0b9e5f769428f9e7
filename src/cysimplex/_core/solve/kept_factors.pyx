"""Keep the LU factors when rows are deleted or added, by treating those as borders (linalg/lu/border.pyx)."""

from libc.string cimport memset

from ..base.sparse cimport Packed, append, line_of
from ..base.vectors cimport inner_product
from ..linalg.lu.border cimport append_border, delete_borders, has_room_for_borders
from ..model.settings cimport STEEPEST_EDGE
from ..simplex.refactorization cimport refactorization_is_due
from ..simplex.state cimport Simplex
from .session cimport carried

cdef const int MOST_BORDERS = 16  # each new row costs a solve, so new factors are cheaper for more


cdef int trim_factors(Session* session) noexcept nogil:
    """Take the deleted rows out of the factors, and give the Carried records their new positions.

    Return the rows that are left, or -1 if the factors are not worth keeping.
    """
    cdef Simplex* s = &session.simplex
    cdef int* new_row = s.work.spare.index
    cdef int* new_position = new_row + s.lp.m
    cdef int i, j, position, kept = 0, m = session.model.m
    if not (session.has_basis and s.basis.is_factored) or session.edits.spoil_factors:
        return -1
    if refactorization_is_due(&s.basis, &s.lp):
        return -1
    while kept < m and session.edits.rows[kept].row >= 0:
        kept += 1
    if m - kept > MOST_BORDERS or not has_room_for_borders(&s.basis.lu, m - kept, s.lp.m - kept):
        return -1
    if kept == s.lp.m:
        return kept
    memset(new_row, -1, 2 * <size_t>s.lp.m * sizeof(int))
    for i in range(kept):
        new_row[session.edits.rows[i].row] = i
    for j in range(session.model.n + kept):
        if carried(session, j).position >= 0:
            new_position[carried(session, j).position] = j
    i = 0
    for position in range(s.lp.m):
        if new_position[position] >= 0:
            carried(session, new_position[position]).position = i
            new_position[position] = i
            i += 1
    delete_borders(&s.basis.lu, new_row, new_position)
    return kept


cdef bint extend_factors(Session* session, int old_rows) noexcept nogil:
    """Border the factors with each new row, which gives its exact weight too. False if out of memory."""
    cdef Simplex* s = &session.simplex
    cdef Packed* entries = &s.work.spare
    cdef Packed row
    cdef int i, e, position
    s.basis.lu.rows = old_rows
    for i in range(old_rows, s.lp.m):
        row, entries.count = line_of(&s.basis.rows.matrix, i), 0
        for e in range(row.count):
            position = carried(session, row.index[e]).position
            if position >= 0:
                append(entries, position, row.value[e])
        if not append_border(&s.basis.lu, entries):
            return False
        s.basis.variable[i] = s.lp.n + i
        if s.dual_pricing.rule == STEEPEST_EDGE:
            session.edits.rows[i].weight += inner_product(entries.value, entries.value, entries.count)
    s.basis.is_factored = True
    return True
