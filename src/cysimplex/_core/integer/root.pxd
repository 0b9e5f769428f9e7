from ..base.outcome cimport Outcome
from .state cimport Search


cdef extern Outcome prepare_root(Search* search) noexcept nogil
cdef extern Outcome survey_root(Search* search) noexcept nogil
cdef extern void jump_if_due(Search* search) noexcept nogil
