"""Solve the LP relaxations of successive nodes.

Most need only a few dual pivots from the previous basis, on the scaled problem. Their outcome is trusted only
if the safe bound from the duals or the ray confirms it (safe_bound.pyx). Otherwise the node goes to
run_stages (solve/stages.pyx), which proves its answer and tries remedies.
"""

from libc.math cimport INFINITY, NAN, fabs

from ..base.memory cimport release, resize_doubles
from ..base.monitor cimport iterations, must_stop, stop_solve
from ..base.outcome cimport (
    INFEASIBLE, NUMERICAL_ERROR, OBJECTIVE_LIMIT, OPTIMAL, OUT_OF_MEMORY, UNBOUNDED, UNFINISHED,
)
from ..model.answer cimport AT_UPPER, BASIC, Answer
from ..model.model cimport FAR_BOUND, Model
from ..model.settings cimport DUAL, OFF
from ..presolve.presolver cimport dequeue
from ..simplex.basis cimport make_nonbasic
from ..simplex.extract cimport extract_basis, extract_rough_dual_ray, extract_row_duals, extract_values
from ..simplex.optimize cimport optimize
from ..simplex.perturbation cimport restore_bounds
from ..simplex.row_copy cimport set_priced
from ..simplex.state cimport Simplex, apply_settings
from ..simplex.values cimport compute_objective, compute_row_duals
from ..solve.session cimport close_session, fit_answer
from ..solve.stages cimport run_stages
from ..solve.storage cimport reserve
from .domain cimport lower_of, upper_of, value_of, width_of
from .safe_bound cimport Evidence, bound_by_duals, ray_margin, resize_dual_bound

cdef const int PATIENCE = 10  # a run of the simplex method gives up after this many pivots for each variable
cdef const double NO_CUTOFF = 1e300  # finite, so that the dual simplex keeps track of its objective
# An optimum is solved again by run_stages if the safe bound is below it by more than this, relatively.
cdef const double DOUBT = 1e-7
# With more degeneracy than this, the costs are perturbed from the first pivot, instead of after a stall.
cdef const double DEGENERATE = 0.3
cdef const int DEGENERACY_MEMORY = 10  # in solves
# After this many solves, all the far bounds that are still hidden are revealed.
cdef const int MOST_REVEALS = 4


cdef bint open_relaxation(
    Relaxation* lp, const Program* program, const Settings* settings, Monitor* monitor
) noexcept nogil:
    """lp is all zero. The model is copied. False if out of memory."""
    cdef const Model* model = &program.model
    cdef int j
    lp.session.model, lp.program, lp.settings, lp.monitor = model[0], program, settings[0], monitor
    lp.settings.presolve, lp.settings.objective_limit, lp.settings.patience = OFF, NAN, PATIENCE
    resize_doubles(&lp.pool, &lp.horizon, 2 * <size_t>model.n)
    resize_dual_bound(&lp.pool, &lp.bound, model.n)
    if lp.pool.failed or not (reserve(&lp.session, 0, 0, 0) and fit_answer(&lp.session)):
        return False
    for j in range(model.n):
        lp.horizon[2 * j] = horizon_for(model.col_lower[j], model.col_upper[j])
        lp.horizon[2 * j + 1] = horizon_for(-model.col_upper[j], -model.col_lower[j])
        show_bounds(lp, j, model.col_lower[j], model.col_upper[j])
    return True


cdef inline double horizon_for(double lower, double upper) noexcept nogil:
    return lower if lower <= -FAR_BOUND and upper - lower >= FAR_BOUND else -INFINITY


cdef void close_relaxation(Relaxation* lp) noexcept nogil:
    close_session(&lp.session)
    release(&lp.pool)


cdef void set_col_bounds(Relaxation* lp, int j, double lower, double upper) noexcept nogil:
    """Change a column's bounds in the model and in the scaled problem, and keep the basis."""
    cdef Model* model = &lp.session.model
    cdef Simplex* s = &lp.session.simplex
    if lower == model.col_lower[j] and upper == model.col_upper[j]:
        return
    lp.has_prices &= lower >= model.col_lower[j] and upper <= model.col_upper[j]
    model.col_lower[j], model.col_upper[j] = lower, upper
    if not lp.session.is_loaded:
        return
    if s.lp.bounds_altered:
        restore_bounds(&s.perturbation, &s.lp, &s.basis)
    s.lp.true_lower[j] = s.lp.lower[j] = lower / s.lp.scale[j]
    s.lp.true_upper[j] = s.lp.upper[j] = upper / s.lp.scale[j]
    s.basis.has_values = False
    if s.basis.status[j] != BASIC:
        make_nonbasic(&s.basis, &s.lp, j, s.basis.status[j] == AT_UPPER)
        set_priced(&s.basis.rows, &s.lp, j, s.basis.direction[j] != 0)


