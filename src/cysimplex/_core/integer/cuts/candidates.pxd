from .separator cimport Limit, Separator


cdef extern bint offer_cut(Separator* sep, Limit limit) noexcept nogil
cdef extern void offer_waiting_cuts(Separator* sep) noexcept nogil
