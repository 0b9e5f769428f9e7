from libc.stdint cimport int8_t

from ..base.monitor cimport Hooks
from ..base.outcome cimport Outcome
from ..model.settings cimport Settings
from ..solve.session cimport Session
from .start cimport Start
from .witness cimport Witness


cdef extern Outcome solve_integer(
    Session* session, const int8_t* is_integer, const Settings* settings, const Hooks* hooks,
    Start* start, Witness* witness,
) noexcept nogil
