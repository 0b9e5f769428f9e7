from libc.stdint cimport int64_t

from .settings cimport Outcome, Settings

cdef extern from "cysimplex/_core/base/platform.h" nogil:
    double clock_seconds()
    int read_flag(const int* flag)
    void write_flag(int* flag, int value)
    int exchange_flag(int* flag, int value)

cdef enum Stage:
    PRESOLVE_STAGE
    SETUP_STAGE
    SIMPLEX_STAGE
    POSTSOLVE_STAGE
    PROOF_STAGE
    STAGE_COUNT

cdef enum Phase:
    DUAL_PHASE_1
    DUAL_PHASE_2
    PRIMAL_PHASE_1
    PRIMAL_PHASE_2
    BRANCH_AND_BOUND

# Where branch and bound stands, in the caller's sense.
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

# The host's hooks; each may be NULL, and returns True to stop the solve.
cdef struct Hooks:
    void* context
    bint (*heartbeat)(void* context) noexcept nogil  # by the clock, for signals
    bint (*report)(void* context, const Progress* progress) noexcept nogil  # by the iteration count
    int* interrupt  # set by another thread

# Counts the work of one solve and enforces its limits.
cdef struct Monitor:
    Hooks hooks
    Outcome stop  # UNFINISHED until a limit is met or the host asks to stop
    double started
    double deadline
    double next_heartbeat
    int64_t work  # in units of about one sparse multiply-add
    int64_t work_limit  # for a task that is worth only so much; it stops as at a time limit
    int64_t next_poll
    int64_t next_report  # an iteration count
    int64_t iteration_limit
    int64_t dual_iterations
    int64_t primal_iterations
    int64_t refactorizations
    Standing standing
    double stage_started
    double stage_seconds[<int>STAGE_COUNT]

cdef void start_monitor(Monitor* monitor, const Settings* settings, const Hooks* hooks) noexcept nogil
cdef bint poll(Monitor* monitor) noexcept nogil
cdef bint send_report(Monitor* monitor, Progress* progress) noexcept nogil
cdef void end_stage(Monitor* monitor, Stage stage) noexcept nogil


cdef inline bint must_stop(Monitor* monitor) noexcept nogil:
    """Cheap enough for every iteration: the clock is read only after enough counted work."""
    return monitor.work >= monitor.next_poll and poll(monitor)


cdef inline int64_t iterations(const Monitor* monitor) noexcept nogil:
    return monitor.dual_iterations + monitor.primal_iterations
