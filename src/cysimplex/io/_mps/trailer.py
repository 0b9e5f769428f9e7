"""The text after ENDATA, which is ignored only if it could not have changed the model."""

import re
from collections.abc import Container

from .._diagnostics import quoted
from .cards import Cards
from .keywords import QUADRATIC_SECTIONS, REFUSED_SECTIONS, SECTIONS
from .quadratic import Quadratic

_NUMBER = re.compile(r"[-+]?[.,]?\d[-+.,\ded]*", re.IGNORECASE)
_BOUND_TYPES = frozenset({"UP", "LO", "FX", "FR", "MI", "PL", "BV", "LI", "UI", "SC", "SI"})
_MAX_FIELDS = 5


def read_trailer(
    cards: Cards, quadratic: Quadratic, row_names: Container[str], col_names: Container[str]
) -> None:
    """Start on the first card after ENDATA. Read Q, and fail at any other card that belongs to a model."""
    section = None
    while fields := cards.rest(0).split(maxsplit=_MAX_FIELDS):
        if _is_header(fields):
            section = fields[0].upper()
            if section in QUADRATIC_SECTIONS:
                section = _read_quadratic(cards, quadratic, section)
                continue
            if section == "OBJSENSE":
                cards.refuse("OBJSENSE comes after ENDATA; move it above ROWS", cards.line)
        elif section in REFUSED_SECTIONS:
            cards.refuse(f"{REFUSED_SECTIONS[section]} (section {section}) are not supported", cards.line)
        elif section not in (None, "NAME", "ENDATA"):
            cards.refuse(
                f"the section {section} comes after ENDATA; move ENDATA to the end of the model", cards.line
            )
        elif _is_entry(fields, row_names, col_names):
            found = quoted(" ".join(fields))
            cards.refuse(f"{found} comes after ENDATA; move ENDATA to the end of the model", cards.line)
        cards.advance()


def _read_quadratic(cards: Cards, quadratic: Quadratic, section: str) -> str | None:
    """Read the section, and return the one that follows it."""
    entries_before = quadratic.num_entries
    quadratic.read_section(section)
    if cards.header is None and quadratic.num_entries > entries_before:
        cards.fail(f"the section {section} has no ENDATA after it, so the file may have been cut short")
    return cards.header


def _is_header(fields: list[str]) -> bool:
    """Whether the card opens a section, and is not a remark that starts with the same word."""
    word = fields[0].upper()
    has_arguments = word in ("OBJSENSE", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION")
    return word in SECTIONS and (len(fields) == 1 or has_arguments)


def _is_entry(fields: list[str], row_names: Container[str], col_names: Container[str]) -> bool:
    if fields[0].upper() in _BOUND_TYPES and any(field in col_names for field in fields[1:3]):
        return True
    if len(fields) not in (3, 5) or not _NUMBER.fullmatch(fields[2]):
        return False
    return fields[1] in row_names or (fields[0] in col_names and fields[1] in col_names)
