# The ways to a better start: the estimate, the dual simplex from a guess, and the detours.

from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX
from libc.string cimport memset


cdef class Start:
    """A model with the default settings, a monitor and an answer."""

    cdef object problem
    cdef Model model
    cdef Settings settings
    cdef Monitor monitor
    cdef Pool pool
    cdef Answer answer

    def __init__(self, problem):
        self.problem, self.model, self.settings = problem, borrow_model(problem), default_settings()
        start_monitor(&self.monitor, INFINITY, INT64_MAX, NULL)
        resize_answer(&self.pool, &self.answer, self.model.n + self.model.m)
        if self.pool.failed:
            raise MemoryError

    def __dealloc__(self):
        release(&self.pool)

    def statuses(self):
        status = np.empty(self.model.n + self.model.m, np.int8)
        for j in range(len(status)):
            status[j] = self.answer.status[j]
        return status[:self.model.n], status[self.model.n:]

    def estimate(self, int limit) -> tuple:
        """x, and the duals of the minimisation."""
        cdef Estimator e
        memset(&e, 0, sizeof(Estimator))
        try:
            if not start_estimate(&e, &self.model, &self.settings):
                raise MemoryError
            while run_epoch(&e, &self.monitor, limit):
                pass
            read_estimate(&e, &self.model, &self.answer)
            y = array_of(self.answer.price + self.model.n, self.model.m)
            return array_of(self.answer.value, self.model.n), y
        finally:
            free_estimate(&e)

    def solve_from_guess(self, x, y) -> tuple:
        """The outcome, and the dual and the primal pivots."""
        cdef Simplex s
        for j, number in enumerate(np.r_[x, y]):
            self.answer.value[j] = self.answer.price[j] = number
        memset(&s, 0, sizeof(Simplex))
        try:
            if not start_simplex(&s, &self.model, &self.settings, NULL):
                raise MemoryError
            take_guess(&s, &self.settings, &self.monitor, &self.answer)
            outcome = <int>run_simplex(&s, &self.settings, &self.monitor, &self.answer)
            return outcome, self.monitor.dual_iterations, self.monitor.primal_iterations
        finally:
            free_simplex(&s)

    def finds_detour(self) -> bool:
        return take_detour(&self.model, &self.settings, &self.monitor, self.answer.status, True) != UNFINISHED
