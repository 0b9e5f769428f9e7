from libc.stdint cimport int8_t

from ...base.memory cimport Pool
from ...base.sparse cimport Lists
from ..domain cimport Domain
from ..program cimport Program
from ..tree cimport Tree

cdef struct Symmetry:
    Pool pool
    bint was_sought
    Lists generators  # the columns that each moves, with their images as the values
    # Scratch, by column.
    int8_t* role
    int* orbit
    int8_t* has_zero

cdef extern void seek_symmetry(Symmetry* s, const Program* program, Domain* d, long long work) noexcept nogil
cdef extern bint share_symmetry(Symmetry* copy, const Symmetry* s, int n) noexcept nogil
cdef extern void fix_orbits(Symmetry* s, const Program* program, Domain* d, const Tree* tree) noexcept nogil
