"""Replacements for scipy.optimize.linprog and scipy.optimize.milp."""
