"""The double description method (Motzkin, Raiffa, Thompson and Thrall 1953; Fukuda and Prodon 1996).

It starts from the whole space, which is spanned by lines, and adds one row h'r >= 0 or h'r = 0 at a time. If
the row meets a line, that line is used to move all other generators onto the row. If not, the rays that
violate the row give way to the points where it crosses their edges. Two rays span an edge if and only if no
third lies on all the rows that both lie on. A row that removes no ray is redundant, and is forgotten.
"""

cimport cython
cimport numpy as cnp
from cpython.mem cimport PyMem_Free, PyMem_Realloc
from libc.stdint cimport int64_t
from libc.string cimport memset

from ..._core.base.bits cimport WORD_SIZE, Word, has_bit, set_bit, words_for
from ..._core.base.memory cimport Pool, release, resize, resize_ints, zeroed_ints
from .arithmetic cimport Arithmetic
from .patterns cimport (
    DEEPEST, Node, Patterns, build_node, count_shared, find_sharing, holds_shared, set_at,
)

cnp.import_array()

cdef enum:
    WORK_BETWEEN_POLLS = 100000
    COMBINATION_WORK = 16  # for each coordinate, where a sign counts as 1
    FEWEST_SEARCHES = 48  # that repay the building of a tree

cdef struct Ray:
    int slot  # of its numbers
    int side  # of the row being added
    int count
    int room
    int* rows  # the inequalities that it lies on, in the order of their adding


class Crowded(Exception):
    """The cone has more rays than it was given room for."""


cdef int make_room(Ray* ray, int count) except -1:
    cdef void* rows
    if count > ray.room:
        count += count // 4 + 2
        rows = PyMem_Realloc(ray.rows, count * sizeof(int))
        if rows == NULL:
            raise MemoryError("cysimplex ran out of memory")
        ray.rows, ray.room = <int*>rows, count
    return 0


cdef inline int add_row(Ray* ray, int row) except -1:
    make_room(ray, ray.count + 1)
    ray.rows[ray.count] = row
    ray.count += 1
    return 0


