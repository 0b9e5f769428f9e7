"""A fast sparse simplex solver that proves every status."""

from ._version import __version__
from .io import ModelFileError, ModelFileWarning, read
from .problem import Problem

__all__ = ["ModelFileError", "ModelFileWarning", "Problem", "__version__", "read"]