cdef inline void show_bounds(Relaxation* lp, int j, double lower, double upper) noexcept nogil:
    lower = lower if lower > lp.horizon[2 * j] else -INFINITY
    set_col_bounds(lp, j, lower, upper if -upper > lp.horizon[2 * j + 1] else INFINITY)


cdef inline void follow_col(Relaxation* lp, const Domain* d, int j) noexcept nogil:
    if d.is_integer[j] or width_of(d, j) == 0:
        show_bounds(lp, j, lower_of(d, j), upper_of(d, j))
    else:
        show_bounds(lp, j, lp.program.model.col_lower[j], lp.program.model.col_upper[j])


cdef void show_same_bounds(Relaxation* lp, const Relaxation* other, const Domain* d) noexcept nogil:
    """Reveal the far bounds that the other relaxation has."""
    cdef int j
    for j in range(d.n):
        lp.horizon[2 * j], lp.horizon[2 * j + 1] = other.horizon[2 * j], other.horizon[2 * j + 1]
        follow_col(lp, d, j)


cdef void follow_domain(Relaxation* lp, Domain* d) noexcept nogil:
    """Copy to the LP the bounds that have changed in the domain."""
    while d.moved.count:
        follow_col(lp, d, dequeue(&d.moved))


cdef void keep_current_basis(Relaxation* lp) noexcept nogil:
    """Copy the simplex basis to the session's answer, where edits and run_stages expect to find it."""
    if lp.session.is_loaded and not lp.session.edits.shape:
        extract_basis(&lp.session.simplex.lp, &lp.session.simplex.basis, &lp.session.answer)
    lp.has_prices = False


cdef Outcome reoptimize(Relaxation* lp, double cutoff, long long pivots) noexcept nogil:
    """Run the dual simplex method from the current basis, and return its outcome unchecked.

    If pivots is not 0, it stops after that many with UNFINISHED, and the objective is only an estimate.
    """
    cdef Simplex* s = &lp.session.simplex
    apply_settings(s, &lp.settings, lp.monitor)
    s.run.objective_limit = min((cutoff - s.lp.offset) * s.lp.cost_scale, NO_CUTOFF)
    if pivots:
        s.run.pivot_budget = iterations(lp.monitor) + pivots
    s.run.keeps_reduced_costs, s.run.caller_checks_verdict = lp.has_prices and s.basis.is_factored, True
    cdef Outcome outcome = optimize(s, DUAL, lp.degeneracy > DEGENERATE)
    lp.has_prices = outcome == OPTIMAL
    lp.monitor.work += 8LL * s.lp.total
    if must_stop(lp.monitor) or lp.monitor.is_stopped:
        return lp.monitor.stop_reason
    if outcome == INFEASIBLE:
        return outcome
    if outcome == OPTIMAL or outcome == OBJECTIVE_LIMIT:
        compute_objective(&s.basis, &s.lp)
    elif pivots and iterations(lp.monitor) >= s.run.pivot_budget:
        outcome = UNFINISHED
    else:
        return NUMERICAL_ERROR
    lp.objective = s.basis.objective / s.lp.cost_scale + s.lp.offset
    return outcome


cdef void read_rough_point(Relaxation* lp) noexcept nogil:
    """After reoptimize, put the optimum in point_of(lp), without computing its safe bound."""
    extract_values(&lp.session.simplex.lp, &lp.session.simplex.basis, 0, &lp.session.answer)


cdef void bound_outcome(Relaxation* lp, const Domain* d, Outcome outcome) noexcept nogil:
    """Compute the safe bound after reoptimize. This also puts an optimum in point_of(lp)."""
    cdef Simplex* s = &lp.session.simplex
    if outcome == INFEASIBLE:
        extract_rough_dual_ray(&s.lp, &s.basis, &s.work, &s.run, &lp.session.answer)
    elif outcome == OPTIMAL or outcome == OBJECTIVE_LIMIT:
        read_rough_point(lp)
        compute_row_duals(&s.basis, &s.lp, &s.work, False)
        extract_row_duals(&s.lp, &s.basis, &s.work.spare, lp.settings.value_noise, &lp.session.answer)
    bound_answer(lp, d, outcome)


