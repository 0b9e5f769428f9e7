"""The section COLUMNS, with its markers of integer columns and of special ordered sets."""

cimport cython
from libc.math cimport isfinite
from libc.stdint cimport int32_t

from .._text.column_table cimport Column, ColumnTable, add_entry
from .._text.name_table cimport ABSENT, NameTable
from .._text.roundings cimport Number, plus
from .._text.storage cimport Token, same_text, spells
from .cards cimport FIRST_NAME, Cards, is_set_type, starts_with_dollar
from .positions cimport PositionSet
from .rows cimport NOT_A_CONSTRAINT, Row, Rows

from .._special_sets import SpecialSets


cdef inline bint is_marker_word(Token word) noexcept:
    return spells(word, "'MARKER'") or spells(word, "MARKER")


@cython.final
cdef class Columns:
    def __cinit__(self, Rows rows not None):
        self.cards = rows.cards
        self.rows = rows
        self.table = ColumnTable(rows.cards, NameTable())
        self.current = self.reference_row = ABSENT
        self.sets = SpecialSets((<object> self.cards).fail, self.cards.log)

    def choose_reference_row(self, str name not None):
        """Weigh the members of marked sets by their entries in this row. Return whether it is declared."""
        cdef bytes encoded = name.encode()
        self.reference_row = self.rows.names.find(Token(encoded, len(encoded)))
        return self.reference_row != ABSENT

    def read_columns(self):
        cdef Cards cards = self.cards
        while cards.next_data():
            if self.read_marker():
                continue
            if cards.count > 3:
                self.rows.drop_comment()
            if cards.count != 3 and cards.count != 5:
                cards.fail_fields("a column's name, then one or two pairs of a row and a number")
            self.select_column(cards.fields[0])
            self.read_entry(1)
            if cards.count == 5:
                self.read_entry(3)
            self.indent = cards.fields[0].start - cards.line_start
            if self.set_line:
                self.note_member()
        if self.set_line and cards.header is not None:
            cards.fail("the marker 'SOSORG' has no 'SOSEND' after it", self.set_line)

    cdef bint read_marker(self) except -1:
        """Act on the card if it is a marker, and return whether it is."""
        cdef Cards cards = self.cards
        # A set's marker may have its type in front, which moves the other fields along.
        cdef int shift = cards.count > 3 and is_marker_word(cards.fields[2])
        if cards.count < 3 or not is_marker_word(cards.fields[1 + shift]) or cards.is_number(2 + shift):
            return False
        kind = cards.text(2 + shift).strip("'").upper()
        is_known = kind in ("SOSORG", "SOSEND") or (kind in ("INTORG", "INTEND") and not shift)
        if not is_known or (cards.count > 3 + shift and not starts_with_dollar(cards, 3 + shift)):
            cards.fail_fields("a marker that ends in 'INTORG', 'INTEND', 'SOSORG' or 'SOSEND'")
        if kind == "SOSEND":
            self.close_set()
        elif kind != "SOSORG":
            self.between_markers = kind == "INTORG"
        elif shift:
            self.open_set(cards.text(0), cards.text(1))
        elif is_set_type(cards.fields[0]) and cards.fields[0].start - cards.line_start < FIRST_NAME:
            self.open_set(cards.text(0), None)
        else:
            self.open_set("S1", cards.text(0))
        return True

    cdef int open_set(self, str kind, str name) except -1:
        if self.set_line:
            self.cards.fail(f"the set that starts on line {self.set_line} needs its marker 'SOSEND' first")
        self.sets.open(kind, name, self.cards.line)
        self.set_line, self.members = self.cards.line, {}
        return 0

    cdef int close_set(self) except -1:
        if not self.set_line:
            self.cards.fail("the marker 'SOSEND' has no 'SOSORG' before it")
        for col, weight in self.members.items():
            given = None if self.reference_row == ABSENT else weight
            self.sets.add(col, self.table.name(col), given, self.set_line)
        self.set_line = 0
        return 0

    cdef int note_member(self) except -1:
        """Put the card's column in the open set."""
        cdef double weight = self.members.get(self.current, 0.0)
        cdef int field
        for field in range(1, self.cards.count, 2):
            if self.rows.find(field) == self.reference_row:
                weight += self.cards.number(field + 1)
        self.members[self.current] = weight
        return 0

    cdef int select_column(self, Token name) except -1:
        cdef Py_ssize_t k
        if self.current != ABSENT and same_text(self.table.names.names[self.current], name):
            return 0
        self.current = self.table.names.find(name)
        if self.current == ABSENT:
            self.current = self.table.declare(name)
            self.last_declared_line = self.cards.line
        elif self.positions is None:
            self.positions = PositionSet()
            for k in range(self.table.num_entries):
                self.positions.add(self.table.entries[k].row, self.table.entries[k].col)
        return 0

    cdef int read_entry(self, int field) except -1:
        cdef Cards cards = self.cards
        cdef Py_ssize_t index = self.rows.find(field)
        cdef Row* row = &self.rows.rows[index]
        cdef Column* column = &self.table.columns[self.current]
        cdef Number number = cards.written(field + 1)
        cdef bint repeated = False
        column.integer |= self.between_markers
        if not isfinite(number.value):
            cards.fail(f"column {cards.quote(0)} has an infinite coefficient in row {cards.quote(field)}")
        if row.constraint != NOT_A_CONSTRAINT:
            add_entry(self.table, row.constraint, self.current, number)
            if self.positions is None:
                repeated, row.last_col = row.last_col == self.current, <int32_t> self.current
            else:
                repeated = not self.positions.add(row.constraint, <int32_t> self.current)
        elif index == self.rows.objective:
            column.cost = plus(cards.roundings, column.cost, number)
            repeated, column.has_cost = column.has_cost, True
        if repeated:
            template = "column {!r} has a second entry in row {!r}; they are summed"
            cards.warn(template, cards.text(0), cards.text(field))
        return 0

    def arguments(self):
        """Problem's arguments that concern the columns."""
        return self.table.arguments(self.rows.num_constraints) | {"sos": self.sets.finished()}
