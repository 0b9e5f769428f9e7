"""Flow problems, solved by the network simplex method."""
