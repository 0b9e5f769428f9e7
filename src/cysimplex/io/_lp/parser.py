"""Follow the sections of an LP file."""

import re
from typing import Any

from .._diagnostics import ModelFileWarning, quoted
from .columns import Columns
from .keywords import SENSES
from .rows import Rows
from .tokens import Tokens

_LEADING_COMMENTS = re.compile(rb"(?:\s+|\\.*)*+")
_NAME_COMMENT = re.compile(rb"\\[ \t]*Problem name:(.*)", re.IGNORECASE)


def parse_lp(content: bytes, file: str) -> tuple[dict[str, Any], list[ModelFileWarning]]:
    """Problem's arguments from UTF-8 text with LF line ends, and the warnings about them."""
    tokens = Tokens(content, file)
    columns = Columns(tokens)
    rows = Rows(columns)
    tokens.advance()
    if tokens.in_section() or tokens.section not in {*SENSES, "Subject To", None}:
        tokens.fail(
            f"expected Minimize or Maximize, found {quoted(tokens.text())}; "
            "a title or comment must start with a backslash"
        )
    maximize = tokens.section == "Maximize"
    while tokens.section != "End":
        _read_section(tokens, rows, columns)
    tokens.check_commas()
    if tokens.skip_space():
        tokens.log.add(tokens.line, "the text after End is ignored")
    arguments = rows.arguments() | columns.arguments(rows.num_rows)
    return arguments | {"maximize": maximize, "name": _problem_name(content)}, tokens.log.warnings()


def _read_section(tokens: Tokens, rows: Rows, columns: Columns) -> None:
    """Read from one keyword up to the next."""
    if not tokens.at_keyword():
        tokens.fail_expecting("a section")
    section = tokens.section
    tokens.advance()
    match section:
        case "Minimize" | "Maximize":
            rows.read_objective()
        case "Subject To":
            rows.read_constraints()
        case "Bounds":
            columns.read_bounds()
        case "General" | "Binary":
            columns.read_integers(binary=section == "Binary")
        case _ if tokens.in_section():
            tokens.fail(f"{section} are not supported")


def _problem_name(content: bytes) -> str | None:
    comments = _LEADING_COMMENTS.match(content)
    found = comments and _NAME_COMMENT.search(comments[0])
    return (found[1].decode().strip() or None) if found else None
