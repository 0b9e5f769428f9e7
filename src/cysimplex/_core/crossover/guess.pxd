from ..base.monitor cimport Monitor
from ..model.answer cimport Answer
from ..model.settings cimport Settings
from ..simplex.state cimport Simplex

cdef extern void take_guess(
    Simplex* s, const Settings* settings, Monitor* monitor, const Answer* guess
) noexcept nogil
