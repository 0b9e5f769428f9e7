"""A Pyomo model as a Problem."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import Any, NamedTuple

from .._api.extras import needs_extra
from ..problem import Problem
from ..sos import SOS
from ._pyomo_parts import (
    NO_OBJECTIVE,
    Column,
    Index,
    Objective,
    OrderedSet,
    Part,
    Row,
    index_of,
    read_column,
    read_objective,
    read_row,
    read_set,
)
from ._rows import Rows

with needs_extra("pyomo"):
    from pyomo import environ
    from pyomo.core.base.block import BlockData
    from pyomo.core.kernel.block import IBlock
    from pyomo.network import Port
    from pyomo.repn.util import categorize_valid_components

# Any other active component, such as a disjunction, restricts the model in a way that a Problem cannot.
_KNOWN_COMPONENTS = {
    *(environ.Block, environ.Constraint, environ.Objective, environ.Var, environ.Param, environ.Expression),
    *(environ.Set, environ.RangeSet, environ.SetOf, environ.Suffix, environ.ExternalFunction, Port),
    environ.SOSConstraint,
}


class Snapshot(NamedTuple):
    """A problem, with the Pyomo components behind its columns, rows and objective."""

    problem: Problem
    variables: list[Any]
    constraints: list[Any]
    objective: Any | None


class Translation:
    """The parts of a model that have been read, by the ids of their components.

    A variable has a column for as long as some part mentions it, other than as a constant.
    """

    def __init__(self, name: str | None) -> None:
        self.name = name
        self.objective = NO_OBJECTIVE
        self.rows: dict[int, Row] = {}
        self.sets: dict[int, OrderedSet] = {}
        self._columns: dict[int, Column] = {}
        self._uses: Counter[int] = Counter()  # how many parts have the variable in a term
        self._idle_uses: Counter[int] = Counter()
        self._fixed_in: dict[int, dict[int, Part]] = {}

    def put(self, parts: Sequence[Part], columns: Iterable[Column] = ()) -> None:
        """Each part replaces any of the same component, and an objective replaces the last one."""
        new = {id(column.variable): column for column in columns}
        for part in parts:
            for variable in chain(part.terms.variables, part.terms.idle):
                if id(variable) not in new and id(variable) not in self._columns:
                    new[id(variable)] = read_column(variable)
        # Nothing can be refused from here on.
        self._columns |= new
        replaced = []
        for part in parts:
            self._hold(part)
            if (old := self._place(part)) is not None:
                replaced.append(old)
        for old in replaced:
            self._release(old)

    def add_column(self, variable: Any, entries: Sequence[tuple[Row | Objective, float]]) -> None:
        """As `put` would, but without counting the other variables of each part again."""
        column = read_column(variable)
        for old, coefficient in entries:
            part = old._replace(terms=old.terms.plus(variable, coefficient))
            self._place(part)
            self._columns[id(variable)] = column
            (self._uses if coefficient else self._idle_uses)[id(variable)] += 1
            for key in map(id, part.terms.fixed):
                self._fixed_in[key][id(part)] = part
                del self._fixed_in[key][id(old)]

    def remove(self, parts: Sequence[Part], variables: Sequence[Any]) -> None:
        """Remove the parts, provided that this leaves none of the variables with a column."""
        leaving = Counter(id(x) for part in parts for x in chain(part.terms.variables, part.terms.idle))
        for variable in variables:
            if self._uses[id(variable)] + self._idle_uses[id(variable)] > leaving[id(variable)]:
                raise ValueError(f"{variable.name} is still in the objective or in a constraint")
        for part in parts:
            if isinstance(part, Objective):
                self.objective = NO_OBJECTIVE
            else:
                del (self.rows if isinstance(part, Row) else self.sets)[id(part.component)]
            self._release(part)

    def update(self, variables: Sequence[Any]) -> None:
        """Read these variables again, and also each part in which one of them was a constant."""
        outdated = {key: part for x in variables for key, part in self._fixed_in.get(id(x), {}).items()}
        parts: list[Part] = []
        for part in outdated.values():
            if isinstance(part, Row):
                parts.append(read_row(part.component))
            else:
                parts.append(objective := read_objective(part.component))
                objective.check_convex()
        self.put(parts, [read_column(x) for x in variables if id(x) in self._columns])

    def mentions(self, variable: Any) -> bool:
        return id(variable) in self._columns or id(variable) in self._fixed_in

    def columns(self) -> dict[int, Column]:
        uses = self._uses
        return {key: column if key in uses else column.at_rest() for key, column in self._columns.items()}

    def ordered_sets(self, index: Index) -> list[SOS]:
        return [part.sos(index) for part in self.sets.values() if part.terms.variables]

    def check_domains(self) -> None:
        """Integrality and bounds cannot express a domain with holes, such as {0, 2, 5}."""
        for variable, _, _, integer in self._columns.values():
            if integer and not variable.is_integer() and not variable.is_continuous():
                raise ValueError(
                    f"the domain of {variable.name} is neither an interval nor a range of integers"
                )

    def snapshot(self, label: Callable[[Any], str] | None = None) -> Snapshot:
        columns = self.columns().values()
        variables = [column.variable for column in columns]
        constraints = [row.component for row in self.rows.values()]
        index = index_of(variables)
        rows = gather(self.rows.values(), index)
        problem = Problem(
            self.objective.costs(index),
            rows.matrix(len(variables)),
            rows.lower,
            rows.upper,
            [column.lower for column in columns],
            [column.upper for column in columns],
            offset=self.objective.offset,
            maximize=self.objective.maximize,
            integer=[column.integer for column in columns],
            name=self.name or "",
            row_names=None if label is None else list(map(label, constraints)),
            col_names=None if label is None else list(map(label, variables)),
            sos=self.ordered_sets(index),
        )
        problem._keep_hessian(self.objective.hessian(variables))
        return Snapshot(problem, variables, constraints, self.objective.component)

    # Ids do not survive a copy, so the tables are built again.

    def __getstate__(self) -> tuple[str | None, list[Part], list[Column]]:
        parts: list[Part] = [self.objective, *self.rows.values(), *self.sets.values()]
        return self.name, parts, list(self._columns.values())

    def __setstate__(self, state: tuple[str | None, list[Part], list[Column]]) -> None:
        name, parts, columns = state
        Translation.__init__(self, name)
        self.put(parts, columns)

    def _place(self, part: Part) -> Part | None:
        """Returns the part that it replaces."""
        key = id(part.component)
        old: Part | None
        if isinstance(part, Row):
            old, self.rows[key] = self.rows.get(key), part
        elif isinstance(part, OrderedSet):
            old, self.sets[key] = self.sets.get(key), part
        else:
            old, self.objective = self.objective, part
        return old

    def _hold(self, part: Part) -> None:
        terms = part.terms
        self._uses.update(map(id, terms.variables))
        if terms.idle:
            self._idle_uses.update(map(id, terms.idle))
        for variable in terms.fixed:
            self._fixed_in.setdefault(id(variable), {})[id(part)] = part

    def _release(self, part: Part) -> None:
        for counts, variables in (self._uses, part.terms.variables), (self._idle_uses, part.terms.idle):
            for key in map(id, variables):
                counts[key] -= 1
                if counts[key] == 0:
                    del counts[key]
                    if key not in self._uses and key not in self._idle_uses:
                        del self._columns[key]
        for key in map(id, part.terms.fixed):
            del self._fixed_in[key][id(part)]
            if not self._fixed_in[key]:
                del self._fixed_in[key]


def gather(parts: Iterable[Row], index: Index) -> Rows:
    rows = Rows()
    for _, terms, lower, upper in parts:
        rows.add(map(index.__getitem__, map(id, terms.variables)), terms.coefficients, lower, upper)
    return rows


def read_block(block: Any, skip_trivial_constraints: bool = False) -> list[Part]:
    """The active objective, constraints and sets of a model or block."""
    _check_components(block)
    objectives = active(block, environ.Objective)
    if len(objectives) > 1:
        raise ValueError(f"the model has {len(objectives)} active objectives: deactivate all but one")
    rows = map(read_row, active(block, environ.Constraint))
    return [
        *map(read_objective, objectives),
        *(row for row in rows if row.terms.variables or not skip_trivial_constraints),
        *map(read_set, active(block, environ.SOSConstraint)),
    ]


def active(block: Any, kind: type) -> list[Any]:
    return list(block.component_data_objects(kind, active=True))


def _check_components(model: Any) -> None:
    if not isinstance(model, BlockData | IBlock):
        raise TypeError(f"model must be a Pyomo model or a single block, not {model!r:.60}")
    if isinstance(model, BlockData) and not model.is_constructed():
        raise ValueError("the model is abstract: solve the result of its create_instance")
    _, unsupported = categorize_valid_components(model, active=True, valid=_KNOWN_COMPONENTS)
    if unsupported:
        kinds = ", ".join(sorted(kind.__name__ for kind in unsupported))
        raise ValueError(f"the model has active components that a linear program cannot hold: {kinds}")
