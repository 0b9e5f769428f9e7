# A Problem's arrays, as C sees them.

cimport cython
cimport numpy as cnp
from libc.stdint cimport int32_t


cdef void* borrowed(cnp.ndarray array, int item_type, Py_ssize_t length) except? NULL:
    """The array's items, which last as long as the array does."""
    if not (cnp.PyArray_EquivTypenums(cnp.PyArray_TYPE(array), item_type) and cnp.PyArray_ISCARRAY_RO(array)):
        raise TypeError(f"this array of {array.dtype} has the wrong type or is not contiguous")
    if cnp.PyArray_SIZE(array) != length:
        raise ValueError(f"expected an array of {length} items, not {array.size}")
    return cnp.PyArray_DATA(array)


cdef void* new_items(list owner, Py_ssize_t count, size_t item_size) except NULL:
    """Zeroed items, which last as long as the list does."""
    cdef cnp.npy_intp size = max(count, 1) * item_size
    cdef cnp.ndarray array = cnp.PyArray_ZEROS(1, &size, cnp.NPY_UINT8, False)
    owner.append(array)
    return cnp.PyArray_DATA(array)


@cython.final
cdef class Model:
    cdef object problem  # owns the arrays
    cdef Py_ssize_t num_rows, num_cols
    cdef double offset
    cdef const double* costs
    cdef const double* row_lower
    cdef const double* row_upper
    cdef const double* col_lower
    cdef const double* col_upper
    cdef const cnp.npy_bool* integer  # NULL if no column is integer
    cdef const cnp.npy_bool* semicontinuous  # likewise
    cdef tuple sets  # the special ordered ones
    # Column j has the entries from starts[j] up to starts[j + 1].
    cdef const int32_t* starts
    cdef const int32_t* entry_rows
    cdef const double* entry_values
    # Both triangles of Q, likewise. The starts are NULL if the objective is linear.
    cdef const int32_t* hessian_starts
    cdef const int32_t* hessian_rows
    cdef const double* hessian_values

    def __cinit__(self, problem):
        self.problem = problem
        self.num_rows, self.num_cols, self.offset = problem.num_rows, problem.num_cols, problem.offset
        self.costs = <double*> borrowed(problem.c, cnp.NPY_DOUBLE, self.num_cols)
        self.row_lower = <double*> borrowed(problem.row_lower, cnp.NPY_DOUBLE, self.num_rows)
        self.row_upper = <double*> borrowed(problem.row_upper, cnp.NPY_DOUBLE, self.num_rows)
        self.col_lower = <double*> borrowed(problem.col_lower, cnp.NPY_DOUBLE, self.num_cols)
        self.col_upper = <double*> borrowed(problem.col_upper, cnp.NPY_DOUBLE, self.num_cols)
        if problem.integer is not None:
            self.integer = <cnp.npy_bool*> borrowed(problem.integer, cnp.NPY_BOOL, self.num_cols)
        if problem.semicontinuous is not None:
            mask = problem.semicontinuous
            self.semicontinuous = <cnp.npy_bool*> borrowed(mask, cnp.NPY_BOOL, self.num_cols)
        self.sets = problem.sos
        self.starts = <int32_t*> borrowed(problem._indptr, cnp.NPY_INT32, self.num_cols + 1)
        self.entry_rows = <int32_t*> borrowed(problem._indices, cnp.NPY_INT32, self.starts[self.num_cols])
        self.entry_values = <double*> borrowed(problem._data, cnp.NPY_DOUBLE, self.starts[self.num_cols])
        if problem._hessian is not None:
            self.borrow_hessian(problem._hessian)

    cdef int borrow_hessian(self, hessian) except -1:
        self.hessian_starts = <int32_t*> borrowed(hessian.indptr, cnp.NPY_INT32, self.num_cols + 1)
        cdef Py_ssize_t count = self.hessian_starts[self.num_cols]
        self.hessian_rows = <int32_t*> borrowed(hessian.indices, cnp.NPY_INT32, count)
        self.hessian_values = <double*> borrowed(hessian.data, cnp.NPY_DOUBLE, count)
        return 0

    cdef bint is_integer(self, Py_ssize_t col) noexcept:
        return self.integer != NULL and self.integer[col]

    cdef bint is_semicontinuous(self, Py_ssize_t col) noexcept:
        return self.semicontinuous != NULL and self.semicontinuous[col]
