"""The pivots of one run, with their tableaux."""
