from ..base.sparse cimport Packed, append


cdef inline void pack(const double[::1] dense, Packed* packed) noexcept:
    cdef int i
    packed.count = 0
    for i in range(dense.shape[0]):
        if dense[i] != 0:
            append(packed, i, dense[i])
