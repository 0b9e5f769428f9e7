"""Follow the sections of an MPS file."""

import re
from collections.abc import Callable
from functools import partial

from .._diagnostics import ModelFileError, quoted
from .._text.parsed import Parsed
from .bounds import Bounds
from .cards import Cards
from .columns import Columns
from .keywords import QUADRATIC_SECTIONS, REFUSED_SECTIONS, ROW_SECTIONS, suggest_section
from .quadratic import Quadratic
from .rows import Rows
from .special_sets import SetSection
from .trailer import read_trailer

_MAXIMIZES = {
    **dict.fromkeys(("MAX", "MAXIMIZE", "MAXIMISE"), True),
    **dict.fromkeys(("MIN", "MINIMIZE", "MINIMISE"), False),
}
_COMMENT = re.compile(r"\s\$")
# A wide gap parts the model's name from the remarks that often follow it.
_END_OF_NAME = re.compile(r"\s\s|\t|\s\$")
# By default, PuLP records the sense only in this first line.
_MAXIMIZE_COMMENT = re.compile(rb"\s*\*SENSE:Maximize\s", re.IGNORECASE)
_USUAL_RHS_SET = re.compile(r"RHS\d?", re.IGNORECASE)


def parse_mps(content: bytes, file: str) -> Parsed:
    """Problem's arguments from UTF-8 text with LF line ends, and the warnings about them.

    A fixed file is also a free one unless a name holds a space, which upsets the count of fields. So the
    fixed reading is tried only when the free one fails, and the one that gets further reports the error.
    """
    free = _Parser(content, file, fixed=False)
    try:
        return free.parse()
    except ModelFileError as error:
        free_error = error
    fixed = _Parser(content, file, fixed=True)
    try:
        return fixed.parse()
    except ModelFileError:
        if fixed.cards.line > free.cards.line:
            raise
        raise free_error from None
    finally:
        del free_error  # its traceback holds this frame, and the cycle would keep the file in memory


