"""Say how to mend a line that breaks the syntax."""

import re
from typing import NamedTuple

from .._diagnostics import quoted
from .._typography import typeset_advice
from .keywords import LIST_SECTIONS, ROW_SECTIONS, SECTIONS, SENSES, VOCABULARY

# Marks the token at fault in the text that the patterns see. No line holds this character.
_HERE = "\n"

USE_BACKSLASH = "a comment starts with a backslash"
NO_DIVISION = "there is no division; write 0.5 x for x/2 or 1/2 x"
NO_SEMICOLON = "remove the semicolon, which belongs to lp_solve's format and not to CPLEX LP"
NO_PARENTHESES = "parentheses do not group terms; multiply them out"
NO_PERCENT = "write a percentage as a decimal number, such as 0.05 for 5%"
NO_CURRENCY = "write the number without its currency sign"
NO_UNEQUAL = "a linear program cannot say 'not equal'; use <=, >= or ="
NO_FULL_STOP = "remove the full stop"
NO_COMMA = "remove the comma; part names by spaces, and give each row or bound a line of its own"
QUADRATIC_FORM = "quadratic terms go in the objective, in brackets, as in '[ 2 x^2 + 4 x * y ] / 2'"
_SET_FORM = "a special ordered set is written as in 'name: S1:: x:1 y:2'"
_HOW_TO_FREE = "under Bounds, write 'x free' for each free column"
_KEYWORD_STARTS_LINE = "a keyword must start its line"
_WRITE_AS_COEFFICIENT = "write a coefficient as one decimal number before the name"


class Place(NamedTuple):
    """Where reading stopped. Of a long line, only the nearest text is kept."""

    section: str | None
    line: int
    before: str  # on the same line
    after: str  # from the token at fault to the end of the line
    line_above: int  # the nearest earlier line with a token
    text_above: str

    @property
    def marked(self) -> str:
        return f"{self.before}{_HERE}{self.after}"


class _Slip(NamedTuple):
    pattern: str  # searched in the line, with _HERE before the token at fault
    advice: str
    sections: frozenset[str] | None = None  # None for all


_BOUNDS = frozenset({"Bounds"})
_SUMS = SENSES | ROW_SECTIONS
_SENSE_WORD = r"(?:min|max)(?:imi[sz]e|imum)?"
_SECTION_WORD = r"(?:subject to|such that|s\.t\.|st|bounds|generals?|binary|binaries|end)"

# The first that matches is used.
_SLIPS = (
    _Slip(r"//|/\n?\*|(?:^|\s)\n?#|^\s*\n?[%!](?!=)|\n!\s", USE_BACKSLASH),
    _Slip(r"!\n?=|<\n>", NO_UNEQUAL),
    _Slip(r"[<>=]\s*\n[<>=]", "write a relation as <=, >= or =, with no space inside"),
    _Slip(r"\n\S*;|;\s*\n", NO_SEMICOLON),
    _Slip(r"(?:\n|\d\s*\n?)%|%\s*\n", NO_PERCENT),
    _Slip(r"\n[$€£¥]|[$€£¥][\d.,]*\s*\n", NO_CURRENCY),
    _Slip(r"(?:^|\s)\(?\w+\)\s*\n|^\s*\d+\n\)", "a row's label ends with a colon, as in 'c1:'", ROW_SECTIONS),
    _Slip(r"\n[()]|(?<![\w)])\([^()]*\n", NO_PARENTHESES),
    _Slip(r"\n/|/[\d.]*\s*\n", NO_DIVISION),
    _Slip(r"\n\d+,\d+[,.]|\d\s+\n\d{3}\b|\d\s+\d{3}\s+\n|\d\n['_]\d", "leave out thousands separators"),
    _Slip(r",\s*\n|\n[\d.]*,(?!\d)", NO_COMMA),
    _Slip(r"\n\.+(?:\s|$)", NO_FULL_STOP),
    _Slip(r"\*\s*\n[-+\d.]", _WRITE_AS_COEFFICIENT),
    _Slip(r"^\s*\n?free\s+\n?\w|\n(?:urs|unrestricted)\b", _HOW_TO_FREE),
    _Slip(r"\nfree\b", "'x free' belongs on a line of its own under Bounds"),
    _Slip(
        r"\n(?:is\s+)?(?:int|integer|bin|binary)\b|^\s*(?:gin|inte)\s+\n",
        "list integer columns under General, and binary ones under Binary",
    ),
    _Slip(
        rf"\n{_SENSE_WORD}\b", "a file has one objective, and a title above it must start with a backslash"
    ),
    _Slip(rf"\S\s+\n{_SECTION_WORD}(?:\s|$)", _KEYWORD_STARTS_LINE),
    _Slip(
        r"=\s*\nS[12]\b|\nS[12]\s*::|\bS[12]\s*:\s*\n:",
        f"put it under SOS; {_SET_FORM}",
        _SUMS | _BOUNDS | LIST_SECTIONS,
    ),
    _Slip(r"\n.", _SET_FORM, frozenset({"SOS"})),
    _Slip(r"\w\s*\n=", "name the objective with a colon, as in 'z: 3 x + 2 y'", SENSES),
    _Slip(r"\n[<>=]|\n[^\s:]+\s*:", "constraints go under Subject To, and a file has one objective", SENSES),
    _Slip(r"\n[^\s:]+\s*:", "a bound has no label", _BOUNDS),
    _Slip(r"\n[-+]|[-+<>=\d]\s*\n[^\W\d]", "a bound has one bare column; put sums under Subject To", _BOUNDS),
    _Slip(r"^\s*\n[^\s:]+\s*:", "the row above needs a relation and a number", ROW_SECTIONS),
    _Slip(r"\n.", "list only names here, with spaces between them", LIST_SECTIONS),
    _Slip(
        r"[<>=][-+\s\d.]*\n[-+\w]", "move every term to the left, and leave one number on the right", _SUMS
    ),
    _Slip(r"[\w)\]]\s*\n[\w.]", "put + or - between terms, and a colon after a label", _SUMS),
)


