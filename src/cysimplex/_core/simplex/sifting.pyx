"""Sifting, for models with far more columns than rows (Bixby and others 1992).

Most columns wait at zero, while a compact copy of the rest is solved. Each round admits the waiting columns
that its prices favour. The whole model then goes on from the last basis, and alone gives the verdict.
"""

from libc.math cimport INFINITY, NAN, sqrt
from libc.stdint cimport int8_t
from libc.string cimport memcpy, memset

from ..base.memory cimport Pool, release, resize_bytes, resize_doubles, zeroed_bytes
from ..base.model cimport AT_LOWER, AT_UPPER, Model
from ..base.monitor cimport DUAL_PHASE_2
from ..base.random cimport random_fraction
from ..base.ranking cimport best_item, set_merit
from ..base.settings cimport DUAL, INFEASIBLE, OFF, OPTIMAL, OUT_OF_MEMORY, PRIMAL, UNFINISHED, Method
from ..base.sparse cimport Packed, dot_line, line_of, resize_matrix
from .basis cimport install_basis, refactorize
from .optimize cimport optimize
from .state cimport apply_settings, free_simplex, load_model
from .values cimport compute_basic_values, compute_row_duals

cdef enum:
    FIRST_PER_ROW = 4  # the columns that each row admits at the start
    LEAST_BATCH = 100  # a round admits this many columns, or one for each row
    MOST_ROUNDS = 40

cdef double MOST_ADMITTED = 0.3  # of the columns, at the start; with more, sifting saves too little
cdef double TIE_BREAK = 1e-6

cdef struct Sieve:
    Pool pool
    int8_t* waits  # by variable
    double* merit  # by column: its cost for each entry, by which the first columns are chosen
    int admitted
    Model model    # the admitted columns, in order and as scaled
    int8_t* status  # of their variables
    Simplex part   # solves that model


cdef Outcome sift(Simplex* s, const Settings* settings) noexcept nogil:
    """Solve from a cold start."""
    cdef Sieve sieve
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef bint was_sifted = False
    memset(&sieve, 0, sizeof(Sieve))
    zeroed_bytes(&sieve.pool, &sieve.waits, s.total)
    resize_doubles(&sieve.pool, &sieve.merit, s.n)
    if not sieve.pool.failed:
        choose_waiting(s, &sieve)
        was_sifted = sieve.admitted <= MOST_ADMITTED * s.n
        outcome = run_rounds(s, &sieve, settings) if was_sifted else UNFINISHED
    free_simplex(&sieve.part)
    release(&sieve.pool)
    if outcome == OUT_OF_MEMORY:
        return outcome
    if was_sifted:
        install_basis(s, s.status)
    if s.monitor.stop == UNFINISHED:
        return optimize(s, PRIMAL if outcome == OPTIMAL else DUAL, outcome != OPTIMAL)
    return stop_at_point(s)


cdef Outcome stop_at_point(Simplex* s) noexcept nogil:
    """The point reached may be feasible. A limit on iterations must not keep it from being computed."""
    cdef Outcome stop = s.monitor.stop
    s.monitor.stop = UNFINISHED
    if refactorize(s):
        compute_basic_values(s)
    if s.monitor.stop != OUT_OF_MEMORY:
        s.monitor.stop = stop
    return s.monitor.stop


cdef bint needs_flips(const Simplex* s) noexcept nogil:
    """Many columns at their upper bounds call for the dual simplex, which flips them all at once."""
    cdef int j, at_upper = 0
    for j in range(s.n):
        at_upper += s.status[j] == AT_UPPER
    return at_upper > s.m


cdef Outcome run_rounds(Simplex* s, Sieve* sieve, const Settings* settings) noexcept nogil:
    """OPTIMAL if the statuses in s are left optimal. Its basis is out of step with them."""
    cdef Outcome outcome = INFEASIBLE
    cdef int _
    for _ in range(MOST_ROUNDS):
        if needs_flips(s):
            break
        outcome = solve_part(s, sieve, settings, PRIMAL if outcome == OPTIMAL else DUAL)
        if (outcome != OPTIMAL and outcome != INFEASIBLE) or not admit_batch(s, sieve, outcome):
            return outcome
    return UNFINISHED


cdef Outcome solve_part(Simplex* s, Sieve* sieve, const Settings* settings, Method method) noexcept nogil:
    cdef Simplex* part = &sieve.part
    cdef Settings unscaled = settings[0]
    cdef int j, k = 0
    unscaled.scale, unscaled.objective_limit = OFF, NAN
    free_simplex(part)
    if not (gather_admitted(s, sieve) and load_model(part, &sieve.model, &unscaled)):
        return OUT_OF_MEMORY
    install_basis(part, sieve.status)
    apply_settings(part, &unscaled, s.monitor)
    share_units(s, sieve)
    cdef Outcome outcome = optimize(part, method, method == DUAL)
    for j in range(s.total):
        if not sieve.waits[j]:
            s.status[j] = part.status[k]
            k += 1
    return outcome


cdef void share_units(const Simplex* s, Sieve* sieve) noexcept nogil:
    """Progress is reported in the caller's units."""
    cdef int j, k = 0
    sieve.part.cost_scale, sieve.part.offset = s.cost_scale, s.offset
    for j in range(s.total):
        if not sieve.waits[j]:
            sieve.part.scale[k] = s.scale[j]
            k += 1


