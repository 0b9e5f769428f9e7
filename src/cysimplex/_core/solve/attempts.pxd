from ..base.monitor cimport Monitor
from ..base.outcome cimport Outcome
from ..model.settings cimport Settings
from .session cimport Session


cdef extern Outcome run_and_prove(Session* session, const Settings* settings, Monitor* monitor) noexcept nogil
cdef extern Outcome run_precisely(Session* session, const Settings* asked, Monitor* monitor) noexcept nogil
cdef extern Outcome try_remedies(Session* session, const Settings* asked, Monitor* monitor) noexcept nogil
cdef extern Outcome settle_between_far_bounds(
    Session* session, const Settings* asked, Monitor* monitor
) noexcept nogil
cdef extern Outcome test_feasibility(
    Session* session, const Settings* settings, Monitor* monitor
) noexcept nogil
