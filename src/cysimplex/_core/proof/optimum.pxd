from .state cimport Proof


cdef bint proves_feasible(Proof* proof) noexcept nogil
cdef bint proves_optimal(Proof* proof) noexcept nogil
cdef bint proves_bound(Proof* proof, double limit) noexcept nogil
