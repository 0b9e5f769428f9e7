from .base.monitor cimport Hooks, Monitor
from .base.settings cimport Outcome, Settings
from .session cimport Session


cdef Outcome solve(Session* session, const Settings* settings, const Hooks* hooks) noexcept nogil
cdef Outcome solve_under(Session* session, const Settings* settings, Monitor* monitor) noexcept nogil
cdef void begin(Session* session, const Settings* settings) noexcept nogil
