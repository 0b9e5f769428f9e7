"""The columns, and the sections Bounds, General and Binary."""

cimport cython
cimport numpy as cnp
from cpython.mem cimport PyMem_Free
from libc.math cimport INFINITY

from ..._intake.arrays cimport frozen_array
from .._text.name_table cimport ABSENT
from .._text.storage cimport room_for_next
from .tokens cimport AT_LEAST, AT_MOST, EQUALS, NAME, Kind, Tokens, is_relation, mirrored, spells

cnp.import_array()

# A word processor's operators would otherwise pass for letters of a name.
cdef frozenset TYPESET_OPERATORS = frozenset("\N{MINUS SIGN}\N{EN DASH}≤≥")


@cython.final
cdef class Columns:
    def __cinit__(self, Tokens tokens not None):
        self.tokens = tokens
        self.names = tokens.column_names
        self.texts = []
        if self.names.count:
            raise ValueError("the tokens have been read already")

    def __dealloc__(self):
        PyMem_Free(self.columns)

    cdef Py_ssize_t take(self) except -1:
        """Pass a column's name, and return its index. This may move the columns."""
        if self.tokens.kind != NAME:
            self.tokens.fail_expecting("a column's name")
        cdef Py_ssize_t col = self.names.find(self.tokens.token)
        if col == ABSENT:
            col = self.declare()
        self.tokens.advance()
        return col

    cdef Py_ssize_t declare(self) except -1:
        cdef Tokens tokens = self.tokens
        cdef str name = tokens.text()
        if len(name) < tokens.token.length and not TYPESET_OPERATORS.isdisjoint(name):
            tokens.fail(f"found {name!r:.60}; write signs and relations in ASCII")
        if name[0] == "(" and ")" not in name:
            tokens.log.add(tokens.line, "{!r} is read as a name; parentheses do not group terms", name)
        self.columns = <Column*> room_for_next(self.columns, self.names.count, sizeof(Column))
        self.columns[self.names.count] = Column(
            cost=0, lower=0, upper=INFINITY, lower_line=0, upper_line=0, num_entries=0, integer=0, binary=0
        )
        self.texts.append(name)
        return self.names.add(tokens.token)

    def read_integers(self, bint binary):
        cdef Py_ssize_t col
        while self.tokens.in_section():
            col = self.take()
            self.columns[col].integer = True
            self.columns[col].binary |= binary

    def read_bounds(self):
        while self.tokens.in_section():
            self.read_bound()

    cdef int read_bound(self) except -1:
        """One of "x free", "x <= u", "l <= x" and "l <= x <= u", with any relation."""
        cdef Tokens tokens = self.tokens
        cdef Py_ssize_t col
        cdef Kind relation
        cdef double value
        if tokens.kind == NAME:
            col = self.take()
            if tokens.kind == NAME and spells(tokens.token, "free"):
                tokens.advance()
                self.set_bound(col, AT_LEAST, -INFINITY)
                return self.set_bound(col, AT_MOST, INFINITY)
            if not is_relation(tokens.kind):
                tokens.fail_expecting(f"<=, >=, = or free after {self.texts[col]!r:.60}")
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

    cdef int set_bound(self, Py_ssize_t col, Kind relation, double value) except -1:
        cdef Column* column = &self.columns[col]
        cdef Py_ssize_t line = self.tokens.previous_line
        cdef bint repeated = False
        if relation != AT_MOST:
            repeated |= column.lower_line != 0
            column.lower, column.lower_line = value, line
        if relation != AT_LEAST:
            repeated |= column.upper_line != 0
            column.upper, column.upper_line = value, line
        if column.lower == INFINITY or column.upper == -INFINITY:
            self.tokens.fail(f"column {self.texts[col]!r} can never meet a bound of {value}", line)
        if repeated:
            template = "a bound of column {!r} is given again; the last is used"
            self.tokens.log.add(line, template, self.texts[col])
        return 0

    cdef int settle_bounds(self, Py_ssize_t col) except -1:
        """The rules that depend on the whole file."""
        cdef Column* column = &self.columns[col]
        if column.upper < 0.0 and not column.lower_line:
            template = "column {!r} has a negative upper bound, and its lower bound stays 0"
            self.tokens.log.add(column.upper_line, template, self.texts[col])
        if column.binary:
            if column.lower < 0.0 or 1.0 < column.upper < INFINITY:
                template = "the bounds of binary column {!r} are narrowed to [0, 1]"
                self.tokens.log.add(max(column.lower_line, column.upper_line), template, self.texts[col])
            column.lower = max(column.lower, 0.0)
            column.upper = min(column.upper, 1.0)
        return 0

    def arguments(self):
        """Problem's arguments that concern the columns."""
        cdef Py_ssize_t num_cols = len(self.texts), col
        cdef cnp.ndarray costs = frozen_array(num_cols, cnp.NPY_DOUBLE, sizeof(double))
        cdef cnp.ndarray lowers = frozen_array(num_cols, cnp.NPY_DOUBLE, sizeof(double))
        cdef cnp.ndarray uppers = frozen_array(num_cols, cnp.NPY_DOUBLE, sizeof(double))
        cdef cnp.ndarray integer = frozen_array(num_cols, cnp.NPY_BOOL, sizeof(cnp.npy_bool))
        cdef bint any_integer = False
        for col in range(num_cols):
            self.settle_bounds(col)
            (<double*> costs.data)[col] = self.columns[col].cost
            (<double*> lowers.data)[col] = self.columns[col].lower
            (<double*> uppers.data)[col] = self.columns[col].upper
            (<cnp.npy_bool*> integer.data)[col] = self.columns[col].integer
            any_integer |= self.columns[col].integer
        return {
            "c": costs,
            "col_lower": lowers,
            "col_upper": uppers,
            "integer": integer if any_integer else None,
            "col_names": self.texts,
        }
