"""The text after End, which is ignored only if it could not have changed the model."""

import re
from collections.abc import Container

from .._diagnostics import quoted
from .advice import QUADRATIC_FORM
from .keywords import SECTIONS
from .tokens import Tokens

_MOVE_END = "move End to the end of the model"
# LINDO takes these commands after END. Each has what CPLEX LP writes instead.
_LINDO_COMMANDS = {
    "gin": "list the column under General",
    **dict.fromkeys(("int", "inte", "integer"), "list the column under Binary (or General)"),
    "free": "write 'x free' under Bounds",
    "slb": "write 'x >= 1' under Bounds",
    "sub": "write 'x <= 1' under Bounds",
    "qcp": QUADRATIC_FORM,
}
_RELATION = re.compile(r"[<>=≤≥]")
_OPERATOR = re.compile(r"[-+*<>=≤≥]")
_COEFFICIENT = re.compile(r"^[\d.][\d.,]*+ ?")
_LIST_SEPARATOR = re.compile(r"[ ,;]+")
_SET_TYPE = re.compile(r"\bs[12] ?: ?:")
_MAX_KEYWORD_WORDS = 2


def check_trailer(tokens: Tokens, col_names: list[str]) -> None:
    """Start on the first text after End, and fail at any line that belongs to a model."""
    # LINDO ignores case, and a slip of case must not hide a line either.
    known = {name.casefold() for name in col_names}
    heading: tuple[str, int] | None = None
    for line, raw_text in enumerate(tokens.content[tokens.position :].split(b"\n"), tokens.line):
        text = " ".join(raw_text.partition(b"\\")[0].decode().split())
        section = SECTIONS.get(text.lower().rstrip(": "))
        if section is not None:
            heading = None if section == "End" else (text, line)
        elif text and heading:
            tokens.refuse(f"the section {quoted(heading[0])} comes after End; {_MOVE_END}", heading[1])
        elif text and (cause := _why_it_matters(text, known)):
            tokens.refuse(cause, line)


def _why_it_matters(text: str, known: Container[str]) -> str | None:
    words = text.casefold().split()
    # LINDO's GIN and INT may give the number of columns in place of a name.
    if words[0] in _LINDO_COMMANDS and (
        _starts_with_column(words[1:], known) or "".join(words[1:]).isdigit()
    ):
        remedy = _LINDO_COMMANDS[words[0]]
        return f"{quoted(text)} after End is a command in LINDO's format; above End, {remedy}"
    if _is_statement(words, known):
        return f"{quoted(text)} comes after End; {_MOVE_END}, or start a comment with a backslash"
    return None


def _starts_with_column(words: list[str], known: Container[str]) -> bool:
    return any(word in known or _LIST_SEPARATOR.split(word)[0] in known for word in words[:1])


def _is_statement(words: list[str], known: Container[str]) -> bool:
    """Whether the line is a row, a bound, a set or a list of columns, perhaps after its keyword."""
    if _SET_TYPE.search(" ".join(words)):
        return True
    for count in range(_MAX_KEYWORD_WORDS, 0, -1):
        if " ".join(words[:count]).rstrip(":") in SECTIONS:
            return _starts_with_column(words[count:], known) or _is_row(" ".join(words[count:]), known)
    text = " ".join(words)
    is_list = all(_starts_with_column([word], known) for word in words)
    return is_list or text.removesuffix(" free") in known or _is_row(text, known)


def _is_row(text: str, known: Container[str]) -> bool:
    """Whether the text has a relation and a column, and unlike prose no two words side by side."""
    body = text.rpartition(":")[2]
    names = [_COEFFICIENT.sub("", term.strip()) for term in _OPERATOR.split(body)]
    is_prose = any(" " in name for name in names)
    return _RELATION.search(body) is not None and not is_prose and any(name in known for name in names)
