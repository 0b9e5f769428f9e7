"""Cutting stock: the LP over patterns, its knapsack, and the rounding to whole rolls."""
