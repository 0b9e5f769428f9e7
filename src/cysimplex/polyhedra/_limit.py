"""Output that can be exponential is limited in size."""


class LimitError(RuntimeError):
    """The result, or a step on the way to it, would exceed the argument `limit`, or what can be decided."""

    __module__ = "cysimplex.polyhedra"
