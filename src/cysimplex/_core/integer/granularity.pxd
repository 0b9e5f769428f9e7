from libc.stdint cimport int8_t

from ..base.model cimport Model


cdef double objective_step(const Model* model, const int8_t* is_integer) noexcept nogil
cdef void round_row_bounds(Model* model, const int8_t* is_integer, double* step) noexcept nogil
