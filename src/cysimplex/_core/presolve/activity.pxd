from .presolver cimport Activity, Presolver


cdef const Activity* row_activity(Presolver* p, int i) noexcept nogil
cdef void renew_activities(Presolver* p) noexcept nogil
cdef bint is_implied_free(Presolver* p, int j) noexcept nogil
