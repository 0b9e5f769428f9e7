"""The section BOUNDS."""

cimport cython
from libc.math cimport INFINITY

from .._text.column_table cimport BOTH, LOWER, UPPER, Column, ColumnTable, Sides
from .._text.name_table cimport ABSENT
from .._text.roundings cimport Number, is_negative, plain
from .._text.storage cimport spells
from .cards cimport Cards, starts_with_dollar
from .columns cimport Columns
from .sets cimport SetChoice

cdef bytes XPRESS_OPENING = b"* FICO Xpress"


# The types before SC need a value, and those from FR on ignore it.
cdef enum BoundType:
    UP, LO, FX, LI, UI, SC, SI, FR, MI, PL, BV, NUM_BOUND_TYPES

cdef const char* BOUND_TYPES[NUM_BOUND_TYPES]
BOUND_TYPES[:] = ["UP", "LO", "FX", "LI", "UI", "SC", "SI", "FR", "MI", "PL", "BV"]


cdef int bound_type(Cards cards) except -1:
    cdef int kind
    for kind in range(<int> NUM_BOUND_TYPES):
        if spells(cards.fields[0], BOUND_TYPES[kind]):
            return kind
    cards.fail_fields("a bound of type UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI")


@cython.final
cdef class Bounds:
    cdef Cards cards
    cdef ColumnTable table
    cdef SetChoice bound_set

    def __cinit__(self, Columns columns not None):
        self.cards = columns.cards
        self.table = columns.table
        self.bound_set = SetChoice("BOUNDS")

    def read_bounds(self):
        cdef Cards cards = self.cards
        cdef int kind, field
        cdef Py_ssize_t col
        cdef bint has_value
        cdef Number value
        while cards.next_data():
            kind = bound_type(cards)
            field = self.column_field_with_value() if kind < SC else self.column_field_without_value()
            col = self.table.names.find(cards.fields[field])
            if col == ABSENT:
                suggestion = self.table.names.suggestion(cards.text(field))
                cards.fail(f"column {cards.quote(field)} is not declared in COLUMNS{suggestion}")
            has_value = kind < FR and field + 1 < cards.count
            value = cards.bound(field + 1) if has_value else plain(0.0)
            if not self.bound_set.accepts(cards, 1 if field == 2 else -1):
                continue
            if kind in (SC, SI):
                self.apply_semicontinuous(col, kind, &value if has_value else NULL)
            else:
                self.apply_bound(col, kind, value)

    cdef bint is_column(self, int field) noexcept:
        return field < self.cards.count and self.table.names.find(self.cards.fields[field]) != ABSENT

    cdef int column_field_with_value(self) except -1:
        """Where a bound's column is: field 2, or field 1 if the set's name is left out."""
        cdef Cards cards = self.cards
        if (cards.count == 3 or starts_with_dollar(cards, 3)) and cards.is_number(2):
            return 1
        if cards.count != 4 and not starts_with_dollar(cards, 4):
            cards.fail_fields("a bound's type, set, column and value")
        return 2

    cdef int column_field_without_value(self) except -1:
        """The same for the types that need no value, but may have one."""
        cdef Cards cards = self.cards
        cdef int field
        for field in range(2, cards.count):
            if starts_with_dollar(cards, field) and not (field == 2 and self.is_column(2)):
                cards.count = field
                break
        if not 2 <= cards.count <= 4 or (cards.count == 4 and not cards.is_number(3)):
            cards.fail_fields("a bound's type, set and column")
        if cards.count == 3 and self.is_column(1) and cards.is_number(2):
            # "BV 7 1" is either a set and a column, or a column and a value.
            if not self.is_column(2) or cards.in_second_name_field(1):
                return 1
            if self.bound_set.started and self.bound_set.latest.length == 0:
                return 1
        return min(cards.count - 1, 2)

    cdef int apply_bound(self, Py_ssize_t col, int kind, Number value) except -1:
        cdef Sides sides = LOWER if kind in (LO, LI, MI) else UPPER if kind in (UP, UI, PL) else BOTH
        cdef Number lower = plain(-INFINITY) if kind in (FR, MI) else value
        cdef Number upper = plain(INFINITY) if kind in (FR, PL) else plain(1.0) if kind == BV else value
        cdef Column* column = &self.table.columns[col]
        column.integer |= kind in (LI, UI, BV)
        if kind == FR and column.semicontinuous and column.upper.value < INFINITY:
            sides = LOWER  # as CPLEX means it, when it writes such a column
            template = "FR removes only the lower bound of semi-continuous column {!r}; write MI for that"
            self.cards.warn(template, self.table.name(col))
        return self.table.set_bounds(col, sides, lower, upper, self.cards.line)

    cdef int apply_semicontinuous(self, Py_ssize_t col, int kind, const Number* upper) except -1:
        self.table.columns[col].semicontinuous = True
        self.table.columns[col].integer |= kind == SI
        if upper != NULL:
            return self.table.set_bounds(col, UPPER, plain(0.0), upper[0], self.cards.line)
        template = "the {} bound of column {!r} has no value, so it sets no upper bound; CPLEX would take 0"
        self.cards.warn(template, self.cards.text(0), self.table.name(col))
        return 0

    def apply_implied(self):
        """The rules that depend on which bounds were never given."""
        cdef Py_ssize_t col
        cdef Column* column
        for col in range(self.table.names.count):
            column = &self.table.columns[col]
            if column.semicontinuous:
                self.review_semicontinuous(col)
            if column.lower_line:
                continue
            if is_negative(column.upper):
                column.lower = plain(-INFINITY)
                template = "column {!r} has a negative upper bound and no lower bound, which becomes -inf"
                self.cards.log.add(column.upper_line, template, self.table.name(col))
            elif column.integer and not (column.upper_line or column.semicontinuous):
                column.upper = plain(1.0)

    cdef int review_semicontinuous(self, Py_ssize_t col) except -1:
        cdef Column* column = &self.table.columns[col]
        if column.upper.value == 0.0 and (column.lower.value > 0.0 or not column.lower_line):
            template = "semi-continuous column {!r} has the upper bound 0, which Cbc takes for none"
            self.cards.log.add(column.upper_line, template, self.table.name(col))
        elif column.lower_line or is_negative(column.upper):
            pass
        elif self.cards.content.startswith(XPRESS_OPENING):  # it leaves out a lower bound of 1
            column.lower = plain(1.0)
        elif column.upper_line and not column.integer:  # for an integer column, 0 and 1 come to the same
            template = "semi-continuous column {!r} has no lower bound, which stays 0; CPLEX would take 1"
            self.cards.log.add(column.upper_line, template, self.table.name(col))
        return 0