@cython.final
cdef class Cone:
    cdef Arithmetic numbers
    cdef object poll
    cdef cnp.ndarray order
    cdef int num_equations
    cdef int added  # rows of the order
    cdef int64_t room, next_poll
    cdef readonly int64_t work

    cdef int* lines  # their slots
    cdef int num_lines
    cdef Ray* rays  # those past num_rays are spare, and keep their slots and memory
    cdef readonly int num_rays
    cdef int capacity
    cdef int rank  # of the inequalities so far, beyond that of the equations
    cdef int* kept  # the inequalities that were not redundant
    cdef int num_kept

    # For one cut. Only the rows that a violating ray lies on matter, and these are numbered as bits.
    cdef int* bits  # by row: 1 + its bit, or 0
    cdef int* near  # the sets that may share an edge with one ray
    cdef Patterns patterns
    cdef size_t set_room
    cdef Pool pool

    def __init__(self, Arithmetic numbers, cnp.ndarray order, int num_equations, int64_t room, poll):
        """The order lists all the rows, as int32: an inequality with h_0 > 0, the equations, and the rest.

        The equations are the rows from 0 on. `poll` is called at intervals, and may raise.
        """
        self.numbers, self.order, self.num_equations = numbers, order, num_equations
        self.room, self.poll = room, poll
        if numbers.width > room:
            raise Crowded
        resize_ints(&self.pool, &self.lines, numbers.width)
        resize_ints(&self.pool, &self.kept, order.shape[0])
        zeroed_ints(&self.pool, &self.bits, order.shape[0])
        self.grow()
        cdef int j
        for j in range(numbers.width):
            self.lines[j] = j
            numbers.set_unit(j, j)
        self.num_lines = numbers.width

    def __dealloc__(self):
        cdef int k
        for k in range(self.capacity):
            PyMem_Free(self.rays[k].rows)
        release(&self.pool)

    def advance(self, int64_t work):
        """Add rows until this much more work is done. True if the cone is complete."""
        cdef int64_t pause = self.work + work
        cdef int row
        while self.added < self.order.shape[0]:
            if self.work >= pause:
                return False
            row = (<int*>self.order.data)[self.added]
            self.numbers.load(row)
            if not self.pivot(row):
                self.cut(row)
            self.added += 1
        return True

    def generators(self):
        """The rays and the lines of a complete cone, as matrices."""
        cdef cnp.ndarray rays = self.numbers.new_matrix(self.num_rays)
        cdef cnp.ndarray lines = self.numbers.new_matrix(self.num_lines)
        cdef int k
        for k in range(self.num_rays):
            self.numbers.write(self.rays[k].slot, self.rays[k].rows, self.rays[k].count, False, rays, k)
            self.charge(self.order.shape[0] * self.numbers.width)
        for k in range(self.num_lines):
            self.numbers.write(self.lines[k], NULL, 0, True, lines, k)
            self.charge(self.order.shape[0] * self.numbers.width)
        return rays, lines

    cdef inline int charge(self, int64_t work) except -1:
        self.work += work
        if self.work >= self.next_poll:
            self.next_poll = self.work + WORK_BETWEEN_POLLS
            self.poll()
        return 0

    cdef int grow(self) except -1:
        cdef int k, width = self.numbers.width
        cdef int capacity = min(self.capacity * 3LL // 2 + 8, self.room)
        resize(&self.pool, <void**>&self.rays, capacity, sizeof(Ray))
        if self.pool.failed:
            raise MemoryError("cysimplex ran out of memory")
        for k in range(self.capacity, capacity):
            self.rays[k] = Ray(width + k, 0, 0, 0, NULL)
        self.capacity = capacity
        return self.numbers.reserve(width + capacity)

    cdef Ray* new_ray(self) except NULL:
        """It may move the other rays."""
        if self.num_rays >= self.room:
            raise Crowded
        if self.num_rays == self.capacity:
            self.grow()
        cdef Ray* ray = self.rays + self.num_rays
        ray.side = ray.count = 0
        self.num_rays += 1
        return ray

    cdef inline int side(self, int slot) except -2:
        self.charge(self.numbers.width)
        return self.numbers.side(slot)

    cdef inline int combine(self, int p, int q, int into, bint p_is_line) except -1:
        self.charge(COMBINATION_WORK * self.numbers.width)
        return self.numbers.combine(p, q, into, p_is_line)

    cdef int take_line(self) except -2:
        """Remove the steepest line that the row meets, turn it to the row's positive side, and give its slot.

        The first row takes the line of coordinate 0, so that all else is measured from the first point.
        """
        cdef int k, side, best = -1, best_side = 0
        cdef double steepness, steepest = -1
        for k in range(self.num_lines if self.added else 1):
            side = self.side(self.lines[k])
            steepness = self.numbers.steepness(self.lines[k]) if side else -1
            if steepness > steepest:
                best, best_side, steepest = k, side, steepness
        if best < 0:
            return -1
        cdef int line = self.lines[best]
        self.num_lines -= 1
        for k in range(best, self.num_lines):
            self.lines[k] = self.lines[k + 1]
        if best_side < 0:
            self.numbers.negate(line)
        return line

    cdef bint pivot(self, int row) except -1:
        """Add a row that meets a line. False if it meets none."""
        cdef int k, line = self.take_line()
        cdef Ray* ray
        if line < 0:
            return False
        for k in range(self.num_lines):
            if self.side(self.lines[k]):
                self.combine(line, self.lines[k], self.lines[k], True)
        for k in range(self.num_rays):
            ray = self.rays + k
            if self.side(ray.slot):
                self.combine(line, ray.slot, ray.slot, True)
                self.numbers.confirm(ray.slot, ray.rows, ray.count)
            if row >= self.num_equations:
                add_row(ray, row)
        if row >= self.num_equations:  # half of the line remains
            ray = self.new_ray()
            ray.slot = line
            for k in range(self.num_kept):
                add_row(ray, self.kept[k])
            self.rank += 1
            self.keep(row)
        return True

    cdef inline void keep(self, int row) noexcept:
        self.kept[self.num_kept] = row
        self.num_kept += 1

    cdef int cut(self, int row) except -1:
        """Add a row that meets no line."""
        cdef int k, violators = 0
        cdef Ray* ray
        for k in range(self.num_rays):
            ray = self.rays + k
            ray.side = self.side(ray.slot)
            if ray.side and row < self.num_equations:  # they come when there is only one ray
                ray.side = -1
            violators += ray.side < 0
        if violators == 0:
            return 0
        self.cross_edges(violators)
        self.keep(row)
        cdef bint is_empty = True
        for k in reversed(range(self.num_rays)):
            ray = self.rays + k
            if ray.side < 0:
                self.num_rays -= 1
                ray[0], self.rays[self.num_rays] = self.rays[self.num_rays], ray[0]
                continue
            if ray.side == 0:
                add_row(ray, row)
            is_empty &= ray.count > 0 and ray.rows[0] == self.kept[0]
        if is_empty:  # all rays lie on r_0 = 0, so the polyhedron has no point, and they mean nothing
            self.num_rays = self.num_lines = 0
            self.added = self.order.shape[0]
        return 0

    cdef int cross_edges(self, int violators) except -1:
        """Make a ray on each edge from a violating ray to one with slack."""
        cdef Patterns* patterns = &self.patterns
        cdef int k, p, q, num_near, old = self.num_rays
        cdef int num_sets = self.gather_sets(self.number_bits())
        patterns.num_nodes, patterns.work = 1, 0
        build_node(patterns, 0, 0, num_sets, DEEPEST if violators >= FEWEST_SEARCHES else 0)
        for q in range(num_sets):
            if self.rays[patterns.owners[q]].side >= 0:
                continue
            num_near = find_sharing(patterns, 0, set_at(patterns, q), self.rank - 2, self.near)
            self.charge(patterns.work)
            patterns.work = 0
            for k in range(num_near):
                p = self.near[k]
                if self.rays[patterns.owners[p]].side > 0 and self.is_edge(p, q, num_near):
                    self.cross(p, q)
        for q in range(old):
            for k in range(self.rays[q].count if self.rays[q].side < 0 else 0):
                self.bits[self.rays[q].rows[k]] = 0
        return 0

    cdef int number_bits(self) noexcept:
        cdef int q, k, count = 0
        for q in range(self.num_rays):
            for k in range(self.rays[q].count if self.rays[q].side < 0 else 0):
                if not self.bits[self.rays[q].rows[k]]:
                    count += 1
                    self.bits[self.rays[q].rows[k]] = count
        return count

    cdef int gather_sets(self, int num_bits) except -1:
        """An edge lies on at least rank - 2 rows, so only the rays that have so many bits get a set."""
        cdef Patterns* patterns = &self.patterns
        cdef int q, k, shared, count = 0
        cdef Ray* ray
        if self.capacity > patterns.node_room:
            patterns.node_room = self.capacity
            resize_ints(&self.pool, &patterns.owners, self.capacity)
            resize_ints(&self.pool, &self.near, self.capacity + 1)
            resize(&self.pool, <void**>&patterns.nodes, self.capacity, sizeof(Node))
            if self.pool.failed:
                raise MemoryError("cysimplex ran out of memory")
        for q in range(self.num_rays):
            ray, shared = self.rays + q, 0
            for k in range(ray.count):
                shared += self.bits[ray.rows[k]] > 0
            patterns.owners[count] = q
            count += shared >= self.rank - 2
        patterns.words = words_for(num_bits + 1)
        self.reserve_sets(<size_t>(count + WORD_SIZE) * patterns.words)
        memset(patterns.sets, 0, <size_t>count * patterns.words * sizeof(Word))
        for q in range(count):
            ray = self.rays + patterns.owners[q]
            for k in range(ray.count):
                if self.bits[ray.rows[k]]:
                    set_bit(set_at(patterns, q), self.bits[ray.rows[k]])
        return count

    cdef int reserve_sets(self, size_t words) except -1:
        """A tree has fewer than twice as many nodes as sets."""
        if words > self.set_room:
            self.set_room = words + words // 2
            resize(&self.pool, <void**>&self.patterns.sets, self.set_room, sizeof(Word))
            resize(&self.pool, <void**>&self.patterns.unions, 2 * self.set_room, sizeof(Word))
            resize_ints(&self.pool, &self.patterns.tally, self.set_room)
        if self.pool.failed:
            raise MemoryError("cysimplex ran out of memory")
        return 0

    cdef bint is_edge(self, int p, int q, int num_near) except -1:
        cdef Patterns* patterns = &self.patterns
        cdef int k
        # The rows of a ray that lies on only rank - 1 are independent, so any rank - 2 of them give an edge.
        if min(self.rays[patterns.owners[p]].count, self.rays[patterns.owners[q]].count) < self.rank:
            return True
        for k in range(num_near):
            if self.near[k] != p and self.near[k] != q and holds_shared(
                set_at(patterns, self.near[k]), set_at(patterns, p), set_at(patterns, q), patterns.words
            ):
                self.charge(k)
                return False
        self.charge(num_near)
        return True

    cdef int cross(self, int p, int q) except -1:
        cdef Patterns* patterns = &self.patterns
        cdef Ray* ray = self.new_ray()
        cdef Ray* inside = self.rays + patterns.owners[p]
        cdef Ray* outside = self.rays + patterns.owners[q]
        cdef int k
        make_room(ray, count_shared(set_at(patterns, p), set_at(patterns, q), patterns.words) + 1)
        for k in range(outside.count):
            if has_bit(set_at(patterns, p), self.bits[outside.rows[k]]):
                add_row(ray, outside.rows[k])
        self.combine(inside.slot, outside.slot, ray.slot, False)
        return self.numbers.confirm(ray.slot, ray.rows, ray.count)
