"""Activity-based bound propagation (Savelsbergh 1994). In sum of w_k t_k <= limit, each literal has

    t_k <= lower(t_k) + slack / w_k,  where slack = limit - sum of w_i lower(t_i).

The slack is rounded upwards. For an integer column the row's leeway is added, and the quotient rounded down.
"""

from libc.math cimport INFINITY, fabs, floor

from ..base.sparse cimport Packed, line_of
from ..base.sums cimport EPSILON, Sum, add_product, value
from ..model.integrality cimport DATA_ROUNDING, EXACT_INTEGERS, upwards
from ..model.model cimport FAR_BOUND
from ..presolve.presolver cimport dequeue, enqueue
from .domain cimport DECIDED, UNEXPLAINED, Inequality, raise_bound
from .watching cimport propagate_nogoods

# Two rows can tighten each other's columns in tiny steps for ever. So a new bound must take this fraction off
# the range, unless the column is an integer whose range is at most FEW_VALUES.
cdef const double LEAST_SHRINKAGE = 0.25
cdef const double FEW_VALUES = 1000
# On average, in one call; the rest of the queue is then dropped.
cdef const long long VISITS_PER_INEQUALITY = 10


cdef bint assume(Domain* d, int literal, double bound) noexcept nogil:
    """Raise a literal's bound as a decision, and propagate. False if the domain is then empty."""
    raise_bound(d, literal, bound, DECIDED)
    return propagate(d)


cdef bint deduce(Domain* d, int literal, double bound) noexcept nogil:
    """As assume, for a bound that follows from the present ones."""
    raise_bound(d, literal, bound, UNEXPLAINED)
    return propagate(d)


cdef bint propagate(Domain* d) noexcept nogil:
    """Tighten bounds by the queued inequalities until none is left. False if the domain is empty."""
    cdef long long visits = VISITS_PER_INEQUALITY * (d.count + 10)
    cdef int k
    while True:
        if d.nogoods.conditions.count and (d.watched_changes < d.changes or d.nogoods.due_count):
            propagate_nogoods(d)
        if d.due.count == 0:
            break
        k = dequeue(&d.due)
        visits -= 1
        if visits > 0 and not d.is_empty and d.inequality[k].limit < INFINITY:
            tighten_by(d, k)
    return not d.is_empty


cdef bint propagate_all(Domain* d) noexcept nogil:
    """Propagate every inequality, whether or not its updated slack has queued it."""
    cdef int k
    for k in range(d.count + 1):
        enqueue(&d.due, k)
    return propagate(d)


cdef void tighten_by(Domain* d, int k) noexcept nogil:
    """Tighten the bounds of inequality k's literals. The slack is summed afresh, free of update errors."""
    cdef Inequality* row = &d.inequality[k]
    cdef Packed terms = line_of(&d.terms, k)
    cdef const double* bound = d.bound
    cdef double term, least = 0, size = fabs(row.limit), leeway = d.leeway[k].absolute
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
    cdef double error = (terms.count + 2) * EPSILON * size, room = row.slack + error
    if unbounded > 1 or (unbounded == 0 and row.slack - error >= row.reach):
        return
    if error > leeway and k < d.count:
        room = precise_room(d, k)
    room += d.leeway[k].drift
    if unbounded == 1:
        cap_literal(d, terms.index[loose], 0, room, k, terms.value[loose])
    elif room < -leeway:
        d.is_empty, d.failure = True, k
    else:
        for e in range(terms.count):
            literal = terms.index[e]
            if terms.value[e] * (-bound[literal ^ 1] - bound[literal]) > room:
                if room <= 0 and not d.is_integer[literal >> 1]:
                    raise_bound(d, literal ^ 1, -bound[literal], k)
                else:
                    cap_literal(d, literal, bound[literal], room, k, terms.value[e])


cdef double precise_room(Domain* d, int k) noexcept nogil:
    """An upper bound on the slack, summed in twice the precision, for a row with huge terms."""
    cdef Packed terms = line_of(&d.terms, k)
    cdef Sum slack = Sum(d.inequality[k].limit, 0, 0)
    cdef double bound, continuous_size = 0
    cdef int e
    for e in range(terms.count):
        bound = d.bound[terms.index[e]]
        if terms.value[e] * bound > -INFINITY:
            add_product(&slack, -terms.value[e], bound)
            continuous_size += 0 if d.is_integer[terms.index[e] >> 1] else fabs(terms.value[e] * bound)
    d.monitor.work += 5LL * terms.count
    return upwards(value(&slack) + d.leeway[k].relative * slack.size + DATA_ROUNDING * continuous_size)


cdef inline void cap_literal(
    Domain* d, int literal, double base, double room, int k, double weight
) noexcept nogil:
    """Impose weight * (literal - base) <= room for inequality k, unless that is far or gains too little."""
    cdef bint is_integer = d.is_integer[literal >> 1] != 0
    cdef double bottom = d.bound[literal], top = -d.bound[literal ^ 1], width = top - bottom
    cdef double rise = upwards((room + d.leeway[k].absolute * is_integer) / weight)
    cdef double cap = base + (floor(rise) if is_integer else rise)
    if not (is_integer and fabs(cap) < EXACT_INTEGERS):
        cap = upwards(cap)
    if is_integer and width <= FEW_VALUES:
        raise_bound(d, literal ^ 1, -cap, k)
    elif cap > FAR_BOUND and cap - bottom > FAR_BOUND:
        return
    elif not is_integer and cap < bottom:  # within the leeway, or tighten_by would have emptied the domain
        raise_bound(d, literal ^ 1, -bottom, k)
    elif top == INFINITY or top - cap > LEAST_SHRINKAGE * (width if width < INFINITY else 1 + fabs(top)):
        raise_bound(d, literal ^ 1, -cap, k)
