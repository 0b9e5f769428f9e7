from libc.stdint cimport int8_t

from ..base.memory cimport Pool
from ..model.model cimport Model


# A partition of a model into *parts*, each of which is one or more blocks that share no row with the rest.
cdef struct Parts:
    Pool pool
    int count
    int* start     # by part: its first place in `variable`; one more gives the end
    int* variable  # n + m: each part's columns, and then its logicals, in order
    int* new_row   # by row: its number within its part

cdef extern bint split_into_parts(Parts* parts, const Model* model) noexcept nogil
cdef extern bint copy_part(
    const Parts* parts, int part, const Model* whole, Pool* pool, Model* copy
) noexcept nogil
cdef extern void spread_statuses(
    const Parts* parts, int part, const int8_t* own, int8_t* whole
) noexcept nogil
