"""Choose cuts greedily by efficacy, skipping those nearly parallel to a chosen one (Achterberg 2007)."""

from ...base.memory cimport Pool, release, resize
from ...base.sorting cimport Ranked, sort_best_first
from ...model.model cimport nonzeros
from ..parallel.trading cimport post_cut
from .pool cimport CutPool, activate_cut, store_cut
from .separator cimport Cut, add_to, clear, entries_of

cdef const double LARGEST_COSINE = 0.8  # two cuts whose normals have a larger cosine count as parallel
# The score is efficacy / (1 + this * entries): a long cut slows every node.
cdef const double COST_OF_ENTRY = 0.005
# A round may add this many nonzeros, plus as many as the model has.
cdef const long long SPARE_ROUND_ENTRIES = 1000


cdef int add_best_cuts(Separator* sep, int most) noexcept nogil:
    """Add up to `most` cuts to the relaxation, and return how many. Call keep_current_basis first."""
    cdef Pool pool = Pool(NULL, False)
    cdef Ranked* order = NULL
    cdef const Cut* cut
    cdef int k, taken = 0
    cdef long long room = SPARE_ROUND_ENTRIES + nonzeros(sep.search.model)
    resize(&pool, <void**>&order, sep.count, sizeof(Ranked))
    sep.pool.failed |= pool.failed
    if sep.pool.failed:
        release(&pool)
        return 0
    for k in range(sep.count):
        cut = &sep.cuts[k]
        order[k] = Ranked(cut.efficacy / (1 + COST_OF_ENTRY * (cut.end - cut.start)), k)
    sort_best_first(order, sep.count)
    for k in range(sep.count):
        cut = &sep.cuts[order[k].item]
        if taken == most or sep.pool.failed or room < 0:
            break
        if not repeats(sep, cut, order, taken):
            order[taken] = order[k]
            taken += 1
            room -= cut.end - cut.start
            sep.pool.failed = not add_cut(sep, cut)
    release(&pool)
    return taken


cdef bint repeats(Separator* sep, const Cut* cut, const Ranked* taken, int count) noexcept nogil:
    """Whether the cut is nearly parallel to one of those taken."""
    cdef const Cut* other
    cdef double product = 0
    cdef bint is_parallel = False
    cdef int k, e
    for e in range(cut.start, cut.end):
        add_to(&sep.sum, sep.entries.index[e], sep.entries.value[e], 0)
    for k in range(count):
        other, product = &sep.cuts[taken[k].item], 0
        for e in range(other.start, other.end):
            product += sep.entries.value[e] * sep.sum.value[sep.entries.index[e]]
        sep.search.monitor.work += other.end - other.start
        is_parallel = product > LARGEST_COSINE * cut.norm * other.norm
        if is_parallel:
            break
    clear(&sep.sum)
    return is_parallel


cdef bint add_cut(Separator* sep, const Cut* cut) noexcept nogil:
    cdef CutPool* cuts = &sep.search.cuts
    cdef int stored = cut.stored if cut.stored >= 0 else store_cut(cuts, entries_of(sep, cut), cut.limit)
    if sep.search.is_shared and cut.stored < 0:
        if not post_cut(sep.search.best.desk, entries_of(sep, cut), cut.limit):
            return False
    return stored >= 0 and activate_cut(cuts, &sep.search.lp, stored)
