"""The engine as a Python object: arrays in, one call without the GIL, arrays out."""

cimport numpy as cnp
from cpython.exc cimport PyErr_CheckSignals
from libc.string cimport memcpy

from .base.model cimport Answer
from .base.monitor cimport STAGE_COUNT, Hooks, Monitor, Progress, clock_seconds, write_flag
from .base.settings cimport (
    INFEASIBLE, OBJECTIVE_LIMIT, OPTIMAL, OUT_OF_MEMORY, UNBOUNDED, Outcome, Settings,
)
from .base.simd cimport avx2_wanted
from .borrow cimport borrow_model
from .driver cimport close_session, open_session, solve, unload
from .presolve.reduce cimport ALL_RULES

cnp.import_array()


cdef object copy_doubles(const double* source, cnp.npy_intp count, double factor=1):
    cdef cnp.ndarray array = cnp.PyArray_EMPTY(1, &count, cnp.NPY_DOUBLE, 0)
    cdef double* target = <double*>cnp.PyArray_DATA(array)
    cdef cnp.npy_intp k
    for k in range(count):
        target[k] = factor * source[k] + 0.0  # adding zero turns -0 into 0
    return array


cdef bint heartbeat(void* context) noexcept with gil:
    try:
        PyErr_CheckSignals()
    except BaseException as error:
        (<Engine>context).error = error
        return True
    return False


cdef bint report(void* context, const Progress* p) noexcept with gil:
    cdef Engine engine = <Engine>context
    try:
        return bool(
            engine.callback(
                p.iteration, p.phase, p.objective, p.primal_infeasibility, p.dual_infeasibility, p.seconds
            )
        )
    except BaseException as error:
        engine.error = error
        return True


cdef class Engine:
    """Borrows the arrays of a problem that has been checked and cannot change."""

    def __init__(self, problem: object) -> None:
        self.problem = problem
        self.presolve_rules = ALL_RULES
        self.session.model = borrow_model(problem)
        if not open_session(&self.session):
            raise MemoryError

    def __dealloc__(self) -> None:
        close_session(&self.session)

    cdef int check_idle(self) except -1:
        if self.is_busy:
            raise RuntimeError("this Solver is in the middle of a solve: give each thread a Solver of its own")
        return 0

    def set_basis(self, bytes status) -> None:
        """Start the next solve from these statuses: the columns', then the rows'."""
        self.check_idle()
        if len(status) != self.session.model.n + self.session.model.m:
            raise ValueError("the basis does not fit the problem")
        unload(&self.session)
        memcpy(self.session.answer.status, <const char*>status, len(status))
        self.session.has_basis = True

    def get_basis(self) -> bytes | None:
        self.check_idle()
        if not self.session.has_basis:
            return None
        return (<const char*>self.session.answer.status)[:self.session.model.n + self.session.model.m]

    @property
    def is_loaded(self) -> bool:
        """Whether the simplex method has worked on the caller's own model, and keeps its state."""
        return self.session.is_loaded

    @property
    def work(self) -> int:
        """The last solve's counted work, which is the same on every machine."""
        return self.session.monitor.work

    def interrupt(self) -> None:
        """Stop the solve that is running, or else the next one."""
        write_flag(&self.interrupt_flag, True)

    def clear_interrupt(self) -> None:
        write_flag(&self.interrupt_flag, False)

    def solve(self, tuple values, object callback, bint watch_signals) -> tuple:
        """values are the fields of Settings, in order. Returns the outcome, the answer and the counts."""
        cdef Settings s
        cdef Hooks hooks = Hooks(<void*>self, NULL, NULL, &self.interrupt_flag)
        cdef Outcome outcome
        (
            s.method, s.pricing, s.presolve, s.scale, s.crash, s.time_limit, s.iteration_limit,
            s.objective_limit, s.primal_tolerance, s.dual_tolerance, s.seed,
        ) = values
        s.avx2 = avx2_wanted()
        s.presolve_rules = self.presolve_rules
        if watch_signals:
            hooks.heartbeat = heartbeat
        if callback is not None:
            hooks.report = report
        self.check_idle()
        self.is_busy, self.callback = True, callback
        with nogil:
            outcome = solve(&self.session, &s, &hooks)
        error = self.error
        self.is_busy, self.callback, self.error = False, None, None
        if error is not None:
            raise error
        if outcome == OUT_OF_MEMORY:
            raise MemoryError("cysimplex ran out of memory")
        return <int>outcome, self.session.crossed, self.read_answer(outcome), self.read_counts(outcome)

    cdef tuple read_answer(self, Outcome outcome):
        cdef const Answer* answer = &self.session.answer
        cdef int m = self.session.model.m, n = self.session.model.n
        cdef double sense = self.session.model.sense
        objective = x = activity = row_duals = reduced_costs = dual_ray = primal_ray = None
        if self.session.has_point:
            x, activity = copy_doubles(answer.value, n), copy_doubles(answer.value + n, m)
        if outcome == OBJECTIVE_LIMIT or (self.session.has_point and outcome != UNBOUNDED):
            objective = answer.objective + 0.0
        if outcome == OPTIMAL or outcome == OBJECTIVE_LIMIT:
            reduced_costs = copy_doubles(answer.price, n, sense)
            row_duals = copy_doubles(answer.price + n, m, sense)
        elif outcome == INFEASIBLE and self.session.crossed < 0:
            dual_ray = copy_doubles(answer.ray + n, m)
        elif outcome == UNBOUNDED:
            primal_ray = copy_doubles(answer.ray, n)
        return objective, x, activity, row_duals, reduced_costs, self.get_basis(), dual_ray, primal_ray

    cdef tuple read_counts(self, Outcome outcome):
        cdef const Monitor* monitor = &self.session.monitor
        cdef dict residuals = {}
        if self.session.has_point:
            residuals["primal"] = self.session.proof.residuals.primal
        if outcome == OPTIMAL or outcome == OBJECTIVE_LIMIT:
            residuals["dual"] = self.session.proof.residuals.dual
        if outcome == OPTIMAL:
            residuals["gap"] = self.session.proof.residuals.gap
        if outcome == UNBOUNDED or (outcome == INFEASIBLE and self.session.crossed < 0):
            residuals["ray"] = self.session.proof.residuals.ray
            residuals["margin"] = self.session.proof.residuals.margin
        return (
            clock_seconds() - monitor.started,
            [monitor.stage_seconds[stage] for stage in range(<int>STAGE_COUNT)],
            monitor.dual_iterations,
            monitor.primal_iterations,
            monitor.refactorizations,
            tuple(self.session.presolved_size) if self.session.presolved_size[0] >= 0 else None,
            residuals,
        )
