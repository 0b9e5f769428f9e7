"""Cutting stock: the LP over patterns, and the rounding to whole rolls."""
