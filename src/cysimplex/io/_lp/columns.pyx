"""The columns, and the sections Bounds, General, Binary and Semi-Continuous."""

cimport cython
from cpython.mem cimport PyMem_Free
from libc.math cimport INFINITY

from .._text.column_table cimport BOTH, LOWER, UPPER, Column, ColumnTable, Sides
from .._text.name_table cimport ABSENT
from .._text.roundings cimport Number, is_negative, plain
from .._text.storage cimport Token, room_for_next, spells, token_text
from .tokens cimport AT_LEAST, AT_MOST, EQUALS, NAME, Kind, Tokens, is_relation, mirrored

from .._diagnostics import quoted
from .._typography import typeset_advice
from .keywords import TYPESET_OPERATORS

cdef frozenset typeset_operators = frozenset(TYPESET_OPERATORS)


@cython.final
cdef class Columns:
    def __cinit__(self, Tokens tokens not None):
        self.tokens = tokens
        self.table = ColumnTable(tokens, tokens.column_names)
        self.possible_products = []

    def __dealloc__(self):
        PyMem_Free(self.origins)

    cdef Py_ssize_t take(self) except -1:
        """Pass a column's name, and return its index. This may move the columns."""
        if self.tokens.kind != NAME:
            self.tokens.fail_expecting("a column's name")
        cdef Py_ssize_t col = self.table.names.find(self.tokens.token)
        if col == ABSENT:
            col = self.declare(self.tokens.token, self.tokens.line)
        self.tokens.advance()
        return col

    cdef Py_ssize_t find_member(self, Token name, Py_ssize_t line) except -1:
        """The index of a column that a set names. This may move the columns."""
        cdef Py_ssize_t col = self.table.names.find(name)
        return self.declare(name, line) if col == ABSENT else col

    cdef Py_ssize_t declare(self, Token word, Py_ssize_t line) except -1:
        cdef Tokens tokens = self.tokens
        cdef str name = token_text(word)
        if len(name) < word.length and not typeset_operators.isdisjoint(name):
            tokens.fail(f"found {quoted(name)}; {typeset_advice(name)}", line)
        cdef Py_ssize_t col = self.table.names.count
        self.origins = <Origin*> room_for_next(self.origins, col, sizeof(Origin))
        cdef bint is_heading = word.start == self.row_start and tokens.is_alone()
        self.origins[col] = Origin(line, self.in_sum, is_heading)
        return self.table.declare(word)

    def __contains__(self, str name not None):
        cdef bytes encoded = name.encode()
        return self.table.names.find(Token(encoded, len(encoded))) != ABSENT

    def first_line(self, Py_ssize_t col):
        return self.origins[col].line

    def has_bounds(self, Py_ssize_t col):
        cdef const Column* column = &self.table.columns[col]
        return bool(column.lower_line or column.upper_line or column.binary)

    def strays(self):
        """The columns that appear only in the sections after the rows."""
        cdef list found = []
        cdef Py_ssize_t col
        for col in range(self.table.names.count):
            if not (self.origins[col].in_sum or self.table.columns[col].num_entries):
                found.append(col)
        return found

    def headings(self):
        """The columns that first appear at the start of a row, on a line of their own."""
        cdef list found = []
        cdef Py_ssize_t col
        for col in range(self.num_in_objective, self.table.names.count):
            if self.origins[col].is_heading:
                found.append(col)
        return found

    def read_integers(self, bint binary):
        cdef Py_ssize_t col
        self.in_sum = False
        while self.tokens.in_section():
            col = self.take()
            self.table.columns[col].integer = True
            self.table.columns[col].binary |= binary

    def read_semicontinuous(self, bint integer):
        cdef Py_ssize_t col
        self.in_sum = False
        while self.tokens.in_section():
            col = self.take()
            self.table.columns[col].semicontinuous = True
            self.table.columns[col].integer |= integer
            if self.tokens.kind == AT_LEAST:
                self.read_threshold(col)

    cdef int read_threshold(self, Py_ssize_t col) except -1:
        """As in "x >= 2", by which Xpress gives the least nonzero value. It becomes the lower bound."""
        if self.table.columns[col].lower.value != 0.0:
            name = quoted(self.table.name(col))
            self.tokens.fail(f"semi-continuous column {name} has a lower bound already; give only one")
        self.table.columns[col].lower_line = 0
        self.tokens.advance()
        return self.set_bound(col, AT_LEAST, self.tokens.take_bound())

    def read_bounds(self):
        self.in_sum = False
        while self.tokens.in_section():
            self.read_bound()

    cdef int read_bound(self) except -1:
        """One of "x free", "x <= u", "l <= x" and "l <= x <= u", with any relation."""
        cdef Tokens tokens = self.tokens
        cdef Py_ssize_t col
        cdef Kind relation
        cdef Number value
        if tokens.kind == NAME:
            col = self.take()
            if tokens.kind == NAME and spells(tokens.token, "FREE"):
                tokens.advance()
                self.set_bound(col, AT_LEAST, plain(-INFINITY))
                return self.set_bound(col, AT_MOST, plain(INFINITY))
            if not is_relation(tokens.kind):
                tokens.fail_expecting(f"<=, >=, = or free after {quoted(self.table.name(col))}")
        else:
            value = tokens.take_bound()
            relation = tokens.take_relation()
            col = self.take()
            self.set_bound(col, mirrored(relation), value)
            if not is_relation(tokens.kind):
                return 0
            if tokens.kind != relation or relation == EQUALS:
                tokens.fail("the two relations of a range must both be <= or both be >=")
        relation = tokens.take_relation()
        return self.set_bound(col, relation, tokens.take_bound())

    cdef int set_bound(self, Py_ssize_t col, Kind relation, Number value) except -1:
        cdef Sides sides = LOWER if relation == AT_LEAST else UPPER if relation == AT_MOST else BOTH
        return self.table.set_bounds(col, sides, value, value, self.tokens.previous_line)

    cdef int settle_bounds(self, Py_ssize_t col) except -1:
        """The rules that depend on the whole file."""
        cdef Column* column = &self.table.columns[col]
        if is_negative(column.upper) and not column.lower_line:
            template = "column {!r} has a negative upper bound, and its lower bound stays 0"
            self.tokens.log.add(column.upper_line, template, self.table.name(col))
        if column.binary:
            if column.lower.value < 0.0 or 1.0 < column.upper.value < INFINITY:
                template = "the bounds of binary column {!r} are narrowed to [0, 1]"
                line = max(column.lower_line, column.upper_line)
                self.tokens.log.add(line, template, self.table.name(col))
            if is_negative(column.lower):
                column.lower = plain(0.0)
            if self.tokens.roundings.exceeds_one(column.upper):
                column.upper = plain(1.0)
        return 0

    def arguments(self, Py_ssize_t num_rows):
        """Problem's arguments that concern the columns."""
        cdef Py_ssize_t col
        for col in range(self.table.names.count):
            self.settle_bounds(col)
        return self.table.arguments(num_rows)
