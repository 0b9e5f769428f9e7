"""The sections COLUMNS and BOUNDS."""

cimport cython
cimport numpy as cnp
from cpython.mem cimport PyMem_Free
from libc.math cimport INFINITY, isfinite
from libc.stdint cimport int32_t, int64_t
from libc.string cimport memcmp

from ..._intake.arrays cimport frozen_array
from .._text.name_table cimport ABSENT, NameTable
from .._text.storage cimport Token, room_for_next, token_text
from .cards cimport Cards, SetChoice, starts_with_dollar
from .rows cimport NOT_A_CONSTRAINT, Row, Rows

from ... import _intake

cnp.import_array()


cdef struct Column:
    double cost
    double lower
    double upper
    Py_ssize_t lower_line  # 0 until a bound is given
    Py_ssize_t upper_line
    Py_ssize_t num_entries  # in the constraints
    bint integer


cdef struct Entry:
    int32_t row  # an index into the rows' names
    int32_t col
    double value


# The types before FR take a value.
cdef enum BoundType:
    UP, LO, FX, LI, UI, FR, MI, PL, BV, NUM_BOUND_TYPES

cdef const char* BOUND_TYPES[NUM_BOUND_TYPES]
BOUND_TYPES[:] = ["UP", "LO", "FX", "LI", "UI", "FR", "MI", "PL", "BV"]


cdef int bound_type(Cards cards) except -1:
    cdef int kind
    for kind in range(<int> NUM_BOUND_TYPES):
        if cards.matches(0, BOUND_TYPES[kind]):
            return kind
    if cards.matches(0, "SC") or cards.matches(0, "SI"):
        cards.fail(f"semi-continuous columns (bound type {cards.text(0)}) are not supported")
    cards.fail_fields("a bound of type UP, LO, FX, FR, MI, PL, BV, LI or UI")


