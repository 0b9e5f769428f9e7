# An ordered partition of a graph's vertices into *cells*. A cell is a range of `order`, and is named by its
# first place there. The splits are stacked, so that they can be undone.

from libc.stdint cimport uint64_t

from ...base.memory cimport Pool
from ...base.monitor cimport Monitor
from ...base.sparse cimport Matrix

cdef struct Keyed:
    uint64_t key
    int cell
    int vertex

cdef struct Split:
    int cell
    int parent

cdef struct Partition:
    Monitor* monitor
    Matrix graph  # by vertex: its neighbours, and the values on the edges
    int size
    int* order
    int* place    # by vertex
    int* cell     # by vertex
    int* length   # by cell
    Split* splits
    int split_count
    uint64_t trace  # a hash of the splits since it was last reset, which an automorphism preserves

    int* due  # a stack of the cells whose neighbours must be compared
    int due_count
    Keyed* touched
    int* touched_at  # by vertex: 1 + its place in touched, or 0

cdef extern bint open_partition(Pool* pool, Partition* p) noexcept nogil
cdef extern void colour_partition(Partition* p) noexcept nogil
cdef extern void individualize(Partition* p, int vertex) noexcept nogil
cdef extern void undo_splits(Partition* p, int count) noexcept nogil
cdef extern uint64_t hash_number(uint64_t seed, double value) noexcept nogil
