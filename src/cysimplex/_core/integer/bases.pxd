from libc.stdint cimport int8_t, uint8_t

from ..base.memory cimport Pool
from ..simplex.state cimport Simplex
from .cuts.pool cimport CutPool

# The bases that open nodes start from, at two bits a variable, in slots of one size. The logical of a cut
# is stored by its seat (cuts/pool.pxd).
cdef struct Bases:
    Pool pool
    uint8_t* slots
    size_t slot_size
    long long* activations  # by slot: CutPool.activations when it was stored
    int* unused  # a stack of slots
    int unused_count
    int capacity
    int8_t* status   # scratch, by variable
    double* weight   # scratch, by variable

cdef extern int store_basis(Bases* bases, const CutPool* cuts, const Simplex* s) noexcept nogil
cdef extern void load_basis(Bases* bases, int slot, const CutPool* cuts, Simplex* s) noexcept nogil


cdef inline void discard_basis(Bases* bases, int slot) noexcept nogil:
    bases.unused[bases.unused_count] = slot
    bases.unused_count += 1