cdef void bound_answer(Relaxation* lp, const Domain* d, Outcome outcome) noexcept nogil:
    """Set lp.bound from the duals or the ray: +infinity if infeasible, -infinity if nothing is proved."""
    cdef const Model* model = &lp.session.model
    cdef Answer* answer = &lp.session.answer
    cdef double* y = (answer.ray if outcome == INFEASIBLE else answer.price) + model.n
    cdef Evidence evidence = Evidence(model, lp.program.leeway, lp.program.model.m, d, y, answer.value)
    lp.ray_margin = ray_margin(&evidence) if outcome == INFEASIBLE else 0
    if outcome == OPTIMAL or outcome == OBJECTIVE_LIMIT:
        bound_by_duals(&evidence, &lp.bound)
    else:
        lp.bound.value = INFINITY if lp.ray_margin > 0 else -INFINITY


cdef Outcome solve_with_proof(Relaxation* lp, const Domain* d) noexcept nogil:
    keep_current_basis(lp)
    cdef Outcome outcome = run_stages(&lp.session, &lp.settings, lp.monitor)
    if outcome == OUT_OF_MEMORY:
        stop_solve(lp.monitor, outcome)
    lp.objective = lp.session.answer.objective
    bound_answer(lp, d, NUMERICAL_ERROR if lp.session.crossed >= 0 else outcome)
    return outcome


cdef Outcome solve_relaxation(Relaxation* lp, Domain* d, double cutoff) noexcept nogil:
    """Solve within the domain's bounds. INFEASIBLE and OBJECTIVE_LIMIT are proved by the safe bound.

    OPTIMAL leaves a point and a basis, though the bound may be weak. NUMERICAL_ERROR leaves neither.
    """
    cdef Outcome outcome = NUMERICAL_ERROR
    follow_domain(lp, d)
    lp.bound.value, lp.ray_margin = -INFINITY, 0
    if lp.session.is_loaded:
        outcome = reoptimize(lp, cutoff, 0)
        bound_outcome(lp, d, outcome)
    if not lp.monitor.is_stopped and not (is_cut_off(lp, cutoff) or is_firm_optimum(lp, outcome)):
        outcome = solve_with_proof(lp, d)
    if lp.monitor.is_stopped:
        return lp.monitor.stop_reason
    if is_cut_off(lp, cutoff):
        return INFEASIBLE if lp.bound.value == INFINITY else OBJECTIVE_LIMIT
    if outcome == OPTIMAL and lp.session.is_loaded:
        measure_degeneracy(lp)
        return outcome
    return outcome if outcome == UNBOUNDED else NUMERICAL_ERROR


cdef void measure_degeneracy(Relaxation* lp) noexcept nogil:
    cdef const Simplex* s = &lp.session.simplex
    cdef int j, tied = 0
    for j in range(s.lp.total):
        tied += (s.basis.direction[j] != 0) & (fabs(s.basis.reduced_cost[j]) <= s.lp.dual_tolerance)
    cdef double share = tied / (s.lp.m + 1.0)
    lp.measures += 1
    lp.degeneracy += (share - lp.degeneracy) / min(lp.measures, DEGENERACY_MEMORY)


cdef inline bint is_cut_off(const Relaxation* lp, double cutoff) noexcept nogil:
    return lp.bound.value > cutoff or lp.bound.value == INFINITY


cdef inline bint is_firm_optimum(const Relaxation* lp, Outcome outcome) noexcept nogil:
    cdef double unit = fabs(lp.objective) + 1 / lp.session.simplex.lp.cost_scale
    return outcome == OPTIMAL and lp.bound.value >= lp.objective - DOUBT * unit


cdef Outcome solve_first_relaxation(Relaxation* lp, Domain* d, double cutoff) noexcept nogil:
    """As solve_relaxation, but reveal each hidden far bound that the point or ray violates, and repeat."""
    cdef Outcome outcome = solve_relaxation(lp, d, cutoff)
    cdef int rounds = 0
    while outcome in (OPTIMAL, UNBOUNDED, NUMERICAL_ERROR):
        rounds += 1
        if not reveal_bounds(lp, d, NUMERICAL_ERROR if rounds >= MOST_REVEALS else outcome):
            break
        outcome = solve_relaxation(lp, d, cutoff)
    return outcome


cdef bint reveal_bounds(Relaxation* lp, const Domain* d, Outcome outcome) noexcept nogil:
    """Reveal the bounds that the answer violates, or all after NUMERICAL_ERROR. False if there are none."""
    cdef const Answer* answer = &lp.session.answer
    cdef bint is_needed, has_changed = False
    cdef int literal
    for literal in range(2 * d.n):
        if lp.horizon[literal] == -INFINITY:
            continue
        is_needed = outcome == NUMERICAL_ERROR or value_of(answer.value, literal) < lp.horizon[literal]
        if is_needed or (outcome == UNBOUNDED and value_of(answer.ray, literal) < 0):
            lp.horizon[literal], has_changed = -INFINITY, True
            follow_col(lp, d, literal >> 1)
    return has_changed
