"""The sections ROWS, RHS and RANGES."""

cimport cython
cimport numpy as cnp
from cpython.mem cimport PyMem_Free
from libc.math cimport INFINITY, fabs, isfinite
from libc.stdint cimport int32_t
from libc.string cimport memset

from ..._api.intake.arrays cimport frozen_array
from .._text.name_table cimport ABSENT, NameTable
from .._text.roundings cimport (
    OFFSET, ROW_LOWER, ROW_UPPER, Number, Roundings, is_negative, negated, note_excess, plain, plus
)
from .._text.storage cimport Token, room_for_next, token_text
from .cards cimport Cards, starts_with_dollar
from .sets cimport SetChoice

from .._diagnostics import quoted

cnp.import_array()


cdef char row_kind(Cards cards) except 0:
    cdef char letter = cards.fields[0].start[0]
    if cards.fields[0].length == 1 and letter in b"NLGEnlge":
        return letter if letter < c"a" else letter - c"a" + c"A"
    cards.fail_fields("a row of type N, L, G or E")


cdef int find_bounds(Roundings roundings, const Row* row, Number* lower, Number* upper) except -1:
    cdef Number width = plain(INFINITY)
    if row.range_line or row.kind == c"E":
        width.value = fabs(row.range.value)
        width.excess = -row.range.excess if is_negative(row.range) else row.range.excess
    lower[0] = upper[0] = row.rhs
    if row.kind == c"G" or (row.kind == c"E" and not is_negative(row.range)):
        upper[0] = width if width.value == INFINITY else plus(roundings, row.rhs, width)
    else:
        lower[0] = negated(width) if width.value == INFINITY else plus(roundings, row.rhs, negated(width))
    return 0


