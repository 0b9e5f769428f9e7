# Sums in twice the working precision, by Knuth's two-sum.

from libc.math cimport fabs

cdef struct Sum:
    double high
    double low   # what rounding has taken from high
    double size  # of the terms together; errors in the data are relative to it


cdef inline void add(Sum* total, double term) noexcept nogil:
    cdef double high = total.high + term
    cdef double taken = high - total.high
    total.low += (total.high - (high - taken)) + (term - taken)
    total.high = high
    total.size += fabs(term)


cdef inline void merge(Sum* total, const Sum* part) noexcept nogil:
    cdef double size = total.size + part.size
    add(total, part.high)
    total.low += part.low
    total.size = size


cdef inline double value(const Sum* total) noexcept nogil:
    return total.high + total.low
