"""Find few causes for a deduction (Achterberg 2007, chapter 11).

Each deduction amounts to an inequality whose least activity exceeds its limit. A literal may be put back to
its bound at the root if the excess survives that. The literals that cost least are put back first, and the
rest are the causes. Rounding errors are taken off the excess, so they can only add causes.
"""

from libc.math cimport INFINITY, fabs
from libc.string cimport memset

from ...base.memory cimport reserve_items, resize, resize_doubles, resize_ints, zeroed_ints
from ...base.sorting cimport sort_best_first
from ...base.sparse cimport line_of, list_of, resize_packed
from ...base.sums cimport EPSILON
from ...model.model cimport Model
from ...proof.products cimport column_product
from ..domain cimport Undo, is_nogood_reason, nogood_reason, sign_of

# The fraction of an excess that is never spent, which covers the rounding of the amounts taken from it.
cdef const double RESERVE = 1e-7


cdef bint prepare_explainer(Explainer* e, const Domain* d) noexcept nogil:
    """Before each analysis. False if out of memory."""
    cdef size_t literals = 2 * <size_t>d.n
    if e.capacity == 0:
        resize_packed(&e.pool, &e.nogood, literals)
        zeroed_ints(&e.pool, &e.last_kept, literals)
        resize_doubles(&e.pool, &e.weight, literals)
        resize(&e.pool, <void**>&e.raised, literals, sizeof(Ranked))
        resize_ints(&e.pool, &e.causes, literals)
    if not reserve_items(&e.pool, <void**>&e.is_marked, &e.capacity, d.changes + 1, 1):
        return False
    memset(e.is_marked, 0, d.changes)
    e.inequality = -1
    return True


cdef bint explain_change(Explainer* e, Domain* d, int place) noexcept nogil:
    """False if it was a decision, or its reason is not known."""
    cdef const Undo* change = &d.trail[place]
    cdef int literal = change.literal ^ 1
    if is_nogood_reason(change.reason):
        explain_by_nogood(e, d, nogood_reason(change.reason), place, literal)
    elif change.reason >= 0:
        if change.reason != e.inequality or place < e.since:
            gather_inequality(e, d, change.reason, place)
        choose_causes(e, d, excess_beyond(e, d, literal, -change.raised), literal)
    else:
        return False
    return True


cdef bint explain_failure(Explainer* e, Domain* d) noexcept nogil:
    if is_nogood_reason(d.failure):
        explain_by_nogood(e, d, nogood_reason(d.failure), d.changes, -1)
    elif d.failure >= 0:
        gather_inequality(e, d, d.failure, d.changes)
        choose_causes(e, d, e.excess, -1)
    else:
        return False
    return True


cdef inline int change_before(const Domain* d, int literal, int place) noexcept nogil:
    """The place of the literal's last change before this one, or -1."""
    cdef int k = d.last_change[literal]
    while k >= place:
        k = d.trail[k].previous
    return k


cdef inline double bound_after(const Domain* d, int literal, int place) noexcept nogil:
    return d.root_bound[literal] if place < 0 else d.trail[place].raised


cdef inline void add_cause(Explainer* e, const Domain* d, int place) noexcept nogil:
    """A change that was made before any decision holds everywhere, and is no cause."""
    if place >= 0 and d.trail[place].level > 0 and not e.is_marked[place]:
        e.causes[e.count] = place
        e.count += 1


cdef void explain_by_nogood(Explainer* e, Domain* d, int c, int place, int skipped) noexcept nogil:
    cdef Packed conditions = list_of(&d.nogoods.conditions, c)
    cdef int k, cause
    e.count, d.nogoods.last_used[c] = 0, d.nogoods.learnt
    for k in range(conditions.count):
        cause = change_before(d, conditions.index[k], place)
        while cause >= 0 and d.trail[cause].bound >= conditions.value[k]:
            cause = d.trail[cause].previous
        if conditions.index[k] != skipped:
            add_cause(e, d, cause)
    d.monitor.work += 5LL * conditions.count


cdef inline void note_raised(Explainer* e, const Domain* d, int place, double weight) noexcept nogil:
    cdef int literal = d.trail[place].literal
    if d.trail[place].level > 0:
        e.raised[e.raised_count] = Ranked(weight * (d.trail[place].raised - d.root_bound[literal]), place)
        e.raised_count += 1


