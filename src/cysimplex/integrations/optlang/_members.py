"""How variables, constraints and objectives enter a model and leave it."""

from collections.abc import Callable, Sequence
from copy import copy
from typing import Any

from optlang import interface
from optlang.exceptions import ContainerAlreadyContains

from ._expressions import Constraint, Objective
from ._polynomial import Polynomial
from ._program import Column, Program
from ._results import Results
from ._variable import Variable


class Members(interface.Model):  # type: ignore[misc]
    """The part of Model that keeps optlang's containers and the Program in step."""

    _objective: Objective
    _program: Program
    _results: Results | None = None

    def update(self, callback: Callable[[], object] = int) -> None:
        """Carry out the pending additions and removals. One that raises is dropped, and the rest wait."""
        pending = self._pending_modifications
        if pending.add_var:
            _drain(pending.add_var, self._add_variable)
        callback()
        if pending.add_constr or pending.add_constr_sloppy:
            _drain(pending.add_constr, self._add_constraint)
            _drain(pending.add_constr_sloppy, self._add_constraint)
        if pending.var_lb or pending.var_ub:
            for variable, _ in pending.var_lb + pending.var_ub:
                if variable._column is not None:
                    self._program.changed_cols[variable._column] = None
            pending.var_lb, pending.var_ub = [], []
        if pending.rm_var:
            self._remove_variables(pending.rm_var)
            pending.rm_var = []
        callback()
        if pending.rm_constr:
            self._remove_constraints(pending.rm_constr)
            pending.rm_constr = []

    def _add_variables(self, variables: Sequence[Variable]) -> None:
        for variable in variables:
            self._add_variable(variable)

    def _add_variable(self, variable: Variable) -> None:
        _check_unused(self._variables, variable.name)
        if variable._column is not None:
            variable.problem._give_up_variable(variable)
        self._variables.append(variable)
        variable.problem, variable._column = self, self._program.add_col(variable)
        self._variables_to_constraints_mapping[variable.name] = set()  # unused, but optlang renames its keys

    def _add_constraints(self, constraints: Sequence[Constraint], sloppy: bool = False) -> None:
        for constraint in constraints:
            self._add_constraint(constraint)

    def _add_constraint(self, constraint: Constraint, sloppy: bool = False) -> None:
        _check_unused(self._constraints, constraint.name)
        if constraint._row is not None:
            constraint.problem.update()
        terms = constraint._terms()
        entries, _ = self._take_in(terms)
        if constraint._row is not None:
            constraint.problem._give_up_constraint(constraint)
        self._constraints.append(constraint)
        constraint._row = self._program.add_row(constraint)
        constraint._enter(self)
        self._program.replace_row(constraint._row, terms.constant, entries)

    def _replace_objective(self, objective: Objective) -> None:
        if not isinstance(objective, Objective):
            raise TypeError(f"the objective must be an Objective of this interface, not {type(objective)}")
        self.update()
        if objective is self._objective:
            return
        if objective._own_terms is None:
            objective.problem.update()
        terms = objective._terms()
        costs, products = self._take_in(terms)
        if objective._own_terms is None:
            objective.problem._give_up_objective()
        self._objective._leave()
        self._objective = objective
        objective._enter(self)
        self._program.replace_objective(terms.constant, costs, products)

    def _take_in(self, terms: Polynomial) -> tuple[dict[Column, float], dict[tuple[Column, Column], float]]:
        """The terms by column. Variables that the model lacks are added, in the order of their names."""
        new: dict[str, Variable] = {}
        for variable in terms.variables():
            # Another model's variable stands for its namesake, as it does in optlang's other interfaces.
            if variable.problem is not None and variable.name in self._variables:
                continue
            if not isinstance(variable, Variable):
                raise TypeError(f"the variable {variable.name} is of another interface; use Variable.clone")
            _check_unused(self._variables, variable.name)
            if new.setdefault(variable.name, variable) is not variable:
                raise ContainerAlreadyContains(f"two variables are named {variable.name!r}")
        self._add_variables([new[name] for name in sorted(new)])
        linear: dict[Column, float] = {}
        for variable, value in terms.linear:
            col = self._column_of(variable)
            linear[col] = linear.get(col, 0.0) + value
        products: dict[tuple[Column, Column], float] = {}
        for x, y, value in terms.quadratic:
            pair = self._column_of(x), self._column_of(y)
            products[pair] = products.get(pair, 0.0) + value
        return linear, products

    def _column_of(self, variable: Any) -> Any:
        if variable.problem is self and variable._column is not None:
            return variable._column
        if variable.name not in self._variables:
            raise LookupError(f"the model has no variable named {variable.name!r}")
        return self._variables[variable.name]._column

    def _remove_variables(self, variables: list[Variable]) -> None:
        cols = {variable._column for variable in _namesakes(self._variables, variables, "variable")}
        indices = [col.index for col in cols]
        self._program.delete_cols(cols)
        for col in cols:
            self._outdate_expressions(col)
            col.owner.problem = col.owner._column = None
            del self._variables_to_constraints_mapping[col.owner.name]
        _refill(self._variables, self._program.cols)
        if self._results is not None:
            self._results.cols.delete(indices)

    def _remove_constraints(self, constraints: list[Constraint]) -> None:
        rows = {constraint._row for constraint in _namesakes(self._constraints, constraints, "constraint")}
        indices = [row.index for row in rows]
        self._program.delete_rows(rows)
        for row in rows:
            row.owner._leave()
            row.owner._row = None
        _refill(self._constraints, self._program.rows)
        if self._results is not None:
            self._results.rows.delete(indices)

    # optlang lets a second model take an object. The first then keeps a copy, and so stays whole.

    def _give_up_variable(self, variable: Variable) -> None:
        self.update()
        if (col := variable._column) is not None:
            col.owner = self._variables[variable.name] = twin = copy(variable)
            twin.problem, twin._column, twin._lb, twin._ub = self, col, variable.lb, variable.ub
            self._outdate_expressions(col)

    def _give_up_constraint(self, constraint: Constraint) -> None:
        twin = Constraint(0, constraint.lb, constraint.ub, name=constraint.name, sloppy=True)
        assert constraint._row is not None
        twin._row = constraint._row
        twin._row.owner = self._constraints[constraint.name] = twin
        twin._enter(self)

    def _give_up_objective(self) -> None:
        self._objective = Objective(0, name=self._objective.name, direction=self._objective.direction)
        self._objective._enter(self)

    def _outdate_expressions(self, col: Column) -> None:
        self._objective._expression = None
        for row in col.rows:
            row.owner._expression = None

    def _check_new_name(self, member: Variable | Constraint, name: str) -> None:
        self.update()
        if not isinstance(name, str):
            raise TypeError(f"a name must be a string, not {name!r:.60}")
        if name != member.name:
            _check_unused(self._variables if isinstance(member, Variable) else self._constraints, name)


def _drain(waiting: list[Any], add: Callable[[Any], None]) -> None:
    batch = iter(waiting.copy())
    waiting.clear()
    try:
        for member in batch:
            add(member)
    finally:
        waiting.extend(batch)


def _check_unused(container: Any, name: str) -> None:
    if name in container:
        raise ContainerAlreadyContains(f"the model already has a {type(container[name]).__name__} {name!r}")


def _namesakes(container: Any, members: list[Any], noun: str) -> list[Any]:
    """Those that the container lacks are taken off the list, so that they raise only once."""
    if missing := [member.name for member in members if member.name not in container]:
        members[:] = [member for member in members if member.name in container]
        raise LookupError(f"cannot remove {', '.join(missing):.200}: the model has no such {noun}")
    return [container[member.name] for member in members]


def _refill(container: Any, lines: Sequence[Any]) -> None:
    """In one pass; optlang's container renumbers itself after each single deletion."""
    container.clear()
    container.extend([line.owner for line in lines])
