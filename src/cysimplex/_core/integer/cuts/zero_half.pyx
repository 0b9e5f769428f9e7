"""Zero-half cuts (Caprara and Fischetti 1996), by Gaussian elimination modulo 2 (Koster et al. 2009).

Take rows of whole numbers on integer columns, and measure each variable from its nearer bound. If a sum of
them has an odd constant, its variables with odd weights add up to at least 1. That is a cut if they add up to
less at the point. The elimination only chooses the rows: the cut comes from rounding their sum
(rounding.pyx).
"""

from libc.math cimport INFINITY

from ...base.bits cimport WORD_SHIFT, Word, flip_bit, has_bit, lowest_bit, words_for
from ...base.memory cimport Pool, release, resize, zeroed_ints, zeroed_words
from ...base.sorting cimport Ranked, sort_best_first
from ...base.sparse cimport Packed, line_of
from ...model.integrality cimport is_odd
from .knapsack cimport AT_BOUND
from .rounding cimport halve_equation
from .separator cimport add_row_to_equation, clear, may_go_on, nearer_literal, simple_distance

cdef const double MOST_ODD_SUM = 0.9
cdef const int MOST_PARITY_ROWS = 2000
cdef const int MOST_ZERO_HALF_CUTS = 100

# Each *sum* is a bit set of its odd variables, followed by a bit set of its rows. The last bit of the first
# set is the constant's parity.
cdef struct Parities:
    Ranked* row       # the rows that take part, with their slacks negated, tightest first
    int rows
    Ranked* variable  # those away from their bounds, with their distances, furthest first
    int variables
    int* place        # by variable: 1 + its place in that list, or 0
    int first_words   # in the first set
    int words
    Word* sums


cdef void separate_zero_half(Separator* sep) noexcept nogil:
    cdef Pool pool = Pool(NULL, False)
    cdef Parities p = Parities(NULL, 0, NULL, 0, NULL, 0, 0, NULL)
    resize(&pool, <void**>&p.row, sep.m, sizeof(Ranked))
    resize(&pool, <void**>&p.variable, <size_t>sep.n + sep.m, sizeof(Ranked))
    zeroed_ints(&pool, &p.place, <size_t>sep.n + sep.m)
    if not pool.failed and choose_parity_rows(sep, &p):
        zeroed_words(&pool, &p.sums, <size_t>p.rows * p.words)
        if not pool.failed:
            fill_parities(sep, &p)
            eliminate_parities(sep, &p)
    sep.pool.failed |= pool.failed
    release(&pool)


cdef inline double height_of(const Separator* sep, int variable) noexcept nogil:
    return simple_distance(sep, nearer_literal(sep, variable))


cdef inline void list_variable(const Separator* sep, Parities* p, int variable) noexcept nogil:
    if not p.place[variable] and height_of(sep, variable) > AT_BOUND:
        p.variable[p.variables], p.place[variable] = Ranked(height_of(sep, variable), variable), True
        p.variables += 1


cdef bint choose_parity_rows(Separator* sep, Parities* p) noexcept nogil:
    """Those that are nearly tight and have a column away from its bounds. False if there are none."""
    cdef Packed row
    cdef int i, k, e
    for i in range(sep.search.model.m):
        if sep.is_integer[sep.n + i] and height_of(sep, sep.n + i) < MOST_ODD_SUM:
            row = line_of(&sep.rows, i)
            sep.search.monitor.work += 2LL * row.count
            for e in range(row.count):
                if height_of(sep, row.index[e]) > AT_BOUND:
                    p.row[p.rows] = Ranked(-height_of(sep, sep.n + i), i)
                    p.rows += 1
                    break
    sort_best_first(p.row, p.rows)
    p.rows = min(p.rows, MOST_PARITY_ROWS)
    for k in range(p.rows):
        row = line_of(&sep.rows, p.row[k].item)
        list_variable(sep, p, sep.n + p.row[k].item)
        for e in range(row.count):
            list_variable(sep, p, row.index[e])
    sort_best_first(p.variable, p.variables)
    for k in range(p.variables):
        p.place[p.variable[k].item] = k + 1
    p.first_words = words_for(p.variables + 1)
    p.words = p.first_words + words_for(p.rows)
    return p.rows > 0


cdef inline void add_odd_term(
    const Separator* sep, const Parities* p, Word* total, int variable
) noexcept nogil:
    cdef double bound = sep.bound[nearer_literal(sep, variable)]
    if p.place[variable]:
        flip_bit(total, p.place[variable] - 1)
    if bound != 0 and bound > -INFINITY and is_odd(bound):
        flip_bit(total, p.variables)


cdef void fill_parities(Separator* sep, Parities* p) noexcept nogil:
    cdef Packed row
    cdef Word* total
    cdef int k, e
    for k in range(p.rows):
        row, total = line_of(&sep.rows, p.row[k].item), p.sums + <size_t>k * p.words
        flip_bit(total + p.first_words, k)
        add_odd_term(sep, p, total, sep.n + p.row[k].item)
        for e in range(row.count):
            if is_odd(row.value[e]):
                add_odd_term(sep, p, total, row.index[e])
        sep.search.monitor.work += 8LL * row.count + p.words


cdef double odd_sum(const Parities* p, const Word* total, int* first) noexcept nogil:
    """The sum of the odd variables at the point, as far as MOST_ODD_SUM. first gets the largest, or -1."""
    cdef double distance = 0
    cdef Word word
    cdef int w, k
    first[0] = -1
    for w in range(p.first_words):
        word = total[w]
        while word and distance < MOST_ODD_SUM:
            k = (w << WORD_SHIFT) + lowest_bit(word)
            word &= word - 1
            if k < p.variables:
                distance += p.variable[k].score
                first[0] = k if first[0] < 0 else first[0]
    return distance


cdef void eliminate_parities(Separator* sep, Parities* p) noexcept nogil:
    """Each sum in turn gives a cut, or else cancels its largest odd variable in the later sums."""
    cdef const Word* pivot
    cdef Word* total
    cdef int k, other, w, first, found = 0
    for k in range(p.rows):
        pivot = p.sums + <size_t>k * p.words
        if found == MOST_ZERO_HALF_CUTS or not may_go_on(sep):
            return
        if odd_sum(p, pivot, &first) < MOST_ODD_SUM and has_bit(pivot, p.variables):
            found += offer_parity_cut(sep, p, pivot + p.first_words)
            continue
        for other in range(k + 1, p.rows if first >= 0 else 0):
            total = p.sums + <size_t>other * p.words
            if has_bit(total, first):
                for w in range(p.words):
                    total[w] ^= pivot[w]
                sep.search.monitor.work += p.words // 2
        sep.search.monitor.work += p.rows - k


cdef bint offer_parity_cut(Separator* sep, const Parities* p, const Word* rows) noexcept nogil:
    """Each row is signed so that its slack has a positive weight, and drops out of the rounded cut."""
    cdef int k, i
    for k in range(p.rows):
        if has_bit(rows, k):
            i = p.row[k].item
            add_row_to_equation(sep, i, 1 if nearer_literal(sep, sep.n + i) & 1 else -1)
    cdef bint is_kept = halve_equation(sep)
    clear(&sep.equation)
    return is_kept