cdef void gather_inequality(Explainer* e, Domain* d, int inequality, int place) noexcept nogil:
    """Describe it as it stood before this place. A literal with no bound is left out of the excess."""
    cdef Packed terms = line_of(&d.terms, inequality)
    cdef double term, least = 0, size = fabs(d.inequality[inequality].limit)
    cdef int k, cause
    e.inequality, e.since, e.raised_count = inequality, place, 0
    while e.since > 0 and d.trail[e.since - 1].reason == inequality:
        e.since -= 1
    for k in range(terms.count):
        cause, e.weight[terms.index[k]] = change_before(d, terms.index[k], place), terms.value[k]
        term = terms.value[k] * bound_after(d, terms.index[k], cause)
        if term > -INFINITY:
            least += term
            size += fabs(term)
        if cause >= 0:
            note_raised(e, d, cause, terms.value[k])
    e.excess = least - d.inequality[inequality].limit - (terms.count + 8) * EPSILON * size
    e.excess -= d.leeway[inequality].absolute + d.leeway[inequality].drift
    sort_best_first(e.raised, e.raised_count)
    d.monitor.work += 5LL * terms.count + 20LL * e.raised_count


cdef double excess_beyond(const Explainer* e, const Domain* d, int literal, double cap) noexcept nogil:
    """The excess if the literal went beyond the cap that the inequality gave it."""
    cdef double base = bound_after(d, literal, change_before(d, literal, e.since))
    cdef double beyond = cap + (d.is_integer[literal >> 1] != 0)
    base = base if base > -INFINITY else 0
    return e.excess + e.weight[literal] * (beyond - base - 8 * EPSILON * (fabs(beyond) + fabs(base)))


cdef void choose_causes(Explainer* e, Domain* d, double excess, int skipped) noexcept nogil:
    """A literal that cannot go back to the root may still go back to one of its earlier bounds."""
    cdef const Undo* change
    cdef double loss
    cdef int k, place
    e.count, excess = 0, (1 - RESERVE) * excess
    for k in range(e.raised_count - 1, -1, -1):
        place = e.raised[k].item
        if e.is_marked[place] or d.trail[place].literal == skipped:
            continue
        if e.raised[k].score < excess:
            excess -= e.raised[k].score
            continue
        while d.trail[place].previous >= 0 and not e.is_marked[place]:
            change = &d.trail[place]
            loss = e.weight[change.literal] * (change.raised - change.bound)
            if not loss < excess:
                break
            excess, place = excess - loss, change.previous
        add_cause(e, d, place)
    d.monitor.work += 3LL * e.raised_count


cdef bint explain_bound(Explainer* e, Domain* d, const Relaxation* lp, double cutoff) noexcept nogil:
    """Explain why the relaxation's safe bound is infinite, or above the cut-off (Witzig et al. 2017).

    Lowering a literal's bound by 1 lowers the safe bound by at most its reduced cost plus that cost's error.
    """
    cdef const Model* model = &lp.session.model
    cdef bint is_ray = lp.bound.value == INFINITY
    cdef const double* y = (lp.session.answer.ray if is_ray else lp.session.answer.price) + model.n
    cdef double cost, price, size, excess = lp.ray_margin if is_ray else lp.bound.value - cutoff
    cdef int place, literal, j, length
    e.inequality, e.raised_count = -1, 0
    for place in range(d.changes if excess > 0 else 0):
        literal = d.trail[place].literal
        if d.last_change[literal] == place:
            j = literal >> 1
            cost, length = 0 if is_ray else model.cost[j], model.columns.start[j + 1] - model.columns.start[j]
            price = sign_of(literal) * (cost - column_product(model, j, y, &size))
            e.weight[literal] = price + (length + 4) * EPSILON * (size + fabs(cost))
            if e.weight[literal] > 0:
                note_raised(e, d, place, e.weight[literal])
            d.monitor.work += 5 + length
    sort_best_first(e.raised, e.raised_count)
    d.monitor.work += 20LL * e.raised_count
    choose_causes(e, d, excess, -1)
    return excess > 0
