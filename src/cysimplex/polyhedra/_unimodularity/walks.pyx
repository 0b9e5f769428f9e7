"""The lines of a `Graph` that matter, and an order in which they stay connected."""

import numpy as np

from libc.stdint cimport int8_t, uint8_t, uint64_t

from .checkpoint import checkpoint


cdef class Reduction:
    """A line's fingerprint is the sum of its signs times random keys, so parallel lines meet in a table."""

    cdef const Py_ssize_t[::1] start, neighbour
    cdef const int8_t[::1] sign
    cdef uint8_t[::1] is_kept, is_waiting
    cdef Py_ssize_t[::1] degree
    cdef uint64_t[::1] key, fingerprint
    cdef int8_t[::1] scattered  # zero between uses
    cdef list waiting

    def __init__(self, graph):
        cdef Py_ssize_t v, e, size = graph.size
        self.start, self.neighbour, self.sign = graph.start, graph.neighbour, graph.sign
        self.is_kept, self.is_waiting = np.ones((2, size), np.uint8)
        self.degree, self.scattered = np.diff(graph.start), np.zeros(size, np.int8)
        self.key, self.fingerprint = np.random.PCG64(0).random_raw(size), np.zeros(size, np.uint64)
        self.waiting = list(range(size))
        for v in range(size):
            for e in range(self.start[v], self.start[v + 1]):
                self.fingerprint[v] += self.sign[e] * self.key[self.neighbour[e]]

    cdef void reduce(self) except *:
        cdef dict seen = {}
        cdef Py_ssize_t v, other
        while self.waiting:
            checkpoint()
            v = self.waiting.pop()
            self.is_waiting[v] = False
            if self.degree[v] <= 1:
                self.remove(v)
                continue
            up_to_sign = min(self.fingerprint[v], <uint64_t>0 - self.fingerprint[v])
            other = seen.get(up_to_sign, v)
            if other != v and self.is_kept[other] and self.are_parallel(v, other):
                self.remove(v)
            else:
                seen[up_to_sign] = v

    cdef void remove(self, Py_ssize_t v) except *:
        cdef Py_ssize_t e, other
        self.is_kept[v] = False
        for e in range(self.start[v], self.start[v + 1]):
            other = self.neighbour[e]
            self.degree[other] -= 1
            self.fingerprint[other] -= self.sign[e] * self.key[v]
            if self.is_kept[other] and not self.is_waiting[other]:
                self.is_waiting[other] = True
                self.waiting.append(other)

    cdef bint are_parallel(self, Py_ssize_t v, Py_ssize_t other) noexcept:
        """Vectors of d signs are equal or opposite if their product is d or -d."""
        cdef Py_ssize_t e, product = 0
        for e in range(self.start[v], self.start[v + 1]):
            self.scattered[self.neighbour[e]] = self.sign[e] * self.is_kept[self.neighbour[e]]
        for e in range(self.start[other], self.start[other + 1]):
            product += self.scattered[self.neighbour[e]] * self.sign[e]
        for e in range(self.start[v], self.start[v + 1]):
            self.scattered[self.neighbour[e]] = 0
        return abs(product) == self.degree[v] == self.degree[other]


def essential(graph):
    """A mask of what is left when zero, unit and parallel lines are removed until there are none."""
    cdef Reduction reduction = Reduction(graph)
    reduction.reduce()
    return np.asarray(reduction.is_kept)


def breadth_first(graph, among):
    """The marked vertices in breadth-first order, and the place in it where each connected part begins."""
    cdef const Py_ssize_t[::1] start = graph.start, neighbour = graph.neighbour
    cdef uint8_t[::1] is_new = among.copy()
    cdef Py_ssize_t[::1] order = np.empty(np.count_nonzero(among), np.intp)
    cdef Py_ssize_t root, e, done = 0, count = 0
    firsts = []
    for root in range(is_new.shape[0]):
        if not is_new[root]:
            continue
        firsts.append(count)
        order[count], is_new[root] = root, False
        count += 1
        while done < count:
            for e in range(start[order[done]], start[order[done] + 1]):
                if is_new[neighbour[e]]:
                    order[count], is_new[neighbour[e]] = neighbour[e], False
                    count += 1
            done += 1
    return np.asarray(order), firsts
