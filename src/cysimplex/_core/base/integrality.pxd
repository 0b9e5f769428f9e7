# When a number counts as an integer.

from libc.math cimport ceil, fabs, floor

cdef extern from *:
    const double INTEGER_TOLERANCE "1e-6"
    # Data are whole only if they are so but for rounding, since their errors are multiplied.
    const double WHOLE_DATUM_ERROR "1e-13"


cdef inline double nearest_integer(double value) noexcept nogil:
    return floor(value + 0.5)


cdef inline double round_down(double value) noexcept nogil:
    return floor(value + INTEGER_TOLERANCE)


cdef inline double round_up(double value) noexcept nogil:
    return ceil(value - INTEGER_TOLERANCE)


cdef inline bint is_whole(double datum) noexcept nogil:
    return fabs(datum - nearest_integer(datum)) <= WHOLE_DATUM_ERROR * fabs(datum)
