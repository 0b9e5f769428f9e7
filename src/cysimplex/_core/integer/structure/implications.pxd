# What probing has found. A column is *binary* if it is integer and has two values at the root, and a binary
# literal is *set* when it takes the higher.

from ...base.memory cimport Pool
from ...base.sparse cimport Lists, Packed, list_of
from ..domain cimport Domain

cdef struct Implications:
    Pool pool
    Lists bounds  # for each probed literal: the literals that setting it raises, and their new bounds
    int* line     # by literal: its line in bounds, or -1
    int* twin     # by column: a literal that is set exactly when the column's own is, or -1
    int twins     # how many columns have one

cdef extern bint open_implications(Implications* known, int n) noexcept nogil
cdef extern void record_implications(
    Implications* known, Domain* d, int literal, Py_ssize_t mark
) noexcept nogil


cdef inline Packed implied_by(const Implications* known, int literal) noexcept nogil:
    return list_of(&known.bounds, known.line[literal]) if known.line[literal] >= 0 else Packed(0, NULL, NULL)
