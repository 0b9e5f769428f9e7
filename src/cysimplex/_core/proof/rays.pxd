from .state cimport Proof


cdef bint proves_infeasible(Proof* proof) noexcept nogil
cdef bint proves_primal_ray(Proof* proof) noexcept nogil
