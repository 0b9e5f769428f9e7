from libc.stdint cimport int8_t

from ..base.monitor cimport Monitor
from ..base.outcome cimport Outcome
from ..model.answer cimport Answer
from ..model.model cimport Model
from ..model.settings cimport Settings


cdef extern Outcome take_detour(
    const Model* model, const Settings* settings, Monitor* monitor, int8_t* status, bint may_split
) noexcept nogil
cdef extern Outcome solve_cold(
    const Model* model, const Settings* settings, Monitor* monitor, Answer* answer, bint may_split
) noexcept nogil
