"""The network simplex method, for flows of least cost."""
