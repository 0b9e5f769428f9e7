"""What the search finds out about the binary columns: implications, cliques and symmetry."""
