"""An interface for optlang, and so for COBRApy: after this import, ``model.solver = "cysimplex"``."""

from ..._api.extras import needs_extra

with needs_extra("optlang"):
    import optlang as _optlang  # noqa: F401

from ._configuration import Configuration
from ._expressions import Constraint, Objective
from ._model import Model
from ._registration import register as _register
from ._variable import Variable

__all__ = ["Configuration", "Constraint", "Model", "Objective", "Variable"]

_register()
