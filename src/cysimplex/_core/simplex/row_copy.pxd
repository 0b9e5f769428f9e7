from libc.stdint cimport int8_t

from ..base.memory cimport Pool
from ..base.sparse cimport Matrix
from .working_problem cimport WorkingProblem

# [A -I] by rows. A variable is *priced* if it is nonbasic and not fixed, so that it could enter the basis.
# In each row, the entries of the priced variables come first.
cdef struct RowCopy:
    Matrix matrix
    int* priced_end      # by row: the place after its last priced entry
    int* unpriced_start  # by row; scratch for build_row_copy
    int* place_of_entry  # by entry of the column-wise matrix: its place here
    int* entry_of_place  # the inverse
    int8_t* is_priced    # by variable
    bint is_built

cdef extern void resize_row_copy(
    Pool* pool, RowCopy* rows, const WorkingProblem* lp, size_t entries
) noexcept nogil
cdef extern void build_row_copy(
    RowCopy* copy, const WorkingProblem* lp, const int8_t* direction
) noexcept nogil
cdef extern void set_priced(RowCopy* copy, const WorkingProblem* lp, int variable, bint priced) noexcept nogil
cdef extern bint repartition(RowCopy* rows, const WorkingProblem* lp, const int8_t* direction) noexcept nogil
