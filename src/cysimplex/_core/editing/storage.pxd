from ..session cimport Session


cdef bint reserve(Session* session, int rows, int cols, Py_ssize_t changes) noexcept nogil
cdef bint merge_changes(Session* session) noexcept nogil
cdef void drop_rows(Session* session, const int* new_row) noexcept nogil
cdef void drop_cols(Session* session, const int* new_col) noexcept nogil
