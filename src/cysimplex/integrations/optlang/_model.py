"""optlang's Model."""

from copy import copy
from io import StringIO
from typing import Any, Self

from ..._api.pickling import unpack, versioned
from ...io import read, write
from ...problem import Problem
from ...solution import Solution
from ...solver import Solver
from ._contents import Contents, build, contents_of_problem, contents_of_program
from ._expressions import Objective
from ._members import Members
from ._program import Column, Line, Program
from ._registration import INTERFACE, register_with_cobra
from ._results import STATUSES, Kind, Results


class Model(Members):
    """An optlang model over one `Solver`, which keeps its basis from each solve to the next.

    The arguments are optlang's. ``problem`` may be a `Problem`, or a `Solver`, which is copied.
    """

    __module__ = INTERFACE

    @classmethod
    def clone(cls, model: Any, use_json: bool = True, use_lp: bool = False) -> Any:
        """A copy of a model of any interface, with its settings. One of this interface keeps its basis."""
        return copy(model) if type(model) is cls and not use_lp else super().clone(model, use_json, use_lp)

    @classmethod
    def from_lp(cls, lp_form: str) -> Self:
        """A model from text in the CPLEX LP format."""
        return cls(problem=read(StringIO(lp_form), format="lp"))

    def to_lp(self) -> str:
        """The model in the CPLEX LP format. A name that the format forbids is changed, with a warning."""
        text = StringIO()
        write(self.to_problem(), text, format="lp")
        return text.getvalue()

    def to_problem(self) -> Problem:
        """The model as it now stands, with its names, for `cysimplex.write` and `cysimplex.analysis`."""
        return self._updated_program().problem(None if self.name is None else str(self.name))

    @property
    def problem(self) -> Solver:
        """The Solver, with all edits passed on, and its lines in the model's order. Do not edit it."""
        program = self._updated_program()
        program.send_lines()
        program.send_objective()
        return program.solver

    @property
    def solution(self) -> Solution | None:
        """The result of the last solve, with its proof and its counts."""
        return None if self._results is None else self._results.solution

    @property
    def objective(self) -> Objective:
        """Setting it adds any of its variables that the model lacks."""
        return self._objective

    @objective.setter
    def objective(self, value: Objective) -> None:
        self._replace_objective(value)

    @property
    def is_integer(self) -> bool:
        """Whether any variable is integer or binary."""
        self.update()
        return bool(self._program.integers)

    def optimize(self) -> Any:
        """Solve from the kept basis, and return optlang's status."""
        # optlang would solve an infeasible model again with presolve, but our statuses are proved.
        solver = self.problem
        solution = solver.solve(**self.configuration._solve_options(bool(self._program.products)))
        self._results, self._status = Results(solution), STATUSES[solution.status]
        return self._status

    def __getstate__(self) -> dict[str, Any]:
        program = self._updated_program()
        program.send_lines()
        return versioned(
            name=self.name,
            contents=contents_of_program(program, self._objective),
            configuration=self.configuration.__getstate__(),
            basis=program.solver.basis,
            results=self._results and self._results.state(),
        )

    def __setstate__(self, state: object) -> None:
        parts = "name", "contents", "configuration", "basis", "results"
        name, contents, configuration, basis, results = unpack(self, state, *parts)
        super().__init__(name)
        self._fill(contents)
        self.configuration.__setstate__(configuration)
        self.configuration.problem = self
        if basis is not None:
            self._program.solver = Solver(self._program.solver.problem, basis=basis)
        if results is not None:
            self._results = Results.restored(results)
            self._status = STATUSES[self._results.solution.status]

    def _initialize_problem(self) -> None:
        register_with_cobra()
        self._program = Program()
        self._objective._enter(self)

    def _initialize_model_from_problem(self, problem: Problem | Solver) -> None:
        if not isinstance(problem, Problem | Solver):
            raise TypeError(f"problem must be a cysimplex Problem or Solver, not {problem!r:.60}")
        source = problem.problem if isinstance(problem, Solver) else problem
        self._initialize_problem()
        self._fill(contents_of_problem(source))
        self.name: Any = self.name or source.name
        if isinstance(problem, Solver):
            self._program.solver = problem.copy()

    def _fill(self, contents: Contents) -> None:
        variables, constraints, objective = build(contents)
        self._add_variables(variables)
        self._add_constraints(constraints)
        self.objective = objective
        self._program.send_lines()

    def _member(self, container: str, name: str) -> Any:
        """Pickles of variables and constraints call this by name."""
        return getattr(self, container)[name]

    def _updated_program(self) -> Program:
        self.update()
        self._program.maximize = self._objective.direction == "max"
        return self._program

    def _value_of(self, line: Line, kind: Kind) -> float | None:
        self._check_kind(kind)
        if self._results is None:
            return None
        value = (self._results.cols if isinstance(line, Column) else self._results.rows).at(kind, line.index)
        return value + line.constant if kind == "primal" else value

    def _col_values(self, kind: Kind) -> list[Any]:
        self._check_kind(kind)
        count = len(self.variables)
        return [None] * count if self._results is None else self._results.cols.first(kind, count)

    def _row_values(self, kind: Kind) -> list[Any]:
        self._check_kind(kind)
        count = len(self.constraints)
        return [None] * count if self._results is None else self._results.rows.first(kind, count)

    def _check_kind(self, kind: Kind) -> None:
        if kind == "dual" and self._program.integers:
            raise ValueError("a model with integer variables has no duals")

    def _get_primal_values(self) -> list[Any]:
        return self._col_values("primal")

    def _get_reduced_costs(self) -> list[Any]:
        return self._col_values("dual")

    def _get_shadow_prices(self) -> list[Any]:
        return self._row_values("dual")
