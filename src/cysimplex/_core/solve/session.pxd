from libc.stdint cimport int8_t

from ..active_set.state cimport ActiveSet
from ..base.memory cimport Pool
from ..base.monitor cimport Monitor
from ..interior.kept_analysis cimport KeptAnalysis
from ..model.answer cimport Answer
from ..model.model cimport Model
from ..model.settings cimport Settings
from ..proof.state cimport Proof
from ..simplex.state cimport Simplex

# The simplex state's data for one row or column, saved while the matrix changes and indices shift.
cdef struct Carried:
    double scale   # 0 if it has none yet
    double weight  # its pricing weight: the dual method's if it is basic, else the primal method's
    int position   # in the basis, or -1
    int row        # its number as a row of the basis, or -1
    int8_t status
    int8_t in_primal_reference  # whether it is in the reference set of the primal pricing weights
    int8_t in_dual_reference  # the same for the dual Devex weights

cdef enum:
    FEW_EDITS = 64

cdef struct Change:
    int row
    int col
    double value

# The edits that the simplex state has not yet seen. catch_up applies them all in one pass.
cdef struct Edits:
    bint costs
    int rebounded_count  # the variables whose bounds were set; beyond FEW_EDITS, they are not listed
    int[FEW_EDITS] rebounded
    bint shape  # the matrix changed: `rows` and `cols` hold the basis and weights, and changes may be queued
    bint spoil_factors  # an entry of a basic column changed, so the LU factors are invalid
    Carried* rows  # m
    Carried* cols  # n
    int row_capacity  # of `rows` and of the model's row arrays; 0 while the model is borrowed from the caller
    int col_capacity
    Change* changes  # entries of A to set, oldest first
    Py_ssize_t change_count
    Py_ssize_t change_capacity

# A model with everything that is kept from one solve to the next. A new one is all zero except for the model.
cdef struct Session:
    Pool pool
    Model model
    Edits edits
    Simplex simplex
    bint is_loaded   # simplex holds the model and the basis, apart from pending edits
    bint is_scaled
    bint has_basis   # answer.status holds a basis, apart from pending edits

    # What a quadratic program keeps in place of those.
    Pool hessian_pool  # holds the model's Q, unless that is borrowed
    ActiveSet active_set
    KeptAnalysis kept_analysis
    bint has_sides        # answer.status says which bounds were active, apart from pending edits
    double interior_work  # of the last run of the interior point

    # The last solve.
    Settings settings
    Answer answer
    bint has_point   # answer.value is feasible
    bint was_searched  # the outcome came from branch and bound, so there are no duals and no dual ray
    int crossed      # a variable whose lower bound exceeds its upper, or -1
    Proof proof
    Monitor monitor
    int[3] presolved_size  # rows, columns and nonzeros; -1 rows if presolve removed nothing

cdef extern bint fit_answer(Session* session) noexcept nogil
cdef extern bint ensure_loaded(Session* session, const Settings* settings) noexcept nogil
cdef extern void unload(Session* session) noexcept nogil
cdef extern void close_session(Session* session) noexcept nogil
cdef extern void forget_basis(Session* session) noexcept nogil


cdef inline Carried* carried(Session* session, int j) noexcept nogil:
    return &session.edits.cols[j] if j < session.model.n else &session.edits.rows[j - session.model.n]


cdef inline bint reserved(Session* session) noexcept nogil:
    """Whether the allocations since the last call succeeded. It resets the pool's failure flag."""
    cdef bint failed = session.pool.failed
    session.pool.failed = False
    return not failed
