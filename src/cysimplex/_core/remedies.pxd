from .base.settings cimport Settings
from .session cimport Session


cdef bint apply_remedy(Session* session, int step, const Settings* asked, Settings* settings) noexcept nogil
