"""Keep the domain's nogoods (nogoods.pxd), and propagate them."""

from libc.stdint cimport int64_t
from libc.string cimport memset

from ..base.memory cimport resize, resize_ints, zeroed_bytes
from ..base.monitor cimport stop_solve
from ..base.outcome cimport OUT_OF_MEMORY
from ..base.sparse cimport Lists, append_line, keep_line, list_of
from .domain cimport UNEXPLAINED, is_nogood_reason, nogood_reason, raise_bound
from .nogoods cimport Nogoods, Watch, link_watch, make_due, unlink_watch

# At either limit, the nogoods that have been idle longest are forgotten.
cdef const int MOST_NOGOODS = 2000
cdef const int MOST_CONDITIONS = 200000


cdef void add_nogood(Domain* d, Packed conditions) noexcept nogil:
    """The first two conditions are watched, so they should be the last to have come true."""
    cdef Nogoods* g = &d.nogoods
    if g.first_watch == NULL:
        open_nogoods(g, d.n)
    elif g.conditions.count == MOST_NOGOODS or g.conditions.entries.used > MOST_CONDITIONS:
        forget_idle_nogoods(d)
    if g.pool.failed or not append_line(&g.pool, &g.conditions, conditions):
        stop_solve(d.monitor, OUT_OF_MEMORY)
        return
    g.learnt += 1
    g.last_used[g.conditions.count - 1] = g.learnt
    g.has_new_unit |= conditions.count == 1
    watch_nogood(g, g.conditions.count - 1)


cdef void open_nogoods(Nogoods* g, int n) noexcept nogil:
    cdef size_t most = MOST_NOGOODS
    resize(&g.pool, <void**>&g.watch, 2 * most, sizeof(Watch))
    resize(&g.pool, <void**>&g.last_used, most, sizeof(int64_t))
    resize_ints(&g.pool, &g.due, most)
    zeroed_bytes(&g.pool, &g.is_due, most)
    if not g.pool.failed:
        resize_ints(&g.pool, &g.first_watch, 2 * <size_t>n)
    if not g.pool.failed:
        memset(g.first_watch, -1, 2 * <size_t>n * sizeof(int))


cdef void watch_nogood(Nogoods* g, int c) noexcept nogil:
    cdef Packed conditions = list_of(&g.conditions, c)
    cdef int w
    for w in range(min(conditions.count, 2)):
        link_watch(g, 2 * c + w, conditions.index[w], conditions.value[w])
    make_due(g, c)


cdef void forget_idle_nogoods(Domain* d) noexcept nogil:
    """Keep those that were used later than the mean. Their numbers change, so the trail loses its reasons."""
    cdef Nogoods* g = &d.nogoods
    cdef Lists* lists = &g.conditions
    cdef int c, start, length, count = lists.count
    cdef int64_t total = 0
    cdef Py_ssize_t k
    for c in range(count):
        total += g.last_used[c]
    memset(g.first_watch, -1, 2 * <size_t>d.n * sizeof(int))
    memset(g.is_due, 0, <unsigned int>count)
    g.due_count = lists.count = lists.entries.used = start = 0
    for c in range(count):
        length = lists.start[c + 1] - start
        if g.last_used[c] * count > total and lists.count < count - count // 4:
            g.last_used[lists.count] = g.last_used[c]
            keep_line(lists, start, length)
            watch_nogood(g, lists.count - 1)
        start += length
    for k in range(d.changes):
        if is_nogood_reason(d.trail[k].reason):
            d.trail[k].reason = UNEXPLAINED
    d.failure = UNEXPLAINED


cdef void propagate_nogoods(Domain* d) noexcept nogil:
    """Look at the nogoods that are due, and at those whose watches the new part of the trail has fired."""
    cdef Nogoods* g = &d.nogoods
    cdef int c, literal, watch
    while g.due_count and not d.is_empty:
        g.due_count -= 1
        c = g.due[g.due_count]
        g.is_due[c] = False
        apply_nogood(d, c)
    while d.watched_changes < d.changes and not d.is_empty:
        literal = d.trail[d.watched_changes].literal
        watch = g.first_watch[literal]
        d.watched_changes += 1
        while watch >= 0 and not d.is_empty:
            c, watch = watch >> 1 if g.watch[watch].value <= d.bound[literal] else -1, g.watch[watch].next
            d.monitor.work += 6
            if c >= 0:
                apply_nogood(d, c)


cdef inline bint holds_now(const Domain* d, Packed conditions, int k) noexcept nogil:
    return d.bound[conditions.index[k]] >= conditions.value[k]


cdef inline bint cannot_hold(const Domain* d, Packed conditions, int k) noexcept nogil:
    return -d.bound[conditions.index[k] ^ 1] < conditions.value[k]


cdef void apply_nogood(Domain* d, int c) noexcept nogil:
    """Move the watches to conditions that do not hold. If only one is left, make it fail."""
    cdef Packed conditions = list_of(&d.nogoods.conditions, c)
    cdef int w, open_count = 0, last_open = 0, watches = min(conditions.count, 2)
    d.monitor.work += 25
    if cannot_hold(d, conditions, 0) or cannot_hold(d, conditions, watches - 1):
        return
    for w in range(watches):
        if not holds_now(d, conditions, w) or move_watch(d, c, w):
            open_count, last_open = open_count + 1, w
    if open_count == 1:
        raise_bound(d, conditions.index[last_open] ^ 1, 1 - conditions.value[last_open], nogood_reason(c))
    elif open_count == 0:
        d.is_empty, d.failure = True, nogood_reason(c)
        make_due(&d.nogoods, c)


cdef bint move_watch(Domain* d, int c, int w) noexcept nogil:
    cdef Packed conditions = list_of(&d.nogoods.conditions, c)
    cdef int k
    for k in range(2, conditions.count):
        if not holds_now(d, conditions, k):
            unlink_watch(&d.nogoods, 2 * c + w, conditions.index[w])
            conditions.index[w], conditions.index[k] = conditions.index[k], conditions.index[w]
            conditions.value[w], conditions.value[k] = conditions.value[k], conditions.value[w]
            link_watch(&d.nogoods, 2 * c + w, conditions.index[w], conditions.value[w])
            d.monitor.work += 2LL * k
            return True
    d.monitor.work += 2LL * conditions.count
    return False