cdef bint gather_admitted(const Simplex* s, Sieve* sieve) noexcept nogil:
    """False if out of memory."""
    cdef Pool* pool = &sieve.pool
    cdef Model* model = &sieve.model
    cdef Packed column
    cdef int j, n = 0, entries = 0
    for j in range(s.n):
        entries += 0 if sieve.waits[j] else line_of(&s.columns, j).count
    model.m, model.n, model.sense = s.m, sieve.admitted, 1
    model.row_lower, model.row_upper = s.true_lower + s.n, s.true_upper + s.n
    resize_matrix(pool, &model.columns, model.n, entries)
    resize_doubles(pool, &model.cost, model.n)
    resize_doubles(pool, &model.col_lower, model.n)
    resize_doubles(pool, &model.col_upper, model.n)
    resize_bytes(pool, &sieve.status, model.n + model.m)
    if pool.failed:
        return False
    model.columns.start[0] = entries = 0
    for j in range(s.n):
        if sieve.waits[j]:
            continue
        column = line_of(&s.columns, j)
        memcpy(model.columns.index + entries, column.index, column.count * sizeof(int))
        memcpy(model.columns.value + entries, column.value, column.count * sizeof(double))
        entries += column.count
        model.cost[n], sieve.status[n] = s.true_cost[j], s.status[j]
        model.col_lower[n], model.col_upper[n] = s.true_lower[j], s.true_upper[j]
        n += 1
        model.columns.start[n] = entries
    memcpy(sieve.status + n, s.status + s.n, s.m)
    return True


cdef void choose_waiting(Simplex* s, Sieve* sieve) noexcept nogil:
    """A column waits if its cost keeps it at zero, unless it is among the best of some row."""
    cdef int i, j
    for j in range(s.n):
        sieve.waits[j] = s.status[j] == AT_LOWER and s.lower[j] == 0 and s.upper[j] > 0 and s.cost[j] >= 0
        sieve.merit[j] = INFINITY
        if sieve.waits[j]:
            sieve.merit[j] = s.cost[j] / (s.scale[j] * max(line_of(&s.columns, j).count, 1))
            sieve.merit[j] = (sieve.merit[j] + TIE_BREAK) * (1 + TIE_BREAK * random_fraction(&s.random))
        sieve.admitted += not sieve.waits[j]
    if sieve.admitted > s.m + LEAST_BATCH:  # far more than a basis holds, so most will end at a bound
        sieve.admitted = s.n
        return
    sieve.admitted = 0
    for i in range(s.m):
        admit_best_of_row(s, sieve, line_of(&s.rows.matrix, i))
    for j in range(s.n):
        sieve.admitted += not sieve.waits[j]
    s.monitor.work += s.columns.start[s.total]


cdef void admit_best_of_row(const Simplex* s, Sieve* sieve, Packed row) noexcept nogil:
    cdef double[<int>FIRST_PER_ROW] least  # ascending
    cdef int[<int>FIRST_PER_ROW] best
    cdef int e, j, k
    for k in range(FIRST_PER_ROW):
        least[k] = INFINITY
    for e in range(row.count):
        j, k = row.index[e], FIRST_PER_ROW - 1
        if j < s.n and sieve.merit[j] < least[k]:
            while k > 0 and sieve.merit[j] < least[k - 1]:
                least[k], best[k] = least[k - 1], best[k - 1]
                k -= 1
            least[k], best[k] = sieve.merit[j], j
    for k in range(FIRST_PER_ROW):
        if least[k] < INFINITY:
            sieve.waits[best[k]] = False


cdef bint admit_batch(Simplex* s, Sieve* sieve, Outcome outcome) noexcept nogil:
    """Admit the columns that most improve the optimum, or most undo the ray. False if there are none."""
    cdef int j, admitted = 0
    rank_waiting(s, sieve, outcome)
    while admitted < max(s.m, <int>LEAST_BATCH):
        j = best_item(&s.column_ranking)
        if j < 0:
            break
        set_merit(&s.column_ranking, j, 0, False)
        sieve.waits[j] = False
        admitted += 1
    sieve.admitted += admitted
    return admitted > 0


cdef void rank_waiting(Simplex* s, Sieve* sieve, Outcome outcome) noexcept nogil:
    cdef Simplex* part = &sieve.part
    cdef const Packed* y = &part.spare
    cdef double rate, merit, sign = 1, cost_weight = outcome == OPTIMAL
    cdef int j, k
    if outcome == INFEASIBLE and part.phase == DUAL_PHASE_2:
        y, sign = &part.inverse_row, 1 if part.last_pivot.leaves_at_upper else -1
    else:
        compute_row_duals(part, False)
    for k in range(y.count):
        s.by_row[y.index[k]] = sign * y.value[k]
    for j in range(s.total):
        rate = dot_line(&s.columns, j, s.by_row) - cost_weight * s.true_cost[j] if sieve.waits[j] else 0
        merit = rate / sqrt(1 + line_of(&s.columns, j).count)
        set_merit(&s.column_ranking, j, merit, rate > s.dual_tolerance)
    memset(s.by_row, 0, s.m * sizeof(double))
    s.monitor.work += s.columns.start[s.total]
