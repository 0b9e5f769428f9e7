from ..base.sparse cimport Matrix
from ..solve.session cimport Session

# The caller validates the arguments. Each returns False if memory runs out, and the model is then unchanged.
cdef extern bint set_costs(Session* session, int count, const int* cols, const double* values) noexcept nogil
cdef extern void set_sense(Session* session, int sense, double offset) noexcept nogil
cdef extern bint set_bounds(
    Session* session, bint of_rows, int count, const int* lines, const double* lower, const double* upper
) noexcept nogil
cdef extern bint set_coefficient(Session* session, int row, int col, double value) noexcept nogil
cdef extern bint add_rows(
    Session* session, int count, const Matrix* rows, const double* lower, const double* upper
) noexcept nogil
cdef extern bint add_cols(
    Session* session, int count, const double* cost, const Matrix* cols, const double* lower,
    const double* upper,
) noexcept nogil
cdef extern bint delete_lines(Session* session, bint of_rows, int count, const int* lines) noexcept nogil
cdef extern bint set_hessian(Session* session, const Matrix* Q) noexcept nogil
