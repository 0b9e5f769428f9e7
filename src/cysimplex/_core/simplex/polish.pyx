"""Make an optimum more accurate in the caller's units.

The simplex method's tolerances apply to the scaled problem, and unscaling can magnify a violation. So the
solution is refined, and the method goes on with tighter tolerances for as long as that takes few pivots.
"""

from libc.math cimport INFINITY, fabs
from libc.stdint cimport INT64_MAX, int8_t, int64_t
from libc.string cimport memcpy

from ..base.memory cimport Pool, release, resize_bytes
from ..base.monitor cimport RESTORED_BASIS, iterations
from ..base.outcome cimport OPTIMAL, OUT_OF_MEMORY, UNBOUNDED, UNFINISHED
from ..base.sparse cimport Packed
from ..model.settings cimport DUAL, PRIMAL, Method
from .basis cimport Basis, dual_violation, install_basis, primal_violation
from .optimize cimport optimize
from .perturbation cimport restore_bounds, restore_costs
from .refactorization cimport refactorize
from .values cimport compute_basic_values, compute_reduced_costs, refine_basic_values
from .working_problem cimport WorkingProblem
from .workspace cimport Workspace

cdef const int MOST_POLISH_ROUNDS = 3
# A scaled violation is taken for rounding if it is below the first, or this small beside its terms.
cdef const double TIGHTEST_TOLERANCE = 1e-12
cdef const double RELATIVE_ROUNDING = 1e-14
# A round may take this many pivots, plus this fraction of those that came before it.
cdef const int SPARE_PIVOTS = 100
cdef const double SPARE_FRACTION = 0.2


cdef Outcome polish(Simplex* s, double primal_goal, double dual_goal, bint takes_rays) noexcept nogil:
    """Aim for unscaled violations below the goals. The refined duals are left in s.work.spare.

    A tighter dual tolerance may reveal an improving edge that never ends. The outcome is then UNBOUNDED if
    takes_rays is set. Otherwise that round is undone, like any other that fails.
    """
    cdef WorkingProblem* lp = &s.lp
    cdef double primal_tolerance = lp.primal_tolerance, dual_tolerance = lp.dual_tolerance
    cdef double primal_need, dual_need
    cdef Outcome outcome = OPTIMAL
    cdef int rounds = 0
    s.run.pause_at, s.run.is_polished_after = INT64_MAX, False
    while outcome == OPTIMAL:
        refine_basic_values(&s.basis, lp, &s.work)
        compute_reduced_costs(&s.basis, lp, &s.work, True)
        primal_need = primal_tolerance_for(lp, &s.basis, primal_goal)
        dual_need = dual_tolerance_for(lp, &s.basis, &s.work, dual_goal)
        if rounds >= MOST_POLISH_ROUNDS or min(primal_need, dual_need) == INFINITY:
            break
        lp.primal_tolerance = min(lp.primal_tolerance, primal_goal, primal_need)
        lp.dual_tolerance = min(lp.dual_tolerance, dual_goal, dual_need)
        outcome = try_polish_round(s, PRIMAL if dual_need < INFINITY else DUAL, takes_rays)
        rounds += 1
        if outcome == UNFINISHED:
            outcome, rounds = OPTIMAL, MOST_POLISH_ROUNDS
    lp.primal_tolerance, lp.dual_tolerance = primal_tolerance, dual_tolerance
    return outcome


cdef double primal_tolerance_for(const WorkingProblem* lp, const Basis* basis, double goal) noexcept nogil:
    """A scaled tolerance that catches every violation that exceeds the goal, or infinity if none does."""
    cdef double excess, allowed, need = INFINITY
    cdef int position
    for position in range(lp.m):
        excess = primal_violation(&basis.at[position]) - RELATIVE_ROUNDING * fabs(basis.at[position].value)
        if excess > TIGHTEST_TOLERANCE:
            allowed = max(goal / max(lp.scale[basis.variable[position]], 1.0), TIGHTEST_TOLERANCE)
            if excess > allowed:
                need = min(need, allowed)
    return need


cdef double dual_tolerance_for(
    const WorkingProblem* lp, const Basis* basis, Workspace* work, double goal
) noexcept nogil:
    """As primal_tolerance_for, for the reduced costs. The duals are in work.spare."""
    cdef const Packed* y = &work.spare
    cdef double excess, allowed, need = INFINITY
    cdef int j, k
    for k in range(y.count):
        work.by_row[y.index[k]] = y.value[k]
    for j in range(lp.total):
        excess = dual_violation(basis, j)
        if excess > TIGHTEST_TOLERANCE:
            excess -= RELATIVE_ROUNDING * size_of_terms(lp, j, work.by_row)
            allowed = max(goal * min(lp.scale[j] * fabs(lp.cost_scale), 1.0), TIGHTEST_TOLERANCE)
            if excess > allowed:
                need = min(need, allowed)
    for k in range(y.count):
        work.by_row[y.index[k]] = 0
    return need


cdef inline double size_of_terms(const WorkingProblem* lp, int j, const double* y) noexcept nogil:
    """|c_j| + |a_j|'|y|, which the rounding error of the reduced cost is proportional to."""
    cdef double size = fabs(lp.cost[j])
    cdef int e
    for e in range(lp.columns.start[j], lp.columns.start[j + 1]):
        size += fabs(lp.columns.value[e] * y[lp.columns.index[e]])
    return size


cdef Outcome try_polish_round(Simplex* s, Method method, bint takes_rays) noexcept nogil:
    """OPTIMAL if the tighter tolerances were met, or UNFINISHED if the earlier basis was put back."""
    cdef Pool pool = Pool(NULL, False)
    cdef int8_t* saved = NULL
    resize_bytes(&pool, &saved, s.lp.total)
    if pool.failed:
        return OUT_OF_MEMORY
    memcpy(saved, s.basis.status, s.lp.total)
    s.run.pivot_budget = SPARE_PIVOTS + <int64_t>((1 + SPARE_FRACTION) * iterations(s.monitor))
    cdef Outcome outcome = optimize(s, method, False)
    s.run.pivot_budget = INT64_MAX
    if outcome != OPTIMAL and not (outcome == UNBOUNDED and takes_rays) and not s.monitor.is_stopped:
        outcome = UNFINISHED if return_to_basis(s, saved) else s.monitor.stop_reason
    release(&pool)
    return outcome


cdef bint return_to_basis(Simplex* s, const int8_t* status) noexcept nogil:
    """False if the solve must stop."""
    restore_costs(&s.lp, &s.basis)
    restore_bounds(&s.perturbation, &s.lp, &s.basis)
    install_basis(&s.basis, &s.lp, status)
    s.basis.troubles = 0
    if not refactorize(&s.basis, &s.lp, RESTORED_BASIS):
        return False
    compute_basic_values(&s.basis, &s.lp, &s.work)
    return True
