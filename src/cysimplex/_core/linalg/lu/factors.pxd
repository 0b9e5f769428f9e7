# The factors of a basis matrix B, whose columns are numbered by their position in the basis. Up to
# permutations,
#
#     R_t ... R_1 L^-1 B = U D
#
# where L is unit lower triangular, U is unit upper triangular and D is diagonal. Each Forrest-Tomlin update
# adds a row eta matrix R, which differs from the identity in one row (see update.pyx).
#
# The factors are indexed by *slot*, a pivot's place in the triangular order. A factorisation fills slots 0 to
# m - 1. Update t, counted from 0, *retires* the leaving column's slot and opens slot m + t, so U is always
# triangular in slot order. A retired slot has an empty row and column in U, and a zero inverse pivot. Entries
# that still refer to it do not affect any result, so long lines are not searched to remove them.
#
# Rows can also be added and deleted along with their logicals, so B need not have m rows (see border.pyx).

from libc.stdint cimport int64_t

from ...base.bits cimport WORD_SHIFT, Word, bit
from ...base.memory cimport Pool
from ...base.monitor cimport Monitor
from ...base.sparse cimport Entries, Packed

cdef extern from *:
    # The default least_pivot: in a scaled basis, a smaller pivot is taken for the rounding error of a zero.
    const double SINGULAR_TOLERANCE "1e-11"

cdef enum:
    ETA_GROUP = 16  # consecutive updates that a sparse solve applies or skips together
    MOST_DELETED_ROWS = 32  # since the last factorisation

# A row or column of a triangle, which holds entries start to end - 1.
cdef struct Line:
    int start
    int end
    Word near  # a bit for each of its entries whose slot is in the same 64-slot word as the line's own

# The off-diagonal entries of a unit triangular matrix, by columns or by rows.
cdef struct Triangle:
    Line* line      # by slot
    Word* nonempty  # bit set of the slots whose lines have entries
    Entries entries
    # By entry: the slot of its line, so that one flat loop can apply many lines. That needs the lines stored
    # in slot order with zeros in any gaps. The rows of U are not, so theirs is NULL.
    int* owner
    Py_ssize_t owner_capacity

cdef struct Factors:
    Pool pool
    Monitor* monitor
    bint avx2
    int rows  # of the basis now, and so of the next factorisation
    int m     # the rows at the last factorisation
    int updates  # since the last factorisation
    int max_updates
    double threshold  # a Markowitz pivot is at least this fraction of the largest entry in its column
    double least_pivot  # a column with no larger active entry is taken to depend on the pivoted ones
    double cancellation  # elimination removes an entry that it leaves smaller than this

    Triangle l_columns
    Triangle l_rows
    Triangle u_columns
    Triangle u_rows
    int* u_row_limit       # by slot: the index in u_rows.entries up to which the row may grow in place
    double* inverse_pivot  # by slot: D^-1
    # The slots from here to m - 1 form the *dense block*, or it is m if there is none. Every entry within the
    # block is stored, zeros too, and in the order of the slots, so that a solve needs no indices there.
    int first_dense_slot
    int first_l_slot       # earlier slots are column singletons, whose rows and columns of L are empty

    int* slot_of_row
    int* row_of_slot
    int* slot_of_position
    int* position_of_slot

    # The eta of update t moves x[retired[t]] to x[m + t], and adds to it the inner product of x with entries
    # eta_start[t] to eta_start[t + 1] - 1 of etas.
    int* retired
    int* eta_start
    Entries etas
    # The updates form groups of ETA_GROUP, and group_bit(t) is the bit of update t's group in these masks.
    Word* eta_readers  # by slot: the groups whose etas read it; a sparse solve skips the others
    Word stale_groups  # the groups that retired a slot to which some row of U still refers

    # The slots of the deleted rows, and of their logicals' positions. Solves leave them out of their results.
    int deleted
    int[MOST_DELETED_ROWS] deleted_row_slot
    int[MOST_DELETED_ROWS] deleted_position_slot

    # The update's two inputs, indexed by slot. Solves with for_update leave them here.
    Packed spike        # R L^-1 times the entering column
    Packed combination  # the leaving position's row of (U D)^-1

    double* work  # two numbers for each slot, to serve a pair of solves; zero between solves
    Word* marks   # bit set of slots that includes every nonzero of work; zero between solves

    # The number of dependent columns. The last `deficiency` of the first m slots hold the logical column -e_i
    # of their row i instead, and the caller must change its basis to match.
    int deficiency

    Py_ssize_t last_marked  # the slots that the last solve filled, in either vector of a pair
    Py_ssize_t fresh_u_entries  # the entries of U before any update
    int64_t factorize_work  # the work of the last factorisation
    int64_t update_work  # the work that the updates have added to the solves since then

cdef extern bint resize_factors(Factors* lu, int m) noexcept nogil
cdef extern bint reserve_owners(Factors* lu, Triangle* triangle) noexcept nogil


cdef inline bint is_dense_slot(const Factors* lu, Py_ssize_t slot) noexcept nogil:
    return <size_t>(slot - lu.first_dense_slot) < <size_t>(lu.m - lu.first_dense_slot)


cdef inline Word near_bit(Py_ssize_t slot, Py_ssize_t other) noexcept nogil:
    """The bit for `other` in the `near` mask of line `slot`, or 0 if the two lie in different words."""
    return bit(other) & -<Word>((slot ^ other) >> WORD_SHIFT == 0)


cdef inline Word group_bit(Py_ssize_t update) noexcept nogil:
    """The bit of an update's group. Groups that are 64 apart share a bit, which only costs extra work."""
    return bit(<size_t>update // ETA_GROUP)
