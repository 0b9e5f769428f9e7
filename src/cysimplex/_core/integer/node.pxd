from .state cimport Search


cdef extern int process_node(Search* search, int node, bint starts_plunge) noexcept nogil
cdef extern void keep_node_basis(Search* search, int node) noexcept nogil
