# The sections of an LP file. A statement is a series of pieces, such as "+ 2 x", and a line may end between
# any two of them.

cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport INFINITY, fabs, isfinite
from libc.stdint cimport int32_t
from libc.string cimport memcpy, memmove

from .._text.storage cimport Token

cdef enum:
    # A line passes this only to hold a single long term; CPLEX refuses more than 560 characters.
    LINE_WIDTH = 100
    CONTINUATION_INDENT = 2


cdef struct Term:
    double value
    int32_t col


cdef inline Py_ssize_t count_characters(const char* start, const char* end) noexcept:
    """In UTF-8, every byte of a character but the first has the form 10xxxxxx."""
    cdef Py_ssize_t count = 0, index
    for index in range(end - start):
        count += (start[index] & 0xC0) != 0x80
    return count


@cython.final
cdef class LpSections:
    cdef Model model
    cdef Names row_names, col_names, set_names
    cdef Output out
    cdef char* piece  # where the piece in hand starts, with the space before it
    cdef Py_ssize_t line_length  # in characters, without that piece

    def __cinit__(self, problem, row_names, col_names, set_names):
        self.model = Model(problem)
        if self.model.num_rows and not self.model.num_cols:
            raise ValueError("the LP format cannot hold rows without any column; use MPS")
        self.row_names = Names(row_names, self.model.num_rows)
        self.col_names = Names(col_names, self.model.num_cols)
        self.set_names = Names(set_names, len(self.model.sets))

    def write(self, stream, str objective not None):
        """Write from the objective, which gets this name, to End."""
        cdef Names own = Names((objective,), 1)
        self.out = Output(stream)
        self.put_objective(own.tokens[0])
        self.put_rows()
        self.put_bounds()
        if self.model.integer != NULL:
            self.put_list("Generals", self.model.integer)
        # Gurobi reads a column as semi-integer only if the lists come in this order.
        if self.model.semicontinuous != NULL:
            self.put_list("Semi-Continuous", self.model.semicontinuous)
        if self.model.sets:
            self.put_sets()
        self.out.put_line("End")
        self.out.pass_on()

    cdef int put_objective(self, Token name) except -1:
        """Every column is listed, even at no cost, as readers number the columns by first appearance."""
        cdef Py_ssize_t col
        self.start_label(name)
        self.end_piece()
        for col in range(self.model.num_cols):
            self.put_term(self.model.costs[col], col)
        if self.model.offset != 0:
            self.start_signed_piece(self.model.offset)
            self.out.put_number(fabs(self.model.offset))
            self.end_piece()
        if self.model.hessian_starts != NULL:
            self.put_hessian()
        return self.end_statement()

    cdef int put_hessian(self) except -1:
        """[ x'Qx ] / 2, from the lower triangle of Q."""
        cdef Model model = self.model
        cdef Py_ssize_t row, col, k
        cdef double value
        self.put_piece("+ [")
        for col in range(model.num_cols):
            for k in range(model.hessian_starts[col], model.hessian_starts[col + 1]):
                row, value = model.hessian_rows[k], model.hessian_values[k]
                # An entry that would overflow when doubled is written once for each triangle.
                if row == col or not isfinite(2 * value):
                    self.put_product(value, col, row)
                elif row > col:
                    self.put_product(2 * value, col, row)
        return self.put_piece("] / 2")

    cdef int put_product(self, double value, Py_ssize_t first, Py_ssize_t second) except -1:
        self.start_term(value, first)
        if first == second:
            self.out.put_word(" ^2")
            return self.end_piece()
        # The second name is a piece of its own, as two long names would not fit in one line.
        self.out.put_word(" *")
        self.end_piece()
        self.start_piece()
        self.out.put(self.col_names.tokens[second])
        return self.end_piece()

    cdef int put_rows(self) except -1:
        cdef Model model = self.model
        cdef list storage = []
        cdef int32_t* starts = <int32_t*> new_items(storage, model.num_rows + 2, sizeof(int32_t))
        cdef Term* terms = <Term*> new_items(storage, model.starts[model.num_cols], sizeof(Term))
        cdef Py_ssize_t row
        group_by_row(model, starts, terms)
        self.out.put_line("Subject To")
        for row in range(model.num_rows):
            self.put_row(row, terms + starts[row], starts[row + 1] - starts[row])
        return 0

    cdef int put_row(self, Py_ssize_t row, const Term* terms, Py_ssize_t num_terms) except -1:
        cdef double lower = self.model.row_lower[row], upper = self.model.row_upper[row]
        cdef Py_ssize_t k
        self.start_label(self.row_names.tokens[row])
        if lower != upper and lower != -INFINITY and upper != INFINITY:
            self.put_left_limit(lower)
        self.end_piece()
        for k in range(num_terms):
            self.put_term(terms[k].value, terms[k].col)
        if num_terms == 0:
            self.put_term(0, 0)
        self.piece = self.out.cursor
        if lower == upper:
            self.put_right_limit(" = ", lower)
        elif upper == INFINITY:
            self.put_right_limit(" >= ", max(lower, -INFINITY_AS_NUMBER))
        else:
            self.put_right_limit(" <= ", upper)
        self.end_piece()
        return self.end_statement()

    cdef int put_bounds(self) except -1:
        cdef bint has_header = False
        cdef Py_ssize_t col
        cdef double lower, upper
        for col in range(self.model.num_cols):
            lower, upper = self.model.col_lower[col], self.model.col_upper[col]
            if lower == 0 and upper == INFINITY:
                continue
            if not has_header:
                self.out.put_line("Bounds")
                has_header = True
            self.put_bound(self.col_names.tokens[col], lower, upper)
        return 0

    cdef int put_bound(self, Token name, double lower, double upper) except -1:
        # Readers disagree about the lower bound when a negative upper one stands alone.
        if lower != upper and upper != INFINITY:
            self.put_left_limit(lower)
        self.out.put_word(" ")
        self.out.put(name)
        if lower == upper:
            self.put_right_limit(" = ", lower)
        elif upper != INFINITY:
            self.put_right_limit(" <= ", upper)
        elif lower == -INFINITY:
            self.out.put_word(" free")
        else:
            self.put_right_limit(" >= ", lower)
        return self.out.end_line()

    cdef int put_list(self, const char* header, const cnp.npy_bool* is_listed) except -1:
        cdef Py_ssize_t col
        self.out.put_line(header)
        for col in range(self.model.num_cols):
            if is_listed[col]:
                self.start_piece()
                self.out.put(self.col_names.tokens[col])
                self.end_piece()
        return self.end_statement()

    cdef int put_sets(self) except -1:
        cdef Py_ssize_t index, col
        cdef double weight
        self.out.put_line("SOS")
        for index, sos in enumerate(self.model.sets):
            if self.set_names.tokens[index].length:
                self.start_label(self.set_names.tokens[index])
                self.end_piece()
            self.put_piece(b"S1::" if sos.kind == 1 else b"S2::")
            for col, weight in zip(sos.cols, sos.weights):
                self.start_label(self.col_names.tokens[col])
                self.out.put_number(weight)
                self.end_piece()
            self.end_statement()
        return 0

    cdef void put_left_limit(self, double value) noexcept:
        self.out.put_word(" ")
        self.out.put_number(value)
        self.out.put_word(" <=")

    cdef void put_right_limit(self, const char* relation, double value) noexcept:
        self.out.put_word(relation)
        self.out.put_number(value)

    cdef int put_term(self, double value, Py_ssize_t col) except -1:
        self.start_term(value, col)
        return self.end_piece()

    cdef int put_piece(self, const char* text) except -1:
        self.start_piece()
        self.out.put_word(text)
        return self.end_piece()

    cdef inline void start_term(self, double value, Py_ssize_t col) noexcept:
        self.start_signed_piece(value)
        if fabs(value) != 1:
            self.out.put_number(fabs(value))
            self.out.put_word(" ")
        self.out.put(self.col_names.tokens[col])

    cdef inline void start_piece(self) noexcept:
        self.piece = self.out.cursor
        self.out.put_word(" ")

    cdef inline void start_signed_piece(self, double value) noexcept:
        self.start_piece()
        self.out.put(Token(b"- " if value < 0 else b"+ ", 2))

    cdef void start_label(self, Token name) noexcept:
        self.start_piece()
        self.out.put(name)
        self.out.put_word(":")

    cdef int end_piece(self) except -1:
        """Move the piece to a new line if it has made this one too long."""
        cdef Py_ssize_t length = count_characters(self.piece, self.out.cursor)
        if self.line_length and self.line_length + length > LINE_WIDTH:
            memmove(self.piece + 1 + CONTINUATION_INDENT, self.piece, self.out.cursor - self.piece)
            memcpy(self.piece, b"\n  ", 1 + CONTINUATION_INDENT)
            self.out.cursor += 1 + CONTINUATION_INDENT
            self.line_length = CONTINUATION_INDENT
        self.line_length += length
        return self.out.pass_on_if_full()

    cdef int end_statement(self) except -1:
        self.line_length = 0
        return self.out.end_line()


cdef int group_by_row(Model model, int32_t* starts, Term* terms) except -1:
    """A counting sort: row i gets the terms from starts[i] up to starts[i + 1].

    On entry `starts` holds num_rows + 2 zeros. Row i's cursor is starts[i + 1], which filling moves from the
    row's start to its end.
    """
    cdef Py_ssize_t row, col, k
    for k in range(model.starts[model.num_cols]):
        starts[<Py_ssize_t> model.entry_rows[k] + 2] += 1
    for row in range(model.num_rows):
        starts[row + 2] += starts[row + 1]
    for col in range(model.num_cols):
        PyErr_CheckSignals()
        for k in range(model.starts[col], model.starts[col + 1]):
            row = model.entry_rows[k]
            terms[starts[row + 1]] = Term(model.entry_values[k], <int32_t> col)
            starts[row + 1] += 1
    return 0
