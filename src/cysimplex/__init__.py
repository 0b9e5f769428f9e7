"""A fast sparse simplex solver that proves every status."""

from ._version import __version__

__all__ = ["__version__"]
