from .base.model cimport Model
from .base.settings cimport Method, Settings
from .simplex.state cimport Simplex


cdef bint presolve_pays(const Model* model, const Settings* settings) noexcept nogil
cdef Method choose_cold_method(const Simplex* s, Method asked) noexcept nogil
cdef Method choose_warm_method(Simplex* s, Method asked) noexcept nogil
cdef bint sifting_pays(const Simplex* s, const Settings* settings) noexcept nogil