@cython.final
cdef class Columns:
    cdef Cards cards
    cdef Rows rows
    cdef NameTable names
    cdef Column* columns  # one for each name
    cdef Entry* entries  # in the file's order, the objective's included
    cdef Py_ssize_t num_entries
    cdef Py_ssize_t current  # the column of the latest card
    cdef bint between_markers
    # Every (row, col) so far. None until a column is resumed, as Row.last_col finds duplicates until then.
    cdef set positions
    cdef SetChoice bound_set

    def __cinit__(self, Cards cards not None, Rows rows not None):
        self.cards = cards
        self.rows = rows
        self.names = NameTable()
        self.current = ABSENT
        self.bound_set = SetChoice("BOUNDS")

    def __dealloc__(self):
        PyMem_Free(self.columns)
        PyMem_Free(self.entries)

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
            self.add_entry(1)
            if cards.count == 5:
                self.add_entry(3)

    cdef bint read_marker(self) except -1:
        """Act on the card if it is a marker, and return whether it is."""
        cdef Cards cards = self.cards
        # An SOS marker may have its set's type in front, which moves the other fields along.
        if cards.count > 3 and cards.matches(3, "'SOSORG'"):
            cards.fail("SOS constraints (marker SOSORG) are not supported")
        if cards.count < 3 or not (cards.matches(1, "'MARKER'") or cards.matches(1, "MARKER")):
            return False
        if cards.is_number(2):
            return False
        kind = cards.text(2).strip("'").upper()
        if kind in ("SOSORG", "SOSEND"):
            cards.fail(f"SOS constraints (marker {kind}) are not supported")
        if kind not in ("INTORG", "INTEND") or (cards.count > 3 and not starts_with_dollar(cards, 3)):
            cards.fail_fields("a marker that ends in 'INTORG' or 'INTEND'")
        self.between_markers = kind == "INTORG"
        return True

    cdef int select_column(self, Token name) except -1:
        cdef Token latest
        cdef Py_ssize_t k
        if self.current != ABSENT:
            latest = self.names.names[self.current]
            if latest.length == name.length and memcmp(latest.start, name.start, name.length) == 0:
                return 0
        self.current = self.names.find(name)
        if self.current == ABSENT:
            self.columns = <Column*> room_for_next(self.columns, self.names.count, sizeof(Column))
            self.current = self.names.add(name)
            self.columns[self.current] = Column(
                cost=0.0, lower=0.0, upper=INFINITY, lower_line=0, upper_line=0, num_entries=0, integer=False
            )
        elif self.positions is None:
            self.positions = {(self.entries[k].row, self.entries[k].col) for k in range(self.num_entries)}
        return 0

    cdef int add_entry(self, int field) except -1:
        cdef Cards cards = self.cards
        cdef Py_ssize_t index = self.rows.find(field)
        cdef Row* row = &self.rows.rows[index]
        cdef Column* column = &self.columns[self.current]
        cdef double value = cards.number(field + 1)
        column.integer |= self.between_markers
        if not isfinite(value):
            cards.fail(f"column {cards.text(0)!r} has an infinite coefficient in row {cards.text(field)!r}")
        if row.constraint != NOT_A_CONSTRAINT:
            column.num_entries += 1
        elif index == self.rows.objective:
            column.cost += value
        else:
            return 0
        cdef bint repeated = row.last_col == self.current
        row.last_col = <int32_t> self.current
        if self.positions is not None:
            repeated = (index, self.current) in self.positions
            self.positions.add((index, self.current))
        if repeated:
            template = "column {!r} has a second entry in row {!r}; they are summed"
            cards.warn(template, cards.text(0), cards.text(field))
        self.entries = <Entry*> room_for_next(self.entries, self.num_entries, sizeof(Entry))
        self.entries[self.num_entries] = Entry(<int32_t> index, <int32_t> self.current, value)
        self.num_entries += 1
        return 0

    def read_bounds(self):
        cdef Cards cards = self.cards
        cdef int kind, field
        cdef Py_ssize_t col
        cdef double value
        while cards.next_data():
            kind = bound_type(cards)
            field = self.column_field_with_value() if kind < FR else self.column_field_without_value()
            col = self.names.find(cards.fields[field])
            if col == ABSENT:
                cards.fail(f"column {cards.text(field)!r:.300} is not declared in COLUMNS")
            value = cards.bound(field + 1) if kind < FR else 0.0
            if self.bound_set.accepts(cards, 1 if field == 2 else -1):
                self.apply_bound(col, kind, value)

    cdef bint is_column(self, int field) noexcept:
        return field < self.cards.count and self.names.find(self.cards.fields[field]) != ABSENT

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

    cdef int apply_bound(self, Py_ssize_t col, int kind, double value) except -1:
        cdef Cards cards = self.cards
        cdef Column* column = &self.columns[col]
        cdef bint repeated = False
        if kind not in (UP, UI, PL):
            repeated |= column.lower_line != 0
            column.lower = -INFINITY if kind in (FR, MI) else value
            column.lower_line = cards.line
        if kind not in (LO, LI, MI):
            repeated |= column.upper_line != 0
            column.upper = INFINITY if kind in (FR, PL) else 1.0 if kind == BV else value
            column.upper_line = cards.line
        column.integer |= kind in (LI, UI, BV)
        if column.lower == INFINITY or column.upper == -INFINITY:
            cards.fail(f"column {self.name(col)!r} can never meet a bound of {value}")
        if repeated:
            cards.warn("a bound of column {!r} is given again; the last is used", self.name(col))
        return 0

    cdef str name(self, Py_ssize_t col):
        return token_text(self.names.names[col])

    cdef int apply_implied_bounds(self, Py_ssize_t col) except -1:
        """The rules that depend on which bounds were never given."""
        cdef Column* column = &self.columns[col]
        if column.lower_line:
            return 0
        if column.upper < 0.0:
            column.lower = -INFINITY
            template = "column {!r} has a negative upper bound and no lower bound, which becomes -inf"
            self.cards.log.add(column.upper_line, template, self.name(col))
        elif column.integer and not column.upper_line:
            column.upper = 1.0
        return 0

    cdef object matrix(self):
        """The entries grouped by column; Problem sorts them, and sums the duplicates."""
        cdef Py_ssize_t num_cols = self.names.count, total = 0, col, k, slot
        cdef cnp.ndarray indptr = frozen_array(num_cols + 1, cnp.NPY_INT64, sizeof(int64_t))
        cdef int64_t* starts = <int64_t*> indptr.data
        # Column j's cursor is starts[j + 1], which filling moves from the column's start to its end.
        starts[0] = 0
        for col in range(num_cols):
            starts[col + 1] = total
            total += self.columns[col].num_entries
        cdef cnp.ndarray indices = frozen_array(total, cnp.NPY_INT32, sizeof(int32_t))
        cdef cnp.ndarray data = frozen_array(total, cnp.NPY_DOUBLE, sizeof(double))
        cdef Entry entry
        for k in range(self.num_entries):
            entry = self.entries[k]
            if self.rows.rows[entry.row].constraint != NOT_A_CONSTRAINT:
                slot = starts[entry.col + 1]
                starts[entry.col + 1] = slot + 1
                (<int32_t*> indices.data)[slot] = self.rows.rows[entry.row].constraint
                (<double*> data.data)[slot] = entry.value
        return _intake.Columns(self.rows.num_constraints, num_cols, indptr, indices, data)

    def arguments(self):
        """Problem's arguments that concern the columns."""
        cdef Py_ssize_t num_cols = self.names.count, col
        cdef cnp.ndarray costs = frozen_array(num_cols, cnp.NPY_DOUBLE, sizeof(double))
        cdef cnp.ndarray lowers = frozen_array(num_cols, cnp.NPY_DOUBLE, sizeof(double))
        cdef cnp.ndarray uppers = frozen_array(num_cols, cnp.NPY_DOUBLE, sizeof(double))
        cdef cnp.ndarray integer = frozen_array(num_cols, cnp.NPY_BOOL, sizeof(cnp.npy_bool))
        cdef bint any_integer = False
        cdef list names = []  # Cython 3.3 frees an item twice if a comprehension's list cannot grow
        for col in range(num_cols):
            self.apply_implied_bounds(col)
            (<double*> costs.data)[col] = self.columns[col].cost
            (<double*> lowers.data)[col] = self.columns[col].lower
            (<double*> uppers.data)[col] = self.columns[col].upper
            (<cnp.npy_bool*> integer.data)[col] = self.columns[col].integer
            any_integer |= self.columns[col].integer
            names.append(self.name(col))
        return {
            "c": costs,
            "A": self.matrix(),
            "col_lower": lowers,
            "col_upper": uppers,
            "integer": integer if any_integer else None,
            "col_names": names,
        }
