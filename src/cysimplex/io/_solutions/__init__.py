"""Read solution files. Each format's module fills a `Listing`, which `reader` matches with the problem."""

from .reader import read_solution
from .stated import StatedSolution

__all__ = ["StatedSolution", "read_solution"]
