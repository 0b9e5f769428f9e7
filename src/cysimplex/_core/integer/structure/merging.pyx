"""Clique merging (Achterberg et al. 2020): extend a row's clique, and drop the rows it then contains."""

from ...base.memory cimport release, resize_ints, zeroed_bytes, zeroed_ints
from ...base.monitor cimport must_stop, stop_solve
from ...base.outcome cimport OUT_OF_MEMORY
from ...base.sparse cimport Packed, begin_line, end_line, line_of, list_of, push_entry
from ..domain cimport is_binary
from .cliques cimport extend_clique

# The work allowed for each term of the inequalities, and the extra for each inequality that is replaced.
cdef const long long MERGING_WORK_PER_TERM = 100
cdef const long long WORK_PER_REPLACED = 20000

cdef struct Merger:
    Merged* merged
    Cliques* table
    Domain* domain
    int* clique     # the one being extended
    int* hits       # by clique of the table: how many of its literals are in that one; zero between uses
    int* contained  # the inequalities that it makes redundant


cdef void merge_cliques(Merged* merged, Cliques* table, Domain* d) noexcept nogil:
    cdef Pool pool = Pool(NULL, False)
    cdef Merger m = Merger(merged, table, d, NULL, NULL, NULL)
    cdef long long limit = d.monitor.work + MERGING_WORK_PER_TERM * d.terms.start[d.count]
    cdef int c
    zeroed_bytes(&merged.pool, &merged.is_replaced, d.count + 1)
    resize_ints(&pool, &m.clique, 3 * <size_t>d.n + 1)
    zeroed_ints(&pool, &m.hits, table.members.count)
    resize_ints(&pool, &m.contained, d.count)
    for c in range(table.members.count):
        if pool.failed or merged.pool.failed or must_stop(d.monitor):
            break
        if table.source[c] >= 0 and not merged.is_replaced[table.source[c]] and d.monitor.work < limit:
            limit += WORK_PER_REPLACED * merge_from(&m, c, limit)
    if pool.failed or merged.pool.failed:
        stop_solve(d.monitor, OUT_OF_MEMORY)
    release(&pool)


cdef inline bint is_replaceable(const Merger* m, int c) noexcept nogil:
    """One side of an equation or a range is not, since the row would stay."""
    cdef const int* row = m.domain.row_of
    cdef int k = m.table.source[c]
    if k < 0 or m.merged.is_replaced[k]:
        return False
    return not (row[k + 1] == row[k] or (k > 0 and row[k - 1] == row[k]))


cdef int merge_from(Merger* m, int c, long long limit) noexcept nogil:
    """Return by how many the inequalities become fewer."""
    cdef Packed own = list_of(&m.table.members, c)
    cdef int k, count, size = own.count
    for k in range(size):
        m.clique[k] = own.index[k]
        if not is_binary(m.domain, own.index[k] >> 1):
            return 0
    if is_replaceable(m, c):
        size = extend_clique(m.table, m.domain, m.clique, size, NULL, limit)
    count = list_contained(m, c, size)
    if count == 0:
        return 0
    if size > own.count:
        if not begin_line(&m.merged.pool, &m.merged.cliques, size):
            return 0
        for k in range(size):
            push_entry(&m.merged.cliques.entries, m.clique[k], 1)
        end_line(&m.merged.cliques)
        m.merged.is_replaced[m.table.source[c]] = True
    for k in range(count):
        m.merged.is_replaced[m.contained[k]] = True
    m.merged.replaced += count
    return count


cdef int list_contained(Merger* m, int own, int size) noexcept nogil:
    cdef Packed cliques
    cdef int k, e, c, count = 0
    for k in range(size):
        cliques = line_of(&m.table.of, m.clique[k])
        for e in range(cliques.count):
            c = cliques.index[e]
            m.hits[c] += 1
            if m.hits[c] == list_of(&m.table.members, c).count and c != own and is_replaceable(m, c):
                m.contained[count] = m.table.source[c]
                count += 1
        m.domain.monitor.work += 4LL * cliques.count
    for k in range(size):
        cliques = line_of(&m.table.of, m.clique[k])
        for e in range(cliques.count):
            m.hits[cliques.index[e]] = 0
    return count
