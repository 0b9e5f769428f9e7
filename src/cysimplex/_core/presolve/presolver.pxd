# The problem as the reductions have left it so far, always as a minimisation. Rows and columns keep their
# numbers, and a removed one has no entries. A *line* is a row or a column.

from libc.math cimport fabs
from libc.stdint cimport int8_t

from ..base.assertions cimport assert_that
from ..base.memory cimport Pool
from ..base.monitor cimport Monitor
from ..base.sparse cimport Matrix
from ..model.integrality cimport Leeway
from ..model.model cimport Model
from .lines cimport Lines
from .records cimport Interval, Record, Records, push_record

cdef extern from *:
    # Bounds that cross by less than this, relatively, are taken to be equal. By more, presolve gives up.
    const double PRESOLVE_FEASIBILITY "1e-9"

# The lines that have changed since the rules last looked at them, first in, first out.
cdef struct Queue:
    int* item      # a ring buffer of size places, with count of them in use from head on
    int8_t* holds  # by line: True if it is in the queue
    int size
    int head
    int count

# The least and greatest activity that the columns' bounds allow a row, without the infinite terms.
cdef struct Activity:
    double least
    double greatest
    double size          # the sum of the sizes of the finite terms
    double rounding      # a row bound within this of least or greatest is taken to equal it
    int least_infinite   # the number of infinite terms left out of least
    int greatest_infinite
    int changes          # the changes to the row since it was last summed
    # For an integer program only, to decide whether the row is tame (safety.pxd). All are absolute values.
    double least_entry
    double largest_entry
    double farthest_col  # the largest distance from zero to the range of one of its columns

# A dual ray of the problem as it stands, with one or two nonzeros. It has none if both multipliers are zero.
cdef struct Conflict:
    int[2] row
    double[2] multiplier

cdef struct Presolver:
    Pool pool
    Monitor* monitor
    Lines rows
    Lines cols
    double* cost
    const Matrix* hessian  # the model's Q, or NULL; the objective has sense times that
    double sense
    double offset
    double offset_terms  # the sum of the sizes of the terms added to offset, which bounds its rounding error
    Interval* row_bounds
    Interval* col_bounds
    double rounding      # two numbers are equal if they differ by this little, relatively
    int8_t* row_removed
    int8_t* col_removed
    int8_t* merges       # by row: the slack columns merged into it, or refused for their costs
    Activity* activity   # by row; read it through row_activity
    Queue row_queue
    Queue col_queue
    int* place           # scratch, by row or column: 1 + an entry's place in a marked line; zero between uses
    Records records
    int removed          # rows and columns so far
    int tightened        # the column bounds and rows tightened in this round, which count as progress

    # True if a rule found signs of infeasibility or unboundedness. Presolve then stops.
    bint gave_up
    Conflict conflict  # of an LP, if the rule can say which rows cannot be met

    # For an integer program; see safety.pxd.
    int8_t* is_integer  # by column; NULL for a linear program
    Leeway* leeway      # by row
    double least_cost   # the least nonzero |cost|
    bint has_no_point   # True if the rounded bounds of an integer column, or of a row of them, cross
    bint moves_optimum  # True if an optimum may have been given up for one that differs in the columns left

cdef extern bint load_presolver(Presolver* p, const Model* model, Monitor* monitor) noexcept nogil
cdef extern bint mark_integers(Presolver* p, const int8_t* is_integer, const Leeway* leeway) noexcept nogil
cdef extern void ease_row(Presolver* p, int i, double error) noexcept nogil
cdef extern void shift_integer_row(
    Presolver* p, int i, double entry, double value, double error
) noexcept nogil
cdef extern void remove_row(Presolver* p, int i) noexcept nogil
cdef extern void remove_col(Presolver* p, int j) noexcept nogil
cdef extern void col_bounds_changed(Presolver* p, int j) noexcept nogil
cdef extern void row_bounds_changed(Presolver* p, int i) noexcept nogil
cdef extern void intersect(Presolver* p, Interval* bounds, Interval other, Record* record) noexcept nogil
cdef extern void subtract_row_from_costs(Presolver* p, int i, double factor, double activity) noexcept nogil


cdef inline void enqueue(Queue* queue, int line) noexcept nogil:
    cdef int tail = queue.head + queue.count
    if not queue.holds[line]:
        assert_that(0 <= line < queue.size and queue.count < queue.size, "a queue has room for each line")
        queue.holds[line] = True
        queue.item[tail if tail < queue.size else tail - queue.size] = line
        queue.count += 1


cdef inline int dequeue(Queue* queue) noexcept nogil:
    assert_that(queue.count > 0, "a queue to take from is not empty")
    cdef int line = queue.item[queue.head]
    queue.holds[line] = False
    queue.head = queue.head + 1 if queue.head + 1 < queue.size else 0
    queue.count -= 1
    return line


cdef inline void touch_row(Presolver* p, int i) noexcept nogil:
    """Note that row i's activity bounds are out of date, and queue the row."""
    p.activity[i].changes += 1
    enqueue(&p.row_queue, i)


cdef inline void remember(Presolver* p, const Record* record) noexcept nogil:
    push_record(&p.pool, &p.records, record)


cdef inline void add_to_offset(Presolver* p, double term) noexcept nogil:
    p.offset += term
    p.offset_terms += fabs(term)


cdef inline void note_conflict(Presolver* p, int i, double side, int parallel, double ratio) noexcept nogil:
    """Row i cannot reach its lower bound, if side is positive, or else its upper bound.

    If ratio is not zero, that is because row i is ratio times the row `parallel`, which has its own bounds.
    """
    p.gave_up = True
    p.conflict.row[0], p.conflict.multiplier[0] = i, side
    p.conflict.row[1], p.conflict.multiplier[1] = parallel, -side * ratio


cdef inline int lies_beyond(const Presolver* p, Interval other, Interval bounds) noexcept nogil:
    """In an LP, 1 if the other interval is clearly above the bounds, and -1 if it is below. Else 0."""
    if p.is_integer != NULL:
        return 0
    if other.lower - bounds.upper > PRESOLVE_FEASIBILITY * (1 + fabs(other.lower)):
        return 1
    return -(bounds.lower - other.upper > PRESOLVE_FEASIBILITY * (1 + fabs(bounds.lower)))


cdef inline bint is_equation(const Presolver* p, int i) noexcept nogil:
    return p.row_bounds[i].lower == p.row_bounds[i].upper


cdef inline bint is_integer_col(const Presolver* p, int j) noexcept nogil:
    return p.is_integer != NULL and p.is_integer[j]


cdef inline double difference(const Presolver* p, double a, double b) noexcept nogil:
    """a - b for a finite b, and exactly zero if only rounding is left."""
    return 0 if fabs(a - b) <= p.rounding * fabs(b) else a - b


cdef inline void shift_row(Presolver* p, int i, double entry, double value, double error) noexcept nogil:
    """Subtract the constant entry * value from the row's bounds. error bounds the constant's own error."""
    cdef Interval* bounds = &p.row_bounds[i]
    if p.is_integer != NULL:
        shift_integer_row(p, i, entry, value, error)
    else:
        bounds.lower = difference(p, bounds.lower, entry * value)
        bounds.upper = difference(p, bounds.upper, entry * value)


cdef inline bint is_curved_col(const Presolver* p, int j) noexcept nogil:
    """Whether it has a quadratic term. Such a column can be fixed, but no rule may reason from its cost."""
    return p.hessian != NULL and p.hessian.start[j + 1] > p.hessian.start[j]
