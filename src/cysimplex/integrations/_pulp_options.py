"""The keywords of a PuLP solver, as the options of a solve."""

import ast
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from .._api.options import DEFAULTS, updated
from ._log_file import LogPath

_OUR_NAMES = {"gapRel": "gap", "gapAbs": "absolute_gap", "maxNodes": "node_limit", "timeLimit": "time_limit"}
# Keywords that we take at one value only, with the reason.
_ONLY = {
    "timeMode": ("elapsed", "the time limit counts elapsed seconds"),
    "maxMemory": (None, "cysimplex has no limit on memory"),
    "path": (None, "cysimplex runs no separate program"),
}
_WORDS = {"on": True, "true": True, "off": False, "false": False}


class Settings(NamedTuple):
    options: dict[str, Any]
    warm_start: bool
    log_path: LogPath


def settings_of(solver: Any, of_call: Mapping[str, Any]) -> Settings:
    """From the attributes as they now are, since PuLP's users change them between solves."""
    chosen = {"relax": not solver.mip, "verbose": bool(solver.msg), "time_limit": solver.timeLimit}
    chosen |= _renamed({"options": solver.options} | solver.optionsDict) | _renamed(of_call)
    warm_start, log_path = bool(chosen.pop("warmStart", False)), chosen.pop("logPath", None)
    updated(DEFAULTS, chosen)
    return Settings(chosen, warm_start, log_path)


def _renamed(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """By our names. Under one of PuLP's, None is the default."""
    given = [*_listed(keywords.get("options") or ()), *keywords.items()]
    renamed: dict[str, Any] = {}
    spellings: dict[str, str] = {}
    for name, value in given:
        if name in _ONLY and value is not None and value != _ONLY[name][0]:
            raise ValueError(f"{name}={value!r} is not supported: {_ONLY[name][1]}")
        # There is no temporary file to keep, and PuLP's solvers take zero threads for their default.
        if name in (*_ONLY, "options", "keepFiles") or (name == "threads" and value in (0, None)):
            continue
        if name in _OUR_NAMES and value is None:
            continue
        if name == "maxNodes" and value == 0:
            value = 1  # The root counts as a node here.
        if name == "mip":
            name, value = "relax", not value
        ours = "verbose" if name == "msg" else _OUR_NAMES.get(name, name)
        if ours in renamed:
            raise TypeError(f"{spellings[ours]} and {name} are the same option: give only one")
        renamed[ours], spellings[ours] = bool(value) if name == "msg" else value, name
    return renamed


def _listed(options: Iterable[Any]) -> list[tuple[str, Any]]:
    """PuLP's solvers take pairs, and also text such as "name=value" or "name value"."""
    if isinstance(options, str):
        raise TypeError(f"options must be a list, such as [{options!r}]")
    pairs = []
    for option in options.items() if isinstance(options, Mapping) else options:
        words = re.split(r"\s*=\s*|\s+", option.strip(), maxsplit=1) if isinstance(option, str) else option
        if not isinstance(words, list | tuple) or len(words) != 2:
            raise ValueError(f"an entry of options must be 'name=value' or a pair, not {option!r:.60}")
        name, value = words
        pairs.append((name, _parsed(value) if isinstance(value, str) else value))
    return pairs


def _parsed(text: str) -> object:
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError):
        return _WORDS.get(text.lower(), text)
