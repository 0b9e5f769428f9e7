"""Build the clique table from the rows and from probing, and extend cliques."""

from libc.math cimport INFINITY, fabs

from ...base.memory cimport release, reserve_items, resize, zeroed_ints
from ...base.monitor cimport stop_solve
from ...base.outcome cimport OUT_OF_MEMORY
from ...base.sorting cimport Ranked, sort_best_first
from ...base.sparse cimport Packed, begin_line, end_line, line_of, list_of, push_entry
from ...base.sums cimport EPSILON
from ...base.transpose cimport transpose
from ..domain cimport is_binary
from .implications cimport implied_by

cdef const int CLIQUE_ENTRIES_PER_TERM = 4  # the cliques of one inequality may have this many
# Probing may add this many cliques of two, plus one for each term of the inequalities.
cdef const int SPARE_PAIRS = 100000


cdef bint build_cliques(Cliques* table, Domain* d, const Implications* known) noexcept nogil:
    """It is built once, from the root's bounds. False if memory ran out, which stops the solve."""
    cdef Pool scratch = Pool(NULL, False)
    cdef Ranked* items = NULL
    cdef Matrix members
    cdef int k
    if table.is_built:
        return True
    resize(&scratch, <void**>&items, d.n, sizeof(Ranked))
    table.pool.failed |= scratch.failed
    if begin_line(&table.pool, &table.members, 0):
        for k in range(d.count):
            extract_cliques(table, d, k, items)
        add_implied_pairs(table, d, known)
    release(&scratch)
    zeroed_ints(&table.pool, &table.seen, 2 * <size_t>d.n + table.members.count)
    members = Matrix(table.members.start, table.members.entries.index, table.members.entries.value)
    table.is_built = not table.pool.failed and transpose(
        &table.pool, &members, table.members.count, 2 * d.n, &table.of
    )
    d.monitor.work += 10LL * table.members.entries.used
    if not table.is_built:
        stop_solve(d.monitor, OUT_OF_MEMORY)
    return table.is_built


cdef void add_clique(Cliques* table, const Ranked* items, int count, int last, int source) noexcept nogil:
    """Add the first count items, and the literal `last`."""
    cdef int k, number = table.members.count
    reserve_items(&table.pool, <void**>&table.source, &table.capacity, number + 1, sizeof(int))
    if begin_line(&table.pool, &table.members, count + 1):
        for k in range(count):
            push_entry(&table.members.entries, items[k].item, 1)
        push_entry(&table.members.entries, last, 1)
        table.source[number] = source
        end_line(&table.members)


cdef void extract_cliques(Cliques* table, Domain* d, int inequality, Ranked* items) noexcept nogil:
    """The heaviest literals form a clique, and each lighter one forms another with some of them."""
    cdef Packed terms = line_of(&d.terms, inequality)
    cdef double room = d.inequality[inequality].limit, size = fabs(room), heaviest = 0, lightest = INFINITY
    cdef int e, k, literal, count = 0, others = 0
    for e in range(terms.count):
        literal = terms.index[e]
        room -= terms.value[e] * d.root_bound[literal]
        size += fabs(terms.value[e] * d.root_bound[literal])
        if is_binary(d, literal >> 1):
            items[count], count = Ranked(terms.value[e], literal), count + 1
            heaviest, lightest = max(heaviest, terms.value[e]), min(lightest, terms.value[e])
        else:
            others += d.root_bound[literal] != -d.root_bound[literal ^ 1]
    d.monitor.work += 3LL * terms.count
    cdef double error = (terms.count + 4) * EPSILON * (size + 2 * heaviest)
    cdef bint is_same = others == 0 and heaviest <= room and error < d.leeway[inequality].absolute
    room += error + d.leeway[inequality].absolute + d.leeway[inequality].drift
    if count < 2 or not 2 * heaviest > room:
        return
    if 2 * lightest > room:
        add_clique(table, items, count - 1, items[count - 1].item, inequality if is_same else -1)
        return
    sort_best_first(items, count)
    k = 1
    while k < count and items[k - 1].score + items[k].score > room:
        k += 1
    if k > 1:
        add_clique(table, items, k - 1, items[k - 1].item, -1)
    cdef Py_ssize_t limit = table.members.entries.used + CLIQUE_ENTRIES_PER_TERM * count
    for e in range(k, count):
        while k > 0 and not items[k - 1].score + items[e].score > room:
            k -= 1
        if k > 0 and table.members.entries.used < limit:
            add_clique(table, items, k, items[e].item, -1)


