"""How an optimum changes with the costs and the bounds."""
