"""The search in the compiler's widest integers, for whole numbers whose sums have at most BITS bits."""

cdef extern from *:
    """
    #ifdef __SIZEOF_INT128__
    typedef __int128 widest_integer __attribute__((aligned(8)));
    #else
    typedef long long widest_integer;
    #endif
    """
    ctypedef long long Number "widest_integer"

cdef enum:
    LOW_BITS = 62

BITS = 8 * sizeof(Number) - 4
cdef Number LARGEST = (<Number>1) << (8 * sizeof(Number) - 2)


cdef inline Number number_of(object number) except? -1:
    cdef long long high, low, base = (<long long>1) << LOW_BITS
    high, low = divmod(number, <object>base)
    return <Number>high * base + low


include "search.pxi"
