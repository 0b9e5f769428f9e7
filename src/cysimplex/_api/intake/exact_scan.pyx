"""Tell quickly whether input may hold a number that is more than a double, so that floats pay no more."""

cimport numpy as cnp
from cpython.long cimport PyLong_AsLongLongAndOverflow
from libc.math cimport fabs
from libc.stdint cimport int64_t

from .arrays cimport is_plain_array

from collections import deque
from decimal import Decimal
from numbers import Rational

import numpy as np

from .coercion import Columns, is_sparse

cnp.import_array()

cdef int64_t LARGEST_PLAIN = (<int64_t> 1) << 53  # a double holds every integer up to this size
cdef tuple SEQUENCES = (list, tuple, deque)
cdef tuple EXACT_TYPES = (Decimal, Rational)
cdef object FLOATING = np.floating, INTEGER = np.integer
cdef set sparse_types = set()  # those seen so far that keep their values in an array, as is_sparse is slow


def any_exact(*values):
    """Whether there may be a rational, a Decimal or an integer beyond 2**53 in these checked arguments."""
    for value in values:
        if type(value) is not float and holds_exact(value):
            return True
    return False


cdef bint holds_exact(object value) except -1:
    cdef int overflow
    cdef int64_t whole
    if cnp.PyArray_CheckExact(value):
        return array_holds_exact(value)
    if isinstance(value, int):
        whole = PyLong_AsLongLongAndOverflow(value, &overflow)
        return overflow or not -LARGEST_PLAIN <= whole <= LARGEST_PLAIN
    if value is None or isinstance(value, float):
        return False
    if type(value) is Columns or type(value) in sparse_types:
        return sums_may_be_large(value.data)
    if isinstance(value, SEQUENCES):
        return items_hold_exact(value)
    if isinstance(value, FLOATING):
        return False
    if isinstance(value, INTEGER):
        return holds_exact(int(value))
    if is_sparse(value):
        if value.format in ("dok", "lil"):
            return value.dtype.kind not in "fb"
        sparse_types.add(type(value))
        return sums_may_be_large(value.data)
    if isinstance(value, EXACT_TYPES):
        return True
    array = np.asarray(value)
    return (array.ndim > 0 or array.dtype.kind != "O") and array_holds_exact(array)


cdef bint items_hold_exact(object items) except -1:
    for item in items:
        if type(item) is not float and holds_exact(item):
            return True
    return False


cdef bint array_holds_exact(cnp.ndarray array) except -1:
    cdef int kind = cnp.PyArray_TYPE(array)
    cdef const int64_t* values = <const int64_t*> array.data
    cdef Py_ssize_t k
    cdef bint is_large = False
    if kind == cnp.NPY_OBJECT:
        return items_hold_exact(array.flat)
    if not cnp.PyTypeNum_ISINTEGER(kind) or cnp.PyArray_ITEMSIZE(array) < 8 or not cnp.PyArray_SIZE(array):
        return False
    if not is_plain_array(array, cnp.NPY_INT64):
        return holds_exact(array.max()) or holds_exact(array.min())
    for k in range(cnp.PyArray_SIZE(array)):
        is_large |= (values[k] > LARGEST_PLAIN) | (values[k] < -LARGEST_PLAIN)
    return is_large


cdef bint sums_may_be_large(object data) except -1:
    """Of a sparse matrix's stored values, whose duplicates are summed."""
    if is_plain_array(data, cnp.NPY_DOUBLE):
        return False
    array = np.asarray(data)
    if array.dtype.kind not in "iu":
        return array_holds_exact(array)
    cdef cnp.ndarray doubles = array.astype(np.float64)
    cdef double total = 0.0
    cdef Py_ssize_t k
    for k in range(cnp.PyArray_SIZE(doubles)):
        total += fabs((<const double*> doubles.data)[k])
    return total >= LARGEST_PLAIN
