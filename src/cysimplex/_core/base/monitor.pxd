# The monitor counts the work of one solve, enforces its limits, and talks to the host program.

from libc.stdint cimport int64_t

from .outcome cimport NUMERICAL_ERROR, OUT_OF_MEMORY, Outcome

cdef extern from "cysimplex/_core/base/platform.h" nogil:
    double clock_seconds()
    # Atomic access to a flag that threads share. Who reads a flag also sees what was written before it.
    int read_flag(const int* flag)
    void write_flag(int* flag, int value)
    int exchange_flag(int* flag, int value)
    int64_t read_count(const int64_t* count)
    void write_count(int64_t* count, int64_t value)
    int take_ticket(int* counter)  # adds 1, and returns the value before

cdef enum Stage:
    PRESOLVE_STAGE
    SETUP_STAGE
    SIMPLEX_STAGE
    POSTSOLVE_STAGE
    PROOF_STAGE
    INTERIOR_STAGE
    CROSSOVER_STAGE
    ACTIVE_SET_STAGE
    STAGE_COUNT

# In the order of their public names, in _api/engine_call.py.
cdef enum Phase:
    DUAL_PHASE_1
    DUAL_PHASE_2
    PRIMAL_PHASE_1
    PRIMAL_PHASE_2
    BRANCH_AND_BOUND
    INTERIOR_POINT
    CROSSOVER
    ACTIVE_SET_PHASE

# Why a basis was factorised.
cdef enum RefactorReason:
    NEW_BASIS         # a run began from a basis that had no factors
    COSTLY_UPDATES    # the updates had made the solves so dear that new factors paid
    FULL_UPDATE_FILE  # the factors had no room for another update
    UNSTABLE_PIVOT    # the pivot row and the pivot column disagreed on the pivot element
    RESTORED_BASIS    # polishing failed, and went back to an earlier basis
    REASON_COUNT

# Where branch and bound stands. Objectives are in the caller's sense.
cdef struct Standing:
    bint is_branching
    double incumbent
    double bound
    int64_t nodes

cdef struct Progress:
    int64_t iteration
    Phase phase
    double objective
    double primal_infeasibility
    double dual_infeasibility
    double seconds
    Standing standing

# The host's ways to watch and stop a solve. Each may be NULL. A function returns True to stop the solve.
cdef struct Hooks:
    void* context
    bint (*heartbeat)(void* context) noexcept nogil  # called at intervals of time, to look for signals
    bint (*report)(void* context, const Progress* progress) noexcept nogil  # at intervals of iterations
    int* interrupt  # a flag that another thread sets

cdef struct Monitor:
    Hooks hooks
    const int* has_lost  # in a race, a flag that the winner sets; else NULL
    int64_t* shown_work  # in a parallel search, where the other threads can read the work; else NULL
    bint is_stopped      # a limit was met, the host asked to stop, or memory ran out
    Outcome stop_reason  # which of those, if is_stopped

    double started  # these are readings of clock_seconds
    double deadline
    double next_heartbeat

    int64_t work        # in units of about one sparse multiply-add; the same on every machine
    int64_t work_limit  # the solve stops here for good, as it does at the deadline
    int64_t pause_at    # a method returns PAUSED once it has done this much work
    int64_t next_check  # the work at which the limits are next checked

    int64_t next_report  # an iteration count
    int64_t iteration_limit
    int64_t dual_iterations
    int64_t primal_iterations
    int64_t interior_iterations
    int64_t interior_stalls  # runs of the interior point that the simplex method had to rescue
    int64_t crossover_pivots
    int64_t active_set_iterations
    double lacking_bytes  # the size of a factor that would not fit in memory, if that stopped the solve
    int64_t refactorizations
    int64_t refactorizations_for[<int>REASON_COUNT]
    Standing standing
    double stage_started
    double stage_seconds[<int>STAGE_COUNT]

cdef extern void start_monitor(
    Monitor* monitor, double time_limit, int64_t iteration_limit, const Hooks* hooks
) noexcept nogil
cdef extern bint check_limits(Monitor* monitor) noexcept nogil
cdef extern bint send_report(Monitor* monitor, Progress* progress) noexcept nogil
cdef extern void end_stage(Monitor* monitor, Stage stage) noexcept nogil


cdef inline bint must_stop(Monitor* monitor) noexcept nogil:
    """As check_limits, but cheap enough for an inner loop: it checks only after enough counted work."""
    return monitor.work >= monitor.next_check and check_limits(monitor)


cdef inline void stop_solve(Monitor* monitor, Outcome reason) noexcept nogil:
    monitor.is_stopped, monitor.stop_reason = True, reason


cdef inline void clear_numerical_error(Monitor* monitor) noexcept nogil:
    """Numerical trouble stops only one run of a method. The solve may go on in another way."""
    if monitor.stop_reason == NUMERICAL_ERROR:
        monitor.is_stopped = False


cdef inline Outcome stop_reason_or(const Monitor* monitor, Outcome otherwise) noexcept nogil:
    return monitor.stop_reason if monitor.is_stopped else otherwise


cdef inline bint ran_out_of_memory(const Monitor* monitor) noexcept nogil:
    return monitor.is_stopped and monitor.stop_reason == OUT_OF_MEMORY


cdef inline void count_factorization(Monitor* monitor, RefactorReason reason) noexcept nogil:
    monitor.refactorizations += 1
    monitor.refactorizations_for[<int>reason] += 1


cdef inline int64_t iterations(const Monitor* monitor) noexcept nogil:
    cdef int64_t pivots = monitor.dual_iterations + monitor.primal_iterations
    return pivots + monitor.interior_iterations + monitor.active_set_iterations
