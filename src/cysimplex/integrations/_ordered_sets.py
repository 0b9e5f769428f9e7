"""Special ordered sets, as modelling libraries give them."""

from collections.abc import Sequence

from ..sos import SOS


def ordered_set(kind: int, cols: Sequence[int], weights: Sequence[float], name: object) -> SOS:
    """An error names the set. Weights may tie in type 1, where the order does not affect feasibility."""
    numbers = [float(weight) for weight in weights]
    if kind == 1 and len(set(numbers)) < len(numbers):
        cols = [col for _, col in sorted(zip(numbers, cols, strict=True))]
        numbers = [float(place) for place in range(1, len(cols) + 1)]
    try:
        return SOS(kind, cols, numbers)
    except ValueError as error:
        raise ValueError(f"special ordered set {name}: {error}") from None
