# When a number counts as an integer, and how closely an integer point must meet a row.

from libc.math cimport ceil, fabs, floor, fmod

cdef extern from *:
    # A value from a relaxation counts as an integer within this distance. It guides the search, but is never
    # grounds for discarding a point.
    const double INTEGER_TOLERANCE "1e-6"
    # 2^53: from here on, not every integer is a double.
    const double EXACT_INTEGERS "9007199254740992.0"
    # 2^-51: the relative error allowed between a fractional datum and the number meant, such as 0.1 and 1/10.
    const double DATA_ROUNDING "4.440892098500626e-16"

# The values of a column's flag is_integer. An *implied* integer is continuous in the caller's model, but is
# whole at some optimum. Every argument may treat it as an integer, and branching leaves it until last.
cdef enum:
    IMPLIED_INTEGER = 2

# A row's feasibility tolerance in branch and bound. No point is discarded for violating the row by less than
# absolute + relative * (the sum of its terms' magnitudes).
cdef struct Leeway:
    double absolute
    double relative  # DATA_ROUNDING if an integer column's entry is not whole, else 0
    double drift     # how far rounding in presolve may have tightened the row's bounds; far below the leeway


cdef inline bint is_whole(double value) noexcept nogil:
    return value == floor(value)


cdef inline bint is_odd(double value) noexcept nogil:
    return fabs(value) == 1 or fabs(fmod(value, 2)) == 1


cdef inline double nearest_integer(double value) noexcept nogil:
    cdef double whole = floor(value)
    return whole + (value - whole >= 0.5)


cdef inline double round_down(double value) noexcept nogil:
    return floor(value + INTEGER_TOLERANCE)


cdef inline double round_up(double value) noexcept nogil:
    return ceil(value - INTEGER_TOLERANCE)


cdef inline double upwards(double value) noexcept nogil:
    """An upper bound on the exact result of the one or two rounded operations that gave this value."""
    return value * (1 + DATA_ROUNDING if value > 0 else 1 - DATA_ROUNDING)


cdef inline double downwards(double value) noexcept nogil:
    return -upwards(-value)
