# The whole state of the simplex method. Each part owns its arrays, and is described in its own file.
# Only the functions that direct a run take the whole. Each step of an iteration takes the parts that it uses.

from libc.stdint cimport int64_t, int8_t

from ..base.memory cimport Pool
from ..base.monitor cimport Monitor, Phase
from ..base.outcome cimport Outcome
from ..model.model cimport Model
from ..model.settings cimport Method, Settings
from .basis cimport Basis, Pivot
from .dual_pricing cimport DualPricing
from .perturbation cimport Perturbation
from .primal_pricing cimport PrimalPricing
from .ratio_test cimport RatioTest
from .working_problem cimport WorkingProblem
from .workspace cimport Workspace

# How an iteration ended.
cdef enum Step:
    MOVED         # it made a pivot or a bound flip
    NO_CANDIDATE  # pricing found nothing to improve
    UNBLOCKED     # the ratio test found nothing to end the step
    UNSTABLE      # the pivot row and the pivot column disagree on the pivot element
    STOPPED       # the monitor has the reason

# What one run is asked to do, and where it stands. A paused run goes on from this.
cdef struct Run:
    bint is_cold                # it starts from no given basis, and so is expected to take many pivots
    bint keeps_reduced_costs    # bounds have only tightened since an optimum, so the reduced costs are valid
    bint caller_checks_verdict  # so the dual simplex may end on updated values, without recomputing them
    bint is_polished_after      # polishing recomputes the solution, so an optimum may rest on updated values
    double objective_limit      # in the working problem's units
    int64_t pivot_budget        # the iteration count at which to give up
    int64_t pause_at            # the monitor's work at which to pause

    Method method             # DUAL or PRIMAL
    int handovers             # from one of those to the other
    Phase phase
    bint is_paused
    bint is_boxed             # the working bounds include implied ones (implied_box.pyx)
    Pivot pivot               # the last one tried, which gives the ray if the run ends with one
    int infeasible_count      # of basic variables, in primal phase 1
    int set_aside             # candidates with no usable pivot, since the last recomputation
    int64_t next_limit_test   # the iteration count before which the objective limit is not tested again

# Sifting's working set of columns. It is all zero unless sifting is under way.
cdef struct Sieve:
    Pool pool
    int8_t* waits     # by variable: whether it is left out of the working set
    double* merit     # by column: its cost for each entry, by which the first working set is chosen
    int admitted      # the number of columns in the working set
    Model model       # those columns, in order and as scaled
    int8_t* status    # of that model's variables
    Simplex* part     # solves that model
    int rounds
    Outcome outcome   # of the last round

cdef struct Simplex:
    Monitor* monitor
    WorkingProblem lp
    Basis basis
    Workspace work
    DualPricing dual_pricing
    PrimalPricing primal_pricing
    RatioTest ratio_test
    Perturbation perturbation
    Run run
    Sieve sieve

cdef extern bint load_model(Simplex* s, const Model* model, const Settings* settings) noexcept nogil
cdef extern bint resize_simplex(Simplex* s, const Model* model) noexcept nogil
cdef extern void apply_settings(Simplex* s, const Settings* settings, Monitor* monitor) noexcept nogil
cdef extern void free_sieve(Sieve* sieve) noexcept nogil
cdef extern void free_simplex(Simplex* s) noexcept nogil


cdef inline void attach_monitor(Simplex* s, Monitor* monitor) noexcept nogil:
    s.monitor = s.work.monitor = s.basis.monitor = s.basis.lu.monitor = monitor
