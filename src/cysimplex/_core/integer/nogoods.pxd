# A *nogood* is a set of *conditions*, literal >= value on integer columns, that no point under the cut-off
# meets all at once. When all but one hold, the last is made to fail. Two conditions of each nogood are
# watched, so most changes of a bound need not look at it (Moskewicz et al. 2001).

from libc.stdint cimport int8_t, int64_t

from ..base.memory cimport Pool
from ..base.sparse cimport Lists

# Watch 2c + w is on condition w of nogood c. The watches of one literal form a doubly linked list.
cdef struct Watch:
    double value
    int next
    int previous

cdef struct Nogoods:
    Pool pool
    Lists conditions    # by nogood: its literals and values
    Watch* watch
    int* first_watch    # by literal, or -1; NULL until there is a nogood
    int64_t* last_used  # by nogood: the value of `learnt` when it last took part in an analysis
    int64_t learnt      # how many there have been
    int* due            # a stack of the nogoods that must be looked at, though no watch has fired
    int8_t* is_due
    int due_count
    bint has_new_unit   # True if a nogood of one condition has not yet been applied to the root


cdef inline void make_due(Nogoods* g, int c) noexcept nogil:
    if not g.is_due[c]:
        g.is_due[c], g.due[g.due_count] = True, c
        g.due_count += 1


cdef inline void link_watch(Nogoods* g, int watch, int literal, double value) noexcept nogil:
    g.watch[watch] = Watch(value, g.first_watch[literal], -1)
    if g.first_watch[literal] >= 0:
        g.watch[g.first_watch[literal]].previous = watch
    g.first_watch[literal] = watch


cdef inline void unlink_watch(Nogoods* g, int watch, int literal) noexcept nogil:
    cdef Watch own = g.watch[watch]
    if own.next >= 0:
        g.watch[own.next].previous = own.previous
    if own.previous >= 0:
        g.watch[own.previous].next = own.next
    else:
        g.first_watch[literal] = own.next
