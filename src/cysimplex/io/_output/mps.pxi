# The sections of an MPS file. Both formats use the fixed one's columns, which long names and numbers overrun
# in the free.

cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY
from libc.string cimport memset

from .._text.storage cimport Token

from array import array

from .._diagnostics import quoted

cdef enum:
    NAME_WIDTH = 8
    FIELD_GAP = 2


@cython.final
cdef class MpsSections:
    cdef Model model
    cdef Names row_names, col_names, set_names
    cdef int number_width  # 0 if there is no limit
    cdef list storage
    cdef MpsRow* rows
    cdef Output out
    cdef const char* pending_header  # of a section that is left out unless it gets a line; or NULL

    # What a reader will not get back exactly.
    cdef readonly list moved_rows
    cdef readonly object rounded_numbers  # in the order written, with repeats
    cdef readonly str first_rounded_text

    def __cinit__(self, problem, row_names, col_names, set_names, int number_width):
        self.model = Model(problem)
        self.row_names = Names(row_names, self.model.num_rows)
        self.col_names = Names(col_names, self.model.num_cols)
        self.set_names = Names(set_names, len(self.model.sets))
        self.number_width = number_width
        self.storage, self.moved_rows, self.rounded_numbers = [], [], array("d")
        self.rows = <MpsRow*> new_items(self.storage, self.model.num_rows, sizeof(MpsRow))
        cdef Py_ssize_t row
        cdef double lower, upper
        for row in range(self.model.num_rows):
            PyErr_CheckSignals()
            lower, upper = self.model.row_lower[row], self.model.row_upper[row]
            if not mps_can_hold(lower, upper):
                fault = "cross" if lower > upper else f"are {INFINITE_BOUND:g} or more apart"
                raise ValueError(
                    f"MPS cannot hold row {quoted((problem.row_names or row_names)[row])}, "
                    f"whose bounds {lower!r} and {upper!r} {fault}; use the LP format"
                )
            self.rows[row] = mps_row(lower, upper)
            if not self.rows[row].is_exact:
                self.moved_rows.append(row)

    def write(self, stream, str objective not None, *, str rhs_set, str range_set, str bound_set):
        """Write from ROWS to ENDATA, with these names for the objective and the sets."""
        cdef Names own = Names((objective, rhs_set, range_set, bound_set), 4)
        self.out = Output(stream)
        self.put_rows(own.tokens[0])
        self.put_columns(own.tokens[0])
        self.put_rhs(own.tokens[1], own.tokens[0])
        self.put_ranges(own.tokens[2])
        self.put_bounds(own.tokens[3])
        if self.model.sets:
            self.put_sets()
        if self.model.hessian_starts != NULL:
            self.put_hessian()
        self.out.put_line("ENDATA")
        self.out.pass_on()

    def as_read_back(self, cnp.ndarray values not None):
        """The numbers that a reader gets if these are written."""
        cdef cnp.ndarray copy = values.copy()
        cdef Py_ssize_t count = cnp.PyArray_SIZE(copy), k
        cdef double* items = <double*> borrowed(copy, cnp.NPY_DOUBLE, count)
        cdef char[MAX_NUMBER_BYTES] text
        for k in range(count):
            if self.number_width and exact_length(items[k]) > self.number_width:
                items[k] = read_back(text, spell_nearest(text, items[k], self.number_width))
        return copy

    cdef int put_rows(self, Token objective) except -1:
        cdef Py_ssize_t row
        self.out.put_line("ROWS")
        self.put_row(c"N", objective)
        for row in range(self.model.num_rows):
            self.put_row(self.rows[row].kind, self.row_names.tokens[row])
        return 0

    cdef int put_row(self, char kind, Token name) except -1:
        self.out.put_word(" ")
        self.out.put(Token(&kind, 1))
        self.out.put_word("  ")
        self.out.put(name)
        return self.out.end_line()

    cdef int put_columns(self, Token objective) except -1:
        cdef Model model = self.model
        cdef const Token* row_names = self.row_names.tokens
        cdef bint between_markers = False
        cdef Py_ssize_t col, k
        cdef Token name
        self.out.put_line("COLUMNS")
        for col in range(model.num_cols):
            # The bound SI makes a column integer, and Xpress refuses it between markers.
            if (model.is_integer(col) and not model.is_semicontinuous(col)) != between_markers:
                between_markers = not between_markers
                self.put_marker(between_markers)
            name = self.col_names.tokens[col]
            # Only an entry declares a column.
            if model.costs[col] != 0 or model.starts[col] == model.starts[col + 1]:
                self.put_entry(name, objective, model.costs[col])
            for k in range(model.starts[col], model.starts[col + 1]):
                self.put_entry(name, row_names[model.entry_rows[k]], model.entry_values[k])
        if between_markers:
            self.put_marker(False)
        return 0

    cdef int put_marker(self, bint opens) except -1:
        self.out.put_word("    MARKER    'MARKER'                 ")
        return self.out.put_line("'INTORG'") if opens else self.out.put_line("'INTEND'")

    cdef int put_rhs(self, Token set_name, Token objective) except -1:
        cdef Py_ssize_t row
        self.out.put_line("RHS")
        if self.model.offset != 0:
            self.put_entry(set_name, objective, -self.model.offset)
        for row in range(self.model.num_rows):
            if self.rows[row].rhs != 0:
                self.put_entry(set_name, self.row_names.tokens[row], self.rows[row].rhs)
        return 0

    cdef int put_ranges(self, Token set_name) except -1:
        cdef Py_ssize_t row
        self.pending_header = "RANGES"
        for row in range(self.model.num_rows):
            if self.rows[row].range != 0:
                self.put_pending_header()
                self.put_entry(set_name, self.row_names.tokens[row], self.rows[row].range)
        return 0

    cdef int put_bounds(self, Token set_name) except -1:
        """Only the defaults that all readers share are left out."""
        cdef Py_ssize_t col
        cdef double lower, upper
        cdef Token name
        self.pending_header = "BOUNDS"
        for col in range(self.model.num_cols):
            lower, upper = self.model.col_lower[col], self.model.col_upper[col]
            name = self.col_names.tokens[col]
            if self.model.is_semicontinuous(col):
                self.put_semicontinuous(set_name, col)
            elif lower == upper:
                self.put_bound(" FX ", set_name, name, &lower)
            elif lower == -INFINITY and upper == INFINITY:
                self.put_bound(" FR ", set_name, name, NULL)
            else:
                if lower == -INFINITY:
                    self.put_bound(" MI ", set_name, name, NULL)
                elif lower != 0 or upper < 0:
                    self.put_bound(" LO ", set_name, name, &lower)
                if upper != INFINITY:
                    self.put_bound(" UP ", set_name, name, &upper)
                elif self.model.is_integer(col):
                    self.put_bound(" PL ", set_name, name, NULL)
        return 0

    cdef int put_semicontinuous(self, Token set_name, Py_ssize_t col) except -1:
        """Both bounds are written, as readers disagree about the default of each."""
        cdef double lower = self.model.col_lower[col]
        cdef double upper = min(self.model.col_upper[col], INFINITY_AS_NUMBER)
        cdef Token name = self.col_names.tokens[col]
        if lower == -INFINITY:
            self.put_bound(" MI ", set_name, name, NULL)
        else:
            self.put_bound(" LO ", set_name, name, &lower)
        # CPLEX knows only SC with integer markers, but HiGHS would read that as a continuous column.
        return self.put_bound(b" SI " if self.model.is_integer(col) else b" SC ", set_name, name, &upper)

    cdef int put_bound(self, const char* kind, Token set_name, Token name, const double* value) except -1:
        self.put_pending_header()
        self.out.put_word(kind)
        self.put_field(set_name)
        if value == NULL:
            self.out.put(name)
        else:
            self.put_field(name)
            self.put_number(value[0])
        return self.out.end_line()

    cdef int put_sets(self) except -1:
        cdef Py_ssize_t index, col
        cdef double weight
        self.out.put_line("SOS")
        for index, sos in enumerate(self.model.sets):
            self.out.put_word(b" S1" if sos.kind == 1 else b" S2")
            if self.set_names.tokens[index].length:
                self.out.put_word(" ")
                self.out.put(self.set_names.tokens[index])
            self.out.end_line()
            for col, weight in zip(sos.cols, sos.weights):
                self.put_entry(self.col_names.tokens[col], Token("", 0), weight)
        return 0

    cdef int put_hessian(self) except -1:
        """The lower triangle of Q, by columns."""
        cdef Model model = self.model
        cdef const Token* names = self.col_names.tokens
        cdef Py_ssize_t col, k
        self.out.put_line("QUADOBJ")
        for col in range(model.num_cols):
            for k in range(model.hessian_starts[col], model.hessian_starts[col + 1]):
                if model.hessian_rows[k] >= col:
                    self.put_entry(names[col], names[model.hessian_rows[k]], model.hessian_values[k])
        return 0

    cdef int put_pending_header(self) except -1:
        if self.pending_header != NULL:
            self.out.put_line(self.pending_header)
            self.pending_header = NULL
        return 0

    cdef int put_entry(self, Token first, Token second, double value) except -1:
        self.out.put_word("    ")
        self.put_field(first)
        self.put_field(second)
        self.put_number(value)
        return self.out.end_line()

    cdef inline void put_field(self, Token name) noexcept:
        """The name and the gap after it. Readers in C count columns in bytes."""
        cdef Py_ssize_t gap = max(NAME_WIDTH - name.length, 0) + FIELD_GAP
        self.out.put(name)
        memset(self.out.cursor, c" ", gap)
        self.out.cursor += gap

    cdef int put_number(self, double value) except -1:
        cdef char* start = self.out.cursor
        self.out.put_number(value)
        if self.number_width and self.out.cursor - start > self.number_width:
            self.out.cursor = spell_nearest(start, value, self.number_width)
            if read_back(start, self.out.cursor) != value:
                self.rounded_numbers.append(value)
                if self.first_rounded_text is None:
                    self.first_rounded_text = start[:self.out.cursor - start].decode("ascii")
        return 0
