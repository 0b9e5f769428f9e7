# The 0-1 knapsack, exactly, for weights of any size. The including module defines `Number`, `number_of`
# and LARGEST.
#
# Dynamic programming over undominated fillings (Nemhauser and Ullmann 1969). An item of negative weight and
# value takes something out of a starting packing, so the same search grows a core around the greedy packing
# (Pisinger 1997). The rates of the items still to come bound what a filling's spare room can earn, or what
# its excess weight must cost. A list that grows too long is searched a half at a time, to bound the memory.

import numpy as np

from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX
from libc.string cimport memmove, memset

from ..._core.base.memory cimport Pool, release, resize, zeroed_ints
from ..._core.base.monitor cimport Hooks, Monitor, must_stop, start_monitor
from ..._core.bindings.signals cimport heartbeat

cdef enum:
    KEPT = 16  # fillings returned: the last ones to have been the best so far
    SHORTEST_SPLIT = 256  # a list this short is never split
    FIRST_LOOK = 256  # the length of list at which the search first looks ahead
    LINKS_PER_FILLING = 2  # of the longest list; unused links are not dropped before there are so many

cdef double RATE_ROUNDING = 2e-15  # more than the relative error of a rate times a weight

cdef struct Item:
    Number weight
    Number value
    # These three are about this item and all after it.
    Number heaviest  # a filling that weighs more can take none of them and end within the capacity
    double gain_rate  # the most value per weight that can be put in
    double loss_rate  # the least value per weight that can be taken out

# An item taken, after those of an earlier link; -1 ends the chain.
cdef struct Link:
    int item
    int previous

cdef struct Filling:
    Number weight
    Number value
    int link

cdef struct Search:
    int count
    Item* items  # count + 1
    Number capacity
    Number best
    Number step  # the least improvement that matters
    Number ceiling  # no filling is worth more
    double patience  # work after which any filling above the floor will do
    double next_look  # the length of list at which to look ahead
    bint cut_short
    bint is_solved
    Filling* lists  # a stack of lists, each rising in both weight and value
    size_t list_room
    Link* links
    size_t link_count
    size_t link_room
    size_t link_limit  # the count at which unused links are dropped
    int* new_places  # scratch, by link
    unsigned char* taken  # KEPT by count, used as a ring
    long long found
    Pool pool
    Monitor monitor


cdef bint reserve(Search* s, size_t fillings, size_t links) noexcept nogil:
    if fillings > s.list_room:
        s.list_room = 2 * fillings
        resize(&s.pool, <void**>&s.lists, s.list_room, sizeof(Filling))
    if links > s.link_room:
        s.link_room = 2 * links
        resize(&s.pool, <void**>&s.links, s.link_room, sizeof(Link))
    return not s.pool.failed


cdef void drop_unused_links(Search* s, size_t fillings) noexcept nogil:
    """Keep the chains of the first so many fillings of the stack."""
    cdef size_t k, kept = 0
    zeroed_ints(&s.pool, &s.new_places, s.link_count + 1)
    if s.pool.failed:
        return
    cdef int* place = s.new_places + 1  # first a mark, and then the new index
    for k in range(fillings):
        place[s.lists[k].link] = True
    for k in reversed(range(s.link_count)):
        place[s.links[k].previous] |= place[k]
    s.new_places[0] = -1  # the end of a chain stays one
    for k in range(s.link_count):
        if place[k]:
            s.links[kept] = Link(s.links[k].item, place[s.links[k].previous])
            place[k] = <int>kept
            kept += 1
    for k in range(fillings):
        s.lists[k].link = place[s.lists[k].link]
    s.link_count, s.link_limit = kept, max(s.link_limit, 2 * kept)


cdef unsigned char* keep(Search* s, Number value, int link) noexcept nogil:
    """Record a new best filling, and return its mask, which holds the chain and may be added to."""
    cdef unsigned char* taken = s.taken + (s.found % KEPT) * s.count
    memset(taken, 0, s.count)
    mark_chain(s, taken, link)
    s.best = value
    s.is_solved |= value + s.step > s.ceiling
    s.found += 1
    return taken


