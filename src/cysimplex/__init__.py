"""A fast sparse simplex solver that proves every status."""

from ._version import __version__
from .problem import Problem

__all__ = ["Problem", "__version__"]
