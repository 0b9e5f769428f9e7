# The state of one branch-and-bound search on one presolved model, which is always a minimisation.
#
# A *point* is a solution that is feasible and integer, unless it is called the relaxation's. The *cut-off* is
# the objective above which a point is of no interest. The *step* is the spacing of the objective values that
# points can have, if it is known.

from libc.math cimport INFINITY
from libc.stdint cimport int8_t, int64_t, uint64_t

from ..base.memory cimport Pool
from ..base.monitor cimport Monitor
from ..base.sorting cimport Ranked
from ..model.model cimport Model
from .bases cimport Bases
from .cuts.pool cimport CutPool
from .domain cimport Domain
from .incumbent cimport Incumbent
from .learning.explanation cimport Explainer
from .pseudocosts cimport Pseudocosts
from .reduction cimport Reduction
from .relaxation cimport Relaxation
from .safe_bound cimport DualBound
from .snapshot cimport Snapshot
from .structure.cliques cimport Cliques
from .structure.implications cimport Implications
from .structure.merging cimport Merged
from .structure.symmetry cimport Symmetry
from .tree cimport Tree, least_open_bound

# A search's purpose and limits. The main search proves the bound, and a search of a neighbourhood is a
# heuristic that only looks for points.
cdef struct Mandate:
    bint is_main
    int restarts        # how many restarts led to this search
    int64_t node_limit
    int64_t work_limit  # the value of monitor.work at which the search stops
    int64_t cut_work    # if not 0, the search is *thorough*, and may spend this on more and denser cuts

# The record of one optional activity, such as a heuristic, which decides how much more work it may do.
cdef struct Account:
    int64_t work
    int calls
    int successes  # calls that gave something, such as a better incumbent

# The kinds of neighbourhood (heuristics/neighbourhoods.pyx).
cdef enum Neighbourhood:
    ROUNDED
    AGREEMENT
    REGION
    NEIGHBOURHOOD_KINDS

cdef struct KindRecord:
    Account account
    double freedom  # the fraction of the columns that it leaves free; 0 until it has been adapted

cdef struct Search:
    Pool pool
    Monitor* monitor
    Incumbent* best
    Mandate mandate
    Reduction reduction
    const Model* model  # the reduction's model, without cuts
    const int8_t* is_integer
    int n               # the model's columns
    Domain domain
    Relaxation lp
    Snapshot snapshot
    Tree tree
    Bases bases
    Pseudocosts pseudocosts
    CutPool cuts
    Explainer explainer
    Implications implications
    Cliques cliques
    Merged merged
    Symmetry symmetry

    double* slip         # by column: its integrality tolerance, smaller for a big M (big_entries.pyx)
    int8_t* is_followed  # by column: True if it is integer, or continuous and in a row with a big M

    double step           # the objective's step in this model, or 0 if there is none
    double cutoff         # a node whose bound is above this is pruned
    double enough         # a node whose bound reaches this is within the gap, and is pruned too
    double known          # the incumbent's objective when cutoff and enough were last set
    double least_dropped  # the least bound of the nodes that were pruned within the gap or a tolerance
    double least_lost     # the least bound of the nodes left unsolved, by numerical trouble or by a stop

    # In a tree that threads share (parallel/crew.pxd), as of this thread's last turn.
    bint is_shared
    double least_elsewhere  # the least bound of the other threads' nodes

    # The root's bound and optimum. Reduced-cost fixing uses the bound again whenever the cut-off falls.
    DualBound root_bound
    double* root_x
    double root_cutoff  # the cut-off at the last such fixing
    double cut_gain     # how far cuts have raised the root's objective, over all restarts

    double* best_x  # the incumbent, projected to this model
    double* guide   # the relaxation's optimum at the start of the last plunge, for the neighbourhoods
    bint has_guide

    Ranked* fractional    # the integer columns that the relaxation's optimum leaves fractional
    int fractional_count
    DualBound dive_bound  # takes the place of lp.bound during a dive, so that the node's bound is kept
    double* scratch       # n + m numbers
    uint64_t random       # the state of the random number generator

    int64_t nodes
    int64_t started       # monitor.work when the search began
    int64_t planted       # monitor.work when the tree began
    int64_t node_pivots   # simplex iterations spent on nodes
    int64_t trial_pivots  # simplex iterations spent on strong branching
    Account dives
    Account neighbourhoods
    KindRecord[<int>NEIGHBOURHOOD_KINDS] kinds
    int second_winds  # the restarts so far that were made because the tree grew too slowly
    Account jumps
    Account analyses
    Account tree_cuts

    # The witness (witness.pxd) as a point of this model, or NULL, and the error allowed in its objective.
    const double* watched
    double watched_error

cdef extern from *:
    # How far a computed objective may be from a multiple of the step and still count as it, in steps.
    const double STEP_MARGIN "0.05"

cdef extern bint open_search(Search* search) noexcept nogil
cdef extern void close_search(Search* search) noexcept nogil
cdef extern void carry_accounts(Search* search, const Search* earlier) noexcept nogil
cdef extern void refresh_cutoff(Search* search) noexcept nogil
cdef extern double attainable(const Search* search, double bound) noexcept nogil
cdef extern bint is_spent(Search* search, double bound) noexcept nogil
cdef extern double submit(Search* search, const double* x) noexcept nogil
cdef extern int find_fractional(Search* search) noexcept nogil


cdef inline bint is_stopped(const Search* search) noexcept nogil:
    return search.monitor.is_stopped


cdef inline bint has_part(const Search* search, int parts) noexcept nogil:
    """Whether any of these parts may run (parts.pxd)."""
    return search.best.settings.search_parts & parts != 0


cdef inline bint is_within_share(
    const Search* search, const Account* past, double share, double least
) noexcept nogil:
    """Whether it has had less of the search's work than share times its rate of success, plus least."""
    share = least + share * (past.successes + 1) / (past.calls + 1)
    return past.work <= share * (search.monitor.work - search.started)


cdef inline void charge(Account* account, int64_t work, bint has_succeeded) noexcept nogil:
    account.work += work
    account.calls += 1
    account.successes += has_succeeded


cdef inline int threads_of(const Search* search) noexcept nogil:
    return search.best.desk.crew.size if search.is_shared else 1


cdef inline int rank_of(const Search* search) noexcept nogil:
    """0 on the caller's thread."""
    return 0 if search.best.desk == NULL else search.best.desk.rank


cdef inline bint is_rival(const Search* search) noexcept nogil:
    """Whether this is a helper's own search of the whole program (parallel/crew.pxd)."""
    return search.mandate.is_main and not search.is_shared and rank_of(search) > 0


cdef inline double least_bound(const Search* search) noexcept nogil:
    """Of the open nodes, on any thread."""
    return min(least_open_bound(&search.tree), search.least_elsewhere)


cdef inline bint has_good_incumbent(const Search* search) noexcept nogil:
    return search.best.objective < INFINITY and not search.best.is_rough


cdef inline bint has_incumbent(const Search* search) noexcept nogil:
    return search.best.objective < INFINITY
