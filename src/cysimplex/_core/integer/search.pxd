from ..base.outcome cimport Outcome
from .incumbent cimport Incumbent
from .program cimport Program
from .state cimport Mandate, Search


cdef extern Outcome search_program(
    Incumbent* best, const Program* program, Search* parent, Mandate mandate
) noexcept nogil
