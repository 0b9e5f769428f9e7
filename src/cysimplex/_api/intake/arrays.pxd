cimport numpy as cnp
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.float cimport PyFloat_AS_DOUBLE


cdef inline cnp.ndarray frozen_array(cnp.npy_intp length, int type_number, Py_ssize_t item_size):
    """An uninitialised vector, to be filled through its pointer.

    Its memory belongs to a bytes object, so NumPy refuses to make it writeable.
    """
    memory = PyBytes_FromStringAndSize(NULL, length * item_size)
    cdef cnp.ndarray array = cnp.PyArray_SimpleNewFromData(1, &length, type_number, PyBytes_AS_STRING(memory))
    cnp.PyArray_CLEARFLAGS(array, cnp.NPY_ARRAY_WRITEABLE)
    cnp.set_array_base(array, memory)
    return array


cdef inline bint copy_floats(object items, double* target, Py_ssize_t length) except -1:
    """False unless items is a list of `length` floats, which NumPy would take far longer to read."""
    if type(items) is not list or len(<list> items) != length:
        return False
    cdef Py_ssize_t k
    for k in range(length):
        item = (<list> items)[k]
        if type(item) is not float:
            return False
        target[k] = PyFloat_AS_DOUBLE(item)
    return True


cdef inline bint is_plain_array(object values, int type_number) noexcept:
    """Whether values can be read as a C array of the given type."""
    return (
        cnp.PyArray_CheckExact(values)
        and cnp.PyArray_TYPE(<cnp.ndarray> values) == type_number
        and cnp.PyArray_ISCARRAY_RO(<cnp.ndarray> values)
    )
