"""The objective and the constraints."""

cimport cython
cimport numpy as cnp
from cpython.mem cimport PyMem_Free
from libc.math cimport INFINITY, isfinite
from libc.string cimport memchr

from ..._api.intake.arrays cimport frozen_array
from .._text.column_table cimport Column, add_entry
from .._text.name_table cimport ABSENT, NameTable
from .._text.numbers cimport is_digit
from .._text.roundings cimport OFFSET, ROW_LOWER, ROW_UPPER, Number, negated, note_excess, plain, plus
from .._text.scanner cimport as_bound
from .._text.storage cimport Token, room_for_next, token_text
from .columns cimport Columns
from .quadratic cimport Quadratic
from .tokens cimport (
    AT_LEAST, AT_MOST, EQUALS, LABEL, NAME, NUMBER, OPENING_BRACKET, SIGN, TIMES, Kind, Tokens, is_relation,
    mirrored
)

import re

from .._diagnostics import quoted
from .label_review import review_label

cnp.import_array()

cdef object could_be_product = re.compile(r"[dD]\d").search
# From an exponent's letter to the next sign or the end: the name in 2e1, 2e1x and 2e+3x.
cdef object find_name_in_exponent = re.compile(r"[eE][^-+]*").search


cdef struct Row:
    Token name  # of length 0 without a label
    Number lower
    Number upper


cdef struct Sum:
    Number constant
    bint has_constant
    bint has_columns


cdef inline int restrict(Tokens tokens, Row* row, Kind relation, Number bound, Number constant) except -1:
    """Apply "terms + constant (relation) bound"."""
    cdef Number difference = plus(tokens.roundings, bound, negated(constant))
    if relation != AT_MOST:
        row.lower = difference
    if relation != AT_LEAST:
        row.upper = difference
    return 0


cdef inline bint may_be_no_label(Token label) noexcept:
    """Whether it starts like another language's comment, or could be a spelling of Bounds."""
    if label.start[0] in b"bB":
        return label.length <= len("boundaries") and not is_digit(label.start[label.length - 1])
    return label.start[0] in b"#!%/"