cdef void mark_chain(const Search* s, unsigned char* taken, int link) noexcept nogil:
    while link >= 0:
        taken[s.links[link].item] = True
        link = s.links[link].previous


cdef void try_item(Search* s, int item, const Filling* fillings, size_t length) noexcept nogil:
    """Keep the best filling that has room for the item, with the item, if that is the best so far."""
    cdef Number room = s.capacity - s.items[item].weight, value = s.items[item].value
    cdef size_t middle, fitting = 0
    while fitting < length:
        middle = (fitting + length) // 2
        if fillings[middle].weight <= room:
            fitting = middle + 1
        else:
            length = middle
    if fitting and fillings[fitting - 1].value + value > s.best:
        keep(s, fillings[fitting - 1].value + value, fillings[fitting - 1].link)[item] = True


cdef inline size_t offer(Search* s, int item, size_t start, size_t length, bint prunes) noexcept nogil:
    """Merge the top list without the item and with it, less the dominated, and if asked, the hopeless."""
    cdef Filling* old = s.lists + start
    cdef Filling* merged = old + length
    cdef Item rest = s.items[item + 1]
    cdef Number weight = s.items[item].weight, value = s.items[item].value
    cdef Number capacity = s.capacity, goal = s.best + s.step, richest = -LARGEST
    cdef size_t without = 0, adding = 0, count = 0
    cdef Filling filling
    cdef double room
    cdef bint is_new
    while without < length or adding < length:
        is_new = adding < length and (without == length or old[adding].weight + weight < old[without].weight)
        if is_new:
            filling = Filling(old[adding].weight + weight, old[adding].value + value, old[adding].link)
            adding += 1
        else:
            filling = old[without]
            without += 1
        if prunes and filling.weight > rest.heaviest:
            break
        if filling.value <= richest:
            continue
        richest = filling.value
        room = <double>(capacity - filling.weight)
        if prunes and room * (rest.gain_rate if room >= 0 else rest.loss_rate) <= <double>(goal - richest):
            continue
        if is_new:
            s.links[s.link_count] = Link(item, filling.link)
            filling.link = <int>s.link_count
            s.link_count += 1
        if count and merged[count - 1].weight == filling.weight:
            count -= 1
        merged[count] = filling
        count += 1
    memmove(old, merged, count * sizeof(Filling))
    return count


cdef void look_ahead(Search* s, int first, size_t length) noexcept nogil:
    """Pair the only list with each later item, and then with a second list made of the next items.

    If that takes in all the items, the search is over (Horowitz and Sahni 1974).
    """
    cdef size_t k, count = 1, work = 0, link_count = s.link_count
    cdef int item
    for item in range(first, s.count):
        try_item(s, item, s.lists, length)
    if not reserve(s, 5 * length, link_count + 2 * length):
        return
    cdef Filling* second = s.lists + length
    second[0] = Filling(0, 0, -1)
    while first < s.count and work + count <= 2 * length and count <= length:
        work += count
        count = offer(s, first, length, count, False)
        first += 1
    cdef Number value
    for k in range(length):
        while count and s.lists[k].weight + second[count - 1].weight > s.capacity:
            count -= 1
        if count == 0:
            break
        value = s.lists[k].value + second[count - 1].value
        if value > s.best:
            mark_chain(s, keep(s, value, s.lists[k].link), second[count - 1].link)
    s.is_solved |= first == s.count
    s.link_count = link_count


