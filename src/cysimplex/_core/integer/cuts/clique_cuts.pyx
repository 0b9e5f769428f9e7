"""Clique cuts: at most one literal of a clique is set (Padberg 1973).

The literals that are positive at the point form a small graph, held as bit sets. A heavy clique is grown
greedily from each of them. One that is violated is then extended by literals that are zero, cheapest first.
"""

from libc.math cimport fabs
from libc.string cimport memcpy

from ...base.bits cimport WORD_SHIFT, Word, bit, lowest_bit, set_bit, words_for
from ...base.memory cimport Pool, release, resize, resize_doubles, resize_ints, zeroed_ints, zeroed_words
from ...base.sorting cimport Ranked, sort_best_first
from ...base.sparse cimport Packed, line_of
from ..domain cimport Domain, is_binary, sign_of, value_of
from ..structure.cliques cimport Cliques, build_cliques, extend_clique
from .candidates cimport offer_cut
from .separator cimport Limit, add_to, may_go_on, move_to_limit

cdef const double LEAST_HEIGHT = 1e-3  # a literal this near to either of its values is not fractional
cdef const double LEAST_CLIQUE_VIOLATION = 0.02
cdef const int MOST_VERTICES = 2000
cdef const int MOST_USES = 2  # a vertex in this many of the round's cuts starts no more

cdef struct Graph:
    Ranked* vertex    # the fractional literals with their heights, highest first
    int count
    int words         # in a set of vertices
    Word* neighbours  # by vertex
    Word* candidates
    int* uses         # by vertex
    int* clique
    double* preference


cdef void separate_cliques(Separator* sep) noexcept nogil:
    cdef Pool pool = Pool(NULL, False)
    cdef Graph g = Graph(NULL, 0, 0, NULL, NULL, NULL, NULL, NULL)
    cdef int v
    if not build_cliques(&sep.search.cliques, &sep.search.domain, &sep.search.implications):
        return
    if sep.search.cliques.members.count and list_vertices(sep, &pool, &g) and join_vertices(sep, &pool, &g):
        for v in range(g.count):
            if g.uses[v] < MOST_USES and may_go_on(sep):
                grow_clique(sep, &g, v)
    sep.pool.failed |= pool.failed
    release(&pool)


cdef bint list_vertices(Separator* sep, Pool* pool, Graph* g) noexcept nogil:
    cdef const Domain* d = &sep.search.domain
    cdef const double* price = sep.search.lp.bound.price
    cdef double height
    cdef int literal
    resize(pool, <void**>&g.vertex, 2 * <size_t>sep.n, sizeof(Ranked))
    resize_doubles(pool, &g.preference, 2 * <size_t>sep.n)
    for literal in range(0 if pool.failed else 2 * sep.n):
        height = value_of(sep.x, literal) - d.root_bound[literal]
        g.preference[literal] = height if height > LEAST_HEIGHT else -fabs(price[literal >> 1])
        if LEAST_HEIGHT < height < 1 - LEAST_HEIGHT and is_binary(d, literal >> 1):
            g.vertex[g.count] = Ranked(height, literal)
            g.count += line_of(&sep.search.cliques.of, literal).count > 0
    sort_best_first(g.vertex, g.count)
    g.count = min(g.count, MOST_VERTICES)
    g.words = words_for(g.count)
    return g.count > 1


cdef bint join_vertices(Separator* sep, Pool* pool, Graph* g) noexcept nogil:
    """Each clique of the table that has a vertex gets a list of them, and joins them."""
    cdef const Cliques* table = &sep.search.cliques
    cdef Packed cliques
    cdef int* last = NULL     # by clique: 1 + its latest link
    cdef int* earlier = NULL  # by link
    cdef int* owner = NULL
    cdef int v, e, link, links = 0
    for v in range(g.count):
        links += line_of(&table.of, g.vertex[v].item).count
    zeroed_ints(pool, &last, table.members.count)
    resize_ints(pool, &earlier, links + 1)
    resize_ints(pool, &owner, links + 1)
    zeroed_words(pool, &g.neighbours, <size_t>g.count * g.words)
    zeroed_words(pool, &g.candidates, g.words)
    zeroed_ints(pool, &g.uses, g.count)
    resize_ints(pool, &g.clique, 3 * <size_t>sep.n + 1)
    links = 0
    for v in range(0 if pool.failed else g.count):
        cliques = line_of(&table.of, g.vertex[v].item)
        for e in range(cliques.count if may_go_on(sep) else 0):
            links, link = links + 1, last[cliques.index[e]]
            earlier[links], owner[links], last[cliques.index[e]] = link, v, links
            while link:
                set_bit(g.neighbours + v * g.words, owner[link])
                set_bit(g.neighbours + owner[link] * g.words, v)
                link = earlier[link]
                sep.search.monitor.work += 3
    return not pool.failed


cdef void grow_clique(Separator* sep, Graph* g, int first) noexcept nogil:
    cdef double weight = g.vertex[first].score
    cdef int w, k, v, size = 1
    g.clique[0] = first
    memcpy(g.candidates, g.neighbours + first * g.words, g.words * sizeof(Word))
    for w in range(g.words):
        while g.candidates[w]:
            v = (w << WORD_SHIFT) + lowest_bit(g.candidates[w])
            g.clique[size], size, weight = v, size + 1, weight + g.vertex[v].score
            g.candidates[w] &= ~bit(v)
            for k in range(w, g.words):
                g.candidates[k] &= g.neighbours[v * g.words + k]
    sep.search.monitor.work += (5LL + g.words) * size
    if weight > 1 + LEAST_CLIQUE_VIOLATION:
        for k in range(size):
            g.uses[g.clique[k]] += 1
            g.clique[k] = g.vertex[g.clique[k]].item
        offer_clique(sep, g, size)


cdef void offer_clique(Separator* sep, Graph* g, int size) noexcept nogil:
    cdef Domain* d = &sep.search.domain
    cdef Limit limit = Limit(1, 0)
    cdef int k
    size = extend_clique(&sep.search.cliques, d, g.clique, size, g.preference, sep.work_limit)
    for k in range(size):
        add_to(&sep.sum, g.clique[k] >> 1, sign_of(g.clique[k]), 0)
        move_to_limit(&limit, -1, 0, d.root_bound[g.clique[k]])
    offer_cut(sep, limit)
