"""What makes a problem discrete, and how a search starts and honours it."""
