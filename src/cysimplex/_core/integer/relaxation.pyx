"""Solve one node's linear program after another.

Most take a few dual pivots on the scaled state, and a cheap check of the verdict. Any doubt sends
the node to the driver, which proves its answer or says that it cannot.
"""

from libc.math cimport INFINITY, NAN, fabs

from ..base.model cimport AT_UPPER, BASIC
from ..base.monitor cimport iterations
from ..base.settings cimport (
    DUAL, INFEASIBLE, NUMERICAL_ERROR, OBJECTIVE_LIMIT, OFF, OPTIMAL, OUT_OF_MEMORY,
    UNFINISHED,
)
from ..driver cimport solve_under
from ..editing.storage cimport reserve
from ..presolve.presolver cimport dequeue
from ..proof.rays cimport proves_infeasible
from ..session cimport fit_answer
from ..simplex.extract cimport extract_basis, extract_dual_ray, extract_values
from ..simplex.optimize cimport optimize
from ..simplex.perturbation cimport restore_bounds
from ..simplex.row_copy cimport set_priced
from ..simplex.state cimport Simplex, apply_settings, gain, make_nonbasic
from ..simplex.values cimport compute_objective
from .domain cimport lower_of, upper_of

cdef int PATIENCE = 10  # pivots for each variable, before the driver takes over
cdef double NO_CUTOFF = 1e300  # finite, so that the dual simplex keeps track of its objective
cdef double DOUBT = 1e-8  # how far the bound may fall short of the objective, relative to its size


cdef bint open_relaxation(
    Relaxation* lp, const Model* model, const Settings* settings, Monitor* monitor
) noexcept nogil:
    """lp is all zero. The model is copied. False if out of memory."""
    lp.session.model, lp.settings, lp.monitor = model[0], settings[0], monitor
    lp.settings.presolve, lp.settings.objective_limit, lp.settings.patience = OFF, NAN, PATIENCE
    return reserve(&lp.session, 0, 0, 0) and fit_answer(&lp.session)


cdef void set_col_bounds(Relaxation* lp, int j, double lower, double upper) noexcept nogil:
    cdef Model* model = &lp.session.model
    cdef Simplex* s = &lp.session.simplex
    if lower == model.col_lower[j] and upper == model.col_upper[j]:
        return
    lp.has_prices &= lower >= model.col_lower[j] and upper <= model.col_upper[j]
    model.col_lower[j], model.col_upper[j] = lower, upper
    if not lp.session.is_loaded:
        return
    if s.bounds_altered:
        restore_bounds(s)
    s.true_lower[j] = s.lower[j] = lower / s.scale[j]
    s.true_upper[j] = s.upper[j] = upper / s.scale[j]
    s.has_values = False
    if s.status[j] != BASIC:
        make_nonbasic(s, j, s.status[j] == AT_UPPER)
        set_priced(s, j, s.direction[j] != 0)


cdef void follow_domain(Relaxation* lp, Domain* d) noexcept nogil:
    cdef int j
    while d.moved.count:
        j = dequeue(&d.moved)
        set_col_bounds(lp, j, lower_of(d, j), upper_of(d, j))


cdef void keep_current_basis(Relaxation* lp) noexcept nogil:
    """The session's edits and the driver start from the session's basis, which nodes do not keep up."""
    if lp.session.is_loaded and not lp.session.edits.shape:
        extract_basis(&lp.session.simplex, &lp.session.answer)
    lp.has_prices = False


cdef Outcome solve_with_proof(Relaxation* lp) noexcept nogil:
    keep_current_basis(lp)
    cdef Outcome outcome = solve_under(&lp.session, &lp.settings, lp.monitor)
    if outcome == OUT_OF_MEMORY:
        lp.monitor.stop = outcome
    lp.objective = lp.session.answer.objective
    return outcome


cdef Outcome solve_relaxation(Relaxation* lp, Domain* d, double cutoff) noexcept nogil:
    """OBJECTIVE_LIMIT if the optimum is above the cut-off."""
    cdef Outcome outcome = NUMERICAL_ERROR
    follow_domain(lp, d)
    if lp.session.is_loaded:
        outcome = reoptimize(lp, cutoff, 0)
    if outcome == OPTIMAL:
        extract_values(&lp.session.simplex, 0, &lp.session.answer)
    elif outcome == NUMERICAL_ERROR:
        outcome = solve_with_proof(lp)
    return OBJECTIVE_LIMIT if outcome == OPTIMAL and lp.objective > cutoff else outcome


cdef Outcome reoptimize(Relaxation* lp, double cutoff, long long pivots) noexcept nogil:
    """NUMERICAL_ERROR stands for any verdict that is in doubt.

    If pivots is not 0, it stops after so many with UNFINISHED, and the objective is an estimate.
    """
    cdef Simplex* s = &lp.session.simplex
    apply_settings(s, &lp.settings, lp.monitor)
    s.objective_limit = min((cutoff - s.offset) * s.cost_scale, NO_CUTOFF)
    if pivots:
        s.pivot_budget = iterations(lp.monitor) + pivots
    s.keeps_prices = lp.has_prices and s.is_factored
    cdef Outcome outcome = optimize(s, DUAL, False)
    lp.has_prices = outcome == OPTIMAL
    lp.monitor.work += 4LL * s.total
    if lp.monitor.stop != UNFINISHED:
        return lp.monitor.stop
    if outcome == OPTIMAL or outcome == OBJECTIVE_LIMIT:
        return outcome if bound_is_firm(lp, outcome == OBJECTIVE_LIMIT, cutoff) else NUMERICAL_ERROR
    if outcome == INFEASIBLE:
        extract_dual_ray(s, &lp.session.answer)
        lp.monitor.work += s.columns.start[s.n]
        return outcome if proves_infeasible(&lp.session.proof) else NUMERICAL_ERROR
    if pivots and iterations(lp.monitor) >= s.pivot_budget:
        lp.objective = s.objective / s.cost_scale + s.offset
        return UNFINISHED
    return NUMERICAL_ERROR


cdef bint bound_is_firm(Relaxation* lp, bint is_cut_off, double cutoff) noexcept nogil:
    """Set the objective to the duals' bound: less what the prices of the wrong sign could still gain."""
    cdef Simplex* s = &lp.session.simplex
    cdef double rate, width, shortfall = 0
    cdef int j
    compute_objective(s)
    for j in range(s.total):
        rate = gain(s, j)
        if rate > 0:
            width = s.upper[j] - s.lower[j]
            if width < INFINITY:
                shortfall += rate * width
            elif rate > s.dual_tolerance * s.scale[j] * s.cost_scale:
                return False
    lp.objective = (s.objective - shortfall) / s.cost_scale + s.offset
    return lp.objective > cutoff if is_cut_off else shortfall <= DOUBT * (1 + fabs(s.objective))
