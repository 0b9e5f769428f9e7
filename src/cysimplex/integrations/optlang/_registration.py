"""Make the interface known by name."""

import sys
from typing import Any

import optlang

# optlang looks for an interface's classes in the module that each of them names as its own.
INTERFACE = "cysimplex.integrations.optlang"
_NAME = "cysimplex"


def register() -> None:
    """COBRApy is slow to import, so it is not imported here. When it is, it lists optlang's interfaces."""
    setattr(optlang, f"{_NAME}_interface", sys.modules[INTERFACE])
    register_with_cobra()


def register_with_cobra() -> None:
    """Each new model calls this too, since a later import of COBRApy does not learn that we solve QPs."""
    tables: Any = sys.modules.get("cobra.util.solver")
    if tables is not None and INTERFACE not in tables.qp_solvers:
        tables.solvers[_NAME] = sys.modules[INTERFACE]
        tables.qp_solvers += [_NAME, INTERFACE]
