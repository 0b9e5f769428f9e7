from libc.stdint cimport int8_t

from ..base.memory cimport Pool
from ..base.monitor cimport Monitor
from ..model.model cimport Model
from ..model.settings cimport Settings
from .parallel.crew cimport Crew, Desk
from .parts cimport PATIENT
from .program cimport Program
from .witness cimport Witness

# The best known point of the caller's program, and the best proved bound. Restarts and neighbourhoods share
# it with the main search. Objective values are those of the minimisation: the model's sense times the
# caller's.
cdef struct Incumbent:
    Pool pool
    Program program
    const Settings* settings
    Monitor* monitor
    Witness* witness       # NULL unless the search is being checked
    Crew* crew             # NULL unless this is the first of several threads
    Desk* desk             # NULL unless this thread is now one of several
    double* x
    double objective       # infinite while there is no point
    bint is_rough          # True if it was found without regard to the costs, and so is a poor guide
    double terms           # the sum of the sizes of the objective's terms at x
    double least_cost      # the least nonzero |cost|, or 1 if there is none
    double step            # the objective's step (state.pxd), or 0 if there is none
    double bound           # the best lower bound that has been proved
    double limit           # the caller's objective limit, with a tolerance; a worse point is never kept
    int[3] presolved_size  # of the first search, as in Session
    bint has_continuous
    double* trial          # by column: the point being checked
    double* fixed_lower    # by column, as is fixed_upper: the bounds with the trial's integer columns fixed
    double* fixed_upper
    double* scratch        # 3m numbers, for is_feasible

cdef extern bint open_incumbent(
    Incumbent* best, const Model* model, const int8_t* is_integer, const Settings* settings, Monitor* monitor
) noexcept nogil
cdef extern bint copy_incumbent(Incumbent* copy, const Incumbent* best) noexcept nogil
cdef extern void adopt_point(Incumbent* best, const double* x, double objective, double terms) noexcept nogil
cdef extern double offer_point(Incumbent* best, const double* x) noexcept nogil
cdef extern void polish_incumbent(Incumbent* best) noexcept nogil
cdef extern void prove_bound(Incumbent* best, double bound) noexcept nogil


cdef inline bint is_patient(const Incumbent* best) noexcept nogil:
    return best.settings.search_parts & PATIENT != 0
