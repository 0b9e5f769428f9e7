"""Add and delete rows of the basis, each with its basic logical, without a new factorisation.

Such a row makes the basis a bordered matrix, where a holds the row's entries in the other basic columns:

    [ B   0 ]
    [ a' -1 ]

To add it, a row eta matrix eliminates a, as in a Forrest-Tomlin update. Its entries are -U^-T D^-1 a, and it
"retires" the very slot that it opens, whose pivot is -1.

To delete it, nothing is computed. A solve with the bordered matrix, and with zero in the border's place,
gives the solution for B in all other places. So the row and the position only lose their numbers.
"""

from .factors cimport MOST_DELETED_ROWS, Line
from .solve cimport solve_backward
from .update cimport store_eta


cdef bint has_room_for_borders(const Factors* lu, int added, int deleted) noexcept nogil:
    """Room for one pivot is left too."""
    return lu.updates + added < lu.max_updates and lu.deleted + deleted <= MOST_DELETED_ROWS


cdef bint append_border(Factors* lu, Packed* entries) noexcept nogil:
    """Give the basis a last row, with its logical in a last position. False if out of memory.

    The entries are by position. They are replaced by B^-T a, which is the new row of the inverse, but for
    its last entry of -1.
    """
    cdef int slot = lu.m + lu.updates
    solve_backward(lu, entries, entries, True)
    if not store_eta(lu, slot, -1):
        return False
    lu.inverse_pivot[slot] = -1
    lu.row_of_slot[slot] = lu.position_of_slot[slot] = lu.rows
    lu.slot_of_row[lu.rows] = lu.slot_of_position[lu.rows] = slot
    lu.u_columns.line[slot] = lu.u_rows.line[slot] = Line(0, 0, 0)
    lu.u_row_limit[slot] = 0
    lu.rows += 1
    lu.updates += 1
    return True


cdef void delete_borders(Factors* lu, const int* new_row, const int* new_position) noexcept nogil:
    """The arrays give new numbers in the old order, and -1 for the rows that go and their logicals."""
    cdef int deleted = renumber(lu, new_row, lu.slot_of_row, lu.row_of_slot, lu.deleted_row_slot)
    renumber(lu, new_position, lu.slot_of_position, lu.position_of_slot, lu.deleted_position_slot)
    lu.rows -= deleted
    lu.deleted += deleted


cdef int renumber(
    const Factors* lu, const int* new_number, int* slot_of, int* number_of_slot, int* deleted_slot
) noexcept nogil:
    """Return how many were deleted."""
    cdef int old, slot, count = 0
    for old in range(lu.rows):
        slot = slot_of[old]
        if new_number[old] < 0:
            deleted_slot[lu.deleted + count] = slot
            count += 1
        else:
            slot_of[new_number[old]], number_of_slot[slot] = slot, new_number[old]
    return count
