# The *crew* is the threads of one search. The first is the caller's, and the others are its *helpers*. Each
# has a search, an incumbent and a monitor of its own, and touches the crew's data only during its *turn*.
#
# A helper begins as a *rival*, which searches the whole program by itself. It spends little on cuts and much
# on heuristics, so that the first thread has a good point by the end of its root. They then share one tree.
#
# Turns go in order of counted work, not of time: a thread waits until every other has done more work than it
# has (Olszewski, Ansel and Amarasinghe 2009). So the threads meet in the same order on every run. When the
# first thread ends the crew, it reads nothing more from the helpers, so they may stop wherever they are.

from libc.stdint cimport int64_t

from ...base.memory cimport Pool
from ...base.monitor cimport Monitor
from ...base.sparse cimport Lists
from ..pseudocosts cimport History
from ..witness cimport Witness

cdef struct Crew

# What belongs to one thread.
cdef struct Desk:
    int64_t clock  # its work, which the others may read at any time
    Crew* crew
    int rank

    # Only for itself.
    Pool own_pool
    int64_t next_turn
    int64_t counted_iterations  # those that the crew's totals include
    int64_t counted_nodes
    Lists learnt                # short nogoods, to be passed on
    Lists found                 # new cuts, likewise: the entries of each, and then its limit
    History* counted_history    # by literal, and then the totals

    # For every thread, in its turn.
    Pool mail_pool
    Lists nogoods
    Lists cuts
    Lists nodes    # that it has been given: for each, its bound and then the branches from the root
    double bound   # the least of its open nodes, those included
    bint is_idle   # True if it has none
    bint is_absent  # True if the system refused its thread

cdef struct Crew:
    Pool pool
    int size
    Desk* desks
    void* helpers     # see team.pxd; NULL while none is running
    bint shares_tree  # False while the helpers are rivals
    int must_end      # a flag for the helpers
    int failure       # a flag that holds 1 + the outcome that stopped a helper

    double* x  # the best point, as in Incumbent
    double objective
    double terms
    bint is_rough
    double bound
    bint is_solved       # True if a rival has finished
    bint knows_solved    # True once the first thread has seen that
    Witness witness      # the first loss that a helper has found
    int64_t iterations   # of the helpers, since the first thread's last turn
    int64_t nodes
    double least_dropped  # as in Search
    double least_lost
    History* history

cdef extern bint take_turn(Desk* desk, Monitor* monitor) noexcept nogil
cdef extern void end_turn(Desk* desk, Monitor* monitor) noexcept nogil
