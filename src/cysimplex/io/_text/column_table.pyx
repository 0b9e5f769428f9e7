"""The columns and their entries, gathered in any order and handed over as Problem's arguments."""

cimport cython
cimport numpy as cnp
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.math cimport INFINITY
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memset

from ..._api.intake.arrays cimport frozen_array
from .name_table cimport ABSENT, NameTable
from .roundings cimport COL_LOWER, COL_UPPER, COST, Number, Roundings, note_excess, plain, plus
from .scanner cimport Scanner
from .storage cimport Token, room_for_next, token_text

from ..._api.intake import Columns
from .._diagnostics import quoted

cnp.import_array()


@cython.final
cdef class ColumnTable:
    def __cinit__(self, Scanner scanner not None, NameTable names not None):
        if names.count:
            raise ValueError("the names belong to another table")
        self.scanner = scanner
        self.names = names

    def __dealloc__(self):
        PyMem_Free(self.columns)
        PyMem_Free(self.entries)

    cdef Py_ssize_t declare(self, Token name) except -1:
        """Add a column in [0, inf), and return its index. This may move the columns."""
        cdef Py_ssize_t col = self.names.count
        self.scanner.admit(name)
        self.columns = <Column*> room_for_next(self.columns, col, sizeof(Column))
        memset(&self.columns[col], 0, sizeof(Column))
        self.columns[col].upper = plain(INFINITY)
        return self.names.add(name)

    cdef str name(self, Py_ssize_t col):
        return token_text(self.names.names[col])

    cdef int set_bounds(
        self, Py_ssize_t col, Sides sides, Number lower, Number upper, Py_ssize_t line
    ) except -1:
        cdef Column* column = &self.columns[col]
        cdef bint repeated = False
        if sides & LOWER:
            repeated |= column.lower_line != 0
            column.lower, column.lower_line = lower, line
        if sides & UPPER:
            repeated |= column.upper_line != 0
            column.upper, column.upper_line = upper, line
        if column.lower.value == INFINITY or column.upper.value == -INFINITY:
            bound = lower.value if column.lower.value == INFINITY else upper.value
            self.scanner.refuse(f"column {quoted(self.name(col))} can never meet a bound of {bound}", line)
        if repeated:
            template = "a bound of column {!r} is given again; the last is used"
            self.scanner.log.add(line, template, self.name(col))
        return 0

    cdef object matrix(self, Py_ssize_t num_rows):
        """The entries grouped by column; Problem sorts them, and sums the duplicates."""
        cdef Py_ssize_t num_cols = self.names.count, total = 0, col, k, slot
        cdef cnp.ndarray indptr = frozen_array(num_cols + 1, cnp.NPY_INT64, sizeof(int64_t))
        cdef cnp.ndarray indices = frozen_array(self.num_entries, cnp.NPY_INT32, sizeof(int32_t))
        cdef cnp.ndarray data = frozen_array(self.num_entries, cnp.NPY_DOUBLE, sizeof(double))
        cdef int64_t* starts = <int64_t*> indptr.data
        # Column j's cursor is starts[j + 1], which filling moves from the column's start to its end.
        starts[0] = 0
        for col in range(num_cols):
            starts[col + 1] = total
            total += self.columns[col].num_entries
        cdef Entry entry
        for k in range(self.num_entries):
            entry = self.entries[k]
            slot = starts[entry.col + 1]
            starts[entry.col + 1] = slot + 1
            (<int32_t*> indices.data)[slot] = entry.row
            (<double*> data.data)[slot] = entry.value
        self.note_repeated_entries(num_rows, starts, <int32_t*> indices.data, <double*> data.data)
        return Columns(num_rows, num_cols, indptr, indices, data)

    cdef int note_repeated_entries(
        self, Py_ssize_t num_rows, const int64_t* starts, const int32_t* rows, const double* values
    ) except -1:
        """Note how the sums of duplicates will round. Problem too adds them in the file's order."""
        cdef Roundings roundings = self.scanner.roundings
        cdef Entry* latest = <Entry*> PyMem_Malloc(num_rows * sizeof(Entry))  # by row: the sum so far
        if latest == NULL:
            raise MemoryError()
        cdef Py_ssize_t row, col, k
        cdef Number total
        try:
            for row in range(num_rows):
                latest[row].col = ABSENT
            for col in range(self.names.count):
                for k in range(starts[col], starts[col + 1]):
                    row = rows[k]
                    if latest[row].col == col:
                        total = plus(roundings, plain(latest[row].value), plain(values[k]))
                        note_excess(roundings, row, col, total)
                        latest[row].value = total.value
                    else:
                        latest[row].col, latest[row].value = <int32_t> col, values[k]
        finally:
            PyMem_Free(latest)
        return 0

    cdef dict arguments(self, Py_ssize_t num_rows):
        cdef Py_ssize_t num_cols = self.names.count, col
        cdef cnp.ndarray costs = frozen_array(num_cols, cnp.NPY_DOUBLE, sizeof(double))
        cdef cnp.ndarray lowers = frozen_array(num_cols, cnp.NPY_DOUBLE, sizeof(double))
        cdef cnp.ndarray uppers = frozen_array(num_cols, cnp.NPY_DOUBLE, sizeof(double))
        cdef cnp.ndarray integer = frozen_array(num_cols, cnp.NPY_BOOL, sizeof(cnp.npy_bool))
        cdef cnp.ndarray semicontinuous = frozen_array(num_cols, cnp.NPY_BOOL, sizeof(cnp.npy_bool))
        cdef bint any_integer = False, any_semicontinuous = False
        cdef list names = []  # Cython 3.3 frees an item twice if a comprehension's list cannot grow
        for col in range(num_cols):
            (<double*> costs.data)[col] = self.columns[col].cost.value
            (<double*> lowers.data)[col] = self.columns[col].lower.value
            (<double*> uppers.data)[col] = self.columns[col].upper.value
            note_excess(self.scanner.roundings, COST, col, self.columns[col].cost)
            note_excess(self.scanner.roundings, COL_LOWER, col, self.columns[col].lower)
            note_excess(self.scanner.roundings, COL_UPPER, col, self.columns[col].upper)
            (<cnp.npy_bool*> integer.data)[col] = self.columns[col].integer
            any_integer |= self.columns[col].integer
            (<cnp.npy_bool*> semicontinuous.data)[col] = self.columns[col].semicontinuous
            any_semicontinuous |= self.columns[col].semicontinuous
            names.append(self.name(col))
        return {
            "c": costs,
            "A": self.matrix(num_rows),
            "col_lower": lowers,
            "col_upper": uppers,
            "integer": integer if any_integer else None,
            "semicontinuous": semicontinuous if any_semicontinuous else None,
            "col_names": names,
        }
