from libc.stdint cimport int8_t

from .base.model cimport Answer, Model
from .base.monitor cimport Monitor
from .base.settings cimport Method, Outcome, Settings
from .simplex.state cimport Simplex

cdef extern from *:
    # An optimum is taken on to this fraction of the tolerances, while that is cheap.
    const double POLISH_GOAL "0.01"

cdef bint load(Simplex* s, const Model* model, const Settings* settings, const int8_t* basis) noexcept nogil
cdef Outcome attempt(
    Simplex* s, const Settings* settings, Monitor* monitor, bint cold, Answer* answer
) noexcept nogil
