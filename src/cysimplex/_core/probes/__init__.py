"""Private windows on the kernels, for tests and benchmarks. They trust their arguments."""
