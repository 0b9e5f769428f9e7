# To *explain* a change of a bound, or an empty domain, is to name earlier changes that suffice for it. They
# are named by their places on the trail. Each function leaves its result in Explainer.causes.

from libc.stdint cimport int8_t

from ...base.memory cimport Pool
from ...base.sorting cimport Ranked
from ...base.sparse cimport Packed
from ..domain cimport Domain
from ..relaxation cimport Relaxation

cdef struct Explainer:
    Pool pool
    int8_t* is_marked  # by place: True if the change is already part of the conflict
    int capacity       # of is_marked
    Packed nogood      # the one being built
    int* last_kept     # by literal: 1 + its place in that nogood, if it is there

    # A violated inequality. Consecutive changes often have the same reason, and then share this.
    int inequality  # or -1
    int since       # it serves the changes from this place on
    double excess   # of its least activity over its limit, with every error counted against it
    double* weight  # by literal
    Ranked* raised  # the last change of each literal, and what it adds to the activity; largest first
    int raised_count

    int* causes  # only those that are not yet marked
    int count

cdef extern bint prepare_explainer(Explainer* e, const Domain* d) noexcept nogil
cdef extern bint explain_change(Explainer* e, Domain* d, int place) noexcept nogil
cdef extern bint explain_failure(Explainer* e, Domain* d) noexcept nogil
cdef extern bint explain_bound(Explainer* e, Domain* d, const Relaxation* lp, double cutoff) noexcept nogil
