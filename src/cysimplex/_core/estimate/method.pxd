from libc.stdint cimport int64_t

from ..base.monitor cimport Monitor
from ..model.answer cimport Answer
from ..model.model cimport Model
from ..model.settings cimport Settings
from .state cimport Estimator


cdef extern bint start_estimate(Estimator* e, const Model* model, const Settings* settings) noexcept nogil
cdef extern void read_estimate(const Estimator* e, const Model* model, Answer* answer) noexcept nogil
cdef extern void free_estimate(Estimator* e) noexcept nogil
cdef extern bint settle_estimate(Estimator* e, Monitor* monitor) noexcept nogil
cdef extern bint run_epoch(Estimator* e, Monitor* monitor, int64_t limit) noexcept nogil
