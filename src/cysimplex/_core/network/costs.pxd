from libc.stdint cimport int64_t

from .state cimport Piece, State

cdef double set_grid(State* s, double ceiling) noexcept nogil
cdef double base_reduced_cost(const State* s, Piece piece) noexcept nogil
cdef int64_t grid_cost(const State* s, Piece piece) noexcept nogil
cdef void price_tree(State* s) noexcept nogil
cdef void price_moves(State* s) noexcept nogil
cdef double absorb_potentials(State* s) noexcept nogil
