"""The MPS format: `parser` follows the sections, and the compiled modules read the lines within them."""

from .parser import parse_mps

__all__ = ["parse_mps"]
