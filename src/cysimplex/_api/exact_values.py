"""The numbers of a problem that its doubles do not hold in full."""

from collections.abc import Mapping
from fractions import Fraction
from types import MappingProxyType

# ("offset",), ("A", row, column), or a vector's name and an index, such as ("c", 3) or ("row_upper", 0).
Place = tuple[str] | tuple[str, int] | tuple[str, int, int]
ExactValues = Mapping[Place, Fraction]

NO_VALUES: ExactValues = MappingProxyType({})
