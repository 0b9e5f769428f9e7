"""Feasibility jump (Luteberget and Sartor 2023): a local search that needs no relaxation.

It minimises a weighted sum of the inequalities' violations. A column's *jump* is the move that does so best
with the others held. The best jump among a sample of the columns in violated inequalities is made. If none
gains, the weights of the violated inequalities rise.
"""

from libc.math cimport INFINITY, ceil, fabs, floor
from libc.string cimport memset

from ...base.memory cimport Pool, release, resize, resize_doubles, resize_ints, zeroed_ints
from ...base.monitor cimport must_stop, stop_solve
from ...base.outcome cimport OUT_OF_MEMORY
from ...base.random cimport random_fraction
from ...base.sorting cimport Ranked, sort_best_first
from ...base.sparse cimport Packed, line_of
from ...model.model cimport FAR_BOUND
from ..domain cimport Domain, count_locks, lower_of, sign_of, upper_of, value_of
from ..state cimport submit

cdef const int SAMPLES = 12
cdef const double LEAST_JUMP_GAIN = 1e-9
cdef const double WHOLE_STEP_MARGIN = 1e-9  # a step this near to a whole number is not rounded up

cdef struct Jumper:
    Search* search
    const Domain* domain
    double* x
    double* excess  # by inequality: its activity less its limit
    double* weight  # by inequality
    double* unit    # by inequality: its first weight, and each rise in it
    int* violated
    int count
    int* place      # by inequality: 1 + its place in violated, or 0
    Ranked* breakpoints  # steps, negated; the item is e for a harmed inequality, and ~e for a helped one


cdef void jump_to_point(Search* search, int64_t work) noexcept nogil:
    """Search within the domain's bounds, and submit the first point. There must be no incumbent."""
    cdef Pool pool = Pool(NULL, False)
    cdef int64_t limit = search.monitor.work + work
    cdef Jumper j
    memset(&j, 0, sizeof(Jumper))
    j.search, j.domain = search, &search.domain
    resize_doubles(&pool, &j.x, search.n)
    resize_doubles(&pool, &j.excess, j.domain.count)
    resize_doubles(&pool, &j.weight, j.domain.count)
    resize_doubles(&pool, &j.unit, j.domain.count)
    resize_ints(&pool, &j.violated, j.domain.count)
    zeroed_ints(&pool, &j.place, j.domain.count)
    resize(&pool, <void**>&j.breakpoints, j.domain.count, sizeof(Ranked))
    if pool.failed:
        stop_solve(search.monitor, OUT_OF_MEMORY)
    else:
        start_jumping(&j)
        while j.count and search.monitor.work < limit and not must_stop(search.monitor):
            jump_once(&j)
        if j.count == 0:
            submit(search, j.x)
            search.best.is_rough = True
    release(&pool)


cdef void start_jumping(Jumper* j) noexcept nogil:
    """Each column starts at its cheaper bound, or near zero if that is far."""
    cdef const Domain* d = j.domain
    cdef Packed terms
    cdef double excess, largest, start
    cdef int k, e
    for k in range(d.n):
        start = upper_of(d, k) if j.search.model.cost[k] < 0 else lower_of(d, k)
        j.x[k] = start if fabs(start) < FAR_BOUND else min(max(0.0, lower_of(d, k)), upper_of(d, k))
    for k in range(d.count):
        terms, excess, largest = line_of(&d.terms, k), -d.inequality[k].limit, 0
        for e in range(terms.count):
            excess += terms.value[e] * value_of(j.x, terms.index[e])
            largest = max(largest, terms.value[e])
        j.weight[k] = j.unit[k] = 1 / largest if largest else 0
        set_excess(j, k, excess if largest else 0)
    d.monitor.work += 3LL * d.terms.start[d.count]


