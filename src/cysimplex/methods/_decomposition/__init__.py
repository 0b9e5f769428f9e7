"""Dantzig-Wolfe decomposition: the blocks, their master, and the rounds between them."""
