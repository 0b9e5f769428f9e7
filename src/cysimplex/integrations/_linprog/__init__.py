"""A replacement for scipy.optimize.linprog."""