cdef inline void set_excess(Jumper* j, int k, double excess) noexcept nogil:
    j.excess[k] = excess
    if excess > j.domain.leeway[k].absolute:
        if not j.place[k]:
            j.violated[j.count] = k
            j.count += 1
            j.place[k] = j.count
    elif j.place[k]:
        j.count -= 1
        j.violated[j.place[k] - 1] = j.violated[j.count]
        j.place[j.violated[j.count]] = j.place[k]
        j.place[k] = 0


cdef inline Packed locks_of(const Domain* d, int literal) noexcept nogil:
    cdef Packed uses = line_of(&d.uses, literal)
    uses.count = count_locks(d, literal)
    return uses


cdef void jump_once(Jumper* j) noexcept nogil:
    cdef Packed terms
    cdef double step, gain, best_step = 0, best_gain = LEAST_JUMP_GAIN
    cdef int _, k, literal, best = -1
    for _ in range(SAMPLES):
        terms = line_of(&j.domain.terms, j.violated[<int>(j.count * random_fraction(&j.search.random))])
        literal = terms.index[<int>(terms.count * random_fraction(&j.search.random))] ^ 1
        step = jump_of(j, literal)
        gain = gain_of(j, literal, step) if 0 < step < INFINITY else 0
        if gain > best_gain:
            best, best_step, best_gain = literal, step, gain
    j.domain.monitor.work += 20 * SAMPLES
    if best < 0:
        for k in range(j.count):
            j.weight[j.violated[k]] += j.unit[j.violated[k]]
        j.domain.monitor.work += j.count
        return
    j.x[best >> 1] += sign_of(best) * best_step
    for literal in range(best & ~1, (best | 1) + 1):
        terms, step = locks_of(j.domain, literal), best_step if literal == best else -best_step
        for k in range(terms.count):
            set_excess(j, terms.index[k], j.excess[terms.index[k]] + step * terms.value[k])


cdef double jump_of(Jumper* j, int literal) noexcept nogil:
    """How far the literal should rise. The weighted violation is convex and piecewise linear in that."""
    cdef const Domain* d = j.domain
    cdef Packed harmed = locks_of(d, literal), helped = locks_of(d, literal ^ 1)
    cdef double step = 0, slope = 0, room = -d.bound[literal ^ 1] - value_of(j.x, literal)
    cdef int k, e = 0, count = 0
    if room <= 0 or (d.is_integer[literal >> 1] and room <= 1):
        return room
    for e in range(helped.count):
        k = helped.index[e]
        if j.excess[k] > 0:
            slope -= j.weight[k] * helped.value[e]
            j.breakpoints[count], count = Ranked(-j.excess[k] / helped.value[e], ~e), count + 1
    for e in range(harmed.count):
        j.breakpoints[count] = Ranked(min(j.excess[harmed.index[e]], 0.0) / harmed.value[e], e)
        count += 1
    sort_best_first(j.breakpoints, count)
    d.monitor.work += 20LL * count
    for k in range(count):
        e, step = j.breakpoints[k].item, -j.breakpoints[k].score
        if e >= 0:
            slope += j.weight[harmed.index[e]] * harmed.value[e]
        else:
            slope += j.weight[helped.index[~e]] * helped.value[~e]
        if slope >= 0:
            break
    if d.is_integer[literal >> 1]:
        step = max(floor(step + WHOLE_STEP_MARGIN) if e >= 0 else ceil(step - WHOLE_STEP_MARGIN), 1.0)
    return min(step, room)


cdef double gain_of(const Jumper* j, int literal, double step) noexcept nogil:
    cdef Packed uses
    cdef double excess, gain = 0
    cdef int side, e
    for side in range(2):
        uses = locks_of(j.domain, literal ^ side)
        for e in range(uses.count):
            excess = j.excess[uses.index[e]]
            gain += j.weight[uses.index[e]] * (max(excess, 0.0) - max(excess + step * uses.value[e], 0.0))
        step = -step
        j.domain.monitor.work += 2LL * uses.count
    return gain
