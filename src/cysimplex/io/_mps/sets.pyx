"""The sections RHS, RANGES and BOUNDS may each hold several named sets."""

cimport cython

from .._text.storage cimport Token, same_text, token_text
from .cards cimport Cards


@cython.final
cdef class SetChoice:
    """Picks the first of a section's sets. A card that names no set continues the one before it."""

    def __cinit__(self, str section):
        self.section = section
        self.chosen = self.latest = Token("", 0)
        self.ignored = set()

    cdef bint accepts(self, Cards cards, int field) except -1:
        """Whether the card counts; field holds its set's name, or is negative."""
        if field >= 0:
            self.latest = cards.fields[field]
        if not self.started:
            self.started = True
            self.chosen = self.latest
        if same_text(self.latest, self.chosen):
            return True
        name = token_text(self.latest)
        if name not in self.ignored:
            self.ignored.add(name)
            cards.warn("{} set {!r} is ignored; only the first set is used", self.section, name)
        return False
