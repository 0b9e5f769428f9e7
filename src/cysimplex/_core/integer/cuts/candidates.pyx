"""Turn an inequality on the variables into a safely rounded cut on the columns, and keep it if it is deep."""

from libc.math cimport INFINITY, copysign, fabs, frexp, ldexp, sqrt

from ...base.memory cimport reserve_items
from ...base.sparse cimport Packed, line_of, list_of, make_room, push_entry
from ...base.sums cimport EPSILON
from ...model.integrality cimport upwards
from ..audit cimport check_cut
from ..witness cimport BY_CLIQUE_CUT
from .pool cimport CutPool, forget_old_cuts
from .separator cimport (
    Cut, add_to, clear, drift_of, drop_cancelled, entries_of, exact_weight, has_cancelled, move_to_limit,
)

# An entry below this fraction of the largest would spoil the scaling, so its term is replaced by a bound.
cdef const double LEAST_ENTRY = 1e-6
# A cut must cut off the point by this distance and, with its largest entry near 1, by this violation. A
# shallower one is too near the LP's tolerance to move the point.
cdef const double LEAST_EFFICACY = 1e-4
cdef const double LEAST_VIOLATION = 1e-5
# A cut may have this many entries, plus this fraction of the columns. Denser ones slow every node.
cdef const int SPARE_ENTRIES = 50
cdef const double MOST_DENSITY = 0.05
cdef const double THOROUGH_DENSITY = 4  # a thorough root allows this many times as many


cdef bint offer_cut(Separator* sep, Limit limit) noexcept nogil:
    """Offer the cut sep.sum <= limit as a candidate, and clear the sum. True if it is kept."""
    cdef Cut cut = Cut(0, 0, 0, sep.entries.used, 0, -1)
    eliminate_activities(sep, &limit)
    cdef bint is_kept = make_room(&sep.pool, &sep.entries, sep.sum.count) and write_entries(sep, &cut, limit)
    sep.search.monitor.work += 10LL * sep.sum.count
    clear(&sep.sum)
    if is_kept:
        shrink_entries(sep, &cut)
        is_kept = measure(sep, &cut, entries_of(sep, &cut)) and add_candidate(sep, cut)
    if not is_kept:
        sep.entries.used = cut.start
    elif sep.search.watched != NULL:
        check_cut(sep.search, sep.kind, entries_of(sep, &cut), cut.limit)
    return is_kept


cdef void offer_waiting_cuts(Separator* sep) noexcept nogil:
    """Make candidates of the pool's cuts that the point violates. The others grow older."""
    cdef CutPool* cuts = &sep.search.cuts
    cdef Packed entries
    cdef Cut cut
    cdef int k, e
    forget_old_cuts(cuts)
    for k in range(cuts.entries.count):
        if cuts.cut[k].is_active:
            continue
        entries = list_of(&cuts.entries, k)
        cut = Cut(cuts.cut[k].limit, 0, 0, sep.entries.used, sep.entries.used + entries.count, k)
        cuts.cut[k].age += 1
        if measure(sep, &cut, entries) and make_room(&sep.pool, &sep.entries, entries.count):
            for e in range(entries.count):
                push_entry(&sep.entries, entries.index[e], entries.value[e])
            add_candidate(sep, cut)
    sep.search.monitor.work += 2LL * cuts.entries.entries.used


cdef bint add_candidate(Separator* sep, Cut cut) noexcept nogil:
    if not reserve_items(&sep.pool, <void**>&sep.cuts, &sep.capacity, sep.count + 1, sizeof(Cut)):
        return False
    sep.cuts[sep.count] = cut
    sep.count += 1
    return True


cdef void eliminate_activities(Separator* sep, Limit* limit) noexcept nogil:
    """Replace each row's activity in sep.sum by the row. The activities stay listed, but are ignored."""
    cdef Packed row
    cdef double weight, error
    cdef int k, e, variable
    for k in range(sep.sum.count):
        variable = sep.sum.index[k]
        if variable >= sep.n:
            row = line_of(&sep.rows, variable - sep.n)
            weight, error = sep.sum.value[variable], sep.sum.error[variable]
            limit.error += fabs(weight) * drift_of(sep, variable)
            for e in range(row.count):
                add_to(&sep.sum, row.index[e], weight * row.value[e], error * fabs(row.value[e]))
            sep.search.monitor.work += 3LL * row.count


