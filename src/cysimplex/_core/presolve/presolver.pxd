# The problem as the reductions have left it so far, always as a minimisation.
# Rows and columns keep their numbers; a removed one has no entries.

from libc.math cimport fabs
from libc.stdint cimport int8_t

from ..base.assertions cimport assert_that
from ..base.memory cimport Pool
from ..base.model cimport Model
from ..base.monitor cimport Monitor
from .lines cimport Lines
from .records cimport Interval, Record, Records, push_record

cdef extern from *:
    # Two numbers are equal if they differ by this little, relative to the terms that made them.
    const double PRESOLVE_ROUNDING "1e-12"
    # Bounds that cross by less than this, relatively, are taken to meet.
    const double PRESOLVE_FEASIBILITY "1e-9"

# The lines that have changed since the rules last looked at them, first in, first out.
cdef struct Queue:
    int* item
    int8_t* holds
    int size
    int head
    int count

# The least and greatest activity that the columns' bounds allow a row, without the infinite terms.
cdef struct Activity:
    double least
    double greatest
    double size  # of the terms, for judging rounding
    int least_infinite
    int greatest_infinite
    int changes  # to the row since this was computed

cdef struct Presolver:
    Pool pool
    Monitor* monitor
    Lines rows
    Lines cols
    double* cost
    double offset
    Interval* row_bounds
    Interval* col_bounds
    const int8_t* is_integer  # by column; NULL for a linear program
    int8_t* row_removed
    int8_t* col_removed
    int8_t* merges  # by row: the slack columns it has taken
    Activity* activity
    Queue row_queue
    Queue col_queue
    int* place  # scratch, by row or by column; zero between uses
    Records records
    int removed  # rows and columns so far
    int tightened  # bounds and rows, in this round

    # A rule met signs of infeasibility or unboundedness. Only the simplex method gives verdicts.
    bint gave_up

cdef bint load_presolver(
    Presolver* p, const Model* model, const int8_t* is_integer, Monitor* monitor
) noexcept nogil
cdef void remove_row(Presolver* p, int i) noexcept nogil
cdef void remove_col(Presolver* p, int j) noexcept nogil
cdef void col_bounds_changed(Presolver* p, int j) noexcept nogil
cdef void row_bounds_changed(Presolver* p, int i) noexcept nogil
cdef void intersect(Presolver* p, Interval* bounds, Interval other, Record* record) noexcept nogil
cdef void subtract_row_from_costs(Presolver* p, int i, double factor, double activity) noexcept nogil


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
    p.activity[i].changes += 1
    enqueue(&p.row_queue, i)


cdef inline void remember(Presolver* p, const Record* record) noexcept nogil:
    push_record(&p.pool, &p.records, record)


cdef inline bint is_equation(const Presolver* p, int i) noexcept nogil:
    return p.row_bounds[i].lower == p.row_bounds[i].upper


cdef inline bint is_integer_col(const Presolver* p, int j) noexcept nogil:
    return p.is_integer != NULL and p.is_integer[j]


cdef inline double difference(double a, double b) noexcept nogil:
    """a - b for a finite b, and exactly zero if only rounding is left."""
    return 0 if fabs(a - b) <= PRESOLVE_ROUNDING * fabs(b) else a - b


cdef inline void shift_row(Presolver* p, int i, double constant) noexcept nogil:
    """Move a constant term of the row to its bounds."""
    cdef Interval* bounds = &p.row_bounds[i]
    bounds[0] = Interval(difference(bounds.lower, constant), difference(bounds.upper, constant))
