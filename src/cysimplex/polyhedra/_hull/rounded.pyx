"""Floating-point arithmetic for the double description method, which knows when it cannot tell a sign.

A vector is held in twice the working precision, so that the method's own rounding is far below that of the
data. Three things are carried along with it:

- its residues modulo a prime, which tell an exact zero from a tiny number;
- its drifts, the first-order changes under a few random roundings of the data;
- its error, the first-order change under a random rounding of each operation (as in Vignes 1993).

A slack that the rounding of the data explains is a tie, and counts as zero. Ties are consistent only if the
other slacks are far larger. Where they are not, or the error could hide a sign, `Doubt` is raised.
"""

cimport cython
cimport numpy as cnp
from libc.math cimport INFINITY, fabs, floor
from libc.stdint cimport uint64_t
from libc.string cimport memset

from ..._core.base.memory cimport Pool, release, resize, resize_doubles, zeroed_doubles
from ..._core.base.random cimport random_fraction
from ..._core.base.sums cimport EPSILON, Sum, add_product, addition_error, product_error
from .arithmetic cimport Arithmetic
from .residues cimport Residue, multiply_add, negated, residue_of

cnp.import_array()

cdef enum:
    DRIFTS = 3  # one sample may be small by chance, but seldom all three

cdef const double TIE = 16  # a slack of up to this many times the effect of the data's rounding is a tie
cdef const double GAP = 256  # in those units, the least other slack must be this many times the greatest tie
cdef const double ERROR_MARGIN = 2.0 ** 16  # the error is a single sample, so it may be far too small
cdef const double OPERATION_ERROR = 2.0 ** -104  # relative, in twice the working precision
cdef const double FEW = 4  # rounding errors, which are no worse than one
cdef const double LARGEST_RESIDUAL = 2.0 ** -42  # of an answer, relative to the terms of the row
cdef const double RANGE = 1e90  # three factors between 1 / RANGE and RANGE neither overflow nor underflow

# The part of a coordinate, or of a slack, that settles most signs.
cdef struct Rough:
    double value
    double reach  # a value beyond this has a sure sign, and is far from a tie; 0 only for an exact zero

cdef struct Fine:
    double low  # the coordinate is value + low
    double drift[DRIFTS]
    double error
    Residue residue  # of a multiple of the vector

# What a row's entry needs beside its value and its weight.
cdef struct Sample:
    double drift[DRIFTS]
    Residue residue

# h'r, with the changes that come from r alone.
cdef struct Slack:
    double high
    double low
    double drift[DRIFTS]
    double error
    double size  # the sum of weight * |value|
    Residue residue


class Doubt(ArithmeticError):
    """Floating point cannot be trusted with this cone, in this order of its rows."""


cdef inline bint is_in_range(double size) noexcept:
    return size == 0 or 1 / RANGE <= size <= RANGE


cdef inline double quotient(double high, double low, double by_high, double by_low) noexcept:
    """(high + low) / (by_high + by_low), to the last bit."""
    cdef double first = high / by_high
    cdef double rest = (high - first * by_high) - product_error(first, by_high) + low - first * by_low
    return first + rest / by_high


