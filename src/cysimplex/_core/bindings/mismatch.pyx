"""Whether values, prices and a basis that came from outside are an optimal basic solution of a model."""

from libc.math cimport INFINITY, fabs
from libc.stdint cimport int8_t

from ..base.model cimport AT_LOWER, AT_UPPER, AT_ZERO, Model
from .borrow cimport borrow_model

import numpy as np

cdef double ROUNDING = 1e-9  # of the sizes of the terms in a sum


cdef inline bint differs(double first, double second, double allowed) noexcept nogil:
    """True for NaN too."""
    return not fabs(first - second) <= allowed


cdef str misplaced(int8_t status, double value, double lower, double upper, double allowed):
    if not lower - allowed <= value <= upper + allowed:
        return "is outside its bounds"
    if status == AT_ZERO and (lower > -INFINITY or upper < INFINITY):
        return "is not free"
    if status in (AT_LOWER, AT_UPPER) and differs(value, lower if status == AT_LOWER else upper, allowed):
        return "is not at the bound that the basis gives it"
    return None


cdef inline bint improves(int8_t status, double price, double allowed) noexcept nogil:
    """Whether a variable that is not fixed could lower the objective of a minimisation."""
    return not ((status == AT_UPPER or price >= -allowed) and (status == AT_LOWER or price <= allowed))


def find_mismatch(
    problem: object,
    bytes basis,
    const double[::1] value,
    const double[::1] price,
    double objective,
    double primal_tolerance,
    double dual_tolerance,
) -> tuple[int, str] | None:
    """The first variable at fault, or -1 for the objective, and what is wrong with it."""
    cdef Model model = borrow_model(problem)
    cdef const int8_t* status = <const int8_t*><const char*>basis
    cdef double[:, ::1] by_row = np.zeros((2, model.m))  # the activities, and the sizes of their terms
    cdef double total = model.offset, total_size = fabs(model.offset), term, reduced, size, allowed
    cdef int i, j, e, n = model.n
    if not len(basis) == len(value) == len(price) == n + model.m:
        raise ValueError("the solution's vectors do not fit the problem")
    for j in range(n):
        reduced, size = model.cost[j], fabs(model.cost[j])
        total += model.cost[j] * value[j]
        total_size += fabs(model.cost[j] * value[j])
        for e in range(model.columns.start[j], model.columns.start[j + 1]):
            i = model.columns.index[e]
            term = model.columns.value[e] * value[j]
            by_row[0, i] += term
            by_row[1, i] += fabs(term)
            term = model.columns.value[e] * price[n + i]
            reduced -= term
            size += fabs(term)
        allowed = primal_tolerance + ROUNDING * fabs(value[j])
        fault = misplaced(status[j], value[j], model.col_lower[j], model.col_upper[j], allowed)
        if fault is not None:
            return j, fault
        allowed = dual_tolerance + ROUNDING * size
        if differs(reduced, price[j], allowed):
            return j, "has another reduced cost"
        if model.col_lower[j] < model.col_upper[j] and improves(status[j], model.sense * price[j], allowed):
            return j, "could improve the objective"
    for i in range(model.m):
        j = n + i
        allowed = primal_tolerance + ROUNDING * by_row[1, i]
        if differs(by_row[0, i], value[j], allowed):
            return j, "has another activity"
        fault = misplaced(status[j], value[j], model.row_lower[i], model.row_upper[i], allowed)
        if fault is not None:
            return j, fault
        if model.row_lower[i] < model.row_upper[i]:
            if improves(status[j], model.sense * price[j], dual_tolerance):
                return j, "could improve the objective"
    if differs(total, objective, ROUNDING * total_size):
        return -1, "has another value"
    return None
