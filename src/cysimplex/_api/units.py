"""Units that bring data near 1. They are powers of two, so that a change of unit rounds nothing."""

from math import frexp, ldexp


def unit_near(size: float) -> float:
    """The greatest power of two that does not exceed the size; 1 for zero."""
    return ldexp(0.5, frexp(size)[1]) if size else 1.0
