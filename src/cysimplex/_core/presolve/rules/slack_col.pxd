from ..presolver cimport Presolver


cdef bint remove_slack_col(Presolver* p, int j) noexcept nogil
