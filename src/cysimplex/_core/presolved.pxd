from .base.model cimport Answer, Model
from .base.monitor cimport Monitor
from .base.settings cimport Outcome, Settings


cdef Outcome solve_presolved(
    const Model* model, const Settings* settings, Monitor* monitor, Answer* answer, int* size, bint* gave_up
) noexcept nogil
