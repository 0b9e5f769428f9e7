"""Total unimodularity: reductions, network matrices, 2-sums, and the search for a minor that refutes it."""
