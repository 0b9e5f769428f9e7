"""A solver for linopy and PyPSA: importing this module makes ``solver_name="cysimplex"`` work."""

import logging
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import io
from .._api.extras import needs_extra
from .._api.options import DEFAULTS, Options, updated
from ..analysis import iis
from ..problem import Problem
from ..solution import Solution, Status
from ..solver import Solver
from ._log_file import solve_with_log_file
from ._restart import restarted

with needs_extra("linopy"):
    from linopy import constants, solvers

    from ._linopy_model import problem_of
    from ._linopy_registry import register

__all__ = ["CySimplex"]

_CONDITIONS = {
    Status.optimal: "optimal",
    Status.infeasible: "infeasible",
    Status.unbounded: "unbounded",
    Status.time_limit: "time_limit",
    Status.iteration_limit: "iteration_limit",
    Status.objective_limit: "terminated_by_limit",
    Status.node_limit: "terminated_by_limit",
    Status.interrupted: "user_interrupt",
    Status.numerical_error: "internal_solver_error",
}
_FEATURES = (
    "DIRECT_API",
    "INTEGER_VARIABLES",
    "LP_FILE_NAMES",
    "MIP_DUAL_BOUND_REPORT",
    "QUADRATIC_OBJECTIVE",
    "READ_MODEL_FROM_FILE",
    "SEMI_CONTINUOUS_VARIABLES",
    "SOLUTION_FILE_NOT_NEEDED",
    "SOS_CONSTRAINTS",
)
_IN_OBJECTIVE_UNITS = ("objective_limit", "absolute_gap")
_TEMPORARY_PROBLEM_FILE = "linopy-problem-"  # how its name starts

_logger = logging.getLogger("cysimplex")


class CySimplex(solvers.Solver):  # type: ignore[misc]
    """Solves a linopy model in memory. After ``model.solve``, it is ``model.solver``.

    The options are those of `cysimplex.solve`, and PyPSA's ``log_to_console`` is ``verbose``.
    ``solver_model`` is the `cysimplex.Solver`.
    """

    display_name = "cysimplex"
    features = frozenset(solvers.SolverFeature[name] for name in _FEATURES)
    supports_persistent_update = True
    supports_sign_update = True

    native_solution: Solution | None = None
    """The last solve's `cysimplex.Solution`, for the problem in ``solver_model``."""

    io_api: str | None
    solver_model: Solver | None
    _names_by_coordinates = False
    _write_problem = None  # writes the model to linopy's temporary file
    _objective_scale = 1.0

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.io_api is not None and self.io_api not in solvers.IO_APIS:
            raise ValueError(f"io_api must be one of {solvers.IO_APIS} or None, not {self.io_api!r}")
        self._file_format = None if self.io_api == "direct" else self.io_api
        self.io_api = "direct"

    @classmethod
    def is_available(cls) -> bool:
        """Always True, as no separate program is needed."""
        return True

    def apply_update(self, diff: Any, var_label_index: Any, con_label_index: Any) -> None:
        """Called by linopy: follow the changes to a model, and keep the basis."""
        # The model is read again, because the diff leaves out scaling and special ordered sets.
        self._load(var_label_index._variables.model)

    def compute_infeasibilities(self, **options: Any) -> list[int]:
        """The labels of constraints that cannot all hold within the bounds. See `cysimplex.iis`."""
        rows = iis(self._solver().problem, **options).rows
        return sorted(self._clabels[rows].tolist())

    def _solver(self) -> Solver:
        if self.solver_model is None:
            raise ValueError("this solver holds no model: solve one first")
        return self.solver_model

    def _build_direct(
        self, explicit_coordinate_names: bool = False, problem_fn: str | Path | None = None, **_: Any
    ) -> None:
        self._checked_options()  # A mistake is reported before the work of building.
        self._names_by_coordinates |= explicit_coordinate_names  # linopy does not repeat it to rebuild
        self.solver_model = self._write_problem = None
        self._load(self.model)
        if problem_fn is None:
            return
        self._problem_fn = Path(problem_fn)  # linopy then removes it, unless it is to keep its files
        write = partial(
            self.model.to_file,
            self._problem_fn,
            io_api=self._file_format,
            explicit_coordinate_names=explicit_coordinate_names,
        )
        if self._problem_fn.name.startswith(_TEMPORARY_PROBLEM_FILE):
            self._write_problem = write
        else:
            write()

    def _load(self, model: Any) -> None:
        problem = problem_of(model, by_coordinates=self._names_by_coordinates)
        self.solver_model = restarted(self.solver_model, problem) if self.solver_model else Solver(problem)
        self.sense = model.sense
        self._objective_scale = float(getattr(model.objective, "scaling", 1))
        self._cache_model_labels(model)

    def _run_file(self, **files: Any) -> Any:
        problem = io.read(self._problem_fn)
        self.solver_model, self.sense = Solver(problem), "max" if problem.maximize else "min"
        self._vlabels, self._n_vars = _labels(problem.col_names, problem.num_cols)
        self._clabels, self._n_cons = _labels(problem.row_names, problem.num_rows)
        self._objective_scale, self._write_problem = 1.0, None
        return self._run_direct(**files)

    def _run_direct(
        self,
        solution_fn: str | Path | None = None,
        log_fn: str | Path | None = None,
        warmstart_fn: str | Path | None = None,
        basis_fn: str | Path | None = None,
        env: object = None,
    ) -> Any:
        if env is not None:
            raise ValueError("cysimplex takes no env")
        solver, options = self._solver(), self._checked_options()
        if solution_fn is not None and self._write_problem is not None:
            self._write_problem()  # A request for a solution file is the only sign of keep_files=True.
            self._write_problem = None
        if warmstart_fn is not None:
            options |= _warm_start(Path(warmstart_fn), solver.problem, options)
        log_path = None if log_fn is None else _with_folder(log_fn)
        solution = solve_with_log_file(solver.solve, solver.problem, log_path, options)
        self.native_solution = solution
        _write_files(solver.problem, solution, solution_fn, basis_fn)
        return self._result(solution)

    def _checked_options(self) -> Options:
        given = dict(self.options)
        if (log_to_console := given.pop("log_to_console", None)) is not None:
            given.setdefault("verbose", log_to_console in (1, "true", "on"))
        options = updated(DEFAULTS, given)
        for name in _IN_OBJECTIVE_UNITS:
            if options[name] is not None:
                options[name] *= self._objective_scale
        return options

    def _result(self, solution: Solution) -> Any:
        status = constants.Status.from_termination_condition(_CONDITIONS[solution.status])
        status.legacy_status = f"{solution.status}: {solution.message}"
        if status.is_ok and solution.x is None:
            # linopy counts any limit as "ok", on which PyPSA would read values that do not exist.
            status.status = constants.SolverStatus.warning
        values = constants.Solution()
        if status.is_ok:
            values.objective = solution.objective
            values.primal = solvers._solution_from_labels(solution.x, self._vlabels, self._n_vars)
            if solution.row_duals is not None:
                values.dual = solvers._solution_from_labels(solution.row_duals, self._clabels, self._n_cons)
        interior = solution.stats.interior_iterations
        report = constants.SolverReport(
            runtime=solution.stats.seconds,
            mip_gap=solution.gap,
            dual_bound=None if solution.bound is None else solution.bound / self._objective_scale,
            barrier_iterations=interior,
            simplex_iterations=solution.iterations - interior,
        )
        return self._make_result(status, values, solver_model=self.solver_model, report=report)


