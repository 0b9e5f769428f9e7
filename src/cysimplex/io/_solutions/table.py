"""A CSV table: as `write_solution` writes it, or with only names and values, as a spreadsheet saves it."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from .listing import Entry, Listing, filled_lines

_FIELDS = ("kind", "name", "value", "dual", "ray")
_DELIMITERS = ",;\t|"
_LINES_FOR_A_TITLE = 10  # what may stand above the header
_SEARCH_KINDS = ("bound", "gap", "nodes")  # branch and bound's own account, which cannot be checked
_HAS_HEADER_WORD = re.compile("value", re.IGNORECASE)
# The csv module refuses a field of over 131,072 characters, by a limit that belongs to the whole process. So
# long numbers are set aside while it reads. Their places are marked with NUL, which no loaded text contains.
_LONG = 1000
_LONG_NUMBER = re.compile(rf"(?<![0-9/])[0-9/]{{{_LONG},}}")
_PLACE = re.compile(r"\0([0-9]+)\0")


class Header(NamedTuple):
    line: int
    delimiter: str
    labels: list[str]


def find_header(head: str) -> Header | None:
    for number, line in islice(filled_lines(head), _LINES_FOR_A_TITLE):
        for delimiter in _DELIMITERS if _HAS_HEADER_WORD.search(line) else "":
            cells = head.split("\n", number)[number - 1].split(delimiter)
            labels = [cell.strip().strip('"').strip().lower() for cell in cells]
            if "name" in labels and "value" in labels:
                return Header(number, delimiter, labels)
    return None


def read_table(file: str, text: str, header: Header) -> Listing:
    listing = Listing(file, "csv")
    for label in _FIELDS:
        if header.labels.count(label) > 1:
            raise listing.error(header.line, f"the header has {label!r} twice")
    for number, cells in _records(listing, text, header):
        kind = cells.get("kind", "column").strip().lower()
        value, dual, ray = (cells.get(label, "").strip() or None for label in ("value", "dual", "ray"))
        # The writer puts an apostrophe before a name that a spreadsheet could take for a formula.
        name = cells["name"].removeprefix("'") if "kind" in cells else cells["name"]
        if kind in ("column", "row"):
            (listing.columns if kind == "column" else listing.rows).append(
                Entry(number, name, value, dual, ray)
            )
        elif kind == "objective":
            listing.set_status(number, name.strip())
            listing.set_objective(number, value)
        elif kind == "exact":
            listing.mark_exact(number, name.strip())
        elif kind not in _SEARCH_KINDS:
            kinds = "the kind column, row, objective, exact, bound, gap or nodes"
            raise listing.unexpected(number, kinds, kind)
    return listing


def _records(listing: Listing, text: str, header: Header) -> Iterator[tuple[int, dict[str, str]]]:
    body = text.split("\n", header.line)[header.line :]
    aside: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        aside.append(found[0])
        return f"\0{len(aside) - 1}\0"

    lines = (
        line if len(line) < _LONG else _LONG_NUMBER.sub(set_aside, line)
        for line in io.StringIO("".join(body))
    )
    reader = csv.reader(lines, delimiter=header.delimiter, skipinitialspace=True)
    labels = header.labels
    width = max(place for place, label in enumerate(labels) if label) + 1
    number = header.line + 1
    try:
        for cells in reader:
            if aside:
                cells = [_PLACE.sub(lambda place: aside[int(place[1])], cell) for cell in cells]
                aside.clear()
            if any(map(str.strip, cells)):
                if any(map(str.strip, cells[width:])) or len(cells) <= max(
                    map(labels.index, ("name", "value"))
                ):
                    raise listing.error(
                        number, f"the line has {len(cells)} fields, and the header has {width}"
                    )
                yield number, dict(zip(labels, cells + [""] * width, strict=False))
            number = header.line + reader.line_num + 1
    except csv.Error as error:
        raise listing.error(number, f"this is not CSV: {error}") from error
