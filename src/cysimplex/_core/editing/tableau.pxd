from ..session cimport Session
from ..simplex.state cimport Pivot, Simplex


cdef bint prepare_basis(Session* session) noexcept nogil
cdef bint keep_basis(Session* session, bint succeeded) noexcept nogil
cdef void solve_unscaled(Simplex* s, const double* rhs, double* result, bint transpose) noexcept nogil
cdef void tableau_row(Simplex* s, int position, double* result) noexcept nogil
cdef void tableau_col(Simplex* s, int variable, double* result) noexcept nogil
cdef double try_pivot(Simplex* s, Pivot* pivot) noexcept nogil
cdef bint finish_pivot(Simplex* s, Pivot* pivot) noexcept nogil
