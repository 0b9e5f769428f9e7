"""The order of the rules: local ones from work queues, then passes over the whole matrix, in rounds."""

from libc.stdint cimport int64_t

from ..base.monitor cimport must_stop
from .activity cimport renew_activities
from .invariants cimport check_presolver
from .presolver cimport dequeue, is_curved_col
from .rules.dependent_equations cimport remove_dependent_equations
from .rules.dominated_col cimport remove_dominated_cols
from .rules.dominating_pairs cimport fix_dominated_partners
from .rules.doubleton_equation cimport remove_doubleton_equation
from .rules.fixed_col cimport remove_fixed_col
from .rules.forcing_row cimport remove_forcing_row
from .rules.implied_bounds cimport impose_implied_bounds
from .rules.implied_integers cimport mark_implied_integers
from .rules.needless_range cimport trim_needless_ranges
from .rules.parallel_cols cimport remove_parallel_cols
from .rules.parallel_rows cimport remove_parallel_rows
from .rules.parity cimport fix_by_parity
from .rules.redundant_row cimport remove_redundant_row
from .rules.singleton_row cimport remove_singleton_row
from .rules.slack_col cimport remove_slack_col
from .rules.smaller_coefficients cimport shrink_coefficients
from .rules.substitution cimport substitute_free_col
from .rules.unlocked_col cimport remove_unlocked_col
from .rules.whole_rows cimport round_whole_rows

cdef const int WORK_PER_ENTRY = 300  # the work allowed for all of presolve, for each nonzero and each line
# Another round follows only if this one removed or tightened more than this fraction of the remaining lines.
cdef const double LEAST_PROGRESS = 0.02
cdef const int MOST_FILL = 3  # the most nonzeros that one substitution may add, less those that it removes

cdef struct Schedule:
    Presolver* p
    int rules
    int64_t work_limit


cdef void reduce(Presolver* p, int rules) noexcept nogil:
    """Apply the rules whose bits are set, until progress or the allowed work runs out."""
    cdef int lines = p.rows.size + p.cols.size, before
    cdef Schedule s = Schedule(p, rules, p.monitor.work + WORK_PER_ENTRY * (p.cols.used + lines))
    run_pass(&s, WHOLE_ROWS, round_whole_rows)
    drain_queues(&s)
    run_pass(&s, PARITY, fix_by_parity)
    while may_go_on(&s):
        before, p.tightened = p.removed, 0
        run_round(&s)
        if p.removed + p.tightened - before <= LEAST_PROGRESS * (lines - before):
            break
    run_pass(&s, IMPLIED_INTEGERS, mark_implied_integers)
    run_pass(&s, DEPENDENT_EQUATIONS, remove_dependent_equations)
    # The search relies on the rounded bounds, so this pass runs even if presolve has used up its work.
    if rules & WHOLE_ROWS and not (p.gave_up or p.pool.failed or must_stop(p.monitor)):
        round_whole_rows(p)


cdef inline bint may_go_on(Schedule* s) noexcept nogil:
    cdef Presolver* p = s.p
    if p.gave_up or p.has_no_point or p.pool.failed:
        return False
    return not (p.monitor.work > s.work_limit or must_stop(p.monitor))


cdef void run_round(Schedule* s) noexcept nogil:
    renew_activities(s.p)
    drain_queues(s)
    run_pass(s, DOMINATED_COL, remove_dominated_cols)
    run_pass(s, SUBSTITUTION, substitute_free_cols)
    run_pass(s, SLACK_COL, remove_slack_cols)
    run_pass(s, PARALLEL_ROWS, remove_parallel_rows)
    run_pass(s, DOMINATING_PAIRS, fix_dominated_partners)
    run_pass(s, PARALLEL_COLS, remove_parallel_cols)
    run_pass(s, WHOLE_ROWS, round_whole_rows)
    run_pass(s, IMPLIED_BOUNDS, impose_implied_bounds)
    run_pass(s, NEEDLESS_RANGE, trim_needless_ranges)
    run_pass(s, SMALLER_COEFFICIENTS, shrink_coefficients)


cdef void run_pass(Schedule* s, int rule, void (*apply)(Presolver*) noexcept nogil) noexcept nogil:
    if s.rules & rule and may_go_on(s):
        apply(s.p)
        drain_queues(s)
        check_presolver(s.p)


cdef void substitute_free_cols(Presolver* p) noexcept nogil:
    cdef int j
    for j in range(p.cols.size):
        if p.pool.failed or must_stop(p.monitor):
            return
        if not is_curved_col(p, j):
            substitute_free_col(p, j, MOST_FILL)


cdef void remove_slack_cols(Presolver* p) noexcept nogil:
    """This runs after substitution, which needs the equations that this turns into inequalities."""
    cdef int j
    for j in range(p.cols.size):
        if not is_curved_col(p, j):
            remove_slack_col(p, j)


cdef void drain_queues(Schedule* s) noexcept nogil:
    cdef Presolver* p = s.p
    while p.row_queue.count or p.col_queue.count:
        while p.col_queue.count and may_go_on(s):
            examine_col(p, dequeue(&p.col_queue), s.rules)
        while p.row_queue.count and may_go_on(s):
            examine_row(p, dequeue(&p.row_queue), s.rules)
        if not may_go_on(s):
            return


cdef inline bint examine_row(Presolver* p, int i, int rules) noexcept nogil:
    p.monitor.work += 5
    return not p.row_removed[i] and (
        (rules & SINGLETON_ROW and remove_singleton_row(p, i))
        or (rules & REDUNDANT_ROW and remove_redundant_row(p, i))
        or (rules & FORCING_ROW and remove_forcing_row(p, i))
        or (rules & DOUBLETON_EQUATION and remove_doubleton_equation(p, i))
    )


cdef inline bint examine_col(Presolver* p, int j, int rules) noexcept nogil:
    p.monitor.work += 5
    return not p.col_removed[j] and (
        (rules & FIXED_COL and remove_fixed_col(p, j))
        or (rules & UNLOCKED_COL and not is_curved_col(p, j) and remove_unlocked_col(p, j))
    )
