from libc.stdint cimport int8_t

from ..base.model cimport Model
from ..base.settings cimport Outcome
from .incumbent cimport Incumbent
from .reduction cimport Reduction
from .state cimport Mandate


cdef Outcome search_model(
    Incumbent* best, const Model* model, const int8_t* is_integer, Reduction* parent, Mandate mandate
) noexcept nogil
