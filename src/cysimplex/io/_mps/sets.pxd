cimport cython

from .._text.storage cimport Token
from .cards cimport Cards


@cython.final
cdef class SetChoice:
    cdef str section
    cdef bint started
    cdef Token chosen  # of length 0 when the first set has no name
    cdef Token latest
    cdef set ignored

    cdef bint accepts(self, Cards cards, int field) except -1
