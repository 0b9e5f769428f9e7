"""The CPLEX LP format: `parser` follows the sections, and the compiled modules read what is within them."""

from .parser import parse_lp
from .writer import lp_lines

__all__ = ["lp_lines", "parse_lp"]
