from ...base.outcome cimport Outcome
from ..state cimport Search


cdef extern Outcome add_cuts(Search* search) noexcept nogil
cdef extern bint revise_cuts(Search* search, bint may_separate, Outcome* outcome) noexcept nogil
