from libc.stdint cimport int8_t

from ..base.monitor cimport Hooks
from ..base.settings cimport Outcome, Settings
from ..session cimport Session


cdef Outcome solve_integer(
    Session* session, const int8_t* is_integer, const Settings* settings, const Hooks* hooks
) noexcept nogil
