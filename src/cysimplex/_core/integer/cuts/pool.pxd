# The cut pool. Every cut in it holds at every node. An *active* cut is a row of the relaxation. The others
# wait until they are violated again, or grow too old.

from ...base.memory cimport Pool
from ...base.sparse cimport Lists, Packed
from ..relaxation cimport Relaxation

cdef extern from *:
    const int OLDEST_CUT "20"  # a waiting cut is forgotten after this many rounds that did not violate it

cdef struct StoredCut:
    double limit
    int age
    bint is_active

# A row of the relaxation that is a cut. It keeps its *seat* while other rows come and go, so that a stored
# basis can find it.
cdef struct CutRow:
    int cut
    int seat
    int idle          # the nodes in a row at which it has been slack
    long long serial  # the value of `activations` when it became active

cdef struct CutPool:
    Pool pool
    Lists entries  # by cut
    StoredCut* cut
    int capacity

    CutRow* row    # in the relaxation's order; those beyond `rows` only hold the free seats
    int rows
    int seats
    int row_capacity
    int most_rows
    long long activations

cdef extern int store_cut(CutPool* cuts, Packed entries, double limit) noexcept nogil
cdef extern bint activate_cut(CutPool* cuts, Relaxation* lp, int cut) noexcept nogil
cdef extern int age_active_cuts(CutPool* cuts, const Relaxation* lp, int patience) noexcept nogil
cdef extern bint retire_idle_cuts(CutPool* cuts, Relaxation* lp, int patience) noexcept nogil
cdef extern void forget_old_cuts(CutPool* cuts) noexcept nogil
