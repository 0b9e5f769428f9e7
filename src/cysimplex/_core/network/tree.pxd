from libc.stdint cimport int64_t, uint64_t

from .state cimport State, Tree

cdef void rehang(Tree* tree, const int* stem, int length, int new_parent) noexcept nogil
cdef int64_t shift_subtree(Tree* tree, int top, uint64_t shift) noexcept nogil
cdef void renumber(State* s) noexcept nogil
