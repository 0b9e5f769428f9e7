"""Sparse LU factors modulo a prime p below 2^31, and the steps of p-adic lifting with them (Dixon 1982)."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t

from ..._core.base.memory cimport Pool, release, renew_zeroed, resize, zeroed_ints

cdef enum:
    NONE = -1
    WORK_BETWEEN_POLLS = 1000000


cdef struct Entry:
    int index
    uint32_t value  # from 1 to p - 1


cdef struct Line:
    Entry* entries
    int length
    int capacity


cdef struct Step:
    int row
    int col
    uint32_t inverse  # of the pivot


# A sum of products of 62 bits, as high 2^32 + low, so that it needs one reduction only.
cdef struct WideSum:
    int64_t high
    int64_t low


cdef inline void add_to(WideSum* total, int64_t term) noexcept:
    total.high += term >> 32
    total.low += <uint32_t> term


cdef inline uint32_t residue_of(WideSum total, int64_t p) noexcept:
    cdef int64_t high = (total.high + (total.low >> 32)) % p
    cdef int64_t residue = (high * (<int64_t> 1 << 32) + <uint32_t> total.low) % p
    return residue + p if residue < 0 else residue


cdef inline uint32_t minus_dot(int64_t start, const Line* line, const uint32_t* vector, int64_t p) noexcept:
    """(start - line . vector) mod p."""
    cdef WideSum total = WideSum(0, start)
    cdef int k
    if line.length == 0:
        return start
    for k in range(line.length):
        add_to(&total, -(<int64_t> line.entries[k].value * vector[line.entries[k].index]))
    return residue_of(total, p)


cdef inline int place_in(const Line* line, int index) noexcept:
    cdef int k
    for k in range(line.length):
        if line.entries[k].index == index:
            return k
    return NONE


@cython.final
cdef class ModularFactors:
    """Of a matrix of any shape and rank. Any nonzero is a stable pivot, so the order serves only sparsity."""

    cdef readonly int rank
    cdef Pool pool
    cdef int num_rows, num_cols
    cdef int64_t p
    cdef Step* steps
    cdef Line* upper  # by row: its active entries, which become its row of U
    cdef Line* lower  # by row: the multiplier of each earlier step
    cdef Line* holders  # by column: the rows that have held an entry in it
    cdef int* row_count  # of the active entries; 0 once the line has been pivoted on
    cdef int* col_count
    cdef uint32_t* pivot_row  # scattered; zero between steps
    cdef int* seen  # by column: the last visit to a row in which it had an entry
    cdef int visit
    cdef uint32_t* work  # by step

    def __cinit__(
        self, int num_cols, const int64_t[::1] starts, const int64_t[::1] cols, const int64_t[::1] residues,
        int64_t prime, poll,
    ):
        cdef int i, row = 0, col = 0
        cdef int64_t e, work = 0
        self.num_rows, self.num_cols, self.p = starts.shape[0] - 1, num_cols, prime
        self.allocate()
        for i in range(self.num_rows):
            for e in range(starts[i], starts[i + 1]):
                if residues[e] != 0:
                    self.add_entry(i, cols[e], residues[e])
            self.row_count[i] = self.upper[i].length
        while self.choose_pivot(&row, &col):
            work += self.eliminate(row, col) + self.num_rows
            if work > WORK_BETWEEN_POLLS:
                work = 0
                poll()

    def __dealloc__(self):
        release(&self.pool)

    def pivots(self):
        """The rows and the columns of a largest nonsingular submatrix."""
        rows, cols = [], []
        for t in range(self.rank):
            rows.append(self.steps[t].row)
            cols.append(self.steps[t].col)
        return rows, cols

    def lift(
        self, tuple lowest, tuple higher, int64_t[::1] carry, int32_t[:, ::1] digits, Py_ssize_t first,
        const int64_t[:, ::1] rhs,
    ):
        """Find one more digit of x for each row of rhs, and store them from digits[first] on.

        With B = sum B_k p^k, digit t solves B_0 x_t = carry + b_t - sum over k > 0 of B_k x_(t - k) modulo p,
        and what is left, divided by p, is the next carry. `lowest` is B_0 by rows, and `higher` has the
        others, whose column is the place of the digit that they meet, counted from the start of x_t.
        """
        cdef const int64_t[::1] low_start = lowest[0], low_col = lowest[1], low_value = lowest[2]
        cdef const int64_t[::1] high_start = higher[0], high_col = higher[1], high_value = higher[2]
        # A carry fits in 64 bits, and the division is exact, so both can be computed modulo 2^64.
        cdef uint64_t wrapped, inverse_of_p = pow(<object> self.p, -1, <object> 1 << 64)
        cdef WideSum total
        cdef uint32_t* x
        cdef Py_ssize_t t, i, e
        for t in range(rhs.shape[0]):
            x = <uint32_t*> &digits[first + t, 0]
            for i in range(self.num_rows):
                total = WideSum(0, 0)
                add_to(&total, carry[i] + rhs[t, i])
                for e in range(high_start[i], high_start[i + 1]):
                    add_to(&total, -high_value[e] * x[high_col[e]])
                carry[i] = (<uint64_t> total.high << 32) + <uint64_t> total.low
                x[i] = residue_of(total, self.p)
            self.solve(x)
            for i in range(self.num_rows):
                wrapped = carry[i]
                for e in range(low_start[i], low_start[i + 1]):
                    wrapped -= <uint64_t> (low_value[e] * x[low_col[e]])
                carry[i] = wrapped * inverse_of_p

    cdef void solve(self, uint32_t* x) noexcept:
        """Overwrite a right-hand side by the solution. The matrix is square and nonsingular."""
        cdef int t
        cdef const Step* step
        for t in range(self.rank):
            self.work[t] = minus_dot(x[self.steps[t].row], &self.lower[self.steps[t].row], self.work, self.p)
        for t in range(self.rank - 1, -1, -1):
            step = &self.steps[t]
            x[step.col] = (
                <int64_t> minus_dot(self.work[t], &self.upper[step.row], x, self.p) * step.inverse % self.p
            )

    cdef int allocate(self) except -1:
        renew_zeroed(&self.pool, <void**> &self.steps, self.num_rows, sizeof(Step))
        renew_zeroed(&self.pool, <void**> &self.upper, self.num_rows, sizeof(Line))
        renew_zeroed(&self.pool, <void**> &self.lower, self.num_rows, sizeof(Line))
        renew_zeroed(&self.pool, <void**> &self.holders, self.num_cols, sizeof(Line))
        renew_zeroed(&self.pool, <void**> &self.pivot_row, self.num_cols, sizeof(uint32_t))
        renew_zeroed(&self.pool, <void**> &self.work, self.num_rows, sizeof(uint32_t))
        zeroed_ints(&self.pool, &self.row_count, self.num_rows)
        zeroed_ints(&self.pool, &self.col_count, self.num_cols)
        zeroed_ints(&self.pool, &self.seen, self.num_cols)
        if self.pool.failed:
            raise MemoryError
        return 0

    cdef inline int append(self, Line* line, int index, uint32_t value) except -1:
        if line.length == line.capacity:
            resize(&self.pool, <void**> &line.entries, 2 * <size_t> line.capacity + 4, sizeof(Entry))
            if self.pool.failed:
                raise MemoryError
            line.capacity = 2 * line.capacity + 4
        line.entries[line.length] = Entry(index, value)
        line.length += 1
        return 0

    cdef inline int add_entry(self, int row, int col, uint32_t value) except -1:
        self.col_count[col] += 1
        self.append(&self.holders[col], row, 1)
        return self.append(&self.upper[row], col, value)

    cdef bint choose_pivot(self, int* row, int* col) noexcept:
        """Markowitz's rule, over the shortest column and row. The search starts at the last pivot."""
        cdef int k, i, best_row = NONE, best_col = NONE
        cdef int short_col = shortest(self.col_count, self.num_cols, col[0])
        if short_col == NONE:
            return False
        for k in range(self.holders[short_col].length):
            i = self.holders[short_col].entries[k].index
            if self.row_count[i] > 0 and (best_row == NONE or self.row_count[i] < self.row_count[best_row]):
                if place_in(&self.upper[i], short_col) != NONE:
                    best_row = i
        if self.col_count[short_col] > 1:
            i = shortest(self.row_count, self.num_rows, row[0])
            for k in range(self.upper[i].length):
                if (
                    best_col == NONE
                    or self.col_count[self.upper[i].entries[k].index] < self.col_count[best_col]
                ):
                    best_col = self.upper[i].entries[k].index
            if self.markowitz_count(i, best_col) < self.markowitz_count(best_row, short_col):
                best_row, short_col = i, best_col
        row[0], col[0] = best_row, short_col
        return True

    cdef inline int64_t markowitz_count(self, int row, int col) noexcept:
        return <int64_t> (self.row_count[row] - 1) * (self.col_count[col] - 1)

    cdef int64_t eliminate(self, int row, int col) except -1:
        """Clear the column from the other rows, and return the work."""
        cdef Line* rest = &self.upper[row]
        cdef uint32_t inverse = inverse_modulo(take_entry(rest, place_in(rest, col)), self.p)
        cdef int64_t multiplier, work = 0
        cdef int k, i, place
        self.row_count[row] = self.col_count[col] = 0
        for k in range(rest.length):
            self.pivot_row[rest.entries[k].index] = rest.entries[k].value
            self.col_count[rest.entries[k].index] -= 1
        for k in range(self.holders[col].length):
            i = self.holders[col].entries[k].index
            place = place_in(&self.upper[i], col) if self.row_count[i] > 0 else NONE
            if place != NONE:
                multiplier = <int64_t> take_entry(&self.upper[i], place) * inverse % self.p
                self.append(&self.lower[i], self.rank, multiplier)
                self.add_multiple(i, self.p - multiplier, rest)
                work += self.row_count[i]
        for k in range(rest.length):
            self.pivot_row[rest.entries[k].index] = 0
        self.steps[self.rank] = Step(row, col, inverse)
        self.rank += 1
        return work

    cdef int add_multiple(self, int row, uint64_t factor, const Line* rest) except -1:
        cdef Line* target = &self.upper[row]
        cdef uint64_t p = self.p
        cdef Entry entry
        cdef int k, kept = 0
        self.visit += 1
        for k in range(target.length):
            entry = target.entries[k]
            if self.pivot_row[entry.index] != 0:
                self.seen[entry.index] = self.visit
                entry.value = (entry.value + factor * self.pivot_row[entry.index]) % p
                self.col_count[entry.index] -= entry.value == 0
            target.entries[kept] = entry
            kept += entry.value != 0
        target.length = kept
        for k in range(rest.length):
            if self.seen[rest.entries[k].index] != self.visit:
                self.add_entry(row, rest.entries[k].index, factor * rest.entries[k].value % p)
        self.row_count[row] = target.length
        return 0


cdef inline uint32_t take_entry(Line* line, int place) noexcept:
    cdef uint32_t value = line.entries[place].value
    line.length -= 1
    line.entries[place] = line.entries[line.length]
    return value


cdef int shortest(const int* counts, int size, int start) noexcept:
    """The line with the least positive count."""
    cdef int k, line, best = NONE
    cdef unsigned int least = <unsigned int> -1  # less one, so that a count of 0 wraps to the greatest
    for k in range(size):
        line = start + k if k < size - start else k - (size - start)
        if <unsigned int> (counts[line] - 1) < least:
            best, least = line, counts[line] - 1
            if least == 0:
                break
    return best


cdef uint32_t inverse_modulo(int64_t value, int64_t p) noexcept:
    """By the extended Euclidean algorithm."""
    cdef int64_t quotient, remainder = p, factor = 1, previous = 0
    while value > 1:
        quotient = remainder // value
        remainder, value = value, remainder - quotient * value
        previous, factor = factor, previous - quotient * factor
    return factor + p if factor < 0 else factor
