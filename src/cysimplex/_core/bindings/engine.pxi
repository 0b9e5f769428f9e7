# The engine as a Python object: arrays in, one call without the GIL, arrays out.

from libc.stdint cimport int8_t, int64_t
from libc.string cimport memcpy

from ..base.monitor cimport (
    ACTIVE_SET_STAGE, COSTLY_UPDATES, CROSSOVER_STAGE, FULL_UPDATE_FILE, INTERIOR_STAGE, NEW_BASIS,
    POSTSOLVE_STAGE, PRESOLVE_STAGE, PROOF_STAGE, RESTORED_BASIS, SETUP_STAGE, SIMPLEX_STAGE, UNSTABLE_PIVOT,
    Hooks, Monitor, Progress, clock_seconds, write_flag,
)
from ..base.outcome cimport OPTIMAL, OUT_OF_MEMORY, UNBOUNDED, Outcome
from ..integer.solve_program cimport solve_integer
from ..integer.start cimport START_UNTRIED, Start
from ..integer.witness cimport NOT_DISCARDED, Witness
from ..model.model cimport Model, is_quadratic
from ..model.options cimport default_settings
from ..model.settings cimport Method, Settings, suits_quadratic
from ..presolve.records cimport settle
from ..solve.carry cimport catch_up, replace_basis
from ..solve.entry cimport solve_continuous
from ..solve.session cimport Session, close_session, fit_answer
from .borrow cimport borrow_model
from .results cimport (
    DUAL_RAY, OBJECTIVE, PRIMAL_RAY, REDUCED_COSTS, ROW_ACTIVITY, ROW_DUALS, X, View, view_of,
)
from .signals cimport heartbeat


cdef dict by_stage(const double* seconds):
    return {
        "presolve": seconds[<int>PRESOLVE_STAGE],
        "setup": seconds[<int>SETUP_STAGE],
        "simplex": seconds[<int>SIMPLEX_STAGE],
        "postsolve": seconds[<int>POSTSOLVE_STAGE],
        "proof": seconds[<int>PROOF_STAGE],
        "interior": seconds[<int>INTERIOR_STAGE],
        "crossover": seconds[<int>CROSSOVER_STAGE],
        "active set": seconds[<int>ACTIVE_SET_STAGE],
    }


cdef dict by_reason(const int64_t* count):
    return {
        "new basis": count[<int>NEW_BASIS],
        "costly updates": count[<int>COSTLY_UPDATES],
        "full update file": count[<int>FULL_UPDATE_FILE],
        "unstable pivot": count[<int>UNSTABLE_PIVOT],
        "restored basis": count[<int>RESTORED_BASIS],
    }


cdef str describe_lack(const Session* session):
    cdef double factor_bytes = session.monitor.lacking_bytes
    other = "active-set" if is_quadratic(&session.model) else "simplex"
    if factor_bytes == 0:
        return "cysimplex ran out of memory"
    return (
        f"the interior point's factor would take {factor_bytes / 1e9:.3g} GB, which is too much for this "
        f'process; the method "{other}" needs no such factor'
    )


cdef cnp.ndarray all_bounds(const Model* model):
    """The lower bounds of the columns and the rows, and then their upper bounds."""
    cdef cnp.npy_intp n = model.n, m = model.m, count = 2 * (n + m)
    cdef cnp.ndarray bounds = cnp.PyArray_EMPTY(1, &count, cnp.NPY_DOUBLE, 0)
    cdef double* lower = <double*>cnp.PyArray_DATA(bounds)
    if n:
        memcpy(lower, model.col_lower, n * sizeof(double))
        memcpy(lower + n + m, model.col_upper, n * sizeof(double))
    if m:
        memcpy(lower + n, model.row_lower, m * sizeof(double))
        memcpy(lower + 2 * n + m, model.row_upper, m * sizeof(double))
    return bounds


cdef int check_quadratic_request(bint has_integers, Method method) except -1:
    if has_integers:
        raise ValueError("a problem with Q cannot have integer columns; relax=True solves it without them")
    if not suits_quadratic(method):
        raise ValueError(
            'the simplex method cannot solve a problem with Q: use "auto", "interior" or "active-set"'
        )
    return 0


cdef class Listener(list):
    """The hooks' context: a list of what they raised, to be raised again once the solve has stopped."""

    cdef object callback


cdef bint report(void* context, const Progress* p) noexcept with gil:
    cdef Listener listener = <Listener>context
    try:
        return bool(
            listener.callback(
                p.iteration, p.phase, p.objective, p.primal_infeasibility, p.dual_infeasibility, p.seconds,
                p.standing.bound if p.standing.is_branching else None, p.standing.nodes,
            )
        )
    except BaseException as error:
        listener.append(error)
        return True


