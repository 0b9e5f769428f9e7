"""Branch and bound for integer programs, on the warm dual simplex."""
