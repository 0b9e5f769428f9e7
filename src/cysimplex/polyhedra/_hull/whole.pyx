"""Exact arithmetic for the double description method: each vector is a list of coprime Python integers."""

from math import gcd

import numpy as np

cimport numpy as cnp

from .arithmetic cimport Arithmetic


cdef class Whole(Arithmetic):
    cdef list rows
    cdef list entries  # the nonzeros (j, h_j) of the loaded row
    cdef list vectors  # by slot
    cdef list slacks  # by slot: h'r, as `side` last found it

    def __init__(self, list rows, int width):
        self.rows, self.width, self.vectors, self.slacks = rows, width, [], []

    cdef int reserve(self, int slots) except -1:
        self.vectors += [None] * (slots - len(self.vectors))
        self.slacks += [0] * (slots - len(self.slacks))
        return 0

    cdef int set_unit(self, int slot, int j) except -1:
        self.vectors[slot] = [0] * self.width
        self.vectors[slot][j] = 1
        return 0

    cdef int negate(self, int slot) except -1:
        self.vectors[slot] = [-value for value in <list>self.vectors[slot]]
        self.slacks[slot] = -self.slacks[slot]
        return 0

    cdef int load(self, int row) except -1:
        self.entries = [(j, value) for j, value in enumerate(self.rows[row]) if value]
        return 0

    cdef int side(self, int slot) except -2:
        cdef list vector = self.vectors[slot]
        cdef tuple entry
        slack = 0
        for entry in self.entries:
            slack += entry[1] * vector[<Py_ssize_t>entry[0]]
        self.slacks[slot] = slack
        return 0 if not slack else 1 if slack > 0 else -1

    cdef int combine(self, int p, int q, int into, bint p_is_line) except -1:
        cdef list first = self.vectors[p], second = self.vectors[q]
        cdef Py_ssize_t j
        above, below = self.slacks[p], self.slacks[q]
        vector = [above * second[j] - below * first[j] for j in range(self.width)]
        divisor = gcd(*vector)
        self.vectors[into] = vector if divisor == 1 else [value // divisor for value in vector]
        return 0

    cdef cnp.ndarray new_matrix(self, int count):
        return np.empty((count, self.width), object)

    cdef int write(
        self, int slot, const int* rows, int count, bint is_line, cnp.ndarray out, int i
    ) except -1:
        out[i] = self.vectors[slot]
        return 0
