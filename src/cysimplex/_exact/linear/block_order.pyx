"""The two graph searches that put a square sparse matrix in block triangular form (Duff and Reid 1978)."""

import numpy as np

cdef enum:
    NONE = -1


def match_columns(const Py_ssize_t[::1] starts, const Py_ssize_t[::1] cols, poll):
    """A different row for each column, in which it has an entry. None if there is no such matching.

    Each phase searches depth first for disjoint augmenting paths, and looks ahead for a free column (Pothen
    and Fan 1990). The phases scan the rows in alternate directions (Duff, Kaya and Uçar 2011).
    """
    cdef Py_ssize_t size = starts.shape[0] - 1, root, depth, row, col, phase = 0, unmatched = size, before
    matching = np.full(size, NONE, np.intp)
    cdef Py_ssize_t[::1] row_of = matching
    cdef Py_ssize_t[:, ::1] work = np.full((5, size + 1), NONE, np.intp)
    cdef Py_ssize_t[::1] col_of = work[0], visited = work[1], path = work[2], tried = work[3], ahead = work[4]
    ahead[:] = starts
    while unmatched > 0:
        poll()
        phase, before = phase + 1, unmatched
        for root in range(size):
            depth, path[0], tried[root] = (0 if col_of[root] == NONE else -1), root, 0
            while depth >= 0:
                row = path[depth]
                while ahead[row] < starts[row + 1] and row_of[cols[ahead[row]]] != NONE:
                    ahead[row] += 1
                if ahead[row] < starts[row + 1]:
                    col, unmatched = cols[ahead[row]], unmatched - 1
                    while depth >= 0:
                        row_of[col] = path[depth]
                        col_of[path[depth]], col = col, col_of[path[depth]]
                        depth -= 1
                elif tried[row] == starts[row + 1] - starts[row]:
                    depth -= 1
                else:
                    col = cols[starts[row] + tried[row] if phase % 2 else starts[row + 1] - 1 - tried[row]]
                    tried[row] += 1
                    if visited[col] != phase and row_of[col] != row:
                        visited[col], depth = phase, depth + 1
                        path[depth], tried[row_of[col]] = row_of[col], 0
        if unmatched == before:
            return None
    return matching


def strong_components(const Py_ssize_t[::1] starts, const Py_ssize_t[::1] targets):
    """The nodes by components, and where each begins. An arc leads only to its own or an earlier component.

    This is Tarjan's search (1972). A node that is finished gets the low link `size`, which lowers no other.
    """
    cdef Py_ssize_t size = starts.shape[0] - 1, root, node, other, depth
    cdef Py_ssize_t waiting = 0, done = 0, count = 0
    nodes, firsts = np.empty(size, np.intp), np.zeros(size + 1, np.intp)
    cdef Py_ssize_t[::1] order = nodes, first = firsts
    cdef Py_ssize_t[:, ::1] work = np.full((4, size + 1), NONE, np.intp)
    cdef Py_ssize_t[::1] low = work[0], stack = work[1], path = work[2], cursor = work[3]
    cursor[:] = starts
    for root in range(size):
        depth, other = -1, (root if low[root] == NONE else NONE)
        while depth >= 0 or other != NONE:
            if other != NONE:  # nodes are numbered by their places on the stack
                depth, stack[waiting], low[other] = depth + 1, other, waiting
                path[depth], waiting, other = other, waiting + 1, NONE
            node = path[depth]
            if cursor[node] < starts[node + 1]:
                if low[targets[cursor[node]]] == NONE:
                    other = targets[cursor[node]]
                else:
                    low[node] = min(low[node], low[targets[cursor[node]]])
                    cursor[node] += 1
                continue
            depth -= 1
            if stack[low[node]] == node:
                while low[node] != size:
                    waiting -= 1
                    order[done], low[stack[waiting]] = stack[waiting], size
                    done += 1
                count += 1
                first[count] = done
    return nodes, firsts[:count + 1]
