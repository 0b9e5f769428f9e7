from ..base.monitor cimport Progress
from .state cimport Network

cdef extern void extract_flow(Network* s) noexcept nogil
cdef extern void extract_cycle(Network* s, int slot) noexcept nogil
cdef extern void extract_cut(Network* s, bint short_side) noexcept nogil
cdef extern void measure_flow(const Network* s, Progress* progress) noexcept nogil