@cython.final
cdef class Rounded(Arithmetic):
    cdef cnp.ndarray matrix
    cdef int num_rows, num_equations, num_points
    cdef const double* entries  # of the matrix, by rows
    cdef double* weights  # likewise: an entry may have been rounded by data_error * weight
    cdef double data_error  # zero if all entries are whole numbers
    cdef Rough* rough  # by slot, then coordinate
    cdef Fine* fine
    cdef int row
    cdef Sample* samples  # of that row's entries, if is_sampled
    cdef bint is_sampled
    cdef double greatest_tie, least_slack  # over the effect of the data's rounding
    cdef double* spans  # by column: the largest coordinate of a point
    cdef double* lengths  # by slot: what turns a slack into a distance, or 0 if nothing does
    cdef double farthest_tie, nearest_slack  # as distances
    cdef object before_ties
    cdef uint64_t seed
    cdef Pool pool

    def __init__(self, cnp.ndarray matrix, int num_equations, int num_points, before_ties):
        """The matrix is C-contiguous. Its first rows are equations, and its last are points (1, x).

        `before_ties` is called with the matrix when the first tie is met, and may raise.
        """
        self.before_ties, self.nearest_slack = before_ties, INFINITY
        self.matrix, self.entries = matrix, <double*>matrix.data
        self.num_rows, self.width = matrix.shape[0], matrix.shape[1]
        self.num_equations, self.num_points, self.least_slack = num_equations, num_points, INFINITY
        resize_doubles(&self.pool, &self.weights, <size_t>self.num_rows * self.width)
        zeroed_doubles(&self.pool, &self.spans, self.width)
        resize(&self.pool, <void**>&self.samples, self.width, sizeof(Sample))
        if self.pool.failed:
            raise MemoryError("cysimplex ran out of memory")
        cdef size_t k
        cdef double size
        for k in range(<size_t>self.num_rows * self.width):
            self.weights[k] = size = fabs(self.entries[k])
            if not is_in_range(size):
                raise Doubt
            if size != floor(size) or size > 2 / EPSILON:
                self.data_error = EPSILON
        if self.data_error:
            self.weigh_points()

    def __dealloc__(self):
        release(&self.pool)

    cdef void weigh_points(self) noexcept:
        """A coordinate such as cos(pi / 2) is rounded like the larger ones of its point and its column."""
        cdef size_t i, j, width = self.width, count = self.num_points
        cdef double* weights = self.weights + (self.num_rows - count) * width
        cdef double largest
        for i in range(count):
            largest = 0
            for j in range(1, width):
                largest = max(largest, weights[i * width + j])
            for j in range(1, width):
                weights[i * width + j] = largest
        cdef const double* points = self.entries + (self.num_rows - count) * width
        for j in range(1, width):
            for i in range(count):
                self.spans[j] = max(self.spans[j], fabs(points[i * width + j]))
            for i in range(count):
                weights[i * width + j] = min(weights[i * width + j], self.spans[j])

    cdef inline double jitter(self) noexcept:
        """Of either sign, and between 1/2 and 3/2 in size."""
        cdef double fraction = 2 * random_fraction(&self.seed) - 1
        return fraction + (0.5 if fraction > 0 else -0.5)

    cdef inline size_t start(self, int index) noexcept:
        return <size_t>index * self.width

    cdef inline double noise(self, size_t k) noexcept:
        """How far the rounding of the data moves a coordinate."""
        cdef double total = 0
        cdef int t
        for t in range(DRIFTS):
            total += fabs(self.fine[k].drift[t])
        return total / DRIFTS

    cdef int reserve(self, int slots) except -1:
        resize(&self.pool, <void**>&self.rough, self.start(slots), sizeof(Rough))
        resize(&self.pool, <void**>&self.fine, self.start(slots), sizeof(Fine))
        resize_doubles(&self.pool, &self.lengths, slots)
        if self.pool.failed:
            raise MemoryError("cysimplex ran out of memory")
        return 0

    cdef int set_unit(self, int slot, int j) except -1:
        memset(self.rough + self.start(slot), 0, self.width * sizeof(Rough))
        memset(self.fine + self.start(slot), 0, self.width * sizeof(Fine))
        self.rough[self.start(slot) + j] = Rough(1, TIE * GAP * EPSILON)
        self.fine[self.start(slot) + j].residue = 1
        self.measure(slot)
        return 0

    cdef int negate(self, int slot) except -1:
        cdef size_t k
        cdef int t
        cdef Fine* fine
        for k in range(self.start(slot), self.start(slot + 1)):
            fine = self.fine + k
            self.rough[k].value *= -1
            fine.low, fine.error, fine.residue = -fine.low, -fine.error, negated(fine.residue)
            for t in range(DRIFTS):
                fine.drift[t] *= -1
        return 0

    cdef int load(self, int row) except -1:
        self.row, self.is_sampled = row, False
        if not self.num_points:  # each row has its own unit
            self.farthest_tie, self.nearest_slack = 0, INFINITY
        return 0

    cdef void sample_row(self) noexcept:
        cdef int j, t
        for j in range(self.width):
            self.samples[j].residue = residue_of(self.entries[self.start(self.row) + j])
            for t in range(DRIFTS):
                self.samples[j].drift[t] = self.data_error * self.weights[self.start(self.row) + j]
                if self.samples[j].drift[t]:
                    self.samples[j].drift[t] *= self.jitter()
        self.is_sampled = True

    cdef inline Rough rough_slack(self, int row, int slot) noexcept:
        cdef const double* entries = self.entries + self.start(row)
        cdef const double* weights = self.weights + self.start(row)
        cdef const Rough* rough = self.rough + self.start(slot)
        cdef double slack = 0, reach = 0
        cdef int j
        for j in range(self.width):
            slack += entries[j] * rough[j].value
            reach += weights[j] * rough[j].reach
        return Rough(slack, reach)

    cdef Slack slack(self, int slot) noexcept:
        cdef const double* entries = self.entries + self.start(self.row)
        cdef const Rough* rough = self.rough + self.start(slot)
        cdef const Fine* fine = self.fine + self.start(slot)
        cdef Sum total = Sum(0, 0, 0)
        cdef Slack s
        cdef int j, t
        if not self.is_sampled:
            self.sample_row()
        memset(&s, 0, sizeof(Slack))
        for j in range(self.width):
            s.size += self.weights[self.start(self.row) + j] * fabs(rough[j].value)
            if entries[j] == 0 or rough[j].reach == 0:
                continue
            add_product(&total, entries[j], rough[j].value)
            total.low += entries[j] * fine[j].low
            s.error += entries[j] * fine[j].error
            s.residue = multiply_add(self.samples[j].residue, fine[j].residue, s.residue)
            for t in range(DRIFTS):
                s.drift[t] += entries[j] * fine[j].drift[t]
        s.high, s.low = total.high + total.low, addition_error(total.high, total.low)
        return s

    cdef int side(self, int slot) except -2:
        cdef Rough slack = self.rough_slack(self.row, slot)
        if fabs(slack.value) <= slack.reach:
            return self.close_side(slot) if slack.reach else 0
        self.compare_distances(slot, fabs(slack.value), False)
        return 1 if slack.value > 0 else -1

    cdef int close_side(self, int slot) except -2:
        cdef Slack s = self.slack(slot)
        cdef double size = fabs(s.high), error = fabs(s.error) + OPERATION_ERROR * s.size
        if s.residue == 0 and size <= ERROR_MARGIN * error:
            return 0
        cdef double noise = self.data_error * s.size
        cdef int t
        for t in range(DRIFTS):
            noise += fabs(s.drift[t]) / DRIFTS
        cdef bint is_tie = noise > 0 and size + error <= TIE * noise
        if is_tie:
            if self.greatest_tie == 0:
                self.before_ties(self.matrix)
            self.greatest_tie = max(self.greatest_tie, (size + error) / noise)
        elif size <= ERROR_MARGIN * error:
            raise Doubt
        elif noise:
            self.least_slack = min(self.least_slack, size / noise)
        if self.least_slack < GAP * self.greatest_tie:
            raise Doubt
        self.compare_distances(slot, size, is_tie)
        return 0 if is_tie else 1 if s.high > 0 else -1

    cdef inline int compare_distances(self, int slot, double size, bint is_tie) except -1:
        """Rounding grows away from the origin, so a tie far out may be as wide as a true slack close in."""
        cdef double length = self.lengths[slot]
        if length == 0 or (self.num_points and self.entries[self.start(self.row)] == 0):
            return 0  # a direction has no distance
        if is_tie:
            self.farthest_tie = max(self.farthest_tie, size / length)
        elif size < self.nearest_slack * length:
            self.nearest_slack = size / length
        if self.nearest_slack < GAP * self.farthest_tie:
            raise Doubt
        return 0

    cdef double steepness(self, int slot) except -1:
        return fabs(self.slack(slot).high)

    cdef int combine(self, int p, int q, int into, bint p_is_line) except -1:
        """r = a q + b p, with a = 1 if p is a line, and a + b = 1 if not, so that sizes stay steady."""
        cdef Slack above = self.slack(p), below = self.slack(q)
        cdef double rate = 1 / (above.high if p_is_line else above.high - below.high)
        cdef double a = rate * above.high, a_low = product_error(rate, above.high) + rate * above.low
        cdef double b = -rate * below.high, b_low = -product_error(rate, below.high) - rate * below.low
        if not (is_in_range(a) and is_in_range(fabs(b)) and a and b):
            raise Doubt

        # The changes of p, q and h take r off h by `miss`. It returns along the edge or the line.
        cdef Fine miss
        cdef int j, t
        cdef size_t first = self.start(p), second = self.start(q), k
        cdef double x, y, along, size
        miss.error = a * below.error + b * above.error
        miss.error += self.jitter() * OPERATION_ERROR * (a * below.size + fabs(b) * above.size)
        for t in range(DRIFTS):
            miss.drift[t] = a * below.drift[t] + b * above.drift[t]
        for j in range(self.width if self.data_error else 0):
            x = a * self.rough[second + j].value + b * self.rough[first + j].value
            for t in range(DRIFTS):
                miss.drift[t] += self.samples[j].drift[t] * x

        cdef Fine u, v, r
        cdef Sum total
        for j in range(self.width):
            x, y, k = self.rough[second + j].value, self.rough[first + j].value, self.start(into) + j
            if self.rough[first + j].reach == 0 and self.rough[second + j].reach == 0:
                self.rough[k], self.fine[k] = self.rough[first + j], self.fine[first + j]
                continue
            u, v = self.fine[second + j], self.fine[first + j]
            total = Sum(0, a * u.low + a_low * x + b * v.low + b_low * y, 0)
            add_product(&total, a, x)
            add_product(&total, b, y)
            along, size = rate * (y if p_is_line else y - x), total.size
            if not is_in_range(size):
                raise Doubt
            for t in range(DRIFTS):
                r.drift[t] = a * u.drift[t] + b * v.drift[t] - along * miss.drift[t]
            r.error = a * u.error + b * v.error - along * miss.error + self.jitter() * OPERATION_ERROR * size
            r.residue = multiply_add(negated(below.residue), v.residue, 0)
            r.residue = multiply_add(above.residue, u.residue, r.residue)
            x, r.low = total.high + total.low, addition_error(total.high, total.low)
            # A larger error is left in a zero, since the errors of the other coordinates may offset it.
            if r.residue == 0 and max(fabs(x), fabs(r.error)) <= FEW * OPERATION_ERROR * size:
                x = r.low = r.error = 0
            self.fine[k] = r
            self.rough[k].value = x
            self.rough[k].reach = TIE * GAP * (EPSILON * fabs(x) + self.noise(k))
            self.rough[k].reach += ERROR_MARGIN * fabs(r.error)
        self.measure(into)
        return 0

    cdef void measure(self, int slot) noexcept:
        """The length of a vertex is its r_0, and that of a facet is the size of its normal."""
        cdef const Rough* rough = self.rough + self.start(slot)
        cdef int j
        self.lengths[slot] = rough[0].value if rough[0].value > rough[0].reach and not self.num_points else 0
        for j in range(1, self.width if self.num_points else 0):
            self.lengths[slot] += self.spans[j] * fabs(rough[j].value)

    cdef int confirm(self, int slot, const int* rows, int count) except -1:
        """Two rows may be tied at both ends of a long edge, and yet be well apart near the origin."""
        cdef int k
        cdef Rough slack
        for k in range(count if self.greatest_tie else 0):
            slack = self.rough_slack(rows[k], slot)
            if fabs(slack.value) > slack.reach:
                raise Doubt
        return 0

    cdef cnp.ndarray new_matrix(self, int count):
        cdef cnp.npy_intp[2] shape = [count, self.width]
        return cnp.PyArray_EMPTY(2, shape, cnp.NPY_DOUBLE, 0)

    cdef int write(
        self, int slot, const int* rows, int count, bint is_line, cnp.ndarray out, int i
    ) except -1:
        """A vertex is written as (1, x). In any other vector, the largest entry after the first is 1."""
        cdef double* vector = <double*>out.data + self.start(i)
        # Without points, the first row to be added says r_0 >= 0, and the rays that lie on it are directions.
        cdef bint is_vertex = not (self.num_points or is_line or (count and rows[0] == self.num_equations))
        # Coordinates that are mere noise are cleared, unless the vector fits the rows better with them.
        cdef double cleared = INFINITY, kept = INFINITY
        if self.divide(slot, is_vertex, TIE, vector):
            cleared = self.misfit(vector, rows, count, is_line)
        if cleared > FEW * EPSILON:
            if self.divide(slot, is_vertex, 0, vector):
                kept = self.misfit(vector, rows, count, is_line)
            if min(cleared, kept) > LARGEST_RESIDUAL:
                raise Doubt
            if cleared <= kept:
                self.divide(slot, is_vertex, TIE, vector)
        return 0

    cdef bint divide(self, int slot, bint is_vertex, double cutoff, double* vector) noexcept:
        """False if the result is zero or inaccurate."""
        cdef const Rough* rough = self.rough + self.start(slot)
        cdef const Fine* fine = self.fine + self.start(slot)
        cdef int j, lead = 0
        cdef double noise, error
        for j in range(self.width):
            vector[j], noise = fabs(rough[j].value), self.noise(self.start(slot) + j)
            error = fabs(fine[j].error)
            if fine[j].residue == 0 and vector[j] <= ERROR_MARGIN * error:
                vector[j] = 0
            # A facet's constant may be the small difference of large terms, so only `misfit` can judge it.
            elif error > EPSILON * vector[j] / TIE + GAP * noise and (j or is_vertex):
                return False
            elif vector[j] <= cutoff * (noise + error):
                vector[j] = 0
            if not is_vertex and vector[j] > (vector[lead] if lead else 0):
                lead = j
        if vector[lead] == 0 or (is_vertex and rough[0].value < 0):
            return False
        cdef double sign = 1 if rough[lead].value > 0 else -1
        for j in range(self.width):
            if vector[j]:
                vector[j] = sign * quotient(rough[j].value, fine[j].low, rough[lead].value, fine[lead].low)
        return True

    cdef double misfit(self, const double* vector, const int* rows, int count, bint is_line) noexcept:
        """The worst relative residual, given that it must meet every row and lie on those listed."""
        cdef int k
        cdef double residual, worst = 0
        for k in range(self.num_rows):
            residual = self.residual(k, vector)
            worst = max(worst, fabs(residual) if is_line or k < self.num_equations else -residual)
        for k in range(count):
            worst = max(worst, self.residual(rows[k], vector))
        return worst

    cdef inline double residual(self, int row, const double* vector) noexcept:
        cdef double slack = 0, size = 0
        cdef int j
        for j in range(self.width):
            slack += self.entries[self.start(row) + j] * vector[j]
            size += self.weights[self.start(row) + j] * fabs(vector[j])
        return slack / size if size else 0
