"""A pause for long compiled loops that hold the GIL."""


def checkpoint() -> None:
    """On entering any Python function, the interpreter handles Ctrl-C and lets a waiting thread run."""