cdef class Engine:
    """Borrows the arrays of a problem that has been checked and cannot change, until the first edit."""

    def __cinit__(self, problem: object) -> None:
        self.problem = problem
        self.session.settings = default_settings()
        self.presolve_rules = self.session.settings.presolve_rules
        self.search_parts = self.session.settings.search_parts
        self.remedies = self.session.settings.remedies
        self.session.model = borrow_model(problem)
        if not fit_answer(&self.session):
            raise MemoryError

    def __dealloc__(self) -> None:
        close_session(&self.session)

    cdef int check_idle(self) except -1:
        if self.is_busy:
            raise RuntimeError("this Solver is in the middle of a solve: give each thread its own")
        return 0

    cdef int settle(self) except -1:
        """Apply the waiting edits, so that the model and the basis can be read."""
        self.check_idle()
        if not catch_up(&self.session):
            raise MemoryError
        return 0

    @property
    def num_rows(self) -> int:
        return self.session.model.m

    @property
    def num_cols(self) -> int:
        return self.session.model.n

    def set_basis(self, bytes status) -> None:
        """Start the next solve from these statuses: the columns', then the rows'."""
        self.check_idle()
        if len(status) != self.session.model.n + self.session.model.m:
            raise ValueError("the basis does not fit the problem")
        if not replace_basis(&self.session, <const int8_t*><const char*>status):
            raise MemoryError

    def get_basis(self) -> bytes | None:
        self.settle()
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

    def watch_optimum(self, bytes x, double objective) -> None:
        """Have branch and bound follow this point of doubles. The objective is the minimisation's."""
        self.check_idle()
        if <size_t>len(x) != self.session.model.n * sizeof(double):
            raise ValueError("the point does not fit the problem")
        self.known_optimum = copy_doubles(<const double*><const char*>x, self.session.model.n)
        cdef const double* point = <double*>cnp.PyArray_DATA(self.known_optimum)
        self.witness = Witness(point, objective, False, NOT_DISCARDED, 0, -1)

    def read_witness(self) -> tuple:
        """The step that lost the watched point, the node and the column."""
        return <int>self.witness.step, self.witness.node, self.witness.col

    def interrupt(self) -> None:
        """Stop the solve that is running, or else the next one."""
        write_flag(&self.interrupt_flag, True)

    def clear_interrupt(self) -> None:
        self.check_idle()
        write_flag(&self.interrupt_flag, False)

    def solve(
        self, dict options, object callback, bint watch_signals, bytes integer=None, cnp.ndarray start=None
    ) -> tuple:
        """The options have been checked, `integer` has a flag for each column, and start is as in Start.

        Returns the outcome, the answer and the counts.
        """
        cdef const int8_t* is_integer = NULL
        cdef Settings s = read_settings(options)
        cdef Listener listener = Listener.__new__(Listener)
        cdef Hooks hooks = Hooks(<void*>listener, NULL, NULL, &self.interrupt_flag)
        cdef Witness* witness = NULL if self.known_optimum is None else &self.witness
        cdef Start guess = Start(NULL, START_UNTRIED)
        cdef Outcome outcome
        s.presolve_rules, s.search_parts, s.remedies = self.presolve_rules, self.search_parts, self.remedies
        if watch_signals:
            hooks.heartbeat = heartbeat
        if callback is not None:
            hooks.report = report
        self.check_idle()
        if is_quadratic(&self.session.model):
            check_quadratic_request(integer is not None, s.method)
        if integer is not None:
            if len(integer) != self.session.model.n:
                raise ValueError("the integer flags do not fit the problem")
            is_integer = <const int8_t*><const char*>integer
        if start is not None:
            if len(start) != self.session.model.n:
                raise ValueError("the start does not fit the problem")
            guess.x = doubles(start)
        self.is_busy, listener.callback = True, callback
        with nogil:
            if is_integer == NULL:
                outcome = solve_continuous(&self.session, &s, &hooks)
            else:
                outcome = solve_integer(
                    &self.session, is_integer, &s, &hooks, &guess if guess.x else NULL, witness
                )
        self.is_busy, self.start_fate = False, guess.fate
        if len(listener):
            raise listener.pop()
        if outcome == OUT_OF_MEMORY:
            raise MemoryError(describe_lack(&self.session))
        return <int>outcome, self.session.crossed, self.read_answer(outcome), self.read_counts(outcome)

    cdef tuple read_answer(self, Outcome outcome):
        cdef const Session* session = &self.session
        cdef View objective = view_of(session, outcome, OBJECTIVE)
        return (
            None if objective.data == NULL else objective.data[0] + 0.0,
            as_array(view_of(session, outcome, X)),
            as_array(view_of(session, outcome, ROW_ACTIVITY)),
            as_array(view_of(session, outcome, ROW_DUALS)),
            as_array(view_of(session, outcome, REDUCED_COSTS)),
            None if session.monitor.standing.is_branching else self.get_basis(),
            as_array(view_of(session, outcome, DUAL_RAY)),
            as_array(view_of(session, outcome, PRIMAL_RAY)),
            all_bounds(&session.model),
        )

    cdef tuple read_counts(self, Outcome outcome):
        cdef const Monitor* monitor = &self.session.monitor
        cdef dict residuals = {}
        if self.session.has_point:
            residuals["primal"] = self.session.proof.residuals.primal
        if view_of(&self.session, outcome, ROW_DUALS).data != NULL:
            residuals["dual"] = self.session.proof.residuals.dual
            if outcome == OPTIMAL:
                residuals["gap"] = self.session.proof.residuals.gap
        if outcome == UNBOUNDED or view_of(&self.session, outcome, DUAL_RAY).data != NULL:
            residuals["ray"] = self.session.proof.residuals.ray
            residuals["margin"] = self.session.proof.residuals.margin
        return (
            clock_seconds() - monitor.started,
            by_stage(monitor.stage_seconds),
            monitor.dual_iterations,
            monitor.primal_iterations,
            monitor.refactorizations,
            by_reason(monitor.refactorizations_for),
            tuple(self.session.presolved_size) if self.session.presolved_size[0] >= 0 else None,
            residuals,
            monitor.standing.bound + 0.0 if monitor.standing.is_branching else None,
            monitor.standing.nodes,
            monitor.interior_iterations,
            monitor.interior_stalls > 0,
            monitor.crossover_pivots,
            monitor.active_set_iterations,
        )
