"""Vectors and scalars, checked as they are copied."""

cimport numpy as cnp
from libc.math cimport INFINITY, fabs, isfinite

from ..._core.model.model cimport INFINITE_BOUND as infinite_bound
from .arrays cimport copy_floats, frozen_array, is_plain_array

from .coercion import is_sparse, real_array
from .matrices import sparse_to_dense

cnp.import_array()

INFINITE_BOUND = infinite_bound


cdef struct Source:
    const double* values
    Py_ssize_t step  # 0 broadcasts a scalar
    double scalar


cdef inline bint is_small_integer(object value) except -1:
    """Such a number, like the 0 in `lower=0`, needs no array to become a double."""
    return type(value) is int and -0x7FFFFFFF <= value <= 0x7FFFFFFF


cdef object open_source(Source* source, object values, Py_ssize_t length, str argument, object none_value):
    """Point source at `length` values, and return the object that keeps them alive."""
    if values is None and none_value is not None:
        values = none_value
    if type(values) is float or is_small_integer(values):
        source.scalar = values
        source.values = &source.scalar
        source.step = 0
        return None
    cdef cnp.ndarray array
    if type(values) is list and len(<list> values) == length:
        array = frozen_array(length, cnp.NPY_DOUBLE, sizeof(double))
        if copy_floats(values, <double*> array.data, length):
            values = array
    if not is_plain_array(values, cnp.NPY_DOUBLE):
        if is_sparse(values):
            values = sparse_to_dense(values, argument)
        values = real_array(values, argument, none_value)
    array = values
    cdef Py_ssize_t size = cnp.PyArray_SIZE(array)
    if array.ndim > 2 or (array.ndim == 2 and array.shape[0] != 1 and array.shape[1] != 1):
        raise ValueError(f"{argument} must be a scalar or a vector, but has shape {values.shape}")
    if array.ndim > 0 and size != length:
        raise ValueError(f"{argument} has {size} entries, expected {length}")
    source.values = <const double*> array.data
    source.step = array.ndim > 0
    return array


cdef int reject(const Source* source, Py_ssize_t position, str argument, str rule) except -1:
    entry = f"{argument}[{position}]" if source.step else argument
    raise ValueError(f"{entry} is {source.values[position * source.step]}, but {rule}")


def finite_number(value, str argument):
    """value as a finite float."""
    if is_small_integer(value):
        return float(value)
    if type(value) is not float:
        array = real_array(value, argument)
        if array.ndim:
            raise TypeError(f"{argument} must be a single number, but has shape {array.shape}")
        value = float(array)
    if not isfinite(value):
        raise ValueError(f"{argument} is {value}, but must be finite")
    return value


def finite_vector(values, Py_ssize_t length, str argument):
    """`length` finite floats; a scalar is broadcast."""
    cdef Source source
    _owner = open_source(&source, values, length, argument, None)
    cdef cnp.ndarray result = frozen_array(length, cnp.NPY_DOUBLE, sizeof(double))
    cdef double* copy = <double*> result.data
    cdef Py_ssize_t i
    for i in range(length):
        copy[i] = source.values[i * source.step]
        if not isfinite(copy[i]):
            reject(&source, i, argument, "must be finite")
    return result


cdef cnp.ndarray bounds(object values, Py_ssize_t length, str argument, double open_side, str rule):
    """open_side is -1 for lower bounds and +1 for upper bounds."""
    cdef Source source
    cdef double no_bound = open_side * INFINITY
    _owner = open_source(&source, values, length, argument, no_bound)
    cdef cnp.ndarray result = frozen_array(length, cnp.NPY_DOUBLE, sizeof(double))
    cdef double* copy = <double*> result.data
    cdef double value
    cdef Py_ssize_t i
    for i in range(length):
        value = source.values[i * source.step]
        if not open_side * value > -INFINITY:  # also true of NaN
            reject(&source, i, argument, rule)
        copy[i] = no_bound if open_side * value >= infinite_bound else value
    return result


def lower_bounds(values, Py_ssize_t length, str argument):
    """`length` lower bounds; None and anything up to -INFINITE_BOUND become -inf."""
    return bounds(values, length, argument, -1.0, "a lower bound must be finite, -inf or None")


def upper_bounds(values, Py_ssize_t length, str argument):
    """`length` upper bounds; None and anything from INFINITE_BOUND become +inf."""
    return bounds(values, length, argument, 1.0, "an upper bound must be finite, inf or None")


def one_bound(value, double none):
    """`none` is the infinity that stands for no bound: -inf for a lower bound, and inf for an upper."""
    if is_small_integer(value):
        return value
    if type(value) is float and (<double> value == none or fabs(value) < infinite_bound):
        return value
    return float((lower_bounds(value, 1, "lower") if none < 0 else upper_bounds(value, 1, "upper"))[0])


def mask(values, Py_ssize_t length, str argument):
    """`length` booleans, or None when none is true; a scalar is broadcast."""
    if values is None:
        return None
    cdef Source source
    _owner = open_source(&source, values, length, argument, None)
    cdef cnp.ndarray result = frozen_array(length, cnp.NPY_BOOL, sizeof(cnp.npy_bool))
    cdef cnp.npy_bool* copy = <cnp.npy_bool*> result.data
    cdef bint any_true = False
    cdef double value
    cdef Py_ssize_t i
    for i in range(length):
        value = source.values[i * source.step]
        if value != 0.0 and value != 1.0:
            reject(&source, i, argument, "must be True or False")
        copy[i] = value == 1.0
        any_true |= copy[i]
    return result if any_true else None
