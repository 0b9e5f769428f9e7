"""The section SOS, which Xpress calls SETS. A card opens a set, and those that follow give its members."""

cimport cython

from .._text.name_table cimport ABSENT, NameTable
from .._text.storage cimport Token, spells
from .cards cimport Cards, is_set_type, starts_with_dollar
from .columns cimport Columns


@cython.final
cdef class SetSection:
    cdef Cards cards
    cdef Columns columns
    cdef NameTable col_names
    cdef object sets
    cdef Py_ssize_t opening_indent  # of the latest card that opened a set, or -1 if the section has had none
    cdef Py_ssize_t member_indent  # of the latest member, or until there is one, of the names in COLUMNS

    def __cinit__(self, Columns columns not None):
        self.cards = columns.cards
        self.columns = columns
        self.col_names = columns.table.names
        self.sets = columns.sets

    def read_sets(self):
        cdef Cards cards = self.cards
        self.opening_indent, self.member_indent = -1, self.columns.indent
        while cards.next_data():
            self.drop_comment()
            if self.opens_set():
                self.opening_indent = self.indent()
                self.read_opening()
            elif self.opening_indent < 0:
                cards.fail_fields("S1 or S2, to open a set")
            else:
                self.member_indent = self.indent()
                self.split_at_colon()
                self.read_members()

    cdef Py_ssize_t indent(self) noexcept:
        return self.cards.fields[0].start - self.cards.line_start

    cdef bint is_column(self, int field) noexcept:
        return field < self.cards.count and self.col_names.find(self.cards.fields[field]) != ABSENT

    cdef int drop_comment(self) except -1:
        cdef int field
        for field in range(1, self.cards.count):
            if starts_with_dollar(self.cards, field) and not self.is_column(field):
                self.cards.count = field
                break
        return 0

    cdef int split_at_colon(self) except -1:
        """Make two fields of "column:weight"."""
        cdef Cards cards = self.cards
        cdef int last = cards.count - 1
        cdef Token word = cards.fields[last]
        cdef Py_ssize_t colon = word.length - 2
        while colon > 0 and word.start[colon] != c":":
            colon -= 1
        if colon > 0 and cards.count <= 2 and not self.is_column(last):
            cards.fields[last].length = colon
            cards.fields[last + 1] = Token(word.start + colon + 1, word.length - colon - 1)
            cards.count += 1
        return 0

    cdef bint names_column_alone(self) except -1:
        """Whether the card has the form "column" or "column weight"."""
        cdef Cards cards = self.cards
        return self.is_column(0) and (cards.count == 1 or (cards.count == 2 and cards.is_number(1)))

    cdef bint names_set_and_column(self) except -1:
        return self.is_column(1) and self.cards.text(0) in self.sets

    cdef bint opens_set(self) except -1:
        cdef Cards cards = self.cards
        if not is_set_type(cards.fields[0]):
            return False
        if self.opening_indent < 0 or not (self.names_column_alone() or self.names_set_and_column()):
            return True
        # A column or a set is itself called S1, so the layout has to decide.
        if self.indent() > self.opening_indent:
            return False
        return self.member_indent > self.opening_indent or not cards.is_number(cards.count - 1)

    cdef int read_opening(self) except -1:
        """The type, and then perhaps the word SOS, the set's name and its priority in a search."""
        cdef Cards cards = self.cards
        cdef bint has_priority = cards.count > 2 and cards.is_number(cards.count - 1)
        cdef int name_field = cards.count - 1 - has_priority
        if name_field > 2 or (name_field == 2 and not spells(cards.fields[1], "SOS")):
            cards.fail_fields("a set's type and name")
        self.sets.open(cards.text(0), cards.text(name_field) if name_field else None, cards.line)
        if has_priority:
            template = "the branching priority {} of set {!r} is ignored"
            cards.warn(template, cards.text(cards.count - 1), cards.text(name_field))
        return 0

    cdef int read_members(self) except -1:
        """A column and perhaps its weight; or the set's name, and then one or two such pairs."""
        cdef Cards cards = self.cards
        if self.names_column_alone() or (cards.count <= 2 and not self.names_set_and_column()):
            return self.read_member(0, None)
        if cards.count not in (2, 3, 5) or cards.text(0) not in self.sets:
            cards.fail_fields("a column and its weight, perhaps after the name of a declared set")
        self.read_member(1, cards.text(0))
        return self.read_member(3, cards.text(0)) if cards.count == 5 else 0

    cdef int read_member(self, int field, str set_name) except -1:
        cdef Cards cards = self.cards
        cdef Py_ssize_t col = self.col_names.find(cards.fields[field])
        if col == ABSENT:
            suggestion = self.col_names.suggestion(cards.text(field))
            if cards.count == 1 and not suggestion:
                cards.fail_fields("a column that is declared in COLUMNS")
            cards.fail(f"column {cards.quote(field)} is not declared in COLUMNS{suggestion}")
        weight = cards.number(field + 1) if field + 1 < cards.count else None
        self.sets.add(col, cards.text(field), weight, cards.line, set_name)
        return 0