@cython.final
cdef class Rows:
    def __cinit__(self, Cards cards not None):
        self.cards = cards
        self.names = NameTable()
        self.objective = ABSENT
        self.rhs_set = SetChoice("RHS")
        self.range_set = SetChoice("RANGES")

    def __dealloc__(self):
        PyMem_Free(self.rows)

    def read_rows(self, bint are_cuts=False):
        """A user cut is declared, so that its entries can be read, but it becomes no constraint."""
        cdef Cards cards = self.cards
        cdef Row row
        memset(&row, 0, sizeof(Row))
        row.last_col = ABSENT
        while cards.next_data():
            if cards.count != 2 and not starts_with_dollar(cards, 2):
                cards.fail_fields("a row's type and name")
            row.kind = row_kind(cards)
            if self.names.find(cards.fields[1]) != ABSENT:
                cards.fail(f"row {cards.quote(1)} is declared twice")
            cards.admit(cards.fields[1])
            if row.kind == c"N":
                row.constraint = NOT_A_CONSTRAINT
                if self.objective == ABSENT:
                    self.objective = self.names.count
            elif are_cuts:
                row.constraint = NOT_A_CONSTRAINT
                cards.warn("user cut {!r} is left out", cards.text(1))
            else:
                row.constraint = <int32_t> self.num_constraints
                self.num_constraints += 1
            self.rows = <Row*> room_for_next(self.rows, self.names.count, sizeof(Row))
            self.rows[self.names.count] = row
            self.names.add(cards.fields[1])

    def choose_objective(self, str name not None):
        """Make the named row the objective, and return whether it is an N row."""
        cdef bytes encoded = name.encode()
        self.objective = self.names.find(Token(encoded, len(encoded)))
        return self.objective != ABSENT and self.rows[self.objective].kind == c"N"

    def is_objective(self, str name not None):
        cdef bytes encoded = name.encode()
        return self.objective != ABSENT and self.names.find(Token(encoded, len(encoded))) == self.objective

    def __contains__(self, str name not None):
        cdef bytes encoded = name.encode()
        return self.names.find(Token(encoded, len(encoded))) != ABSENT

    def read_rhs(self):
        self.read_values(ranges=False)

    def read_ranges(self):
        self.read_values(ranges=True)

    cdef Py_ssize_t find(self, int field) except -1:
        cdef Py_ssize_t index = self.names.find(self.cards.fields[field])
        if index == ABSENT:
            suggestion = self.names.suggestion(self.cards.text(field))
            self.cards.fail(f"row {self.cards.quote(field)} is not declared in ROWS{suggestion}")
        return index

    cdef int drop_comment(self) except -1:
        """Cut a card of rows and values at a $ that follows a value and does not start another such pair."""
        cdef Cards cards = self.cards
        cdef int field
        for field in range(2, cards.count):
            if starts_with_dollar(cards, field) and cards.is_number(field - 1):
                if self.names.find(cards.fields[field]) == ABSENT or not cards.is_number(field + 1):
                    cards.count = field
                    break
        return 0

    cdef int read_values(self, bint ranges) except -1:
        cdef Cards cards = self.cards
        cdef SetChoice choice = self.range_set if ranges else self.rhs_set
        cdef int has_set_name, field
        cdef bint in_use
        cdef Py_ssize_t index
        while cards.next_data():
            self.drop_comment()
            has_set_name = cards.count % 2
            if not 2 <= cards.count <= 5 or (not has_set_name and not cards.is_number(1)):
                cards.fail_fields("a set's name, then one or two pairs of a row and a number")
            in_use = choice.accepts(cards, 0 if has_set_name else -1)
            for field in range(has_set_name, cards.count, 2):
                index = self.find(field)
                if not in_use:
                    cards.number(field + 1)
                elif ranges:
                    self.set_range(index, field)
                else:
                    self.set_rhs(index, field)
        return 0

    cdef int set_rhs(self, Py_ssize_t index, int field) except -1:
        cdef Cards cards = self.cards
        cdef Row* row = &self.rows[index]
        if row.rhs_line:
            cards.warn("row {!r} has a second right-hand side; the last is used", cards.text(field))
        row.rhs = cards.written(field + 1) if index == self.objective else cards.bound(field + 1)
        row.rhs_line = cards.line
        if index == self.objective and not isfinite(row.rhs.value):
            cards.fail("the objective's constant is infinite")
        return 0

    cdef int set_range(self, Py_ssize_t index, int field) except -1:
        cdef Cards cards = self.cards
        cdef Row* row = &self.rows[index]
        if row.kind == c"N":
            cards.warn("the range of N row {!r} is ignored", cards.text(field))
        elif row.range_line:
            cards.warn("row {!r} has a second range; the last is used", cards.text(field))
        row.range = cards.bound(field + 1)
        row.range_line = cards.line
        return 0

    def arguments(self):
        """Problem's arguments that concern the rows."""
        cdef cnp.ndarray lowers = frozen_array(self.num_constraints, cnp.NPY_DOUBLE, sizeof(double))
        cdef cnp.ndarray uppers = frozen_array(self.num_constraints, cnp.NPY_DOUBLE, sizeof(double))
        cdef list names = []
        cdef Roundings roundings = self.cards.roundings
        cdef Number lower, upper, offset = plain(0.0)
        cdef Py_ssize_t index
        cdef const Row* row
        for index in range(self.names.count):
            row = &self.rows[index]
            if row.constraint == NOT_A_CONSTRAINT:
                continue
            name = token_text(self.names.names[index])
            find_bounds(roundings, row, &lower, &upper)
            if lower.value == INFINITY or upper.value == -INFINITY:
                cause = f"row {quoted(name)} can never meet a right-hand side of {row.rhs.value}"
                self.cards.fail(cause, row.rhs_line)
            (<double*> lowers.data)[row.constraint] = lower.value
            (<double*> uppers.data)[row.constraint] = upper.value
            note_excess(roundings, ROW_LOWER, row.constraint, lower)
            note_excess(roundings, ROW_UPPER, row.constraint, upper)
            names.append(name)
        if self.objective != ABSENT:
            offset = plus(roundings, offset, negated(self.rows[self.objective].rhs))
        note_excess(roundings, OFFSET, 0, offset)
        return {"row_lower": lowers, "row_upper": uppers, "row_names": names, "offset": offset.value}
