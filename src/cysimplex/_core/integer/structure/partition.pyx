"""Colour refinement (McKay 1981): split cells until the vertices of each have alike edges into every cell."""

from libc.stdlib cimport qsort
from libc.string cimport memcpy

from ...base.memory cimport resize, resize_ints, zeroed_ints
from ...base.random cimport mix_bits
from ...base.sparse cimport Packed, line_of


cdef uint64_t hash_number(uint64_t seed, double value) noexcept nogil:
    cdef uint64_t bits
    value += 0.0  # so that the two zeros agree
    memcpy(&bits, &value, sizeof(bits))
    return mix_bits(mix_bits(seed + 1) + bits)


cdef bint open_partition(Pool* pool, Partition* p) noexcept nogil:
    """It is zero but for its monitor, graph and size, and starts as one cell. False if out of memory."""
    cdef int v
    resize_ints(pool, &p.order, p.size)
    resize_ints(pool, &p.place, p.size)
    zeroed_ints(pool, &p.cell, p.size)
    resize_ints(pool, &p.length, p.size)
    resize_ints(pool, &p.due, p.size)
    zeroed_ints(pool, &p.touched_at, p.size)
    resize(pool, <void**>&p.splits, p.size, sizeof(Split))
    resize(pool, <void**>&p.touched, p.size, sizeof(Keyed))
    for v in range(0 if pool.failed else p.size):
        p.order[v], p.place[v], p.length[v] = v, v, p.size
    return not pool.failed


cdef void colour_partition(Partition* p) noexcept nogil:
    """The caller has put every vertex in p.touched, with its colour as the key. Lower colours come first."""
    p.due[0], p.due_count = 0, 1
    split_touched(p, p.size)
    refine_partition(p)


cdef void individualize(Partition* p, int vertex) noexcept nogil:
    """Give the vertex a cell of its own, and refine."""
    p.trace, p.touched[0] = 0, Keyed(0, p.cell[vertex], vertex)
    split_touched(p, 1)
    refine_partition(p)


cdef void undo_splits(Partition* p, int count) noexcept nogil:
    """Undo them until this many are left. The order within a cell is not restored."""
    cdef Split split
    cdef int k
    while p.split_count > count:
        p.split_count -= 1
        split = p.splits[p.split_count]
        for k in range(split.cell, split.cell + p.length[split.cell]):
            p.cell[p.order[k]] = split.parent
        p.length[split.parent] += p.length[split.cell]


cdef void refine_partition(Partition* p) noexcept nogil:
    """A vertex's key is a sum of the hashes of its edges into the cell that is due."""
    cdef Packed edges
    cdef int cell, k, e, v, count
    while p.due_count:
        p.due_count -= 1
        cell, count = p.due[p.due_count], 0
        for k in range(cell, cell + p.length[cell]):
            edges = line_of(&p.graph, p.order[k])
            p.monitor.work += 5 + 3LL * edges.count
            for e in range(edges.count):
                v = edges.index[e]
                if p.length[p.cell[v]] == 1:
                    continue
                if not p.touched_at[v]:
                    p.touched[count] = Keyed(0, p.cell[v], v)
                    count += 1
                    p.touched_at[v] = count
                p.touched[p.touched_at[v] - 1].key += hash_number(0, edges.value[e])
        split_touched(p, count)


cdef int compare_keyed(const void* first, const void* second) noexcept nogil:
    cdef const Keyed* a = <const Keyed*>first
    cdef const Keyed* b = <const Keyed*>second
    return a.cell - b.cell or (a.key > b.key) - (a.key < b.key) or a.vertex - b.vertex


cdef void split_touched(Partition* p, int count) noexcept nogil:
    cdef int k, first = 0
    qsort(p.touched, count, sizeof(Keyed), compare_keyed)
    p.monitor.work += 50LL * count
    for k in range(count):
        p.touched_at[p.touched[k].vertex] = 0
        if k + 1 == count or p.touched[k + 1].cell != p.touched[k].cell:
            split_cell(p, p.touched + first, k + 1 - first)
            first = k + 1


cdef void split_cell(Partition* p, const Keyed* touched, int count) noexcept nogil:
    """The touched vertices move to the end of their cell, and form a new cell for each key."""
    cdef int parent = touched[0].cell, end = parent + p.length[parent], cell = parent
    cdef int k, v, place, other
    for k in range(count):
        v, place = touched[k].vertex, end - count + k
        other = p.order[place]
        p.order[p.place[v]], p.place[other] = other, p.place[v]
        p.order[place], p.place[v] = v, place
        if place > parent and (k == 0 or touched[k].key != touched[k - 1].key):
            p.length[cell], p.length[place] = place - cell, end - place
            cell, p.trace = place, mix_bits(p.trace + place) + touched[k].key
            p.splits[p.split_count], p.due[p.due_count] = Split(cell, parent), cell
            p.split_count += 1
            p.due_count += 1
        p.cell[v] = cell
