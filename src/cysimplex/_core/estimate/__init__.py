"""A cheap first-order estimate of an optimum, from which the simplex method needs far fewer pivots."""
