"""The interface between the double description method and its numbers. arithmetic.pxd describes it."""

cimport numpy as cnp


cdef class Arithmetic:
    cdef int reserve(self, int slots) except -1:
        raise NotImplementedError

    cdef int set_unit(self, int slot, int j) except -1:
        raise NotImplementedError

    cdef int negate(self, int slot) except -1:
        raise NotImplementedError

    cdef int load(self, int row) except -1:
        raise NotImplementedError

    cdef int side(self, int slot) except -2:
        raise NotImplementedError

    cdef double steepness(self, int slot) except -1:
        return 0

    cdef int combine(self, int p, int q, int into, bint p_is_line) except -1:
        raise NotImplementedError

    cdef int confirm(self, int slot, const int* rows, int count) except -1:
        return 0

    cdef cnp.ndarray new_matrix(self, int count):
        raise NotImplementedError

    cdef int write(
        self, int slot, const int* rows, int count, bint is_line, cnp.ndarray out, int i
    ) except -1:
        raise NotImplementedError