cdef void add_implied_pairs(Cliques* table, const Domain* d, const Implications* known) noexcept nogil:
    cdef long long limit = <long long>table.members.count + SPARE_PAIRS + d.terms.start[d.count]
    cdef Packed implied
    cdef Ranked cause
    cdef int literal, k
    for literal in range(2 * d.n):
        implied, cause = implied_by(known, literal), Ranked(1, literal)
        for k in range(implied.count if is_binary(d, literal >> 1) and table.members.count < limit else 0):
            if is_binary(d, implied.index[k] >> 1) and implied.value[k] > d.root_bound[implied.index[k]]:
                add_clique(table, &cause, 1, implied.index[k] ^ 1, -1)


cdef int list_neighbours(Cliques* table, Domain* d, int literal, int* found) noexcept nogil:
    """List those of other columns that are still binary, and return their number."""
    cdef Packed members, cliques = line_of(&table.of, literal)
    cdef int k, e, other, count = 0
    table.visit += 1
    table.seen[literal] = table.seen[literal ^ 1] = table.visit
    for k in range(cliques.count):
        members = list_of(&table.members, cliques.index[k])
        for e in range(members.count):
            other = members.index[e]
            if table.seen[other] != table.visit:
                table.seen[other], found[count] = table.visit, other
                count += is_binary(d, other >> 1)
        d.monitor.work += 5 + 2LL * members.count
    return count


cdef int keep_neighbours(Cliques* table, Domain* d, int literal, int* candidates, int count) noexcept nogil:
    """Keep, in order, the literal's neighbours in other columns. Return their number."""
    cdef const int* start = table.of.start
    cdef int* seen = table.seen + 2 * <size_t>d.n
    cdef int k, e, other, kept = 0
    cdef long long work = start[literal + 1] - start[literal]
    table.visit += 1
    for e in range(start[literal], start[literal + 1]):
        seen[table.of.index[e]] = table.visit
    for k in range(count):
        other = candidates[k]
        e = start[other]
        while e < start[other + 1] and seen[table.of.index[e]] != table.visit:
            e += 1
        candidates[kept] = other
        kept += e < start[other + 1] and other >> 1 != literal >> 1
        work += 5 + e - start[other]
    d.monitor.work += work
    return kept


cdef int extend_clique(
    Cliques* table, Domain* d, int* clique, int size, const double* preference, long long limit
) noexcept nogil:
    """Add common neighbours until none is left or the work reaches the limit, and return the new size.

    The array has room for 3n literals. If there is a preference, by literal, the highest goes first.
    """
    cdef int k, count, rarest = 0, best
    for k in range(size):
        if line_of(&table.of, clique[k]).count < line_of(&table.of, clique[rarest]).count:
            rarest = k
    count = list_neighbours(table, d, clique[rarest], clique + size)
    for k in range(size):
        if count == 0 or d.monitor.work >= limit:
            return size
        if k != rarest:
            count = keep_neighbours(table, d, clique[k], clique + size, count)
    while count and d.monitor.work < limit:
        best = size
        for k in range(size + 1, size if preference == NULL else size + count):
            if preference[clique[k]] > preference[clique[best]]:
                best = k
        clique[size], clique[best] = clique[best], clique[size]
        size += 1
        count = keep_neighbours(table, d, clique[size - 1], clique + size, count - 1)
    return size
