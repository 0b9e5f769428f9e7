from .state cimport Simplex

cdef extern from *:
    # The least_pivot that suits an accurate point. A later exchange can still bring a column in.
    const double LEAST_FIRST_PIVOT "1e-3"

cdef extern bint install_first_basis(Simplex* s, const double* room, double least_pivot) noexcept nogil
