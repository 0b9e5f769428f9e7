from .in_doubles import best_fillings as best_fillings

BITS: int
