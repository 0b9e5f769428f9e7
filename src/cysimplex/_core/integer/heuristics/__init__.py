"""Ways to a good integer point that prove nothing."""
