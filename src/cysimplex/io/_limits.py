"""How large a file and its parts may be. Only the expansion's limit is within a real file's reach."""

from numbers import Real

# Other solvers stop at 255. In an LP file, where a line can be huge, this holds for a number too.
MAX_NAME_BYTES = 2**20
# A line of an MPS or basis file has six fields at most.
MAX_CARD_BYTES = 2**26
# A line of an LP file may hold the whole objective, here of some hundreds of millions of terms.
MAX_LP_LINE_BYTES = 2**33
# What `Problem` takes, of rows and columns together and of entries.
MAX_COUNT = 2**31 - 2

# Public models shrink less than a hundredfold, so a large one is not refused for its size alone.
EXPANSION_RATIO = 500
EXPANSION_FLOOR = 2**30
HOW_TO_RAISE = "raise max_expanded_bytes (--max-expanded-bytes on the command line)"


def default_expansion_limit(compressed_bytes: int) -> int:
    return max(EXPANSION_FLOOR, EXPANSION_RATIO * compressed_bytes)


def check_expansion_limit(limit: object) -> None:
    if limit is None:
        return
    if isinstance(limit, bool) or not isinstance(limit, Real):
        raise TypeError(f"max_expanded_bytes must be a number or None, not {limit!r:.60}")
    if limit != limit or limit < 1:
        raise ValueError(f"max_expanded_bytes must be at least 1, not {limit}")
