from ..model.model cimport Model
from .state cimport Simplex

cdef extern void follow_new_bounds(
    Simplex* s, const Model* model, const int* variables, int count
) noexcept nogil
