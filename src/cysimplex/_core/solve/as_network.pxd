from libc.stdint cimport int8_t

from ..base.monitor cimport Monitor
from ..base.outcome cimport Outcome
from ..model.model cimport Model
from ..model.settings cimport Settings


cdef extern Outcome find_network_basis(
    const Model* model, const Settings* settings, Monitor* monitor, int8_t* status
) noexcept nogil
