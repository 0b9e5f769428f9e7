"""A search on several threads, which gives the same answer on every run."""
