from ..session cimport Session


cdef bint free_rows_for_deletion(Session* session, const int* new_row) noexcept nogil
cdef bint free_cols_for_deletion(Session* session, const int* new_col) noexcept nogil
