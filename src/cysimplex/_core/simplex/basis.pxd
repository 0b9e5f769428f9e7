from libc.stdint cimport int8_t

from .state cimport Pivot, Simplex


cdef void set_logical_basis(Simplex* s) noexcept nogil
cdef void install_basis(Simplex* s, const int8_t* status) noexcept nogil
cdef bint refactorize(Simplex* s) noexcept nogil
cdef bint refactorization_pays(const Simplex* s) noexcept nogil
cdef bint pivot_is_stable(Simplex* s, const Pivot* pivot) noexcept nogil
cdef bint change_basis(Simplex* s, const Pivot* pivot) noexcept nogil
