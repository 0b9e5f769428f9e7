"""The parity test, which takes the gcd test to several rows at once.

Equations of whole numbers on integer columns hold modulo 2. Gaussian elimination there may show that they
contradict each other, or fix a column's parity, which tightens its bounds. No point is lost, so there is
nothing to undo.
"""

from libc.math cimport fabs

from ...base.bits cimport WORD_SHIFT, Word, count_bits, flip_bit, has_bit, lowest_bit, words_for
from ...base.memory cimport Pool, release, resize_ints, zeroed_words
from ...model.integrality cimport is_odd, is_whole
from ...model.model cimport FAR_BOUND
from ..lines cimport Span, span
from ..presolver cimport col_bounds_changed, is_equation
from ..records cimport Interval

cdef const double MOST_PARITY_WORK = 2e7  # rows^2 times the words in a row

# Bit k of an equation stands for column col[k], and bit `cols` for its right-hand side.
cdef struct OddSystem:
    int* row
    int rows
    int* col
    int cols
    int words
    Word* bits


cdef void fix_by_parity(Presolver* p) noexcept nogil:
    cdef Pool pool = Pool(NULL, False)
    cdef OddSystem s = OddSystem(NULL, 0, NULL, 0, 0, NULL)
    cdef int k
    resize_ints(&pool, &s.row, p.rows.size)
    resize_ints(&pool, &s.col, p.cols.size)
    if not pool.failed and list_odd_system(p, &s):
        zeroed_words(&pool, &s.bits, <size_t>s.rows * s.words)
        if not pool.failed:
            fill_odd_system(p, &s)
            reduce_odd_system(p, &s)
            for k in range(s.rows):
                use_parity(p, &s, s.bits + k * s.words)
    for k in range(s.cols):
        p.place[s.col[k]] = 0
    p.pool.failed |= pool.failed
    release(&pool)


cdef bint list_odd_system(Presolver* p, OddSystem* s) noexcept nogil:
    """False if it is too large, or has no even entry, without which it rarely says anything new."""
    cdef Span row
    cdef bint has_even = False
    cdef int i, k, j
    for i in range(p.rows.size):
        if is_whole_equation(p, i):
            row, s.row[s.rows], s.rows = span(&p.rows, i), i, s.rows + 1
            for k in range(row.count):
                j = row.entry[k].index
                if not is_odd(row.entry[k].value):
                    has_even = True
                elif not p.place[j]:
                    s.col[s.cols], s.cols = j, s.cols + 1
                    p.place[j] = s.cols
    s.words = words_for(s.cols + 1)
    return has_even and <double>s.rows * s.rows * s.words <= MOST_PARITY_WORK


cdef bint is_whole_equation(Presolver* p, int i) noexcept nogil:
    cdef Span row = span(&p.rows, i)
    cdef int k
    if row.count == 0 or not (is_equation(p, i) and is_whole(p.row_bounds[i].lower)):
        return False
    for k in range(row.count):
        if not (p.is_integer[row.entry[k].index] and is_whole(row.entry[k].value)):
            return False
    p.monitor.work += 2LL * row.count
    return p.leeway[i].drift == 0 and p.leeway[i].relative == 0


cdef void fill_odd_system(const Presolver* p, OddSystem* s) noexcept nogil:
    cdef Span row
    cdef int k, e
    for k in range(s.rows):
        row = span(&p.rows, s.row[k])
        for e in range(row.count):
            if is_odd(row.entry[e].value):
                flip_bit(s.bits + k * s.words, p.place[row.entry[e].index] - 1)
        if is_odd(p.row_bounds[s.row[k]].lower):
            flip_bit(s.bits + k * s.words, s.cols)


cdef inline int first_bit(const Word* words, int count) noexcept nogil:
    cdef int w
    for w in range(count):
        if words[w]:
            return (w << WORD_SHIFT) + lowest_bit(words[w])
    return -1


cdef void reduce_odd_system(Presolver* p, OddSystem* s) noexcept nogil:
    cdef int k, other, w, pivot
    for k in range(s.rows):
        pivot = first_bit(s.bits + k * s.words, s.words)
        for other in range(s.rows if 0 <= pivot < s.cols else 0):
            if other != k and has_bit(s.bits + other * s.words, pivot):
                for w in range(s.words):
                    s.bits[other * s.words + w] ^= s.bits[k * s.words + w]
                p.monitor.work += s.words
        p.monitor.work += s.rows


cdef void use_parity(Presolver* p, const OddSystem* s, const Word* equation) noexcept nogil:
    cdef bint has_odd_side = has_bit(equation, s.cols)
    cdef int w, j, count = -has_odd_side
    for w in range(s.words):
        count += count_bits(equation[w])
    p.has_no_point |= count == 0 and has_odd_side
    if count != 1:
        return
    j = s.col[first_bit(equation, s.words)]
    cdef Interval old = p.col_bounds[j]
    p.col_bounds[j].lower += fabs(old.lower) < FAR_BOUND and is_odd(old.lower) != has_odd_side
    p.col_bounds[j].upper -= fabs(old.upper) < FAR_BOUND and is_odd(old.upper) != has_odd_side
    if p.col_bounds[j].lower != old.lower or p.col_bounds[j].upper != old.upper:
        p.tightened += 1
        col_bounds_changed(p, j)
