"""Write a block as [[A, a b'], [0, B]], which is totally unimodular if [A a] and [b'; B] both are.

Let the far side be the one without the root of the breadth-first order. Its lines that meet the near side
are all children of one near line x. If y is among them, a far line p must meet the near lines q as a matrix
of rank one does: a_pq = a_px a_xy a_yq. Any q for which that fails is far too, so the far side grows from y
and a child of y until it is closed, or needs a line that cannot be far (after Cunningham 1982).
"""

import numpy as np

from libc.stdint cimport int8_t

from .checkpoint import checkpoint


cdef class FarSide:
    cdef const Py_ssize_t[::1] start, neighbour
    cdef const int8_t[::1] sign
    cdef Py_ssize_t[::1] parent, level
    cdef Py_ssize_t[::1] members
    cdef Py_ssize_t count
    cdef Py_ssize_t[::1] joined_in  # the attempt, counted from 1, in which a vertex was last a member
    cdef Py_ssize_t attempt
    cdef Py_ssize_t[::1] failed_with  # the y with which a vertex was last tried as the child
    cdef int8_t[::1] misfit  # zero between uses

    def __init__(self, block):
        cdef Py_ssize_t v, e
        self.start, self.neighbour, self.sign = block.start, block.neighbour, block.sign
        self.level, self.members, self.joined_in = np.zeros((3, block.size), np.intp)
        self.parent, self.failed_with = np.full((2, block.size), -1, np.intp)
        self.misfit = np.zeros(block.size, np.int8)
        for v in range(block.size):
            for e in range(self.start[v], self.start[v + 1]):
                if self.neighbour[e] > v and self.parent[self.neighbour[e]] < 0:
                    self.parent[self.neighbour[e]], self.level[self.neighbour[e]] = v, self.level[v] + 1

    cdef int entry(self, Py_ssize_t v, Py_ssize_t w) noexcept:
        cdef Py_ssize_t e
        for e in range(self.start[v], self.start[v + 1]):
            if self.neighbour[e] == w:
                return self.sign[e]
        return 0

    cdef void scatter(self, Py_ssize_t v, int scale) noexcept:
        cdef Py_ssize_t e
        if scale:
            for e in range(self.start[v], self.start[v + 1]):
                self.misfit[self.neighbour[e]] += scale * self.sign[e]

    cdef bint admit_misfits(self, Py_ssize_t v, Py_ssize_t y) noexcept:
        """Of the neighbours of v, whose misfits are cleared. False if one of them cannot be far."""
        cdef Py_ssize_t e, q
        cdef bint is_possible = True
        for e in range(self.start[v], self.start[v + 1]):
            q = self.neighbour[e]
            if self.misfit[q] and self.joined_in[q] != self.attempt:
                self.admit(q)
                is_possible &= self.level[q] > self.level[y] or self.parent[q] == self.parent[y]
                is_possible &= self.failed_with[q] != y
            self.misfit[q] = 0
        return is_possible

    cdef inline void admit(self, Py_ssize_t v) noexcept:
        self.members[self.count], self.joined_in[v] = v, self.attempt
        self.count += 1

    cdef bint grow(self, Py_ssize_t y, Py_ssize_t child) noexcept:
        """Whether the side closes, with at least two lines left on the near side."""
        cdef Py_ssize_t p, x = self.parent[y], done = 1
        cdef int scale, corner = self.entry(y, x)
        cdef bint is_possible = True
        self.attempt, self.count = self.attempt + 1, 0
        self.admit(y)
        self.admit(child)
        while is_possible and done < self.count:
            p = self.members[done]
            done += 1
            scale = self.entry(p, x) * corner if self.parent[p] == x else 0
            self.scatter(p, 1)
            self.scatter(y, -scale)
            is_possible = self.admit_misfits(p, y)
            if scale:
                is_possible &= self.admit_misfits(y, y)
        self.failed_with[child] = y
        return is_possible and self.count < self.members.shape[0] - 1


def summands(block):
    """The vertices of two smaller submatrices of which the block is the 2-sum, or None if there are none.

    The block is connected and in breadth-first order, and has no unit or parallel lines.
    """
    cdef FarSide far = FarSide(block)
    cdef Py_ssize_t k, e, y, size = block.size
    for k in range(size - 1):
        y = 1 + (k + size // 2) % (size - 1)  # from the middle, which halves a long chain of sums
        for e in range(far.start[y], far.start[y + 1]):
            checkpoint()
            if far.neighbour[e] > y and far.grow(y, far.neighbour[e]):
                members = np.asarray(far.members[: far.count])
                return np.append(members, far.parent[y]), np.delete(np.arange(size), members[1:])
    return None
