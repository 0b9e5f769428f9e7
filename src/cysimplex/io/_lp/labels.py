"""Whether a word before a colon, which spells a section's keyword, is that keyword or a row's label."""

import re
from typing import Protocol

from .keywords import ROW_SECTIONS, SECTIONS, SENSES

_GAP = rb"(?:\s|\\.*+)*+"
_NAME = rb"[^-+<>=:*\\\s\d.][^-+<>=:*\\\s]*+"
_NUMBER = rb"[-+]?[ \t]*+(?:[\d.][\d.,]*+(?:e[-+]?\d++)?|inf(?:inity)?)"
_RELATION = rb"[ \t]*+[<>=]++[ \t]*+"
_PARTS = {b"gap": _GAP, b"name": _NAME, b"number": _NUMBER, b"relation": _RELATION}

_ROW = re.compile(rb"%(gap)b(?:[-+<>=\d.\[]|%(name)b%(gap)b[-+<>=*^])" % _PARTS)
BOUND = re.compile(
    rb"%(gap)b(?P<bound>%(name)b%(relation)b%(number)b|%(number)b%(relation)b%(name)b(?:%(relation)b%(number)b)?)"
    rb"[ \t]*+(?:\\.*+)?$(?:%(gap)b(?P<next_label>%(name)b)[ \t]*+:)?" % _PARTS,
    re.IGNORECASE | re.MULTILINE,
)
# After a set's name comes its type, and after a member its weight.
_REST_OF_SET = re.compile(
    rb"%(gap)b(?:S\d[ \t]*+:[ \t]*+:|(?>%(number)b)(?!%(relation)b))" % _PARTS, re.IGNORECASE
)
END_OF_LINE = re.compile(rb"[ \t]*+[\\\n]")


class _Cursor(Protocol):
    """What is needed of the tokenizer, which imports this module."""

    content: bytes
    section: str | None
    is_typed: bool

    def at_keyword(self) -> bool: ...
    def is_indented(self) -> bool: ...


def is_keyword_despite_colon(tokens: _Cursor, section: str, after_colon: int) -> bool:
    """Whether the current word, which starts its line and spells a keyword, opens that section."""
    if tokens.section == "SOS":
        return not _REST_OF_SET.match(tokens.content, after_colon)
    if tokens.section not in ROW_SECTIONS:
        is_objective_label = tokens.section in SENSES and tokens.at_keyword()
        return not is_objective_label
    if not _ROW.match(tokens.content, after_colon):
        return True
    if section != "Bounds":
        return False
    # A bound is also a row, so the layout has to decide.
    bound = BOUND.match(tokens.content, after_colon)
    if bound is None or has_row_after(bound):
        return False
    is_alone = END_OF_LINE.match(tokens.content, after_colon) is not None
    return is_alone or (tokens.is_typed and not tokens.is_indented())


def has_row_after(bound: re.Match[bytes]) -> bool:
    label = bound["next_label"]
    return label is not None and label.decode().lower() not in SECTIONS
