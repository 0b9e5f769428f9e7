from ...base.outcome cimport Outcome
from ..state cimport Search


cdef extern Outcome add_cuts(Search* search) noexcept nogil
cdef extern Outcome revise_cuts(Search* search, bint may_separate) noexcept nogil
