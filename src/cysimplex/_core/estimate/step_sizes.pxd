from .state cimport Estimator, Side

cdef extern void set_step_sizes(Estimator* e) noexcept nogil
cdef extern void adapt_step_sizes(Estimator* e) noexcept nogil
cdef extern double squared_distance(const Side* side, const float* other) noexcept nogil