def explain(cause: str, place: Place) -> tuple[str, int]:
    """The cause with advice added, and the line to mend, which may be the one above the fault."""
    if heading_cause := misspelt_heading(place.before + place.after):
        return heading_cause, place.line
    if heading_cause := misspelt_heading(place.text_above) or _late_objective(place):
        return f"{heading_cause}; or else, on line {place.line}, {cause}", place.line_above
    starts_line = not place.before.strip()
    if starts_line and (advice := _find_advice(f"{place.text_above}{_HERE}", section=None)):
        return f"{cause}; {advice}", place.line_above
    advice = _find_advice(place.marked, place.section)
    if starts_line and place.section in SENSES and _opens_like_subject_to(place.after):
        advice = "the constraints start with Subject To"
    return f"{cause}; {advice}" if advice else cause, place.line


def _find_advice(marked: str, section: str | None) -> str | None:
    if advice := typeset_advice(marked):
        return advice
    for slip in _SLIPS:
        applies = slip.sections is None or section in slip.sections
        if applies and re.search(slip.pattern, marked, re.IGNORECASE):
            return slip.advice
    return None


def _late_objective(place: Place) -> str | None:
    is_late = SECTIONS.get(place.text_above.strip().lower()) in SENSES and place.section not in SENSES
    return "a file has one objective, which comes first" if is_late else None


def _opens_like_subject_to(text: str) -> bool:
    words = text.split()
    return any(VOCABULARY.nearest(" ".join(words[:count])) == "Subject To" for count in (1, 2))


def misspelt_heading(text: str) -> str | None:
    """The cause of an error, if the text is meant to open a section but does not."""
    heading = " ".join(text.split())
    if heading.lower().rstrip(": ") in SECTIONS or re.search(r"[+<>=]|^-", heading):
        return None
    keyword = VOCABULARY.nearest(heading)
    if keyword == "Free":
        return f"{quoted(heading)} is not a section; {_HOW_TO_FREE}"
    return f"{quoted(heading)} is not a keyword (did you mean {keyword}?)" if keyword else None


def missing_end_cause(last_line: str) -> str:
    cause = "the file ends without End, so it may have been cut short"
    if re.search(r"\S\s+end\s*$", last_line, re.IGNORECASE):
        return f"{cause}; {_KEYWORD_STARTS_LINE}"
    heading_cause = misspelt_heading(last_line)
    return f"{cause}; {heading_cause}" if heading_cause else cause


def operator_cause(operator: str, place: Place) -> str:
    """Why a *, ^ or [ cannot stand where it does."""
    marked = place.marked
    if re.search(r"/\n\*|^\s*\n\*", marked):
        return f"found '*' where no product can be; {USE_BACKSLASH}"
    if re.search(r"(?<![\w)])\(.*\)\s*\n\*", marked):
        return f"found '*' after a parenthesis; {NO_PARENTHESES}"
    if re.search(r"\n\*\s*[-+]?[\d.]", marked):
        return f"found '*' after a name; {_WRITE_AS_COEFFICIENT}, as in '2 x'"
    if re.search(r"(?<![\w.])[\d.]+\s*(?:\n\^|\*\n\*)", marked):
        return "found a power of a number; write it out, or as in 1e6"
    if place.section in SENSES:
        return f"found {operator!r} where it cannot stand; {QUADRATIC_FORM}"
    return f"quadratic constraints (written with {operator!r}) are not supported"
