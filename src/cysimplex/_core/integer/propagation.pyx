"""Bound propagation: no literal can rise above its bound by more than an inequality's slack allows."""

from libc.math cimport INFINITY, fabs

from ..base.integrality cimport round_down
from ..base.sparse cimport Packed, line_of
from ..presolve.presolver cimport dequeue
from .domain cimport Inequality, raise_bound

cdef double ROUNDING = 1e-12  # a slack's error, relative to its terms
# Two rows can tighten each other's columns in tiny steps for ever. So a step must take this fraction
# off the range, unless the column is an integer with few values.
cdef double LEAST_SHRINKAGE = 0.25
cdef double FEW_VALUES = 1000
cdef double LARGEST_BOUND = 1e9
cdef long long VISITS_PER_INEQUALITY = 10


cdef bint assume(Domain* d, int literal, double bound) noexcept nogil:
    """Raise a bound and draw the consequences. False if the domain is then empty."""
    raise_bound(d, literal, bound)
    return propagate(d)


cdef bint propagate(Domain* d) noexcept nogil:
    """False if the domain is empty."""
    cdef long long visits = VISITS_PER_INEQUALITY * (d.count + 10)
    cdef int k
    while d.due.count:
        k = dequeue(&d.due)
        visits -= 1
        if visits > 0 and not d.is_empty and d.inequality[k].limit < INFINITY:
            tighten_by(d, k)
    return not d.is_empty


cdef void tighten_by(Domain* d, int k) noexcept nogil:
    """The slack is summed afresh, so that no bound rests on a value that has drifted."""
    cdef Inequality* row = &d.inequality[k]
    cdef Packed terms = line_of(&d.terms, k)
    cdef const double* bound = d.bound
    cdef double term, least = 0, size = 0
    cdef int e, literal, unbounded = 0, loose = 0
    for e in range(terms.count):
        term = terms.value[e] * bound[terms.index[e]]
        if term == -INFINITY:
            unbounded, loose = unbounded + 1, e
        else:
            least += term
            size += fabs(term)
    row.slack, row.unbounded = row.limit - least, unbounded
    d.monitor.work += 10 + 3LL * terms.count
    cdef double error = ROUNDING * size, room = row.slack + error
    if unbounded == 1:
        cap_literal(d, terms.index[loose], 0, room, terms.value[loose])
    elif unbounded == 0 and room < -d.tolerance:
        d.is_empty = True
    elif unbounded == 0 and row.slack < row.reach:
        for e in range(terms.count):
            literal = terms.index[e]
            if terms.value[e] * (-bound[literal ^ 1] - bound[literal]) > room:
                if row.slack <= error and not d.is_integer[literal >> 1]:
                    raise_bound(d, literal ^ 1, -bound[literal])
                else:
                    cap_literal(d, literal, bound[literal], room, terms.value[e])


cdef inline void cap_literal(Domain* d, int literal, double base, double room, double weight) noexcept nogil:
    """Impose weight * (literal - base) <= room, if that gains enough."""
    cdef double top = -d.bound[literal ^ 1], width = top - d.bound[literal], cap = base + room / weight
    if d.is_integer[literal >> 1]:
        cap = round_down(cap + d.tolerance / weight)
        if width <= FEW_VALUES:
            raise_bound(d, literal ^ 1, -cap)
            return
    if fabs(cap) > LARGEST_BOUND:
        return
    if top == INFINITY or top - cap > LEAST_SHRINKAGE * (width if width < INFINITY else 1 + fabs(top)):
        raise_bound(d, literal ^ 1, -cap)
