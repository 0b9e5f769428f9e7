from libc.stdint cimport int8_t

from .base.model cimport Answer, Model
from .base.monitor cimport Monitor
from .base.settings cimport Method, Outcome, Settings
from .simplex.state cimport Simplex


cdef bint load(Simplex* s, const Model* model, const Settings* settings, const int8_t* basis) noexcept nogil
cdef Outcome attempt(Simplex* s, const Settings* settings, Monitor* monitor, bint cold, Answer* answer) noexcept nogil
