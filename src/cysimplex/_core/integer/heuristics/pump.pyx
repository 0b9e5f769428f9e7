"""The feasibility pump (Fischetti, Glover and Lodi 2005).

It alternates between rounding the relaxation's point, with propagation (Fischetti and Salvagnin 2009), and
solving for the point nearest to that rounding. A fading share of the true objective is kept (Achterberg and
Berthold 2007). A rounding that comes back is perturbed.
"""

from libc.math cimport INFINITY, fabs, floor, sqrt
from libc.stdint cimport uint64_t
from libc.string cimport memcpy, memset

from ...base.memory cimport Pool, release, resize, resize_doubles, resize_ints
from ...base.monitor cimport stop_solve
from ...base.outcome cimport OPTIMAL, OUT_OF_MEMORY
from ...base.random cimport random_fraction
from ...base.sorting cimport Ranked, sort_best_first
from ...editing.edits cimport set_costs
from ...model.integrality cimport INTEGER_TOLERANCE, nearest_integer
from ...solve.carry cimport replace_basis
from ...solve.session cimport Session, close_session, fit_answer
from ...solve.stages cimport run_stages
from ...solve.storage cimport reserve
from ..domain cimport Domain, backtrack, lower_of, upper_of
from ..propagation cimport assume
from ..relaxation cimport keep_current_basis, point_of
from ..state cimport is_stopped, submit
from ..structure.partition cimport hash_number

cdef const int MOST_PUMPS = 100
cdef const double FADING = 0.8  # of the true objective's weight, in each round
cdef const double THRESHOLD_SPREAD = 0.2
cdef const int MOST_FLIPS_OF_PUMP = 20

cdef struct Pump:
    Search* search
    Session session
    double* x       # the last point of the relaxation
    double* target  # its rounding
    double* cost
    int* cols       # 0, 1, 2, ...
    Ranked* order   # the integer columns, nearest to a whole value first
    int count
    uint64_t last_rounding


cdef void pump(Search* search, int64_t work) noexcept nogil:
    """Start from the relaxation's optimum. The pump solves a copy, so the relaxation stays as it is."""
    cdef Pool pool = Pool(NULL, False)
    cdef Pump p
    memset(&p, 0, sizeof(Pump))
    p.search, p.session.model = search, search.lp.session.model
    resize_doubles(&pool, &p.x, search.n)
    resize_doubles(&pool, &p.target, search.n)
    resize_doubles(&pool, &p.cost, search.n)
    resize_ints(&pool, &p.cols, search.n)
    resize(&pool, <void**>&p.order, search.n, sizeof(Ranked))
    keep_current_basis(&search.lp)
    if pool.failed or not (
        reserve(&p.session, 0, 0, 0)
        and fit_answer(&p.session)
        and replace_basis(&p.session, search.lp.session.answer.status)
        and run_pump(&p, search.monitor.work + work)
    ):
        stop_solve(search.monitor, OUT_OF_MEMORY)
    close_session(&p.session)
    release(&pool)


cdef bint run_pump(Pump* p, int64_t limit) noexcept nogil:
    """False if out of memory."""
    cdef Search* search = p.search
    cdef double weight = 1
    cdef int _, outcome
    memcpy(p.x, point_of(&search.lp), search.n * sizeof(double))
    for _ in range(MOST_PUMPS):
        if rank_by_fraction(p):
            submit(search, p.x)
            break
        if round_point(p) and submit(search, p.target) < INFINITY:
            break
        if search.monitor.work > limit or is_stopped(search):
            break
        weight *= FADING
        perturb_repeat(p)
        aim_at_target(p, weight)
        if not set_costs(&p.session, search.n, p.cols, p.cost):
            return False
        outcome = run_stages(&p.session, &search.lp.settings, search.monitor)
        if outcome != OPTIMAL:
            return outcome != OUT_OF_MEMORY
        memcpy(p.x, p.session.answer.value, search.n * sizeof(double))
    return True


cdef bint rank_by_fraction(Pump* p) noexcept nogil:
    """Fill p.order. True if the point is integer."""
    cdef int j
    p.count = 0
    for j in range(p.search.n):
        p.cols[j], p.target[j] = j, p.x[j]
        if p.search.is_integer[j]:
            p.order[p.count] = Ranked(-fabs(p.x[j] - nearest_integer(p.x[j])), j)
            p.count += 1
    sort_best_first(p.order, p.count)
    p.search.monitor.work += 50LL * p.count
    return p.count == 0 or -p.order[p.count - 1].score <= INTEGER_TOLERANCE


cdef bint round_point(Pump* p) noexcept nogil:
    """Round with a random threshold around 1/2. True if propagation found no conflict."""
    cdef Domain* d = &p.search.domain
    cdef Py_ssize_t before, mark = d.changes
    cdef bint is_consistent = True
    cdef double whole
    cdef int k, j
    for k in range(p.count):
        j, before = p.order[k].item, d.changes
        whole = floor(p.x[j] + 0.5 + THRESHOLD_SPREAD * (random_fraction(&p.search.random) - 0.5))
        p.target[j] = whole = min(max(whole, lower_of(d, j)), upper_of(d, j))
        if is_consistent and not (assume(d, 2 * j, whole) and assume(d, 2 * j + 1, -whole)):
            backtrack(d, before)
            is_consistent = False
    backtrack(d, mark)
    return is_consistent


cdef void perturb_repeat(Pump* p) noexcept nogil:
    """If the rounding is the last one again, move some of the columns that are furthest from it."""
    cdef uint64_t code = 0
    cdef int k, j
    for k in range(p.count):
        j = p.order[k].item
        code += hash_number(j, p.target[j])
        p.order[k].score = fabs(p.x[j] - p.target[j])
    if code == p.last_rounding:
        sort_best_first(p.order, p.count)
        for k in range(min(p.count, 1 + <int>(MOST_FLIPS_OF_PUMP * random_fraction(&p.search.random)))):
            j = p.order[k].item
            if p.order[k].score > INTEGER_TOLERANCE:
                p.target[j] += 1 if p.x[j] > p.target[j] else -1
    p.last_rounding = code


cdef void aim_at_target(Pump* p, double weight) noexcept nogil:
    """The distance counts the columns whose targets are at a bound. The two parts are given equal norms."""
    cdef const double* cost = p.search.model.cost
    cdef double squares = 0
    cdef int j
    for j in range(p.search.n):
        squares += cost[j] * cost[j]
    cdef double factor = weight * sqrt(p.count / squares) if 0 < squares < INFINITY else 0
    for j in range(p.search.n):
        p.cost[j] = factor * cost[j]
        if p.search.is_integer[j]:
            p.cost[j] += (1 - weight) * (p.target[j] <= p.session.model.col_lower[j])
            p.cost[j] -= (1 - weight) * (p.target[j] >= p.session.model.col_upper[j])
