"""A pattern has at most one totally unimodular signing, up to the signs of whole lines (Camion 1965).

A hole is a square submatrix that is one cycle, with two entries to a line. Its determinant is 0 if its
entries sum to a multiple of 4, and 2 or -2 otherwise. Blocks are connected and in breadth-first order.
"""

import numpy as np

from libc.stdint cimport int8_t, uint8_t

from .checkpoint import checkpoint


cdef inline Py_ssize_t root_of(Py_ssize_t* parent, Py_ssize_t v) noexcept:
    while parent[v] != v:
        parent[v] = parent[parent[v]]
        v = parent[v]
    return v


def first_missigned(block, const Py_ssize_t[:, ::1] ends):
    """The first column that no direction of the tree's edges makes a signed path, or None.

    This trusts nothing about the tree, so None proves that the block is a network matrix.
    """
    cdef const Py_ssize_t[::1] start = block.start, neighbour = block.neighbour
    cdef const int8_t[::1] sign = block.sign
    cdef const uint8_t[::1] is_col = block.is_col
    cdef Py_ssize_t v, e, node, size = block.size
    cdef Py_ssize_t[::1] parent = np.arange(2 * size)
    cdef Py_ssize_t[::1] meeting = np.zeros(2 * size, np.intp)  # the xor of 1 + each entry at a node
    cdef uint8_t[::1] is_odd = np.zeros(2 * size, np.uint8)
    cdef int8_t[::1] along = np.zeros(size, np.int8), direction = np.zeros(size, np.int8)
    cdef int side, scale
    for v in range(size):
        if not is_col[v]:
            node = root_of(&parent[0], ends[v, 0])
            require(node != root_of(&parent[0], ends[v, 1]))
            parent[node] = root_of(&parent[0], ends[v, 1])
            continue
        for e in range(start[v], start[v + 1]):
            for side in range(2):
                meeting[ends[neighbour[e], side]] ^= e + 1
                is_odd[ends[neighbour[e], side]] ^= 1
        node = -1
        for e in range(start[v], start[v + 1]):
            for side in range(2):
                if is_odd[ends[neighbour[e], side]]:
                    node = ends[neighbour[e], side]
        require(node >= 0)
        is_odd[node], scale = False, 0
        for _ in range(start[v + 1] - start[v]):  # walk the path from that end
            e = meeting[node] - 1
            require(start[v] <= e < start[v + 1] and node in (ends[neighbour[e], 0], ends[neighbour[e], 1]))
            side, meeting[node] = ends[neighbour[e], 0] == node, 0
            node = ends[neighbour[e], side]
            meeting[node] ^= e + 1
            along[neighbour[e]] = sign[e] if side else -sign[e]
            scale = scale or along[neighbour[e]] * direction[neighbour[e]]
        require(is_odd[node] and meeting[node] == 0)
        is_odd[node], scale = False, scale or 1
        for e in range(start[v], start[v + 1]):
            if direction[neighbour[e]] == -scale * along[neighbour[e]]:
                return v
            direction[neighbour[e]] = scale * along[neighbour[e]]
    return None


cdef inline void require(bint holds) except *:
    if not holds:
        raise RuntimeError("the tree that cysimplex found does not fit the matrix, which is a bug")


cdef class HoleSearch:
    """Grows a region around each row of a column, through the earlier columns, a level at a time.

    The first edge that joins two regions closes a hole with the column, since a chord would have been met
    before it. Holes that connect all the regions decide all the column's signs.
    """

    cdef const Py_ssize_t[::1] start, neighbour
    cdef const int8_t[::1] sign
    cdef const uint8_t[::1] is_col
    cdef Py_ssize_t[::1] queue
    cdef Py_ssize_t[::1] seen_by  # the column for which the next three are valid
    cdef Py_ssize_t[::1] previous, total  # a step back towards the column, and the sum of the entries to it
    cdef Py_ssize_t[::1] region  # the parents of a union-find

    def __init__(self, block):
        self.start, self.neighbour, self.sign = block.start, block.neighbour, block.sign
        self.is_col = block.is_col
        scratch = np.full((5, block.size), -1, np.intp)
        self.queue, self.seen_by, self.previous, self.total, self.region = scratch

    cdef list hole_at(self, Py_ssize_t col):
        cdef Py_ssize_t e, v, w, done = 0, count = 0, regions = 0
        for e in range(self.start[col], self.start[col + 1]):
            v = self.neighbour[e]
            self.seen_by[v], self.previous[v], self.total[v], self.region[v] = col, col, self.sign[e], v
            if self.is_old(v, col):
                self.queue[count] = v
                count += 1
        regions = count
        while regions > 1 and done < count:
            v = self.queue[done]
            done += 1
            for e in range(self.start[v], self.start[v + 1]):
                w = self.neighbour[e]
                if self.is_col[w] and w >= col:
                    continue
                if self.seen_by[w] != col:
                    self.seen_by[w], self.previous[w], self.region[w] = col, v, self.region[v]
                    self.total[w], self.queue[count] = self.total[v] + self.sign[e], w
                    count += 1
                elif root_of(&self.region[0], v) != root_of(&self.region[0], w):
                    if (self.total[v] + self.sign[e] + self.total[w]) & 3:
                        return [col, *self.way_back(v, col), *self.way_back(w, col)]
                    self.region[root_of(&self.region[0], w)] = root_of(&self.region[0], v)
                    regions -= 1
        return None

    cdef bint is_old(self, Py_ssize_t row, Py_ssize_t col) noexcept:
        cdef Py_ssize_t e
        for e in range(self.start[row], self.start[row + 1]):
            if self.neighbour[e] < col:
                return True
        return False

    cdef list way_back(self, Py_ssize_t v, Py_ssize_t col):
        way = []
        while v != col:
            way.append(v)
            v = self.previous[v]
        return way


def odd_hole(block, Py_ssize_t first=0):
    """The vertices of a hole with determinant 2 or -2, or None if the signs are Camion's.

    The columns before `first` are known to have the right signs.
    """
    cdef HoleSearch search = HoleSearch(block)
    cdef Py_ssize_t v
    for v in range(first, block.size):
        checkpoint()
        hole = search.hole_at(v) if search.is_col[v] else None
        if hole is not None:
            return np.array(hole, np.intp)
    return None
