# The LU factors of chosen columns of a Problem's matrix.


from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX

cdef double THRESHOLD = 0.1
cdef int MOST_ADDED_ROWS = 200


cdef class FactorProbe:
    cdef object problem
    cdef Model model
    cdef Monitor monitor
    cdef Factors lu
    cdef Elimination work
    cdef int* basic
    cdef Packed vector
    cdef double* paired

    def __init__(self, problem: object) -> None:
        start_monitor(&self.monitor, INFINITY, INT64_MAX, NULL)
        self.problem, self.model = problem, borrow_model(problem)
        self.lu.monitor, self.lu.threshold, self.lu.avx2 = &self.monitor, THRESHOLD, avx2_wanted()
        resize_ints(&self.lu.pool, &self.basic, self.model.m)
        resize_packed(&self.lu.pool, &self.vector, self.model.m + MOST_ADDED_ROWS)
        resize_doubles(&self.lu.pool, &self.paired, self.model.m + MOST_ADDED_ROWS + 1)
        if not (resize_factors(&self.lu, self.model.m) and resize_elimination(&self.work, self.model.m)):
            raise MemoryError

    def __dealloc__(self) -> None:
        release(&self.lu.pool)
        release(&self.work.pool)

    def factorize(self, const int[::1] basic) -> dict[int, int]:
        """Returns the row whose logical took each dependent column's position."""
        cdef int k, m = self.lu.m
        for k in range(m):
            self.basic[k] = basic[k]
        if not factorize(&self.lu, &self.work, &self.model.columns, self.basic):
            raise MemoryError
        return {self.lu.position_of_slot[k]: self.lu.row_of_slot[k] for k in range(m - self.lu.deficiency, m)}

    @property
    def nonzeros(self) -> int:
        return self.lu.l_columns.entries.used + self.lu.u_columns.entries.used + self.lu.m

    @property
    def updates_left(self) -> int:
        return self.lu.max_updates - self.lu.updates

    cdef object unpack(self, const double* values):
        cdef double[::1] dense = np.zeros(self.lu.rows)
        cdef int k
        for k in range(self.vector.count):
            dense[self.vector.index[k]] += values[k]
        return dense.base

    def solve(self, const double[::1] rhs, bint transpose=False) -> np.ndarray:
        pack(rhs, &self.vector)
        if transpose:
            solve_backward(&self.lu, &self.vector, &self.vector, False)
        else:
            solve_forward(&self.lu, &self.vector, &self.vector, False)
        return self.unpack(self.vector.value)

    def solve_pair(self, int column, const double[::1] rhs) -> tuple[np.ndarray, np.ndarray]:
        cdef Packed entering = line_of(&self.model.columns, column)
        pack(rhs, &self.vector)
        solve_forward_pair(&self.lu, &entering, &self.vector, &self.vector, self.paired)
        return self.unpack(self.vector.value), self.unpack(self.paired)

    def replace(self, int position, int column) -> None:
        cdef Packed entering = line_of(&self.model.columns, column)
        self.update(position, &entering)

    def replace_by(self, int position, const double[::1] column) -> None:
        cdef int[::1] index = np.flatnonzero(column).astype(np.int32)
        cdef double[::1] value = np.asarray(column)[index]
        cdef Packed entering = Packed(len(index), &index[0], &value[0])
        self.update(position, &entering)

    cdef update(self, int position, const Packed* entering):
        cdef double one = 1
        cdef Packed unit = Packed(1, &position, &one)
        solve_backward(&self.lu, &unit, &self.vector, True)
        solve_forward(&self.lu, entering, &self.vector, True)
        if not replace_column(&self.lu, position, entry_at(&self.vector, position)):
            raise MemoryError

    def has_room(self, int added, int deleted) -> bool:
        return has_room_for_borders(&self.lu, added, deleted)

    def append_border(self, const double[::1] row) -> np.ndarray:
        pack(row, &self.vector)
        if not append_border(&self.lu, &self.vector):
            raise MemoryError
        return self.unpack(self.vector.value)

    def delete_borders(self, const int[::1] new_row, const int[::1] new_position) -> None:
        delete_borders(&self.lu, &new_row[0], &new_position[0])

    def copy_from(self, FactorProbe other) -> None:
        if not copy_factors(&self.lu, &other.lu):
            raise MemoryError
