from ...base.memory cimport Pool
from .separator cimport Separator

# What the rows of a path have given a literal so far.
cdef struct Supply:
    double weight  # the largest of its weights; 0 if it is not listed
    double share   # the sum of the rises in the demand at the rows that it is in

cdef struct Mixture:
    Supply* of  # by literal
    int* listed
    int count
    double demand

cdef extern void open_mixture(Pool* pool, Mixture* mixture, int variables) noexcept nogil
cdef extern void clear_mixture(Mixture* mixture) noexcept nogil
cdef extern bint mix_equation(Separator* sep, Mixture* mixture, double sign) noexcept nogil
