cimport numpy as cnp


# The numbers of the double description method: the rows h of a cone {r : h'r >= 0}, and vectors r in numbered
# slots. The method itself sees only signs, so it runs alike on rounded and on whole numbers.
cdef class Arithmetic:
    cdef int width  # the length of each row and each vector

    cdef int reserve(self, int slots) except -1
    cdef int set_unit(self, int slot, int j) except -1
    cdef int negate(self, int slot) except -1
    # Choose the row h for the three methods that follow.
    cdef int load(self, int row) except -1
    # The sign of h'r.
    cdef int side(self, int slot) except -2
    # The line for which this is greatest is the best pivot.
    cdef double steepness(self, int slot) except -1
    # Store a positive multiple of (h'p) q - (h'q) p, which lies on h. It needs h'p > 0. `into` may be q.
    cdef int combine(self, int p, int q, int into, bint p_is_line) except -1
    # A chance to object that a vector does not lie on the rows that the method says it does.
    cdef int confirm(self, int slot, const int* rows, int count) except -1
    # A matrix for the answer, and the means to fill it.
    cdef cnp.ndarray new_matrix(self, int count)
    cdef int write(self, int slot, const int* rows, int count, bint is_line, cnp.ndarray out, int i) except -1
