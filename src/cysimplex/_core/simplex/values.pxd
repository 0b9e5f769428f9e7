from .state cimport Simplex


cdef void compute_basic_values(Simplex* s) noexcept nogil
cdef void refine_basic_values(Simplex* s) noexcept nogil
cdef void compute_row_duals(Simplex* s, bint refine) noexcept nogil
cdef void compute_reduced_costs(Simplex* s, bint refine) noexcept nogil
cdef void compute_objective(Simplex* s) noexcept nogil
cdef int count_primal_infeasible(const Simplex* s) noexcept nogil
cdef int count_dual_infeasible(const Simplex* s) noexcept nogil
