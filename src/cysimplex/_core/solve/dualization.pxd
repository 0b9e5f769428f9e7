from libc.math cimport INFINITY
from libc.stdint cimport int8_t

from ..base.memory cimport Pool
from ..model.model cimport Model


# The columns whose costs gave a row's dual its bounds, or -1 where the row's own sense did.
cdef struct BoundSources:
    int lower
    int upper

# The dual of a model. Its columns are the duals y of the rows, then a second dual for the upper bound of each
# ranged row, and then one for the upper bound of each boxed column. Its rows are the model's columns, apart
# from those that became bounds on y.
cdef struct Dualized:
    Pool pool
    Model model
    int* row_of_col       # by the original's column: its row here, or -1
    BoundSources* source  # by the original's row

cdef extern int count_dual_rows(const Model* model) noexcept nogil
cdef extern bint dualize(Dualized* dual, const Model* model) noexcept nogil
cdef extern void statuses_from_dual(
    const Dualized* dual, const Model* model, const int8_t* dual_status, int8_t* status
) noexcept nogil


cdef inline bint is_boxed_col(const Model* model, int j) noexcept nogil:
    return model.col_upper[j] - model.col_lower[j] < INFINITY
