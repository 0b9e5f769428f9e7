"""Conflict analysis: learn a nogood from a node that has no point (Achterberg 2007, chapter 11).

The *conflict* starts as the causes of the failure. Going back along the trail, a change in it is replaced by
its own causes until one alone is left from the last decision's level: the first unique implication point
(Marques-Silva and Sakallah 1999). Changes of continuous columns are always replaced, and others if that does
not lengthen the conflict.
"""

from libc.math cimport fabs
from libc.stdint cimport int64_t

from ...base.monitor cimport stop_solve
from ...base.outcome cimport OUT_OF_MEMORY
from ...base.sparse cimport append, append_line
from ...model.integrality cimport EXACT_INTEGERS
from ..audit cimport check_nogood
from ..domain cimport Domain, Undo
from ..parts cimport CONFLICTS
from ..pseudocosts cimport age_conflicts, note_conflict_part
from ..state cimport charge, has_part, is_stopped, is_within_share
from ..watching cimport add_nogood
from .explanation cimport Explainer, explain_bound, explain_change, explain_failure, prepare_explainer

# A long nogood rarely fires, and is dear to watch. The limit on the length grows with the columns.
cdef const int SURE_LENGTH = 10
cdef const int COLS_PER_CONDITION = 15
cdef const int LONGEST_NOGOOD = 50
cdef const int LONGEST_SHARED = 12  # a longer nogood is not passed on to other threads
cdef const int SHORT_CONFLICT = 8  # in a longer one, a change with a single cause gives way to that cause
# Analysis may take this fraction of a search's work, times the rate at which it gives a nogood.
cdef const double ANALYSIS_SHARE = 0.3

cdef struct Sweep:
    int size     # the changes in the conflict
    int level    # that of the last of them
    int pending  # those of that level which have not yet been looked at


cdef void learn_from_domain(Search* search) noexcept nogil:
    """Call this while the domain is empty, before backtracking."""
    cdef int64_t before = search.monitor.work
    if may_learn(search) and explain_failure(&search.explainer, &search.domain):
        learn(search, before)


cdef void learn_from_relaxation(Search* search) noexcept nogil:
    """Call this after the relaxation has been bounded in the present domain. It may have been pruned."""
    cdef int64_t before = search.monitor.work
    if search.lp.bound.value > search.cutoff or search.lp.ray_margin > 0:
        if may_learn(search) and explain_bound(&search.explainer, &search.domain, &search.lp, search.cutoff):
            learn(search, before)


cdef bint may_learn(Search* search) noexcept nogil:
    if not has_part(search, CONFLICTS) or is_stopped(search):
        return False
    if not is_within_share(search, &search.analyses, ANALYSIS_SHARE, 0):
        return False
    if not prepare_explainer(&search.explainer, &search.domain):
        stop_solve(search.monitor, OUT_OF_MEMORY)
    return not is_stopped(search)


cdef void learn(Search* search, int64_t before) noexcept nogil:
    cdef Explainer* e = &search.explainer
    cdef bint is_found = resolve_conflict(search) and e.nogood.count > 0
    cdef int k
    for k in range(e.nogood.count):
        e.last_kept[e.nogood.index[k]] = 0
        if is_found:
            note_conflict_part(&search.pseudocosts, e.nogood.index[k])
    if is_found:
        age_conflicts(&search.pseudocosts)
        if search.watched != NULL:
            check_nogood(search, e.nogood)
        add_nogood(&search.domain, e.nogood)
        if search.is_shared and e.nogood.count <= LONGEST_SHARED:
            if not append_line(&search.best.desk.own_pool, &search.best.desk.learnt, e.nogood):
                stop_solve(search.monitor, OUT_OF_MEMORY)
    charge(&search.analyses, search.monitor.work - before, is_found)


cdef void mark_causes(Explainer* e, const Domain* d, Sweep* sweep) noexcept nogil:
    cdef int k
    for k in range(e.count):
        e.is_marked[e.causes[k]] = True
        sweep.pending += d.trail[e.causes[k]].level == sweep.level
    sweep.size += e.count


cdef bint resolve_conflict(Search* search) noexcept nogil:
    """Turn the explainer's causes into its nogood. False if there is none that is short enough."""
    cdef Explainer* e = &search.explainer
    cdef Domain* d = &search.domain
    cdef Sweep sweep = Sweep(0, 0, 0)
    cdef const Undo* change
    cdef int k
    e.nogood.count = 0
    for k in range(e.count):
        sweep.level = max(sweep.level, d.trail[e.causes[k]].level)
    mark_causes(e, d, &sweep)
    d.monitor.work += d.changes
    for k in range(d.changes - 1, -1, -1):
        change = &d.trail[k]
        if not e.is_marked[k]:
            continue
        sweep.pending -= change.level == sweep.level
        if e.last_kept[change.literal] or replace_change(e, d, k, &sweep):
            sweep.size -= 1
        elif not d.is_integer[change.literal >> 1] or fabs(change.raised) >= EXACT_INTEGERS:
            return False
        elif e.nogood.count == min(SURE_LENGTH + d.n // COLS_PER_CONDITION, LONGEST_NOGOOD):
            return False
        else:
            append(&e.nogood, change.literal, change.raised)
            e.last_kept[change.literal] = e.nogood.count
    return True


cdef bint replace_change(Explainer* e, Domain* d, int place, Sweep* sweep) noexcept nogil:
    cdef const Undo* change = &d.trail[place]
    cdef bint is_last_level = change.level == sweep.level
    if not explain_change(e, d, place):
        return False
    if d.is_integer[change.literal >> 1] and not (is_last_level and sweep.pending):
        if e.count > (sweep.size > SHORT_CONFLICT and not is_last_level):
            return False
    mark_causes(e, d, sweep)
    return True
