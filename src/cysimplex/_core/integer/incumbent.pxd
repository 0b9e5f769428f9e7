from libc.stdint cimport int8_t

from ..base.memory cimport Pool
from ..base.model cimport Answer, Model
from ..base.monitor cimport Monitor
from ..base.settings cimport Settings
from ..proof.state cimport Proof

# The best integer point of the caller's own model, and the best bound. Every search shares it.
# Objective values are those of the minimisation: the model's sense times the caller's.
cdef struct Incumbent:
    Pool pool
    const Model* model
    const int8_t* is_integer
    const Settings* settings
    Monitor* monitor
    double* x
    double objective  # infinite while there is no point
    double bound
    double limit      # only a point this good is wanted
    int[3] presolved_size  # of the first search, as in Session
    bint has_continuous
    Answer trial
    Proof proof
    double* fixed_lower
    double* fixed_upper

cdef bint open_incumbent(
    Incumbent* best, const Model* model, const int8_t* is_integer, const Settings* settings, Monitor* monitor
) noexcept nogil
cdef double offer_point(Incumbent* best, const double* x) noexcept nogil
cdef void polish_incumbent(Incumbent* best) noexcept nogil
cdef void prove_bound(Incumbent* best, double bound) noexcept nogil
