from .base.model cimport Model


cdef void choose_scales(
    const Model* model, bint balances, double* col_scale, double* row_unit, double* scratch
) noexcept nogil
cdef void complete_scales(
    const Model* model, double* col_scale, double* row_unit, double* scratch
) noexcept nogil
cdef double choose_cost_scale(const Model* model, const double* col_scale) noexcept nogil
