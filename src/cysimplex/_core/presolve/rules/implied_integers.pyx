"""Implied integers (Achterberg et al. 2020): continuous columns that are whole at some optimum.

With the integer columns fixed, such a column is set by an equation that makes it whole. Or else all its rows
would make it whole, as would its bounds, and it rests against one of those at a vertex. Marking it lets cuts
and the objective's step use it. There is nothing to undo.
"""

from ...model.integrality cimport IMPLIED_INTEGER, is_whole
from ..lines cimport Span, span
from ..presolver cimport col_bounds_changed, is_equation
from ..records cimport Interval
from ..safety cimport makes_whole

cdef const int MOST_SWEEPS = 4  # each mark can lead to others


cdef void mark_implied_integers(Presolver* p) noexcept nogil:
    cdef int _, j, marked
    for _ in range(MOST_SWEEPS):
        marked = 0
        for j in range(p.cols.size):
            if p.cols.extent[j].count and not p.is_integer[j] and is_implied_integer(p, j):
                p.is_integer[j] = IMPLIED_INTEGER
                col_bounds_changed(p, j)
                marked += 1
        if marked == 0:
            return


cdef bint is_implied_integer(Presolver* p, int j) noexcept nogil:
    cdef Span col = span(&p.cols, j)
    cdef Interval bounds = p.col_bounds[j]
    cdef bint all_make_whole = True
    cdef int k, i
    if not (is_whole(bounds.lower) and is_whole(bounds.upper)):
        return False
    for k in range(col.count):
        i = col.entry[k].index
        if all_make_whole or is_equation(p, i):
            if not makes_whole(p, i, j, col.entry[k].value):
                all_make_whole = False
            elif is_equation(p, i):
                return True
    return all_make_whole
