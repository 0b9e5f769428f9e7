"""The check that a modelling library is installed."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def needs_extra(library: str) -> Iterator[None]:
    """Around the imports of a library: if it is missing, name the extra, which is called the same."""
    try:
        yield
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != library:
            raise
        raise ModuleNotFoundError(
            f"{library} is not installed; it comes with: pip install 'cysimplex[{library}]'", name=library
        ) from error
