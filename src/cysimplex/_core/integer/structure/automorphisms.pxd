from ...base.memory cimport Pool
from ...base.monitor cimport Monitor
from ...base.sparse cimport Lists
from ..program cimport Program


cdef extern void find_generators(
    Pool* pool, const Program* program, Monitor* monitor, long long work, Lists* generators
) noexcept nogil
