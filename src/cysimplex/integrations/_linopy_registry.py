"""Add a solver to linopy's tables. It has no way of its own to register one."""

from enum import Enum
from typing import Any

from linopy import solvers


def register(solver_class: type, name: str) -> None:
    """The solver goes last, so linopy's default does not change unless it has no other solver."""
    # linopy finds the class under the name of its member of SolverName.
    setattr(solvers, solver_class.__name__, solver_class)
    if name in solvers._SOLVER_PROBE_ORDER:
        return
    _add_member(solvers.SolverName, solver_class.__name__, name)
    solvers._SOLVER_PROBE_ORDER += (name,)
    solvers.QUADRATIC_SOLVERS.append(name)
    solvers.NO_SOLUTION_FILE_SOLVERS.append(name)
    solvers._QuadraticSolvers._filter |= {name}
    for listing in solvers.available_solvers, solvers.quadratic_solvers, solvers.licensed_solvers:
        listing.refresh()


def _add_member(enumeration: type[Enum], name: str, value: str) -> None:
    """In place, because other modules may already hold the enumeration and its members."""
    member: Any = object.__new__(enumeration)
    member._name_, member._value_, member.__objclass__ = name, value, enumeration
    setattr(enumeration, name, member)
    enumeration._member_map_[name] = enumeration._value2member_map_[value] = member
    enumeration._member_names_.append(name)
