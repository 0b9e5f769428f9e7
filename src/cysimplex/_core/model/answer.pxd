# What a method finds for a Model.

from libc.math cimport INFINITY, fabs
from libc.stdint cimport int8_t
from libc.string cimport memcpy, memset

from ..base.memory cimport Pool, resize_bytes, resize_doubles
from .method cimport Contents
from .model cimport Model

# Where a variable stands in a basis.
cdef enum:
    AT_LOWER = 0
    BASIC = 1
    AT_UPPER = 2
    AT_ZERO = 3  # nonbasic and free

# Each array has n + m items. Variable j < n is column j, and variable n + i is the activity of row i.
cdef struct Answer:
    Contents holds
    double* value      # the point: x, then Ax
    double* price      # the reduced costs, then the row duals; of the minimisation, whatever the sense
    double* ray        # a primal ray in the columns' part, or a dual ray in the rows' part
    int8_t* status     # the basis
    double objective   # in the model's own sense

# An optimal basic solution as the caller holds it: by variable, and with prices in the model's own sense.
cdef struct BasicSolution:
    const int8_t* status
    const double* value
    const double* price
    double objective


cdef inline Answer empty_answer() noexcept nogil:
    cdef Answer answer
    memset(&answer, 0, sizeof(Answer))
    return answer


cdef inline void resize_answer(Pool* pool, Answer* answer, size_t variables) noexcept nogil:
    resize_doubles(pool, &answer.value, variables)
    resize_doubles(pool, &answer.price, variables)
    resize_doubles(pool, &answer.ray, variables)
    resize_bytes(pool, &answer.status, variables)


cdef inline void copy_answer(Answer* target, const Answer* source, size_t variables) noexcept nogil:
    memcpy(target.value, source.value, variables * sizeof(double))
    memcpy(target.price, source.price, variables * sizeof(double))
    memcpy(target.ray, source.ray, variables * sizeof(double))
    memcpy(target.status, source.status, variables)
    target.holds = source.holds
    target.objective = source.objective


cdef inline void write_logical_basis(const Model* model, int8_t* status) noexcept nogil:
    """Each column is at the bound that is nearer to zero."""
    cdef int j
    for j in range(model.n):
        status[j] = AT_UPPER if fabs(model.col_upper[j]) < fabs(model.col_lower[j]) else AT_LOWER
        if model.col_lower[j] == -INFINITY and model.col_upper[j] == INFINITY:
            status[j] = AT_ZERO
    memset(status + model.n, BASIC, model.m)
