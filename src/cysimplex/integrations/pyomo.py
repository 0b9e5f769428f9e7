"""Solvers for Pyomo. Importing this module registers "cysimplex" and "cysimplex_persistent"."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from .._api.extras import needs_extra
from .._api.version import __version__
from ..io import write
from ..solver import solve
from ._pyomo_call import Call
from ._pyomo_edits import add_term, check_editable, held, members, root, with_convex_objective
from ._pyomo_mirror import Mirror
from ._pyomo_model import Translation, active, read_block
from ._pyomo_parts import Objective, Part, Row, finite, read_objective, read_row, read_set
from ._pyomo_results import Answer, Pairs, load_suffix, load_values

with needs_extra("pyomo"):
    from pyomo import environ, opt
    from pyomo.common.collections import ComponentSet
    from pyomo.solvers.plugins.solvers.persistent_solver import PersistentSolver

__all__ = ["CySimplex", "CySimplexPersistent"]

_CAPABILITIES = "linear", "integer", "quadratic_objective", "sos1", "sos2"
_INSTANCE_KEYWORDS = "symbolic_solver_labels", "skip_trivial_constraints"


class CySimplex(opt.OptSolver):  # type: ignore[misc]
    """Solves a Pyomo LP, MIP or convex QP in memory. Its ``options`` are those of `cysimplex.solve`."""

    def __init__(self, **keywords: Any) -> None:
        super().__init__(**{"type": "cysimplex"} | keywords)
        self._capabilities.update(dict.fromkeys(_CAPABILITIES, True))

    def available(self, exception_flag: bool = True) -> bool:
        """Always True, as no separate program is needed."""
        return True

    def version(self) -> tuple[int, ...]:
        """The release of cysimplex, as numbers."""
        return tuple(int(number) for number in re.findall(r"\d+", __version__)[:3])

    def warm_start_capable(self) -> bool:
        """True: `solve` takes ``warmstart``."""
        return True

    def solve(
        self,
        model: Any,
        *,
        tee: bool = False,
        timelimit: float | None = None,
        options: Mapping[str, Any] | None = None,
        options_string: str = "",
        load_solutions: bool = True,
        suffixes: Sequence[str] = (),
        symbolic_solver_labels: bool = False,
        keepfiles: bool = False,
        skip_trivial_constraints: bool = False,
        **keywords: Any,
    ) -> Any:
        """Solve, and return Pyomo's ``SolverResults``. The options hold for this call alone.

        With ``warmstart=True``, branch and bound starts from the values of the variables. ``logfile`` and
        ``solnfile`` name files for the log and the results. ``save_results``, ``report_timing`` and
        ``select`` are as in Pyomo's other solvers. The results always carry every suffix that the solve
        found, and the model goes through no file, so ``suffixes``, ``keepfiles``, ``file_determinism`` and
        ``output_fixed_variable_bounds`` change nothing.
        """
        call = Call.of(
            tee=tee,
            timelimit=timelimit,
            options=options,
            options_string=options_string,
            load_solutions=load_solutions,
            suffixes=suffixes,
            symbolic_solver_labels=symbolic_solver_labels,
            keepfiles=keepfiles,
            **keywords,
        )
        chosen = call.engine_options(self)
        parts = read_block(model, skip_trivial_constraints)
        translation = Translation(model.name)
        translation.put(parts)
        if not chosen.get("relax"):
            translation.check_domains()
        snapshot = translation.snapshot()
        return call.results(call.run(partial(solve, snapshot.problem), snapshot, chosen), model, "cysimplex")


class CySimplexPersistent(CySimplex, PersistentSolver):  # type: ignore[misc]
    """Keeps a Pyomo model and its basis between solves, and must be told of each change to the model.

    Wherever a single component goes, so does an indexed one. An edit that raises has changed nothing.
    The keyword ``model`` calls `set_instance`.
    """

    def __init__(self, **keywords: Any) -> None:
        super().__init__(**{"type": "cysimplex_persistent"} | keywords)
        self._translation = Translation(None)
        self._declared = ComponentSet()
        self._mirror: Mirror | None = None
        self._answer: Answer | None = None
        if keywords.get("model") is not None:
            passed_on = {name: keywords[name] for name in _INSTANCE_KEYWORDS if name in keywords}
            self.set_instance(keywords["model"], **passed_on)

    def set_instance(
        self,
        model: Any,
        *,
        symbolic_solver_labels: bool = False,
        skip_trivial_constraints: bool = False,
        output_fixed_variable_bounds: bool = False,
    ) -> None:
        """Read a model or block, in place of any earlier one."""
        parts = read_block(model, skip_trivial_constraints)
        translation = Translation(model.name)
        translation.put(with_convex_objective(parts))
        self._declared = ComponentSet(active(model, environ.Var))
        self._pyomo_model, self._translation = model, translation
        self._symbolic_solver_labels = symbolic_solver_labels
        self._skip_trivial_constraints = skip_trivial_constraints
        self.reset()

    def reset(self) -> None:
        """Forget the basis and the last solution, so that the next solve starts from scratch."""
        self._mirror = self._answer = None

    def solve(self, model: Any = None, **keywords: Any) -> Any:
        """Solve from the last basis. The keywords are those of `CySimplex.solve`."""
        translation = self._instance("solve")
        if model is not None and model is not self._pyomo_model:
            raise ValueError("this is not the model that was given to set_instance")
        call = Call.of(**{"symbolic_solver_labels": self._symbolic_solver_labels} | keywords)
        chosen = call.engine_options(self)
        if not chosen.get("relax"):
            translation.check_domains()
        mirror = self._mirror
        self.reset()  # A mirror that fails halfway must not be used again.
        if mirror is None:
            mirror = Mirror(translation)
        else:
            mirror.follow(translation)
        self._mirror = mirror
        self._answer = call.run(mirror.solver.solve, mirror.snapshot, chosen)
        return call.results(self._answer, self._pyomo_model, "cysimplex_persistent")

    def add_var(self, var: Any) -> None:
        """Declare a variable. It gets a column once the objective or a constraint mentions it."""
        self._instance("add_var")
        variables = members(var)
        for variable in variables:
            self._check_attached(variable)
        self._declared.update(variables)

    def update_var(self, var: Any) -> None:
        """Pass on a variable's bounds and domain, and whether and where it is fixed."""
        self._instance("update_var").update(self._known_variables(members(var)))

    def remove_var(self, var: Any) -> None:
        """Forget a variable that neither the objective nor a constraint mentions."""
        self._instance("remove_var")
        self._remove([], self._known_variables(members(var)))

    def add_constraint(self, con: Any) -> None:
        """Add a constraint if it is active. One that was added before is read again."""
        translation = self._instance("add_constraint")
        rows = [read_row(member) for member in members(con) if member.active]
        keeps_all = not self._skip_trivial_constraints
        translation.put(
            [row for row in rows if keeps_all or row.terms.variables or id(row.component) in translation.rows]
        )

    def remove_constraint(self, con: Any) -> None:
        """Remove a constraint. One that was never added raises KeyError."""
        self._remove(held(self._instance("remove_constraint").rows, members(con)), [])

    def add_sos_constraint(self, con: Any) -> None:
        """Add a special ordered set if it is active. One that was added before is read again."""
        translation = self._instance("add_sos_constraint")
        translation.put([read_set(member) for member in members(con) if member.active])

    def remove_sos_constraint(self, con: Any) -> None:
        """Remove a special ordered set. One that was never added raises KeyError."""
        self._remove(held(self._instance("remove_sos_constraint").sets, members(con)), [])

    def add_block(self, block: Any) -> None:
        """Add a block's variables, and its active constraints and sets. An objective replaces the last."""
        translation, blocks = self._instance("add_block"), members(block)
        parts = [part for member in blocks for part in read_block(member, self._skip_trivial_constraints)]
        translation.put(with_convex_objective(parts))
        self._declared.update(variable for member in blocks for variable in active(member, environ.Var))

    def remove_block(self, block: Any) -> None:
        """Remove all that is in a block. No other part may still mention one of its variables."""
        translation, blocks = self._instance("remove_block"), members(block)

        def inside(kind: type) -> list[Any]:
            return [
                component
                for member in blocks
                for component in member.component_data_objects(kind, active=None)
            ]

        rows, sets = translation.rows, translation.sets
        parts: list[Part] = [rows[key] for key in map(id, inside(environ.Constraint)) if key in rows]
        parts += [sets[key] for key in map(id, inside(environ.SOSConstraint)) if key in sets]
        if id(translation.objective.component) in map(id, inside(environ.Objective)):
            parts.append(translation.objective)
        self._remove(parts, inside(environ.Var))

    def set_objective(self, obj: Any) -> None:
        """Replace the objective, or read the same one again."""
        translation = self._instance("set_objective")
        if not obj.active:
            raise ValueError(f"the objective {obj.name} is not active")
        translation.put(with_convex_objective([read_objective(obj)]))

    def add_column(
        self, model: Any, var: Any, obj_coef: Any, constraints: Sequence[Any], coefficients: Sequence[Any]
    ) -> None:
        """Put a new variable into the objective and these constraints, both here and in the Pyomo model."""
        translation = self._instance("add_column")
        if model is not self._pyomo_model:
            raise RuntimeError("this is not the model that was given to set_instance")
        self._check_attached(var)
        if var in self._declared or translation.mentions(var):
            raise RuntimeError(f"{var.name} has been added already")
        if len(constraints) != len(coefficients):
            raise RuntimeError(f"{len(constraints)} constraints cannot have {len(coefficients)} coefficients")
        entries: list[tuple[Row | Objective, Any]]
        entries = list(zip(held(translation.rows, constraints), coefficients, strict=True))
        if len(set(map(id, constraints))) < len(constraints):
            raise ValueError(f"the column of {var.name} names a constraint twice")
        if not environ.is_constant(obj_coef) or environ.value(obj_coef) != 0:
            if translation.objective.component is None:
                raise ValueError(f"{var.name} cannot have a cost, as there is no objective")
            entries.append((translation.objective, obj_coef))
        for constraint in constraints:
            check_editable(constraint)
        translation.add_column(var, [(part, finite(var, environ.value(a))) for part, a in entries])
        self._declared.add(var)
        for part, coefficient in entries:
            add_term(part, coefficient, var)

    def load_vars(self, vars_to_load: Iterable[Any] | None = None) -> None:
        """Give the variables, or only these, their values in the last solution."""
        load_values(self._pairs("value", "values", vars_to_load))

    def load_rc(self, vars_to_load: Iterable[Any] | None = None) -> None:
        """Put the last solution's reduced costs into the suffix ``rc``, which is made if need be."""
        load_suffix(self._pyomo_model, "rc", self._pairs("rc", "reduced costs", vars_to_load))

    def load_duals(self, cons_to_load: Iterable[Any] | None = None) -> None:
        """Put the last solution's duals into the suffix ``dual``, which is made if need be."""
        load_suffix(self._pyomo_model, "dual", self._pairs("dual", "duals", cons_to_load))

    def load_slacks(self, cons_to_load: Iterable[Any] | None = None) -> None:
        """Put the last solution's slacks into the suffix ``slack``, which is made if need be."""
        load_suffix(self._pyomo_model, "slack", self._pairs("slack", "slacks", cons_to_load))

    def write(self, filename: str | os.PathLike[str]) -> None:
        """Write the model that the solver holds, as `cysimplex.write` does."""
        label = environ.TextLabeler() if self._symbolic_solver_labels else None
        write(self._instance("write").snapshot(label).problem, filename)

    def __getstate__(self) -> dict[str, Any]:
        # The mirror knows components by their ids, which do not survive a copy.
        return vars(self) | {"_mirror": None}

    def _instance(self, method: str) -> Translation:
        if self._pyomo_model is None:
            raise RuntimeError(f"call set_instance before {method}")
        return self._translation

    def _check_attached(self, variable: Any) -> None:
        if root(variable) is not root(self._pyomo_model):
            raise RuntimeError(f"{variable.name} is not part of the model that was given to set_instance")

    def _known_variables(self, variables: list[Any]) -> list[Any]:
        for variable in variables:
            if variable not in self._declared and not self._translation.mentions(variable):
                raise ValueError(f"the variable {variable.name} has not been added")
        return variables

    def _remove(self, parts: Sequence[Part], variables: list[Any]) -> None:
        self._translation.remove(parts, variables)
        for variable in variables:
            self._declared.discard(variable)

    def _pairs(self, kind: str, noun: str, wanted: Iterable[Any] | None) -> Pairs:
        if self._answer is None:
            raise RuntimeError(f"call solve before loading {noun}")
        if (pairs := self._answer.pairs(kind)) is None:
            reason = f"its status is {self._answer.solution.status}"
            if self._answer.has_point and self._answer.solution.bound is not None:
                reason = "it was a branch and bound"
            raise RuntimeError(f"the last solve has no {noun}, as {reason}")
        of_variables = kind in ("value", "rc")
        if wanted is None:
            return pairs if of_variables else [p for p in pairs if id(p[0]) in self._translation.rows]
        chosen = [member for component in wanted for member in members(component)]
        found = {id(pair[0]): pair for pair in pairs}
        if not of_variables:
            return held(found, chosen)
        self._known_variables([member for member in chosen if id(member) not in found])
        return [found[id(member)] for member in chosen if id(member) in found]


opt.SolverFactory.register("cysimplex", doc="The cysimplex LP, MIP and QP solver")(CySimplex)
opt.SolverFactory.register("cysimplex_persistent", doc="cysimplex, with warm re-solves")(CySimplexPersistent)
