"""The machinery behind `cysimplex benchmark`. No other part of the package imports another solver."""

__all__: list[str] = []
