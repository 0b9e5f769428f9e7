"""Copy a search for a helper. What no longer changes after the root is shared, not copied."""

from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX
from libc.string cimport memcpy

from ...base.memory cimport Pool, release
from ...base.sparse cimport list_of
from ...solve.carry cimport catch_up, replace_basis
from ..cuts.pool cimport activate_cut, store_cut
from ..domain cimport UNEXPLAINED, raise_bound, settle_root
from ..pseudocosts cimport History
from ..reduction cimport copy_reduction
from ..relaxation cimport keep_current_basis, show_same_bounds
from ..state cimport carry_accounts, is_stopped, open_search
from ..structure.symmetry cimport share_symmetry
from ..watching cimport add_nogood


cdef bint clone_search(Search* clone, Incumbent* best, Search* search) noexcept nogil:
    """The clone is all zero, and gets this incumbent and its monitor. False if out of memory."""
    cdef long long work = best.monitor.work
    clone.best, clone.monitor, clone.mandate = best, best.monitor, search.mandate
    clone.mandate.node_limit = INT64_MAX
    if not (copy_reduction(&clone.reduction, &search.reduction) and open_search(clone)):
        return False
    carry_accounts(clone, search)
    clone.is_shared, clone.nodes, clone.planted = True, search.nodes, search.planted
    clone.node_pivots, clone.trial_pivots = search.node_pivots, search.trial_pivots
    clone.least_elsewhere = -INFINITY
    clone.watched, clone.watched_error = search.watched, search.watched_error
    copy_root(clone, search)
    release(&clone.implications.pool)
    clone.implications, clone.merged = search.implications, search.merged
    clone.implications.pool = clone.merged.pool = Pool(NULL, False)
    cdef bint is_ready = share_symmetry(&clone.symmetry, &search.symmetry, search.n)
    is_ready = is_ready and copy_cuts(clone, search)
    best.monitor.work = work  # so that every clock starts level
    return is_ready and not is_stopped(clone)


cdef void copy_root(Search* clone, const Search* search) noexcept nogil:
    cdef size_t size = search.n * sizeof(double)
    cdef int k
    for k in range(2 * search.n):
        raise_bound(&clone.domain, k, search.domain.root_bound[k], UNEXPLAINED)
    settle_root(&clone.domain)
    for k in range(search.domain.nogoods.conditions.count):
        add_nogood(&clone.domain, list_of(&search.domain.nogoods.conditions, k))
    show_same_bounds(&clone.lp, &search.lp, &clone.domain)
    clone.root_bound.value, clone.has_guide = search.root_bound.value, search.has_guide
    memcpy(clone.root_bound.price, search.root_bound.price, size)
    memcpy(clone.root_bound.anchor, search.root_bound.anchor, size)
    memcpy(clone.root_x, search.root_x, size)
    memcpy(clone.guide, search.guide, size)
    memcpy(clone.pseudocosts.of, search.pseudocosts.of, 2 * <size_t>search.n * sizeof(History))
    clone.pseudocosts.all, clone.pseudocosts.bump = search.pseudocosts.all, search.pseudocosts.bump


cdef bint copy_cuts(Search* clone, Search* search) noexcept nogil:
    """Give it the same pool, rows and basis. False if out of memory."""
    cdef int k
    for k in range(search.cuts.entries.count):
        if store_cut(&clone.cuts, list_of(&search.cuts.entries, k), search.cuts.cut[k].limit) < 0:
            return False
    for k in range(search.cuts.rows):
        if not activate_cut(&clone.cuts, &clone.lp, search.cuts.row[k].cut):
            return False
    clone.cuts.most_rows = search.cuts.most_rows
    keep_current_basis(&search.lp)
    if not (search.lp.session.is_loaded or search.lp.session.has_basis):
        return catch_up(&clone.lp.session)
    return replace_basis(&clone.lp.session, search.lp.session.answer.status)
