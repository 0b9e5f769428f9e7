"""One run of the simplex method, from a starting basis to an answer that is not yet proved."""

from libc.math cimport INFINITY

from ..base.monitor cimport SETUP_STAGE, SIMPLEX_STAGE, check_limits, end_stage
from ..base.outcome cimport INFEASIBLE, OBJECTIVE_LIMIT, OPTIMAL, OUT_OF_MEMORY, PAUSED, UNBOUNDED
from ..model.method cimport no_contents
from ..model.settings cimport DUAL, OFF, PRIMAL, RIVAL_METHOD, Method
from .basis cimport Basis, dual_violation, install_basis, set_logical_basis
from .crash cimport crash_basis
from .extract cimport extract_basis, extract_dual_ray, extract_primal_ray, extract_row_duals, extract_values
from .optimize cimport optimize, resume_optimizing
from .perturbation cimport restore_bounds, restore_costs
from .polish cimport polish
from .refactorization cimport ensure_factored
from .sifting cimport resume_sifting, sift, sifting_pays
from .state cimport apply_settings, free_sieve, load_model
from .values cimport (
    compute_basic_values, compute_reduced_costs, compute_row_duals, count_dual_infeasible,
    count_primal_infeasible,
)

# Polishing aims for reduced costs that are wrong by at most this fraction of the dual tolerance. It is
# stricter than POLISH_GOAL, since a tiny reduced cost can be worth much along a long edge.
cdef const double PRICE_GOAL = 1e-5
# With more flips than this, the dual simplex is the quicker after a change of costs, on the public models.
cdef const double FLIPS_PER_ROW = 3


cdef bint start_simplex(
    Simplex* s, const Model* model, const Settings* settings, const int8_t* start
) noexcept nogil:
    """Fill an empty state. The start is a status for each variable, or NULL. False if out of memory."""
    if not load_model(s, model, settings):
        return False
    s.run.is_cold = start == NULL
    if start == NULL:
        set_logical_basis(&s.basis, &s.lp)
    else:
        install_basis(&s.basis, &s.lp, start)
    return True


cdef Outcome run_simplex(
    Simplex* s, const Settings* settings, Monitor* monitor, Answer* answer
) noexcept nogil:
    """Unless it pauses or runs out of memory, the answer holds at least a basis and its point.

    A later call starts from that basis. Polishing takes few pivots, and does not pause.
    """
    cdef Outcome outcome
    answer.holds = no_contents()
    if s.run.is_paused:
        s.run.pause_at = monitor.pause_at
        outcome = resume_sifting(s, settings) if s.sieve.part != NULL else resume_optimizing(s)
    else:
        apply_settings(s, settings, monitor)
        s.run.pause_at = monitor.pause_at
        outcome = begin_cold_run(s, settings) if s.run.is_cold else begin_warm_run(s, settings)
    s.run.is_paused = outcome == PAUSED
    if outcome == OPTIMAL and settings.polishes:
        outcome = polish(
            s, POLISH_GOAL * s.lp.primal_tolerance, PRICE_GOAL * s.lp.dual_tolerance, not settings.is_precise
        )
    elif outcome == OPTIMAL:
        outcome = polish(s, s.lp.primal_tolerance, s.lp.dual_tolerance, False)
    if outcome != PAUSED and outcome != OUT_OF_MEMORY:
        s.run.is_cold = False
        fill_answer(s, settings.value_noise, outcome, answer)
    end_stage(monitor, SIMPLEX_STAGE)
    return outcome


cdef int count_infeasibilities(const Simplex* s) noexcept nogil:
    """The candidates that pricing has in a paused run, or 0 during sifting."""
    if s.sieve.part != NULL:
        return 0
    if s.run.method == DUAL:
        return count_primal_infeasible(&s.basis, &s.lp)
    return count_dual_infeasible(&s.basis, &s.lp)


cdef void abandon_run(Simplex* s) noexcept nogil:
    """Go back from a paused run to the logical basis. The next call of run_simplex starts cold."""
    free_sieve(&s.sieve)
    restore_costs(&s.lp, &s.basis)
    restore_bounds(&s.perturbation, &s.lp, &s.basis)
    set_logical_basis(&s.basis, &s.lp)
    s.run.is_cold, s.run.is_paused = True, False


