# Crossover keeps a complementary solution and a basis, which at first do not agree (Megiddo 1991). A basic
# variable may have a nonzero price, and a nonbasic one may lie between its bounds, which makes it
# *superbasic*. Pushes remove both faults, one variable at a time, and keep the solution optimal.

from libc.stdint cimport int64_t

from ..base.memory cimport Pool
from ..base.monitor cimport Monitor
from ..base.sorting cimport Ranked
from ..model.settings cimport Settings
from ..simplex.state cimport Simplex

cdef struct Crossover:
    Pool pool
    Simplex* simplex  # holds the scaled problem, the basis and its factors
    double* value     # by variable
    double* price     # by variable: the reduced cost; not kept up for a fixed variable that is nonbasic
    double* room      # by variable: its first distance to the nearer bound
    Ranked* queue     # scratch, for the variables in the order of their pushes
    int pushes
    bint is_optimal     # the solution is no mere guess, so the host is told how the pushes go
    int64_t work_limit  # the monitor's work at which the pushes are given up

cdef extern from *:
    # A push may take a value or a price this far past its bound, in order to find a larger pivot (Harris
    # 1973).
    const double PUSH_TOLERANCE "1e-9"
    # A smaller entry does not block a push. It is more than the simplex method asks, which mends the rest.
    const double PUSH_PIVOT "1e-5"

cdef extern bint open_crossover(
    Crossover* c, Simplex* s, const Settings* settings, Monitor* monitor
) noexcept nogil
cdef extern void rest_nonbasic(const Crossover* c) noexcept nogil
