# The entry point of the simplex method. It keeps the contract in model/method.pxd.
# free_simplex, in state.pxd, ends its life.

from libc.stdint cimport int8_t

from ..base.monitor cimport Monitor
from ..base.outcome cimport Outcome
from ..model.answer cimport Answer
from ..model.model cimport Model
from ..model.settings cimport Settings
from .state cimport Simplex

cdef extern from *:
    # Polishing aims for violations of this fraction of the primal tolerance.
    const double POLISH_GOAL "0.01"

cdef extern bint start_simplex(
    Simplex* s, const Model* model, const Settings* settings, const int8_t* start
) noexcept nogil
cdef extern Outcome run_simplex(
    Simplex* s, const Settings* settings, Monitor* monitor, Answer* answer
) noexcept nogil
cdef extern int count_infeasibilities(const Simplex* s) noexcept nogil
cdef extern void abandon_run(Simplex* s) noexcept nogil
