from .base.memory cimport Pool
from .base.model cimport Answer, Model
from .base.monitor cimport Hooks, Monitor
from .base.settings cimport Outcome, Settings
from .proof cimport Proof
from .simplex.state cimport Simplex

# A model with everything that is kept from one solve to the next. All zero but the model is a new one.
cdef struct Session:
    Pool pool
    Model model
    Simplex simplex
    bint is_loaded   # simplex holds the model and the basis
    bint is_scaled
    bint has_basis   # answer.status holds a basis

    # The last solve.
    Answer answer
    bint has_point   # answer.value is feasible
    int crossed      # a variable whose bounds cross, or -1
    Proof proof
    Monitor monitor
    int[3] presolved_size  # rows, columns and nonzeros; -1 rows if presolve removed nothing

cdef bint open_session(Session* session) noexcept nogil
cdef Outcome solve(Session* session, const Settings* settings, const Hooks* hooks) noexcept nogil
cdef void unload(Session* session) noexcept nogil
cdef void close_session(Session* session) noexcept nogil
