"""MPS basis files.

A file lists how a basis differs from the one with every row basic and every column at its lower bound:

    XU column row    the column is basic, and the row's activity is at its upper bound
    XL column row    the column is basic, and the row's activity is at its lower bound
    UL column        the column is at its upper bound
    LL column        the column is at its lower bound
"""

from .reader import read_basis
from .writer import write_basis

__all__ = ["read_basis", "write_basis"]
