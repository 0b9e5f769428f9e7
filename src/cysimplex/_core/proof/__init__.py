"""Checks of an answer on the caller's own model, which use nothing of how it was found."""
