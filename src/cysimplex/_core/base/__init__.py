"""Memory, sparse vectors and matrices, random numbers and the run monitor."""
