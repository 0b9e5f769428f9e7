from .session cimport Session

cdef extern int trim_factors(Session* session) noexcept nogil
cdef extern bint extend_factors(Session* session, int old_rows) noexcept nogil
