from .base.monitor cimport Hooks
from .base.settings cimport Outcome, Settings
from .session cimport Session


cdef Outcome solve(Session* session, const Settings* settings, const Hooks* hooks) noexcept nogil
