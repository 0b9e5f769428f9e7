from ..base.monitor cimport Monitor
from ..base.outcome cimport Outcome
from ..model.answer cimport Answer
from ..model.model cimport Model
from ..model.settings cimport Settings
from ..simplex.state cimport Simplex


cdef extern Outcome steer_simplex(
    Simplex* s, const Model* model, const Settings* settings, Monitor* monitor, Answer* answer
) noexcept nogil
