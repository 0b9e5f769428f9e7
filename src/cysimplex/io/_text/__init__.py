"""Compiled pieces for reading text that do not depend on the format."""
