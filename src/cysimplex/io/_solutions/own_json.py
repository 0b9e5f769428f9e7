"""The JSON that `write_solution` writes."""

import json
import re
from collections.abc import Iterator
from typing import Any

from .listing import Entry, Listing

FORMAT_VERSION = 1  # rises when a field is removed or changes its meaning

_UP_TO_BRACE = re.compile(r'(?:[^"{}]++|"(?:[^"\\]++|\\.)*+")*+([{}])')


class _Object(dict[str, Any]):
    line: int


def read_json(file: str, text: str) -> Listing:
    listing = Listing(file, "json")
    document = _parse(listing, text)
    if "format_version" not in document or not {"columns", "rows"} <= document.keys():
        cause = "this JSON is not a solution file of cysimplex, which has format_version, columns and rows"
        raise listing.error(None, f"{cause}; save one with write_solution or --write-solution")
    if (version := document["format_version"]) != str(FORMAT_VERSION):
        cause = (
            f"the file has format version {version!s:.20}, and this release reads version {FORMAT_VERSION}"
        )
        raise listing.error(_line_of(text, "format_version"), cause)
    listing.set_status(_line_of(text, "status"), str(document.get("status")))
    listing.set_objective(_line_of(text, "objective"), _number_text(document.get("objective")))
    for key in "exact", "binary":
        if not isinstance(document.get(key, False), bool):
            raise listing.error(_line_of(text, key), f"{key} must be true or false")
    listing.is_marked_exact, listing.binary = document.get("exact", False), document.get("binary", False)
    for key, entries in ("columns", listing.columns), ("rows", listing.rows):
        items = document[key]
        if not isinstance(items, list) or not all(isinstance(item, _Object) for item in items):
            raise listing.error(_line_of(text, key), f"{key} must be a list of objects")
        for item in items:
            if not isinstance(item.get("name"), str) or "value" not in item:
                raise listing.error(item.line, f"each of the {key} needs a name and a value")
            numbers = (_number_text(item.get(field)) for field in ("value", "dual", "ray"))
            entries.append(Entry(item.line, item["name"], *numbers))
    return listing


def _parse(listing: Listing, text: str) -> _Object:
    """Numbers stay as text, and each object knows its line."""
    lines = _lines_of_objects(text)

    def located(pairs: list[tuple[str, Any]]) -> _Object:
        item = _Object(pairs)
        item.line = next(lines)
        if len(item) < len(pairs):
            raise listing.error(item.line, "the object that starts here has the same field twice")
        return item

    try:
        document: _Object = json.loads(
            text, object_pairs_hook=located, parse_float=str, parse_int=str, parse_constant=str
        )
    except json.JSONDecodeError as error:
        raise listing.error(error.lineno, f"this is not valid JSON: {error.msg}") from error
    except RecursionError:
        raise listing.error(None, "the JSON is nested too deeply for a solution file") from None
    return document


def _lines_of_objects(text: str) -> Iterator[int]:
    """Where each object starts, in the order in which they end, as that is how the parser meets them."""
    open_lines, line = [], 1
    for found in _UP_TO_BRACE.finditer(text):
        line += text.count("\n", *found.span())
        if found[1] == "{":
            open_lines.append(line)
        else:
            yield open_lines.pop()


def _line_of(text: str, field: str) -> int:
    return text.count("\n", 0, max(text.find(f'"{field}"'), 0)) + 1


def _number_text(value: object) -> str | None:
    return value if value is None or isinstance(value, str) else json.dumps(value)
