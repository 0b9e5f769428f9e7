from ..base.memory cimport Pool
from ..base.model cimport Answer, Model
from .presolver cimport Presolver


cdef bint export_model(Presolver* p, double sense, Pool* pool, Model* reduced) noexcept nogil
cdef void undo_reductions(
    const Presolver* p, const Model* reduced, const Answer* found, Answer* answer
) noexcept nogil
cdef void discard_matrix(Presolver* p) noexcept nogil
cdef void postsolve(
    const Presolver* p, const Model* reduced, const Answer* found, const Model* model, Answer* answer
) noexcept nogil
