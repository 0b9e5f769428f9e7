from ...base.sparse cimport Packed
from .factors cimport Factors

cdef extern bint has_room_for_borders(const Factors* lu, int added, int deleted) noexcept nogil
cdef extern bint append_border(Factors* lu, Packed* entries) noexcept nogil
cdef extern void delete_borders(Factors* lu, const int* new_row, const int* new_position) noexcept nogil
