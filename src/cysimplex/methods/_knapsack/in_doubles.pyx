"""The search in doubles, which is exact for whole numbers whose sums have at most BITS bits."""

ctypedef double Number

BITS = 52
cdef Number LARGEST = float("inf")


cdef inline Number number_of(object number) except? -1:
    return number


include "search.pxi"
