"""A restart or a neighbourhood takes over the cuts, nogoods and pseudocosts of the search that began it.

Each of its points lifts to a point of the parent, so what holds there holds for it. A column that presolve
has removed is replaced by its stand-in (stand_ins.pxd), or else by its bound, which is its value if it was
fixed.
"""

from libc.math cimport INFINITY, fabs
from libc.string cimport memset

from ...base.memory cimport Pool, release
from ...base.monitor cimport stop_solve
from ...base.outcome cimport OUT_OF_MEMORY
from ...base.sparse cimport Packed, append, list_of, resize_packed
from ...base.sums cimport EPSILON, Sum, add_product, value
from ...model.integrality cimport upwards
from ...presolve.records cimport Interval
from ...presolve.rules.parallel_cols cimport MERGED_COL
from ...solve.carry cimport catch_up
from ..audit cimport check_cut, check_nogood
from ..cuts.pool cimport activate_cut, store_cut
from ..pseudocosts cimport History
from ..watching cimport add_nogood
from ..witness cimport BY_INHERITED_CUT
from .stand_ins cimport StandIns, find_stand_ins, replace_lost_cols

# A restart trusts a pseudocost as if it had at most this many observations, since the model has changed.
cdef const double INHERITED_TRIALS = 2


cdef void inherit(Search* search, const Search* parent, const Program* successor) noexcept nogil:
    """successor is the program that the search has presolved."""
    cdef Pool pool = Pool(NULL, False)
    cdef Packed mapped = Packed(0, NULL, NULL)
    cdef bint succeeded = True
    cdef StandIns stand_ins
    cdef int k
    memset(&stand_ins, 0, sizeof(StandIns))
    if parent.cuts.entries.count:
        find_stand_ins(&pool, &stand_ins, successor, &search.reduction)
    inherit_pseudocosts(search, parent)
    resize_packed(&pool, &mapped, 2 * <size_t>search.n)
    for k in range(0 if pool.failed else parent.domain.nogoods.conditions.count):
        inherit_nogood(search, list_of(&parent.domain.nogoods.conditions, k), &mapped)
    for k in range(0 if pool.failed else parent.cuts.entries.count):
        succeeded = succeeded and inherit_cut(search, parent, k, &stand_ins, &mapped)
    if pool.failed or not (succeeded and catch_up(&search.lp.session)):
        stop_solve(search.monitor, OUT_OF_MEMORY)
    search.monitor.work += 5 * parent.cuts.entries.entries.used
    search.monitor.work += 5 * parent.domain.nogoods.conditions.entries.used
    release(&pool)


cdef void inherit_pseudocosts(Search* search, const Search* parent) noexcept nogil:
    cdef History* past
    cdef double share
    cdef int literal, j
    search.pseudocosts.all, search.pseudocosts.bump = parent.pseudocosts.all, parent.pseudocosts.bump
    for literal in range(2 * parent.n):
        j = search.reduction.image[literal >> 1]
        if j >= 0:
            past = &search.pseudocosts.of[2 * j + (literal & 1)]
            past[0] = parent.pseudocosts.of[literal]
            share = INHERITED_TRIALS / max(past.trials + past.dead_ends, INHERITED_TRIALS)
            past.gain *= share
            past.trials *= share
            past.dead_ends *= share


cdef inline double last_bound(const Search* search, int literal) noexcept nogil:
    """A lower bound on a literal of the parent whose column is gone."""
    cdef Interval bounds = search.reduction.presolver.col_bounds[literal >> 1]
    if search.reduction.image[literal >> 1] == MERGED_COL:
        return -INFINITY
    return -bounds.upper if literal & 1 else bounds.lower


cdef void inherit_nogood(Search* search, Packed conditions, Packed* mapped) noexcept nogil:
    cdef int k, j, literal
    mapped.count = 0
    for k in range(conditions.count):
        literal = conditions.index[k]
        j = search.reduction.image[literal >> 1]
        if j >= 0:
            append(mapped, 2 * j + (literal & 1), conditions.value[k])
        elif last_bound(search, literal) < conditions.value[k]:
            return
    if mapped.count:
        if search.watched != NULL:
            check_nogood(search, mapped[0])
        add_nogood(&search.domain, mapped[0])


cdef bint inherit_cut(
    Search* search, const Search* parent, int cut, StandIns* stand_ins, Packed* mapped
) noexcept nogil:
    """False if out of memory."""
    cdef Sum limit = Sum(parent.cuts.cut[cut].limit, 0, 0)
    cdef Packed entries = replace_lost_cols(stand_ins, list_of(&parent.cuts.entries, cut), &limit)
    cdef double bound
    cdef int k, j
    mapped.count = 0
    for k in range(entries.count):
        j = search.reduction.image[entries.index[k]]
        if entries.value[k] == 0:
            continue
        if j >= 0:
            append(mapped, j, entries.value[k])
            continue
        bound = last_bound(search, 2 * entries.index[k] + (entries.value[k] < 0))
        if bound == -INFINITY:
            return True
        add_product(&limit, -fabs(entries.value[k]), bound)
    if mapped.count == 0:
        return True
    bound = upwards(value(&limit) + 2 * EPSILON * limit.size)
    if search.watched != NULL:
        check_cut(search, BY_INHERITED_CUT, mapped[0], bound)
    k = store_cut(&search.cuts, mapped[0], bound)
    return k >= 0 and (not parent.cuts.cut[cut].is_active or activate_cut(&search.cuts, &search.lp, k))
