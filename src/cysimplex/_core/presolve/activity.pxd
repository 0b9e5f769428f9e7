from .presolver cimport Activity, Presolver
from .records cimport Interval


cdef const Activity* row_activity(Presolver* p, int i) noexcept nogil
cdef void renew_activities(Presolver* p) noexcept nogil
cdef Interval implied_bounds(const Presolver* p, int i, int j, double entry) noexcept nogil
cdef bint is_implied_free(Presolver* p, int j) noexcept nogil
