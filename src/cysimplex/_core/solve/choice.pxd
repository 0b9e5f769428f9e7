from ..base.monitor cimport Monitor
from ..base.outcome cimport Outcome
from ..interior.state cimport Interior
from ..model.answer cimport Answer
from ..model.model cimport Model
from ..model.settings cimport Settings
from ..simplex.state cimport Simplex

# Whether the interior point is to take over from a cold run of the simplex method.
cdef struct Choice:
    const Model* model
    const Settings* settings
    Monitor* monitor
    Interior interior
    bint is_open           # the method is left to the solver, and the interior point has not had its turn

cdef extern void open_choice(
    Choice* choice, const Model* model, const Settings* settings, Monitor* monitor
) noexcept nogil
cdef extern void close_choice(Choice* choice) noexcept nogil
cdef extern bint interior_is_due(Choice* choice, double stake) noexcept nogil
cdef extern Outcome change_to_interior(Choice* choice, Simplex* s, Answer* answer) noexcept nogil
