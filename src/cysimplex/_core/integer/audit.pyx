"""Follow a known optimum through a search, and note the first step that loses it."""

from libc.math cimport fabs

from ..base.memory cimport Pool, release, resize_doubles
from ..base.monitor cimport Monitor, stop_solve
from ..base.outcome cimport INFEASIBLE, OPTIMAL, OUT_OF_MEMORY, Outcome
from ..base.sums cimport Sum, add_product, value
from ..model.integrality cimport IMPLIED_INTEGER, INTEGER_TOLERANCE, nearest_integer
from ..model.model cimport Model
from .domain cimport Domain, lower_of, upper_of
from .program cimport Program, is_feasible
from .reduction cimport Reduction, project
from .restriction cimport solve_restriction
from .tree cimport Node
from .witness cimport BY_CONFLICT, BY_FINAL_BOUND, BY_PRESOLVE, BY_REDUCED_COSTS, NOT_DISCARDED, Witness

# Relative errors allowed before a step is blamed. The first applies to the witness's continuous columns,
# which come from an LP, and to its objective if it has any. The second applies to a pure integer objective.
cdef const double CONTINUOUS_ERROR = 1e-6
cdef const double OBJECTIVE_ROUNDING = 1e-13
# The same for the final bound of a pure integer program: twice LEAST_IMPROVEMENT in state.pyx.
cdef const double FINAL_BOUND_ERROR = 2e-9


cdef void follow_witness(Search* search) noexcept nogil:
    """Set search.watched to the witness in the columns of a main search's reduced model.

    The integer columns are projected. The continuous ones may not keep their values, so an LP finds them.
    The witness is released if presolve has rightly kept another optimum, or an implied integer is not whole.
    """
    cdef const Witness* witness = search.best.witness
    cdef const Program* program = &search.reduction.program
    cdef const Model* model = search.model
    cdef Sum objective = Sum(model.offset, 0, fabs(model.offset) + offset_terms(&search.reduction))
    cdef double* x = NULL
    cdef double* upper = search.scratch
    cdef int j
    if witness == NULL or not search.mandate.is_main or witness.is_released:
        return
    resize_doubles(&search.pool, &x, model.n)
    if search.pool.failed:
        stop_solve(search.monitor, OUT_OF_MEMORY)
        return
    cdef const double* projected = project(&search.reduction, witness.x)
    cdef bint is_inside = True, has_fraction = False
    for j in range(model.n):
        x[j], upper[j] = model.col_lower[j], model.col_upper[j]
        if program.is_integer[j] and program.is_integer[j] != IMPLIED_INTEGER:
            is_inside &= x[j] <= projected[j] <= upper[j]
            x[j] = upper[j] = projected[j]
    cdef Outcome outcome = complete_witness(search, x, upper)
    if outcome != OPTIMAL and outcome != INFEASIBLE:
        return
    search.watched = x
    for j in range(model.n if outcome == OPTIMAL else 0):
        if program.is_integer[j] == IMPLIED_INTEGER:
            has_fraction |= fabs(x[j] - nearest_integer(x[j])) > INTEGER_TOLERANCE
            x[j] = nearest_integer(x[j])
        add_product(&objective, model.cost[j], x[j])
    search.watched_error = OBJECTIVE_ROUNDING * objective.size
    if search.best.has_continuous:
        search.watched_error = CONTINUOUS_ERROR * (objective.size + search.best.least_cost)
    cdef bint is_lost = outcome == INFEASIBLE or value(&objective) > witness.objective + search.watched_error
    cdef bint may_have_moved = search.reduction.presolver.moves_optimum
    if has_fraction or (may_have_moved and (is_lost or not (is_inside and is_feasible_here(search, x)))):
        search.watched, search.best.witness.is_released = NULL, True
        return
    if is_lost:
        report(search, BY_PRESOLVE, -1)
    check_domain(search, BY_PRESOLVE)


cdef bint is_feasible_here(Search* search, const double* x) noexcept nogil:
    cdef Pool pool = Pool(NULL, False)
    cdef double* scratch = NULL
    resize_doubles(&pool, &scratch, 3 * <size_t>search.model.m)
    cdef bint holds = not pool.failed and is_feasible(&search.reduction.program, x, scratch)
    release(&pool)
    return holds


cdef double offset_terms(const Reduction* r) noexcept nogil:
    """The size of the terms that presolve has summed into the offset, in which they may have cancelled."""
    return 0 if r == NULL else r.presolver.offset_terms + offset_terms(r.parent)


