"""Shrink a model before the simplex method sees it, and carry its answer back."""