class _Parser:
    """Each section's reader starts on its header, and stops on the next header or at the end of the file."""

    def __init__(self, content: bytes, file: str, fixed: bool) -> None:
        self.cards = Cards(content, file, fixed)
        self.rows = Rows(self.cards)
        self.columns = Columns(self.rows)
        self.bounds = Bounds(self.columns)
        self.quadratic = Quadratic(self.columns)
        self.sets = SetSection(self.columns)
        self.name: str | None = None
        self.maximize: bool | None = None
        self.has_maximize_comment = _MAXIMIZE_COMMENT.match(content) is not None
        self.objective_name: str | None = None
        self.objective_line = 0
        self.reference_row: tuple[str, int] | None = None  # REFROW's name and line
        self.objective_is_settled = False
        self.has_rhs_section = False

    def parse(self) -> Parsed:
        cards = self.cards
        self.expect_header()
        while cards.header != "ENDATA":
            if cards.header is None:
                cards.fail("the file ends without ENDATA, so it may have been cut short")
            self.read_section(cards.header)
        self.settle_objective()
        self.bounds.apply_implied()
        arguments = self.rows.arguments() | self.columns.arguments()
        self.check_for_lost_rhs_header(arguments["col_names"])
        self.read_trailer(arguments["col_names"])
        cards.check_commas()
        arguments |= self.quadratic.arguments()
        if self.maximize is None and self.has_maximize_comment:
            self.maximize = True
            cards.log.add(1, "the comment *SENSE:Maximize is honoured; most other solvers would minimize")
        arguments |= {"maximize": bool(self.maximize), "name": self.name}
        return Parsed(arguments, cards.roundings.excesses(), cards.log.warnings())

    def check_for_lost_rhs_header(self, col_names: list[str]) -> None:
        """Without their header, the right-hand sides would pass for one more column."""
        if not self.has_rhs_section and col_names and _USUAL_RHS_SET.fullmatch(col_names[-1]):
            cause = f"{quoted(col_names[-1])} is among the columns; put a line RHS above the right-hand sides"
            self.cards.refuse(cause, self.columns.last_declared_line)

    def read_trailer(self, col_names: list[str]) -> None:
        line = self.cards.line if self.has_surplus_text() else None
        entries_before = self.quadratic.num_entries
        if self.cards.advance():
            line = line or self.cards.line
            read_trailer(self.cards, self.quadratic, self.rows, frozenset(col_names))
        if line and self.quadratic.num_entries > entries_before:
            cause = "the quadratic terms after ENDATA are read, though other solvers may ignore them"
            self.cards.log.add(line, cause)
        elif line:
            self.cards.log.add(line, "the text after ENDATA is ignored")

    def read_section(self, section: str) -> None:
        match section:
            case "NAME":
                self.read_name()
            case "OBJSENSE":
                self.read_sense()
            case "OBJNAME":
                self.read_objective_name()
            case "REFROW":
                self.read_reference_row()
            case _ if section in QUADRATIC_SECTIONS:
                self.cards.in_preamble = False
                self.settle_objective()
                self.quadratic.read_section(section)
            case _ if section in REFUSED_SECTIONS:
                self.cards.in_preamble = False
                if self.cards.next_data():
                    self.cards.fail(f"{REFUSED_SECTIONS[section]} (section {section}) are not supported")
            case _:
                self.read_data(section)

    def read_data(self, section: str) -> None:
        self.cards.in_preamble = False
        if self.has_surplus_text():
            self.pass_surplus_text(section)
        self.has_rhs_section |= section == "RHS"
        if section not in ROW_SECTIONS:
            self.settle_objective()
        readers: dict[str, Callable[[], None]] = {
            "ROWS": self.rows.read_rows,
            "LAZYCONS": self.rows.read_rows,
            "USERCUTS": partial(self.rows.read_rows, are_cuts=True),
            "COLUMNS": self.read_columns,
            "RHS": self.rows.read_rhs,
            "RANGES": self.rows.read_ranges,
            "BOUNDS": self.bounds.read_bounds,
            "SOS": self.sets.read_sets,
            "SETS": self.sets.read_sets,
        }
        readers[section]()

    def pass_surplus_text(self, section: str) -> None:
        if self.cards.rest(2) and self.cards.ends_in_number() and not _COMMENT.search(self.cards.rest(0)):
            self.cards.fail(f"{quoted(self.cards.rest(1))} follows {section}; put it on a line of its own")
        self.cards.warn("the text after {} is ignored", section)

    def read_name(self) -> None:
        if not self.cards.in_preamble:
            self.cards.fail("NAME must come before ROWS")
        self.name = _END_OF_NAME.split(self.cards.rest(1), maxsplit=1)[0] or None
        self.expect_header()

    def read_sense(self) -> None:
        sense = self.take_argument()
        if sense.upper() not in _MAXIMIZES:
            self.cards.fail(f"expected MAX, MAXIMIZE, MIN or MINIMIZE after OBJSENSE, found {quoted(sense)}")
        self.maximize = _MAXIMIZES[sense.upper()]
        self.expect_header()

    def read_objective_name(self) -> None:
        if self.objective_is_settled:
            self.cards.fail("OBJNAME must come before COLUMNS")
        self.objective_name = self.take_argument()
        self.objective_line = self.cards.line
        self.expect_header()

    def read_reference_row(self) -> None:
        if self.objective_is_settled:
            self.cards.fail("REFROW must come before COLUMNS")
        self.reference_row = self.take_argument(), self.cards.line
        self.expect_header()

    def read_columns(self) -> None:
        if self.reference_row is not None:
            name, line = self.reference_row
            if not self.columns.choose_reference_row(name):
                self.cards.fail(f"REFROW gives {quoted(name)}, which is not declared in ROWS", line)
        self.columns.read_columns()

    def settle_objective(self) -> None:
        self.objective_is_settled = True
        if self.objective_name is not None and not self.rows.choose_objective(self.objective_name):
            self.cards.fail(
                f"OBJNAME gives {quoted(self.objective_name)}, which is not an N row", self.objective_line
            )

    def take_argument(self) -> str:
        """The text that follows a header, on its own line or on the next."""
        text = self.cards.rest(1)
        if not text or text.split(maxsplit=1)[0] == "$":
            self.cards.advance()
            text = self.cards.rest(0)
        return _COMMENT.split(text, maxsplit=1)[0].rstrip()

    def has_surplus_text(self) -> bool:
        return self.cards.rest(1)[:1] not in ("", "$")

    def expect_header(self) -> None:
        if self.cards.next_data():
            advice = "; a title or comment must start with *" if self.cards.in_preamble else ""
            text = self.cards.rest(0)
            found = quoted(text) + suggest_section(text.partition(" ")[0])
            self.cards.fail(f"expected an MPS section such as ROWS, found {found}{advice}")