cdef Outcome begin_cold_run(Simplex* s, const Settings* settings) noexcept nogil:
    """From the logical basis, or a crash basis. The dual simplex is the usual choice."""
    cdef Method method = PRIMAL if settings.method == PRIMAL or settings.method == RIVAL_METHOD else DUAL
    if settings.crash != OFF and not check_limits(s.monitor):
        if not crash_basis(&s.basis, &s.lp, method == DUAL):
            return OUT_OF_MEMORY
    end_stage(s.monitor, SETUP_STAGE)
    if check_limits(s.monitor):
        return s.monitor.stop_reason
    return sift(s, settings) if sifting_pays(s, settings) else optimize(s, method, True)


cdef Outcome begin_warm_run(Simplex* s, const Settings* settings) noexcept nogil:
    """Unless a method is asked for, most primal feasible bases go to the primal, and others to the dual.

    A warm run takes few pivots, so passes over the whole model are most of its time. It therefore starts
    from the values that it has, and leaves the last recomputation to polishing.
    """
    cdef Method method = settings.method
    s.run.is_polished_after = settings.polishes and not settings.is_precise
    if method != DUAL and method != PRIMAL:
        method = PRIMAL if is_primal_feasible(s) and not flips_pay(s) else DUAL
    end_stage(s.monitor, SETUP_STAGE)
    if check_limits(s.monitor):
        return s.monitor.stop_reason
    if method == PRIMAL and is_still_optimal(s):
        return OPTIMAL
    return optimize(s, method, False)


cdef bint flips_pay(Simplex* s) noexcept nogil:
    """The primal needs a step for each boxed variable at the wrong bound. The dual flips them all at once."""
    cdef int j, boxed = 0, others = 0
    if s.lp.n <= FLIPS_PER_ROW * s.lp.m or s.lp.costs_altered or s.basis.has_refined_duals:
        return False
    compute_reduced_costs(&s.basis, &s.lp, &s.work, True)  # refined, so that either method keeps them
    for j in range(s.lp.total):
        if dual_violation(&s.basis, j) > s.lp.dual_tolerance:
            if s.lp.upper[j] - s.lp.lower[j] < INFINITY:
                boxed += 1
            else:
                others += 1
    return boxed > FLIPS_PER_ROW * (s.lp.m + others)


cdef bint is_still_optimal(Simplex* s) noexcept nogil:
    """An edit of bounds often leaves the basis optimal, and its reduced costs known."""
    cdef const Basis* basis = &s.basis
    if not (s.run.is_polished_after and basis.has_values and basis.has_refined_duals):
        return False
    if s.lp.costs_altered or s.lp.bounds_altered:
        return False
    return count_primal_infeasible(basis, &s.lp) == 0 and count_dual_infeasible(basis, &s.lp) == 0


cdef bint is_primal_feasible(Simplex* s) noexcept nogil:
    """Also False if the solve must stop."""
    if not ensure_factored(&s.basis, &s.lp):
        return False
    restore_bounds(&s.perturbation, &s.lp, &s.basis)
    if not s.basis.has_values:
        compute_basic_values(&s.basis, &s.lp, &s.work)
    return count_primal_infeasible(&s.basis, &s.lp) == 0


cdef void fill_answer(Simplex* s, double noise, Outcome outcome, Answer* answer) noexcept nogil:
    extract_basis(&s.lp, &s.basis, answer)
    extract_values(&s.lp, &s.basis, noise, answer)
    if outcome == OBJECTIVE_LIMIT:
        compute_row_duals(&s.basis, &s.lp, &s.work, True)
    if outcome == OPTIMAL or outcome == OBJECTIVE_LIMIT:
        extract_row_duals(&s.lp, &s.basis, &s.work.spare, noise, answer)
    elif outcome == INFEASIBLE:
        extract_dual_ray(&s.lp, &s.basis, &s.work, &s.run, answer)
    elif outcome == UNBOUNDED:
        extract_primal_ray(&s.lp, &s.basis, &s.work, s.run.pivot.entering, answer)
