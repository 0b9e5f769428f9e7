# The clique table (Atamtürk, Nemhauser and Savelsbergh 2000). A *clique* is a set of binary literals of which
# at most one can be set. Two literals are *neighbours* if they share a clique, or are each other's negation.

from ...base.memory cimport Pool
from ...base.sparse cimport Lists, Matrix
from ..domain cimport Domain
from .implications cimport Implications

cdef struct Cliques:
    Pool pool
    bint is_built
    Lists members  # by clique: its literals
    Matrix of      # by literal: its cliques
    int* source    # by clique: the inequality that says just the same, or -1
    int capacity   # of source
    int* seen      # scratch, by literal and then by clique: the last visit that reached it
    int visit

cdef extern bint build_cliques(Cliques* table, Domain* d, const Implications* known) noexcept nogil
cdef extern int list_neighbours(Cliques* table, Domain* d, int literal, int* found) noexcept nogil
cdef extern int keep_neighbours(
    Cliques* table, Domain* d, int literal, int* candidates, int count
) noexcept nogil
cdef extern int extend_clique(
    Cliques* table, Domain* d, int* clique, int size, const double* preference, long long limit
) noexcept nogil
