from .separator cimport Separator


cdef int add_best_cuts(Separator* sep, int most) noexcept nogil
