"""Put each module's public names where a page has ``<!-- api: MODULE -->``, and warn of any that is missed.

A repository host shows nothing for such a comment. A name that several modules export is listed once.
"""

import inspect
import pkgutil
import re
from collections.abc import Iterator
from dataclasses import is_dataclass
from enum import Enum
from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.ext.napoleon import Config, NumpyDocstring
from sphinx.util.logging import getLogger

import cysimplex

MARK = re.compile(r"^<!-- api: ([\w.]+) -->$", re.MULTILINE)
STYLE = Config(napoleon_use_param=False, napoleon_use_rtype=False, napoleon_attr_annotations=False)

logger = getLogger(__name__)


def public_modules(package: ModuleType = cysimplex) -> Iterator[ModuleType]:
    """Those with no private part in their name, each package before what it holds."""
    yield package
    for found in pkgutil.iter_modules(getattr(package, "__path__", []), f"{package.__name__}."):
        if "._" not in found.name:
            yield from public_modules(import_module(found.name))


def public_names() -> dict[str, Any]:
    """Every class and function in an ``__all__``, under the first full name that it has."""
    names: dict[str, Any] = {}
    for module in public_modules():
        for name in getattr(module, "__all__", ()):
            if callable(item := getattr(module, name)) and item not in names.values():
                names[f"{module.__name__}.{name}"] = item
    return names


def directives(module: str) -> Iterator[str]:
    yield f".. module:: {module}"
    names = {full: item for full, item in public_names().items() if full.rpartition(".")[0] == module}
    for full, item in sorted(names.items(), key=lambda pair: inspect.isclass(pair[1])):
        name = full.rpartition(".")[2]
        if not inspect.isclass(item):
            yield f".. autofunction:: {name}"
        elif is_dataclass(item):
            yield f".. autoclass:: {name}\n   :members:\n   :undoc-members:\n   :inherited-members:"
        else:
            yield f".. autoclass:: {name}\n   :members:" + "\n   :undoc-members:" * issubclass(item, Enum)


def expand_marks(app: Sphinx, page: str, source: list[str]) -> None:
    source[0] = MARK.sub(lambda mark: "\n\n".join(["```{eval-rst}", *directives(mark[1]), "```"]), source[0])


def hide_constructor(app: Sphinx, kind: str, name: str, item: Any, *_: Any) -> tuple[str, None] | None:
    """Callers read results and enumerations, and do not make them."""
    return ("", None) if kind == "class" and (is_dataclass(item) or issubclass(item, Enum)) else None


def read_sections(app: Sphinx, kind: str, name: str, item: Any, options: Any, lines: list[str]) -> None:
    """Napoleon as an extension would also read fields, and take their words before a colon for a type."""
    if kind not in ("attribute", "property"):
        lines[:] = NumpyDocstring(lines, STYLE, what=kind).lines()


def has_docstring(item: Any) -> bool:
    """A dataclass without one is given its signature."""
    return bool(item.__doc__) and not (is_dataclass(item) and item.__doc__.startswith(f"{item.__name__}("))


def with_members(names: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    for full, item in names.items():
        yield full, item
        for name, member in vars(item).items() if inspect.isclass(item) else ():
            is_code = inspect.isfunction(member) or isinstance(member, property | cached_property)
            if is_code and not name.startswith("_"):
                yield f"{full}.{name}", member


def check_coverage(app: Sphinx, environment: BuildEnvironment) -> None:
    listed = environment.domains["py"].objects
    for name, item in with_members(public_names()):
        if not has_docstring(item):
            logger.warning("%s has no docstring", name)
        elif name not in listed:
            logger.warning("%s is not in the API reference", name)


def setup(app: Sphinx) -> None:
    app.connect("source-read", expand_marks)
    app.connect("autodoc-process-signature", hide_constructor)
    app.connect("autodoc-process-docstring", read_sections)
    app.connect("env-check-consistency", check_coverage)
