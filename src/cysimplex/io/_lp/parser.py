"""Follow the sections of an LP file."""

import re
from typing import NoReturn

from .._diagnostics import quoted
from .._text.parsed import Parsed
from .._typography import typeset_advice, with_plain_spaces
from .advice import misspelt_heading
from .authors import Author, find_author
from .columns import Columns
from .keywords import SENSES
from .review import review_names
from .rows import Rows
from .special_sets import SetSection
from .tokens import Tokens
from .trailer import check_trailer

_LEADING_COMMENTS = re.compile(rb"(?:\s+|\\.*)*+")
_NAME_COMMENT = re.compile(rb"\\[ \t]*Problem name:(.*)", re.IGNORECASE)
# Gurobi may follow the keyword Lazy Constraints with how lazy they are.
_LAZINESS = re.compile(rb"[ \t]+[123][ \t]*[\\\n]")
# Read as they stand, the numbers of a list would be coefficients.
_NUMBERED_LIST = re.compile(rb"\s*+1\.[ \t].*+\s++2\.[ \t]")


def parse_lp(content: bytes, file: str) -> Parsed:
    """Problem's arguments from UTF-8 text with LF line ends, and the warnings about them."""
    author = find_author(content)
    if author is Author.PERSON:
        content = with_plain_spaces(content)
    tokens = Tokens(content, file)
    tokens.is_typed = author is Author.PERSON
    columns = Columns(tokens)
    rows = Rows(columns)
    sets = SetSection(columns)
    tokens.advance()
    if tokens.in_section() or tokens.section not in {*SENSES, "Subject To", None}:
        _fail_opening(tokens)
    maximize = tokens.section == "Maximize"
    while tokens.section != "End":
        _read_section(tokens, rows, columns, sets)
    tokens.check_commas()
    arguments = rows.arguments() | columns.arguments(rows.num_rows) | sets.arguments()
    review_names(tokens, columns, author, arguments)
    if tokens.skip_space():
        check_trailer(tokens, arguments["col_names"])
        tokens.log.add(tokens.line, "the text after End is ignored")
    arguments |= {"maximize": maximize, "name": _problem_name(content)}
    return Parsed(arguments, tokens.roundings.excesses(), tokens.log.warnings())


def _fail_opening(tokens: Tokens) -> NoReturn:
    found = tokens.text()
    cause = f"expected Minimize or Maximize, found {quoted(found)}"
    cause += "; a title or comment must start with a backslash"
    remedy = typeset_advice(found) or misspelt_heading(found)
    tokens.fail(f"{cause}; {remedy}" if remedy else cause)


def _read_section(tokens: Tokens, rows: Rows, columns: Columns, sets: SetSection) -> None:
    """Read from one keyword up to the next."""
    if not tokens.at_keyword():
        tokens.fail_expecting("a section")
    section = tokens.section
    if section == "Lazy Constraints" and _LAZINESS.match(tokens.content, tokens.position):
        tokens.advance()
    is_numbered = section == "Subject To" and _NUMBERED_LIST.match(tokens.content, tokens.position)
    tokens.advance()
    if is_numbered and tokens.is_typed:
        tokens.fail("the rows are numbered 1., 2. and so on; a row's label ends with a colon, as in 'c1:'")
    match section:
        case "Minimize" | "Maximize":
            rows.read_objective()
        case "Subject To" | "Lazy Constraints":
            rows.read_constraints()
        case "User Cuts":
            rows.skip_cuts()
        case "Bounds":
            columns.read_bounds()
        case "General" | "Binary":
            columns.read_integers(binary=section == "Binary")
        case "Semi-Continuous" | "Semi-Integer":
            columns.read_semicontinuous(integer=section == "Semi-Integer")
        case "SOS":
            sets.read_sets()
        case _ if tokens.in_section():
            tokens.fail(f"{section} are not supported")


def _problem_name(content: bytes) -> str | None:
    comments = _LEADING_COMMENTS.match(content)
    found = comments and _NAME_COMMENT.search(comments[0])
    return (found[1].decode().strip() or None) if found else None
