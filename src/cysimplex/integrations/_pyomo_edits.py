"""Find and change the Pyomo components that the persistent solver's edits name."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from .._api.extras import needs_extra
from ._pyomo_parts import Objective, Part, Row

with needs_extra("pyomo"):
    from pyomo.core.base.indexed_component import IndexedComponent
    from pyomo.core.kernel.base import ICategorizedObject
    from pyomo.core.kernel.constraint import IConstraint, linear_constraint
    from pyomo.core.kernel.constraint import constraint as kernel_constraint
    from pyomo.core.kernel.homogeneous_container import IHomogeneousContainer

_Entry = TypeVar("_Entry")


def root(component: Any) -> Any:
    """The model that a component belongs to."""
    if not isinstance(component, ICategorizedObject):
        return component.model()
    while component.parent is not None:
        component = component.parent
    return component


def members(component: Any) -> list[Any]:
    """Those of an indexed component, or else the component alone."""
    if isinstance(component, IHomogeneousContainer):
        return list(component.components(active=None))
    is_indexed = isinstance(component, IndexedComponent) and component.is_indexed()
    return list(component.values()) if is_indexed else [component]


def held(table: Mapping[int, _Entry], constraints: Sequence[Any]) -> list[_Entry]:
    for constraint in constraints:
        if id(constraint) not in table:
            raise KeyError(f"the solver does not hold the constraint {constraint.name}")
    return [table[id(constraint)] for constraint in constraints]


def with_convex_objective(parts: list[Part]) -> list[Part]:
    """The model is solved later, but the call that gives a bad objective should be the one to fail."""
    objectives = [part for part in parts if isinstance(part, Objective)]
    if len(objectives) > 1:
        raise ValueError(f"the blocks have {len(objectives)} active objectives: deactivate all but one")
    for objective in objectives:
        objective.check_convex()
    return parts


def check_editable(constraint: Any) -> None:
    """The rows of a matrix constraint are read-only."""
    if isinstance(constraint, IConstraint):
        is_editable = isinstance(constraint, kernel_constraint | linear_constraint)
    else:
        is_editable = not constraint._linear_canonical_form
    if not is_editable:
        raise ValueError(f"{constraint.name} is a row of a matrix, and cannot take another term")


def add_term(part: Row | Objective, coefficient: Any, variable: Any) -> None:
    component, term = part.component, coefficient * variable
    if isinstance(part, Objective):
        component.expr = component.expr + term
    elif isinstance(component, linear_constraint):
        component.terms = [*component.terms, (variable, coefficient)]
    elif isinstance(component, IConstraint):
        component.body = component.body + term
    else:
        lower, body, upper = component.to_bounded_expression()
        component.set_value((body + term, upper) if component.equality else (lower, body + term, upper))
