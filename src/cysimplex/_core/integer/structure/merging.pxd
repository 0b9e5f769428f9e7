from libc.stdint cimport int8_t

from ...base.memory cimport Pool
from ...base.sparse cimport Lists
from ..domain cimport Domain
from .cliques cimport Cliques

# Cliques that are to replace some of the inequalities, when the model is next presolved.
cdef struct Merged:
    Pool pool
    Lists cliques
    int8_t* is_replaced  # by inequality; NULL if no merging was tried
    int replaced

cdef extern void merge_cliques(Merged* merged, Cliques* table, Domain* d) noexcept nogil