cdef Outcome complete_witness(Search* search, double* x, const double* upper) noexcept nogil:
    """Solve for the continuous columns, on a copy of the monitor so that the search's work is unchanged."""
    cdef Monitor monitor = search.monitor[0]
    monitor.hooks.report, monitor.shown_work = NULL, NULL
    cdef Outcome outcome = solve_restriction(
        &search.reduction.program, x, upper, search.best.settings, &monitor, x, NULL
    )
    if monitor.is_stopped:
        stop_solve(search.monitor, monitor.stop_reason)
    return outcome


cdef void report(Search* search, Discard step, int j) noexcept nogil:
    """Record that this step lost the witness, at column j or -1, if it is the first to do so.

    A step is not at fault if the witness is above the cut-off, or is excluded by the current node's branches.
    """
    cdef Witness* witness = search.best.witness
    cdef const Node* node = &search.tree.node[search.tree.current]
    if witness.step != NOT_DISCARDED or witness.objective + search.watched_error > search.cutoff:
        return
    while node.parent >= 0:
        if value_of(search.watched, node.literal) < node.value:
            return
        node = &search.tree.node[node.parent]
    witness.step, witness.node = step, search.monitor.standing.nodes
    witness.col = -1 if j < 0 else search.reduction.origin[j]


cdef inline double allowed_error(const Search* search, int j) noexcept nogil:
    return 0 if search.is_integer[j] else CONTINUOUS_ERROR * (1 + fabs(search.watched[j]))


cdef int excluded_col(const Search* search) noexcept nogil:
    """A column whose bounds in the domain exclude the witness, or -1."""
    cdef const Domain* d = &search.domain
    cdef const double* x = search.watched
    cdef int j
    for j in range(search.n):
        if max(lower_of(d, j) - x[j], x[j] - upper_of(d, j)) > allowed_error(search, j):
            return j
    return -1


cdef void release_excluded_witness(Search* search) noexcept nogil:
    """Stop following the witness if it was excluded by a step that promises to keep only some optimum."""
    if search.watched != NULL and (excluded_col(search) >= 0 or search.domain.is_empty):
        search.watched, search.best.witness.is_released = NULL, True


cdef void check_domain(Search* search, Discard step) noexcept nogil:
    cdef int j = excluded_col(search)
    if j >= 0 or search.domain.is_empty:
        report(search, step, j)


cdef bint holds_witness(const Search* search) noexcept nogil:
    return search.watched != NULL and excluded_col(search) < 0


cdef void report_at_root(Search* search, Discard step, int j) noexcept nogil:
    """As report, for a claim about every node."""
    cdef int current = search.tree.current
    search.tree.current = search.tree.path[0]
    report(search, step, j)
    search.tree.current = current


cdef bint audit_root_domain(Search* search) noexcept nogil:
    """As audit_domain, after reduced-cost fixing in the root's domain while another node is current."""
    if search.watched != NULL and (search.domain.is_empty or excluded_col(search) >= 0):
        report_at_root(search, BY_REDUCED_COSTS, excluded_col(search))
    return not search.domain.is_empty


cdef void check_bound(Search* search, Discard step, double bound) noexcept nogil:
    if bound > search.best.witness.objective + search.watched_error:
        report(search, step, -1)


cdef void check_cut(Search* search, Discard step, Packed cut, double limit) noexcept nogil:
    cdef Sum excess = Sum(-limit, 0, 0)
    cdef double allowed = 0
    cdef int k
    for k in range(cut.count):
        add_product(&excess, cut.value[k], search.watched[cut.index[k]])
        allowed += fabs(cut.value[k]) * allowed_error(search, cut.index[k])
    if value(&excess) > allowed:
        report_at_root(search, step, -1)


cdef void check_nogood(Search* search, Packed conditions) noexcept nogil:
    cdef int k
    for k in range(conditions.count):
        if value_of(search.watched, conditions.index[k]) < conditions.value[k]:
            return
    report_at_root(search, BY_CONFLICT, -1)


cdef void audit_final_bound(const Incumbent* best) noexcept nogil:
    """Report a final bound above the witness's objective, if no earlier step was found at fault."""
    cdef Witness* witness = best.witness
    cdef double bound = min(best.bound, best.objective, best.limit)
    cdef double error = CONTINUOUS_ERROR if best.has_continuous else FINAL_BOUND_ERROR
    cdef double allowed = error * (fabs(witness.objective) + best.terms)
    if witness.step == NOT_DISCARDED and bound - witness.objective > allowed:
        witness.step, witness.node, witness.col = BY_FINAL_BOUND, best.monitor.standing.nodes, -1