def _warm_start(path: Path, problem: Problem, options: Options) -> Options:
    """As with HiGHS, a .sol file holds values, and any other holds a basis."""
    name = "start" if path.suffix.lower() == ".sol" else "basis"
    if options[name] is not None:
        raise TypeError(f"warmstart_fn and {name} both give a start: give only one")
    return {name: io.read_solution(path, problem).x if name == "start" else io.read_basis(path, problem)}


def _write_files(
    problem: Problem, solution: Solution, solution_fn: str | Path | None, basis_fn: str | Path | None
) -> None:
    if solution_fn is not None:
        path = _with_folder(solution_fn)
        is_table = path.suffix.lower() in (".json", ".csv")
        if is_table or solution.x is not None:
            io.write_solution(problem, solution, path, format=None if is_table else "sol")
        else:
            _logger.warning("%s was not written, as the solve found no point", solution_fn)
    if basis_fn is not None:
        if solution.basis is not None:
            io.write_basis(problem, solution.basis, _with_folder(basis_fn))
        else:
            _logger.warning("%s was not written, as the solve ended with no basis", basis_fn)


def _with_folder(file: str | Path) -> Path:
    Path(file).parent.mkdir(parents=True, exist_ok=True)
    return Path(file)


def _labels(names: tuple[str, ...] | None, count: int) -> tuple[NDArray[np.int64], int]:
    """The labels in the names of a file that linopy wrote, or else the positions, and their range."""
    try:
        labels = solvers._names_to_labels(list(names or ()))
    except ValueError:
        labels = ()
    if len(set(labels)) != count:
        labels = range(count)
    return np.array(labels, np.int64), int(max(labels, default=-1)) + 1


register(CySimplex, "cysimplex")
