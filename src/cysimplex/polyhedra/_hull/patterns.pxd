# Sets of rows as bits, and a tree that finds those which share many rows with a given one. It is the bit
# pattern tree of Terzer and Stelling (2008): each node splits its sets by one row, and keeps their union.

from libc.stdint cimport int64_t
from libc.string cimport memset

from ..._core.base.bits cimport WORD_SIZE, Word, count_bits, has_bit, lowest_bit

cdef enum:
    LEAF_SIZE = 12  # so few sets are simply scanned
    SAMPLE_SIZE = 16  # sets looked at to choose a split
    DEEPEST = 64

cdef struct Node:
    int start  # its sets are those from start to end
    int end
    int child  # the first of two, or 0 for a leaf

cdef struct Patterns:
    int words  # in each set
    Word* sets
    int* owners  # of each set, which move with it
    Node* nodes
    Word* unions  # of each node
    int num_nodes
    int node_room
    int* tally  # scratch, one for each bit
    int64_t work


cdef inline Word* set_at(const Patterns* p, int k) noexcept nogil:
    return p.sets + <size_t>k * p.words


cdef inline int count_shared(const Word* first, const Word* second, int words) noexcept nogil:
    cdef int w, count = 0
    for w in range(words):
        count += count_bits(first[w] & second[w])
    return count


cdef inline bint holds_shared(
    const Word* held, const Word* first, const Word* second, int words
) noexcept nogil:
    """Whether `held` has every row that the other two share."""
    cdef int w
    for w in range(words):
        if first[w] & second[w] & ~held[w]:
            return False
    return True


cdef inline int evenest_bit(Patterns* p, int start, int end) noexcept nogil:
    """The bit that splits a sample of the sets most evenly, or -1 if none splits it."""
    cdef int k, w, best = -1, best_balance = 0, balance
    cdef Word word
    memset(p.tally, 0, p.words * WORD_SIZE * sizeof(int))
    for k in range(SAMPLE_SIZE):
        for w in range(p.words):
            word = set_at(p, start + <int64_t>k * (end - start) // SAMPLE_SIZE)[w]
            while word:
                p.tally[w * WORD_SIZE + lowest_bit(word)] += 1
                word &= word - 1
    for k in range(p.words * WORD_SIZE):
        balance = min(p.tally[k], SAMPLE_SIZE - p.tally[k])
        if balance > best_balance:
            best, best_balance = k, balance
    return best


cdef inline void build_node(Patterns* p, int node, int start, int end, int depth) noexcept nogil:
    """The root is node 0, and `depth` is the number of levels that may follow."""
    cdef int k, w, middle = start, split = -1, child = p.num_nodes
    cdef Word* union_ = p.unions + <size_t>node * p.words
    memset(union_, 0, p.words * sizeof(Word))
    for k in range(start, end):
        for w in range(p.words):
            union_[w] |= set_at(p, k)[w]
    p.work += <int64_t>(end - start) * p.words
    p.nodes[node] = Node(start, end, 0)
    if depth > 0 and end - start > LEAF_SIZE and child + 2 <= p.node_room:
        split = evenest_bit(p, start, end)
    if split < 0:
        return
    for k in range(start, end):
        if has_bit(set_at(p, k), split):
            p.owners[k], p.owners[middle] = p.owners[middle], p.owners[k]
            for w in range(p.words):
                set_at(p, k)[w], set_at(p, middle)[w] = set_at(p, middle)[w], set_at(p, k)[w]
            middle += 1
    p.nodes[node].child, p.num_nodes = child, child + 2
    build_node(p, child, start, middle, depth - 1)
    build_node(p, child + 1, middle, end, depth - 1)


cdef inline int find_sharing(Patterns* p, int node, const Word* given, int least, int* found) noexcept nogil:
    """List the node's sets that share at least so many rows with the given one, and return their number."""
    cdef Node here = p.nodes[node]
    cdef int k, count = 0
    p.work += p.words
    if count_shared(p.unions + <size_t>node * p.words, given, p.words) < least:
        return 0
    if here.child:
        count = find_sharing(p, here.child, given, least, found)
        return count + find_sharing(p, here.child + 1, given, least, found + count)
    for k in range(here.start, here.end):
        found[count] = k
        count += count_shared(set_at(p, k), given, p.words) >= least
    p.work += <int64_t>(here.end - here.start) * p.words
    return count
