"""The CPLEX LP format: `parser` follows the sections, and the compiled modules read what is within them."""

from .parser import parse_lp

__all__ = ["parse_lp"]
