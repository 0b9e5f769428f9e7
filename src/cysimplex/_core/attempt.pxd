from libc.stdint cimport int8_t

from .base.model cimport Answer, Model
from .base.monitor cimport Monitor
from .base.settings cimport Method, Outcome, Settings
from .simplex.state cimport Simplex

cdef extern from *:
    # An optimum is taken on to this fraction of the tolerances, while that is cheap.
    const double POLISH_GOAL "0.01"

# A run gives up after this many pivots for each variable, so that none can wander on rounding for ever.
cdef enum:
    FIRST_PATIENCE = 300
    REMEDY_PATIENCE = 10

cdef bint load(Simplex* s, const Model* model, const Settings* settings, const int8_t* basis) noexcept nogil
cdef Outcome attempt(
    Simplex* s, const Settings* settings, Monitor* monitor, bint cold, int patience, Answer* answer
) noexcept nogil
