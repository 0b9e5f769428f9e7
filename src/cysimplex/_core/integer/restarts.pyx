"""When a search should start again, and when it has gone on long enough to be shared among threads."""

from libc.stdint cimport int64_t

from ..model.settings cimport OFF
from .domain cimport width_of
from .incumbent cimport is_patient
from .state cimport attainable, is_rival, least_bound, threads_of

# The fraction of the model that must be removable for a restart: before the first relaxation, among the
# rounds of cuts, before the first branch, and later.
cdef const double SURVEY_RESTART = 0.05
cdef const double ROUND_RESTART = 0.4
cdef const double ROOT_RESTART = 0.1
cdef const double TREE_RESTART = 0.3
# In a shared tree the root's heuristics run beside the first nodes, so this many still count as the root.
cdef const int YOUNG_TREE = 20
cdef const int MOST_RESTARTS = 20
# A tree lags if it has had this much work, and this many times as much as went before it, and has closed less
# than this fraction of the root's gap.
cdef const int64_t LEAST_LAGGING_WORK = 300000000
cdef const int64_t LAGGING_RATIO = 2
cdef const double LAGGING_CLOSURE = 0.25
cdef const int MOST_SECOND_WINDS = 1
cdef const int64_t LEAST_SHARED_WORK = 10000000  # a shorter search is not worth copying


cdef bint restart_pays(const Search* search) noexcept nogil:
    """Whether presolve would remove enough integer columns or rows. The domain is the root's."""
    cdef double share = TREE_RESTART
    if search.nodes <= search.is_shared * YOUNG_TREE:
        share = ROOT_RESTART if search.planted else SURVEY_RESTART
    if not may_restart(search):
        return False
    if search.planted and attainable(search, least_bound(search)) >= search.enough:
        return False
    return can_shed(search, share) or search.merged.replaced > share * search.model.m


cdef bint has_outgrown_model(const Search* search) noexcept nogil:
    """Whether so many columns are fixed that the rest of the root is better left to a restart."""
    return search.mandate.is_main and may_restart(search) and can_shed(search, ROUND_RESTART)


cdef bint can_shed(const Search* search, double share) noexcept nogil:
    """Whether more than this share of the integer columns are fixed or have twins."""
    cdef int j, integers = 0, removed = search.implications.twins
    for j in range(search.n):
        if search.is_integer[j] and search.model.col_lower[j] < search.model.col_upper[j]:
            integers += 1
            removed += width_of(&search.domain, j) == 0
    return removed > share * integers


cdef bint tree_lags(const Search* search) noexcept nogil:
    """Whether the tree has had much work and closed little of the gap, so that a thorough root may pay."""
    cdef double root = search.root_bound.value, bound = least_bound(search)
    cdef int64_t work = threads_of(search) * (search.monitor.work - search.planted)
    if not search.mandate.is_main or search.second_winds == MOST_SECOND_WINDS or not may_restart(search):
        return False
    if is_rival(search):
        return False
    if not is_patient(search.best):
        return search.nodes > 0
    if work < max(LEAST_LAGGING_WORK, LAGGING_RATIO * (search.planted - search.started)):
        return False
    return bound - root < LAGGING_CLOSURE * (search.cutoff - root)


cdef inline bint may_restart(const Search* search) noexcept nogil:
    """Of the threads that share a tree, only the first does."""
    if search.is_shared and search.best.desk.rank:
        return False
    return search.best.settings.presolve != OFF and search.mandate.restarts < MOST_RESTARTS


cdef bint is_worth_sharing(const Search* search) noexcept nogil:
    return search.monitor.work > LEAST_SHARED_WORK or not is_patient(search.best)
