"""Probing (Savelsbergh 1994): fix a binary column at each of its values in turn, and propagate.

If one value is infeasible, the column takes the other. Otherwise each literal gets the weaker of the two
bounds that were implied for it. A binary column that ends up at opposite values in the two is a *twin*.
"""

from libc.math cimport INFINITY

from ..base.memory cimport Pool, release, resize, resize_doubles
from ..base.monitor cimport must_stop, stop_solve
from ..base.outcome cimport OUT_OF_MEMORY
from ..base.sorting cimport Ranked
from .domain cimport UNEXPLAINED, backtrack, is_binary, lower_of, raise_bound, settle_root, upper_of
from .propagation cimport assume, deduce, propagate
from .structure.implications cimport record_implications

cdef const long long WORK_PER_FIND = 200000  # added to the work limit by each probe that tightens a bound

cdef struct Prober:
    Domain* domain
    Implications* known
    bint seeks_twins
    double* when_up  # by literal: its bound with the column at its upper value, if tightened; else -infinity
    Ranked* found    # the literals set in when_up, each with the bound that holds for both values


cdef void probe(Domain* d, Implications* known, bint seeks_twins, long long work) noexcept nogil:
    """Probe the binary columns in order, until the work is used up. The trail must be empty."""
    cdef Pool pool = Pool(NULL, False)
    cdef Prober prober = Prober(d, known, seeks_twins, NULL, NULL)
    cdef int twins
    cdef long long limit = d.monitor.work + work
    cdef int j
    resize_doubles(&pool, &prober.when_up, 2 * <size_t>d.n)
    resize(&pool, <void**>&prober.found, 2 * <size_t>d.n, sizeof(Ranked))
    if pool.failed:
        stop_solve(d.monitor, OUT_OF_MEMORY)
    else:
        for j in range(2 * d.n):
            prober.when_up[j] = -INFINITY
        for j in range(d.n):
            if d.is_empty or d.monitor.work > limit or must_stop(d.monitor):
                break
            if is_binary(d, j) and known.twin[j] < 0:
                twins = known.twins
                probe_col(&prober, j)
                limit += WORK_PER_FIND * (d.changes > 0 or known.twins > twins)
                settle_root(d)
    release(&pool)


cdef void probe_col(Prober* p, int j) noexcept nogil:
    cdef Domain* d = p.domain
    cdef Py_ssize_t k, mark = d.changes, count = 0
    cdef double lower = lower_of(d, j), upper = upper_of(d, j)
    cdef int literal
    if not assume(d, 2 * j, upper):
        backtrack(d, mark)
        deduce(d, 2 * j + 1, -lower)
        return
    record_implications(p.known, d, 2 * j, mark)
    for k in range(mark, d.changes):
        literal = d.trail[k].literal
        if p.when_up[literal] == -INFINITY:
            p.when_up[literal], p.found[count].item = d.bound[literal], literal
            count += 1
    backtrack(d, mark)
    cdef bint may_be_down = assume(d, 2 * j + 1, -lower)
    if may_be_down:
        record_implications(p.known, d, 2 * j + 1, mark)
    for k in range(count):
        literal = p.found[k].item
        if may_be_down and p.seeks_twins and literal >> 1 != j:
            note_twin(p, j, literal)
        p.found[k].score = min(p.when_up[literal], d.bound[literal]) if may_be_down else p.when_up[literal]
        p.when_up[literal] = -INFINITY
    backtrack(d, mark)
    for k in range(count):
        raise_bound(d, p.found[k].item, p.found[k].score, UNEXPLAINED)
    propagate(d)


cdef inline void note_twin(Prober* p, int j, int literal) noexcept nogil:
    """Column j at its upper value raised the literal, and it is now at its lower value."""
    cdef const Domain* d = p.domain
    cdef int k = literal >> 1
    if is_binary(d, k) and d.bound[literal ^ 1] > d.root_bound[literal ^ 1] and p.known.twin[k] < 0:
        p.known.twin[k] = 2 * j + (literal & 1)
        p.known.twins += 1
