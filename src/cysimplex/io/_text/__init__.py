"""Compiled pieces of the readers that do not depend on the format."""