cdef void extend(Search* s, int first, size_t start, size_t length, size_t longest) noexcept nogil:
    """Offer the items from `first` on to the list at the top of the stack."""
    cdef size_t half
    cdef int item
    for item in range(first, s.count):
        if length >= s.next_look:
            look_ahead(s, item, length)
            s.next_look = min(2 * length, longest + 1)
        while length > longest:
            half, s.next_look = length // 2, INFINITY
            longest = max(longest // 2, min(longest, <size_t>SHORTEST_SPLIT))
            extend(s, item, start + half, length - half, longest)
            length = half
        s.monitor.work += length
        s.cut_short |= must_stop(&s.monitor) or (s.found > 0 and s.monitor.work > s.patience)
        if length == 0 or s.cut_short or s.is_solved:
            return
        if s.link_count > s.link_limit:
            drop_unused_links(s, start + length)
        if not reserve(s, start + 3 * length, s.link_count + length):
            return
        try_item(s, item, s.lists + start, length)
        length = offer(s, item, start, length, True)


cdef void summarize_items(Search* s) noexcept nogil:
    """Fill in what each item says of those from it on. Given a step, the rates err on the safe side."""
    cdef double rate, margin = RATE_ROUNDING if s.step > 0 else 0
    cdef Number removable = 0, lightest = LARGEST
    cdef Item* item
    cdef int k
    s.items[s.count] = Item(0, 0, -LARGEST, 0, INFINITY)
    for k in reversed(range(s.count)):
        item = &s.items[k]
        item.gain_rate, item.loss_rate = item[1].gain_rate, item[1].loss_rate
        rate = <double>item.value / <double>item.weight
        if item.weight > 0:
            lightest = min(lightest, item.weight)
            item.gain_rate = max(item.gain_rate, rate * (1 + margin))
        else:
            removable -= item.weight
            item.loss_rate = min(item.loss_rate, rate * (1 - margin))
        item.heaviest = s.capacity + (removable if removable > 0 else -lightest)


def best_fillings(
    weights, values, capacity, floor, double seconds, double patience=INFINITY, size_t longest_list=65536, *,
    step=0, ceiling=None, work_limit=None, bint looks_ahead=False,
) -> tuple:
    """Fillings worth more than the floor, as masks with the best last, and whether no better one exists.

    The capacity and the floor are not negative. An item's value has the sign of its weight, and no positive
    item has more value per weight than a negative one. Given a `step`, the numbers are whole, and a filling
    is better only if it gains so much. The search ends when it is that near a known `ceiling`.
    """
    cdef Search s
    cdef list errors = []
    cdef Hooks hooks = Hooks(<void*>errors, heartbeat, NULL, NULL)
    cdef int k
    taken = np.zeros((KEPT, len(weights)), np.uint8)
    if len(weights) == 0:
        return taken[:0].view(bool), True
    cdef unsigned char[:, ::1] ring = taken
    memset(&s, 0, sizeof(Search))
    s.count, s.taken, s.patience = len(weights), &ring[0, 0], patience
    s.capacity, s.best, s.step = number_of(capacity), number_of(floor), number_of(step)
    s.ceiling = LARGEST if ceiling is None else number_of(ceiling)
    s.next_look = FIRST_LOOK if looks_ahead else INFINITY
    s.link_limit = LINKS_PER_FILLING * longest_list
    start_monitor(&s.monitor, seconds, INT64_MAX, &hooks)
    if work_limit is not None:
        s.monitor.work_limit = work_limit
    try:
        resize(&s.pool, <void**>&s.items, s.count + 1, sizeof(Item))
        if reserve(&s, 1, 1):
            for k, (weight, value) in enumerate(zip(weights.tolist(), values.tolist())):
                s.items[k].weight, s.items[k].value = number_of(weight), number_of(value)
            with nogil:
                summarize_items(&s)
                s.lists[0] = Filling(0, 0, -1)
                extend(&s, 0, 0, 1, longest_list)
        if s.pool.failed:
            errors.append(MemoryError("cysimplex ran out of memory"))
    finally:
        release(&s.pool)
    if errors:
        raise errors[0]
    return taken[np.arange(max(s.found - KEPT, 0), s.found) % KEPT].view(bool), s.is_solved or not s.cut_short
