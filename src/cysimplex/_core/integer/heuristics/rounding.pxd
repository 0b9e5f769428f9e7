from ..state cimport Search


cdef void round_within_slack(Search* search) noexcept nogil
