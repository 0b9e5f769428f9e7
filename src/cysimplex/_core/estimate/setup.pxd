from ..model.model cimport Model
from .state cimport Estimator


cdef extern bint load_estimator(Estimator* e, const Model* model) noexcept nogil
