"""One call of a Pyomo solver's ``solve``: what its keywords ask for, in either interface."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from time import perf_counter
from typing import Any

from .._api.options import DEFAULTS, updated
from ..solution import Solution
from ._log_file import LogPath, solve_with_log_file
from ._pyomo_model import Snapshot
from ._pyomo_results import SUFFIXES, Answer, add_point, load_answer, load_results, logger, summary

# The gaps, as Pyomo's other solvers call them.
_OUR_NAMES = {"mipgap": "gap", "mip_rel_gap": "gap", "mip_abs_gap": "absolute_gap"}


@dataclass(kw_only=True)
class Call:
    """The fields are the keywords, which `CySimplex.solve` describes."""

    tee: bool = False
    timelimit: float | None = None
    options: Mapping[str, Any] | None = None
    options_string: str = ""
    load_solutions: bool = True
    save_results: bool = True
    suffixes: Sequence[str] = ()
    symbolic_solver_labels: bool = False
    warmstart: bool = False
    logfile: LogPath = None
    solnfile: LogPath = None
    report_timing: bool = False
    select: int | None = 0
    # These concern the files through which other solvers get a model.
    keepfiles: bool = False
    file_determinism: object = None
    output_fixed_variable_bounds: bool = False

    @classmethod
    def of(cls, **keywords: Any) -> "Call":
        if unknown := sorted(keywords.keys() - cls.__dataclass_fields__.keys()):
            raise TypeError(
                f"solve does not take {', '.join(unknown)}; options of cysimplex go in options={{...}}"
            )
        return cls(**keywords)

    def __post_init__(self) -> None:
        if self.select not in (0, None):
            raise ValueError(f"select must be 0, as there is only one solution, not {self.select!r}")
        for pattern in self.suffixes or ():
            if not any(re.match(pattern, name) for name in SUFFIXES):
                logger.warning("cysimplex has no suffix %r, only %s", pattern, ", ".join(SUFFIXES))
        self._clock = perf_counter()

    def engine_options(self, solver: Any) -> dict[str, Any]:
        chosen = {"verbose": bool(self.tee), **_renamed(solver.options)}
        if self.timelimit is not None:
            chosen["time_limit"] = self.timelimit
        chosen |= _renamed(self.options or {}) | _renamed(solver._options_string_to_dict(self.options_string))
        updated(DEFAULTS, chosen)  # before a large model is read, or a log file emptied
        return chosen

    def run(self, solve: Callable[..., Solution], snapshot: Snapshot, options: dict[str, Any]) -> Answer:
        if self.warmstart and snapshot.problem.is_discrete and not options.get("relax"):
            values = (variable.value for variable in snapshot.variables)
            if start := {j: value for j, value in enumerate(values) if value is not None}:
                options = {"start": start} | options
        self._report("presolve")
        solution = solve_with_log_file(solve, snapshot.problem, self.logfile, options)
        self._report("solver")
        return Answer(snapshot, solution)

    def results(self, answer: Answer, model: Any, solver_name: str) -> Any:
        results = summary(answer, solver_name)
        if answer.has_point and self.save_results:
            add_point(results, answer, model, self.symbolic_solver_labels)
        if self.solnfile:
            named = summary(answer, solver_name)
            if answer.has_point:
                add_point(named, answer, None, use_names=True)
            named.write(filename=os.fspath(self.solnfile), format="json")
        if self.load_solutions and not answer.has_point:
            logger.warning(
                "No solution is available to load into %s; termination condition: %s",
                *(model.name, results.solver.termination_condition),
            )
        elif self.load_solutions and self.save_results:
            load_results(results, model)
        elif self.load_solutions:
            load_answer(answer, model)
        self._report("postsolve")
        return results

    def _report(self, stage: str) -> None:
        before, self._clock = self._clock, perf_counter()
        if self.report_timing:
            print(f"{self._clock - before:12.2f} seconds required for {stage}")


def _renamed(options: Mapping[str, Any]) -> dict[str, Any]:
    return {_OUR_NAMES.get(name, name): value for name, value in options.items()}