@cython.final
cdef class Rows:
    cdef Tokens tokens
    cdef Columns columns
    cdef Quadratic quadratic
    cdef NameTable labels
    cdef Row* rows
    cdef readonly Py_ssize_t num_rows
    cdef Number offset
    cdef bint in_cuts  # whose rows are read but not kept

    def __cinit__(self, Columns columns not None):
        self.tokens = columns.tokens
        self.columns = columns
        self.quadratic = Quadratic(columns)
        self.labels = NameTable()

    def __dealloc__(self):
        PyMem_Free(self.rows)

    def read_objective(self):
        self.columns.in_sum = True
        if self.tokens.kind == LABEL:
            self.tokens.advance()
        self.offset = self.read_sum(in_objective=True).constant
        self.columns.num_in_objective = self.columns.table.names.count
        if not isfinite(self.offset.value):
            self.tokens.fail("the objective's constant is infinite", self.tokens.previous_line)
        if self.tokens.in_section():
            self.tokens.fail_expecting("+, - or a section such as Subject To")

    def read_constraints(self):
        self.columns.in_sum = True
        while self.tokens.in_section():
            self.read_constraint()

    def skip_cuts(self):
        if self.tokens.in_section():
            self.tokens.log.add(self.tokens.line, "the user cuts are left out")
        self.in_cuts = True
        self.read_constraints()
        self.in_cuts = False

    cdef int read_constraint(self) except -1:
        cdef Tokens tokens = self.tokens
        cdef Row row
        row.name, row.lower, row.upper = Token(NULL, 0), plain(-INFINITY), plain(INFINITY)
        self.columns.row_start = tokens.token.start
        tokens.admit(tokens.token if tokens.kind == LABEL else row.name)
        if tokens.kind == LABEL:
            row.name = tokens.token
            if self.labels.find(row.name) != ABSENT:
                tokens.fail(f"row {quoted(tokens.text())} is declared twice")
            self.labels.add(row.name)
            if tokens.is_typed and may_be_no_label(row.name):
                review_label(tokens)
            tokens.advance()
        self.read_relations(&row)
        # Otherwise the tail of "x >= 2 y" would begin the next row.
        if tokens.in_section() and tokens.kind != LABEL and not tokens.starts_line:
            tokens.fail_expecting("the row to end after one number on the right")
        if not (row.lower.value < INFINITY and row.upper.value > -INFINITY):
            tokens.fail("the row can never meet its infinite bound", tokens.previous_line)
        if self.in_cuts:
            return 0
        self.rows = <Row*> room_for_next(self.rows, self.num_rows, sizeof(Row))
        self.rows[self.num_rows] = row
        self.num_rows += 1
        return 0

    cdef int read_relations(self, Row* row) except -1:
        """One of "sum <= u", "l <= sum" and "l <= sum <= u", with any relation."""
        cdef Tokens tokens = self.tokens
        cdef Sum left = self.read_sum(in_objective=False), body = left
        if not is_relation(tokens.kind):
            tokens.fail_expecting("+, -, <=, >= or =")
        cdef Kind relation = tokens.take_relation()
        if left.has_columns or not left.has_constant:
            restrict(tokens, row, relation, tokens.take_bound(), body.constant)
        else:
            body = self.read_sum(in_objective=False)
            if not (body.has_columns or body.has_constant):
                tokens.fail_expecting("a number or a column's name")
            if body.has_columns or is_relation(tokens.kind):
                restrict(tokens, row, mirrored(relation), as_bound(tokens, left.constant), body.constant)
            else:  # an empty row, such as 0 >= -1
                restrict(tokens, row, relation, as_bound(tokens, body.constant), left.constant)
                body = left
            if is_relation(tokens.kind):
                if tokens.take_relation() != relation or relation == EQUALS:
                    tokens.fail("the two relations of a range must both be <= or both be >=")
                restrict(tokens, row, relation, tokens.take_bound(), body.constant)
        if not isfinite(body.constant.value):
            tokens.fail("the row has an infinite constant among its terms", tokens.previous_line)
        return 0

    cdef Sum read_sum(self, bint in_objective) except *:
        """Store the terms that have a column, and add up the others."""
        cdef Tokens tokens = self.tokens
        cdef Sum total
        total.constant, total.has_constant, total.has_columns = plain(0.0), False, False
        cdef Number factor
        cdef Token number = tokens.token
        cdef bint more = tokens.kind in (SIGN, NUMBER, NAME, OPENING_BRACKET)
        while more:
            factor = plain(tokens.take_signs())
            if tokens.kind == OPENING_BRACKET:  # only the objective has this token
                self.quadratic.read_brackets(factor.value)
                more = tokens.kind == SIGN
                continue
            if tokens.kind == NUMBER:
                number = tokens.token
                factor = tokens.take_number(factor.value)
                if tokens.kind == NAME and tokens.token.start == number.start + number.length:
                    self.note_exponent(Token(number.start, number.length + tokens.token.length), number)
            elif tokens.kind != NAME:
                tokens.fail_expecting("a number or a column's name")
            if tokens.kind == NAME or tokens.kind == TIMES:
                self.add_term(factor, in_objective)
                total.has_columns = True
            else:
                self.review_constant(number)
                if total.has_constant:
                    factor = plus(tokens.roundings, total.constant, factor)
                total.constant, total.has_constant = factor, True
            more = tokens.kind == SIGN
        return total

    cdef int note_exponent(self, Token term, Token number) except -1:
        """Keep a term that reads otherwise if its exponent turns out to start a column's name."""
        if memchr(number.start, c"e", number.length) or memchr(number.start, c"E", number.length):
            text = token_text(term)
            name = find_name_in_exponent(text)[0]
            self.columns.possible_products.append((self.tokens.previous_line, text, name))
        return 0

    cdef int review_constant(self, Token number) except -1:
        cdef str constant = token_text(number)
        if "-" not in constant and "+" not in constant:
            self.note_exponent(number, number)
        if could_be_product(constant):
            template = "{!r} is read as a number; if it is a product, put a space before the name"
            self.tokens.log.add(self.tokens.previous_line, template, constant)
        return 0

    cdef int add_term(self, Number factor, bint in_objective) except -1:
        if self.tokens.kind == TIMES:
            self.tokens.advance()
        if not isfinite(factor.value):
            self.tokens.fail(f"column {quoted(self.tokens.text())} has an infinite coefficient")
        cdef Py_ssize_t col = self.columns.take()
        cdef Column* column = &self.columns.table.columns[col]
        if in_objective:
            column.cost = plus(self.tokens.roundings, column.cost, factor)
        elif self.in_cuts:
            pass
        elif factor.value != 0.0:
            add_entry(self.columns.table, self.num_rows, col, factor)
        else:  # it may have underflowed
            note_excess(self.tokens.roundings, self.num_rows, col, factor)
        return 0

    cdef str name(self, Py_ssize_t index):
        if self.rows[index].name.length:
            return token_text(self.rows[index].name)
        cdef bytes name = b"c%d" % (index + 1)
        while self.labels.find(Token(name, len(name))) != ABSENT:
            name += b"_"
        return name.decode()

    def arguments(self):
        """Problem's arguments that concern the rows and the objective."""
        cdef cnp.ndarray lowers = frozen_array(self.num_rows, cnp.NPY_DOUBLE, sizeof(double))
        cdef cnp.ndarray uppers = frozen_array(self.num_rows, cnp.NPY_DOUBLE, sizeof(double))
        cdef list names = []  # Cython 3.3 frees an item twice if a comprehension's list cannot grow
        cdef Py_ssize_t index
        for index in range(self.num_rows):
            (<double*> lowers.data)[index] = self.rows[index].lower.value
            (<double*> uppers.data)[index] = self.rows[index].upper.value
            note_excess(self.tokens.roundings, ROW_LOWER, index, self.rows[index].lower)
            note_excess(self.tokens.roundings, ROW_UPPER, index, self.rows[index].upper)
            names.append(self.name(index))
        note_excess(self.tokens.roundings, OFFSET, 0, self.offset)
        return {
            "row_lower": lowers,
            "row_upper": uppers,
            "row_names": names,
            "offset": self.offset.value,
            "Q": self.quadratic.matrix(),
        }