cdef inline bint is_fixed(const Separator* sep, int j) noexcept nogil:
    return sep.bound[2 * j] == -sep.bound[2 * j + 1]


cdef inline double most_entries(const Separator* sep) noexcept nogil:
    """A clique may have any length, since it only gains strength from each entry."""
    if sep.kind == BY_CLIQUE_CUT:
        return INFINITY
    cdef double most = SPARE_ENTRIES + MOST_DENSITY * sep.n
    return THOROUGH_DENSITY * most if sep.is_root and sep.search.mandate.cut_work else most


cdef bint write_entries(Separator* sep, Cut* cut, Limit limit) noexcept nogil:
    """Store the cut without its fixed columns and tiny entries.

    It is scaled by a power of two to a largest entry near 1. False if it is empty or too dense, or its limit
    is infinite.
    """
    cdef double value, error, largest = 0
    cdef int k, j, exponent
    for k in range(sep.sum.count):
        j = sep.sum.index[k]
        if j < sep.n and not (is_fixed(sep, j) or has_cancelled(&sep.sum, j)):
            largest = max(largest, fabs(sep.sum.value[j]))
    frexp(0.99 * largest, &exponent)  # so that an entry of 1 keeps its size
    cdef double factor = ldexp(1, -exponent)
    for k in range(sep.sum.count if largest else 0):
        j = sep.sum.index[k]
        if j >= sep.n:
            continue
        value, error = sep.sum.value[j], sep.sum.error[j]
        if has_cancelled(&sep.sum, j):
            drop_cancelled(sep, &sep.sum, j, &limit)
        elif fabs(value) >= LEAST_ENTRY * largest and not is_fixed(sep, j):
            push_entry(&sep.entries, j, factor * exact_weight(sep, j, value, error, &limit))
        else:
            move_to_limit(&limit, fabs(value), error, sep.bound[2 * j + (value < 0)])
    cut.end = sep.entries.used
    if cut.end == cut.start or cut.end - cut.start > most_entries(sep):
        return False
    cut.limit = factor * upwards(limit.value + limit.error)
    return cut.limit < INFINITY


cdef void shrink_entries(Separator* sep, Cut* cut) noexcept nogil:
    """Tighten the integer columns' coefficients, as presolve/rules/smaller_coefficients.pyx does for rows."""
    cdef double* value = sep.entries.value
    cdef Limit most = Limit(-cut.limit, 0), limit = Limit(cut.limit, 0)
    cdef double change
    cdef int e, j
    for e in range(cut.start, cut.end):
        move_to_limit(&most, fabs(value[e]), 0, sep.bound[2 * sep.entries.index[e] + (value[e] > 0)])
    cdef double excess = upwards(most.value + most.error)
    for e in range(cut.start, cut.end if excess > LEAST_EFFICACY else 0):
        j = sep.entries.index[e]
        if sep.is_integer[j] and fabs(value[e]) > excess:
            change = fabs(value[e]) - excess
            move_to_limit(&limit, -change, EPSILON * change, sep.bound[2 * j + (value[e] > 0)])
            value[e] = copysign(excess, value[e])
    cut.limit = upwards(limit.value + limit.error)


cdef bint measure(const Separator* sep, Cut* cut, Packed entries) noexcept nogil:
    """Set the cut's norm and efficacy, and return whether it is deep enough."""
    cdef double violation = -cut.limit, squares = 0
    cdef int e
    for e in range(entries.count):
        violation += entries.value[e] * sep.x[entries.index[e]]
        squares += entries.value[e] * entries.value[e]
    cut.norm = sqrt(squares)
    cut.efficacy = violation / cut.norm
    return violation > LEAST_VIOLATION and cut.efficacy > LEAST_EFFICACY
