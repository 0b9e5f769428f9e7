"""Look over the columns' names for slips of typing, each of which would have made a column of its own."""

import re
from collections.abc import Iterator
from typing import Any

from .._diagnostics import filled
from .._typography import appearance, describe
from .advice import NO_PARENTHESES, misspelt_heading
from .authors import Author
from .columns import Columns
from .keywords import SECTIONS
from .name_search import find_foreign_names, find_odd_names, find_twins
from .odd_names import Suspicion, suspect
from .tokens import Tokens

_WORDS = re.compile(r"[^\W_]+")
_LIST_MARK = re.compile(r"\.\.+|…")
_THOUSANDS = re.compile(r"\d{3}")
# What people add to a list of integer columns.
_PROSE = frozenset({"all", "and", "are", "is", "var", "vars", "variable", "variables", "continuous"})


def review_names(tokens: Tokens, columns: Columns, author: Author, arguments: dict[str, Any]) -> None:
    """Fail at the first slip, and warn of each name that may be one."""
    # The writer lists every column in the objective, and any name that it writes is meant.
    if author is not Author.CYSIMPLEX or columns.num_in_objective < len(arguments["col_names"]):
        _Review(tokens, columns, author is Author.OTHER_PROGRAM, arguments).run()


class _Review:
    def __init__(self, tokens: Tokens, columns: Columns, by_program: bool, arguments: dict[str, Any]) -> None:
        self.tokens = tokens
        self.columns = columns
        self.by_program = by_program
        self.names: list[str] = arguments["col_names"]
        self.costs = arguments["c"]
        self.matrix = arguments["A"]
        # The columns that are only in the sections after the rows.
        self.strays = frozenset(columns.strays())
        self.reported: set[int] = set()

    def run(self) -> None:
        odd_names = find_odd_names(self.columns)
        for col in odd_names:
            self.report(col, self.suspect_odd_name(col))
        self.review_parentheses(odd_names)
        self.review_exponents()
        foreign = find_foreign_names(self.columns)
        self.review_look_alikes(foreign)
        self.review_twins([*find_twins(self.columns), *self.foreign_twins(foreign)])
        for col in self.columns.headings():
            if self.num_entries(col) <= 1 and (cause := misspelt_heading(self.names[col])):
                self.report(col, Suspicion("{}", (cause,), names_a_column=False))
        for col in sorted(self.strays):
            self.report(col, self.suspect_stray(col))
            self.warn(
                col,
                "column {!r} is in neither the objective nor any row, so it is a new one",
                self.names[col],
            )

    def report(self, col: int, suspicion: Suspicion | None) -> None:
        """A program means the names that it writes, but its file may have been edited since."""
        if suspicion is None:
            return
        is_listed_with_comma = col in self.strays and suspicion.names_a_column and self.names[col][-1] in ",;"
        if suspicion.is_certain and (not self.by_program or is_listed_with_comma):
            self.tokens.refuse(filled(suspicion.template, *suspicion.details), self.columns.first_line(col))
        if not self.by_program:
            self.warn(col, suspicion.template, *suspicion.details)
        elif suspicion.names_a_column:
            self.warn(
                col, f"{suspicion.template} (it is kept, as a program wrote the file)", *suspicion.details
            )

    def warn(self, col: int, template: str, *details: str) -> None:
        if col not in self.reported:
            self.reported.add(col)
            self.tokens.log.add(self.columns.first_line(col), template, *details)

    def suspect_odd_name(self, col: int) -> Suspicion | None:
        name = self.names[col]
        if self.by_program and name[0].isdigit():
            return None  # HiGHS keeps the names of MPS files, which often start so
        if _THOUSANDS.fullmatch(name):
            return Suspicion("{!r} follows a number; leave out thousands separators", (name,), False)
        return suspect(name, self.columns)

    def suspect_stray(self, col: int) -> Suspicion | None:
        name = self.names[col]
        first, *others = _LIST_MARK.split(name)
        if others and (not first or first in self.columns):
            return Suspicion("{!r} is not a name; list every column in full", (name,))
        if name.lower() in SECTIONS:
            return Suspicion("{!r} is a keyword that opens no section here", (name,), False)
        if name.lower() in _PROSE or not _WORDS.search(name):
            return Suspicion("{!r} is no column; list only names here", (name,), False)
        if name[-1:].isdigit() or not (cause := misspelt_heading(name)):
            return None
        return Suspicion("{}", (cause,), names_a_column=False)

    def review_parentheses(self, odd_names: list[int]) -> None:
        """Find a name that opens a parenthesis and a later one that closes it."""
        opening = None
        for col in odd_names:
            name = self.names[col]
            if name[0] == "(" and ")" not in name:
                opening = col
            elif opening is not None and name.count(")") > name.count("("):
                template = f"{{!r}} is not a name; {NO_PARENTHESES}"
                self.report(opening, Suspicion(template, (self.names[opening],), names_a_column=False))

    def review_exponents(self) -> None:
        """In 2e1 and 2e+3f, the letter e may have been meant to start a name."""
        for line, number, name in self.columns.possible_products:
            if name in self.columns and not self.by_program:
                template = "{!r} could be a number or a multiple of column {!r}; add a space, or write it out"
                self.tokens.refuse(filled(template, number, name), line)

    def review_look_alikes(self, foreign: list[int]) -> None:
        text = "\n".join(self.names[col] for col in foreign)
        shapes = appearance(text)
        if shapes == text:
            return
        seen: dict[str, str] = {}
        for col, shape in zip(foreign, shapes.split("\n"), strict=True):
            name = self.names[col]
            other = shape if shape != name and shape in self.columns else seen.setdefault(shape, name)
            if other != name:
                letter = max(set(name) ^ set(other), default=name[0])
                template = "{!r} looks like {!r} but is another name: one of them has the character {}"
                self.report(col, Suspicion(template, (name, other, describe(letter))))

    def foreign_twins(self, foreign: list[int]) -> Iterator[tuple[int, int]]:
        """The pairs of names that differ by the case of letters outside ASCII."""
        firsts: dict[str, int] = {}
        for col in foreign:
            if (first := firsts.setdefault(self.names[col].casefold(), col)) != col:
                yield first, col

    def review_twins(self, twins: list[tuple[int, int]]) -> None:
        """Each pair is of a name and a later one that differs only by case or punctuation."""
        rows_of_first: dict[int, frozenset[int]] = {}
        for first, second in twins:
            if not _split_alike(self.names[first], self.names[second]):
                continue
            if first in self.strays or second in self.strays:
                stray, known = (second, first) if second in self.strays else (first, second)
                template = "{!r} is in neither the objective nor any row (did you mean {!r}?)"
                self.report(stray, Suspicion(template, (self.names[stray], self.names[known])))
            elif second >= self.columns.num_in_objective and not self.by_program:
                if first not in rows_of_first:
                    rows_of_first[first] = frozenset(self.rows_of(first))
                # Whoever puts both in one sum means them to differ.
                if rows_of_first[first].isdisjoint(self.rows_of(second)):
                    self.report(second, self.suspect_twins(first, second))

    def suspect_twins(self, first: int, second: int) -> Suspicion:
        names = self.names[first], self.names[second]
        if self.costs[first] and not self.num_entries(first) and not self.columns.has_bounds(first):
            return Suspicion("the objective has {!r}, but the rows have only {!r}; spell them alike", names)
        template = "{!r} and {!r} are read as two columns; if they are one, spell them alike"
        return Suspicion(template, names, is_certain=False)

    def num_entries(self, col: int) -> int:
        return int(self.matrix.indptr[col + 1] - self.matrix.indptr[col])

    def rows_of(self, col: int) -> list[int]:
        rows: list[int] = self.matrix.indices[self.matrix.indptr[col] : self.matrix.indptr[col + 1]].tolist()
        return rows


def _split_alike(first: str, second: str) -> bool:
    """False for x(a,bc) and x(ab,c), whose punctuation parts the same letters into different indices."""
    first_words, second_words = _WORDS.findall(first.casefold()), _WORDS.findall(second.casefold())
    return first_words == second_words or len(first_words) != len(second_words)
