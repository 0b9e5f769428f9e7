"""Imports point one way, as docs/architecture.md says."""

import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "src" / "cysimplex"
# A part may import only from parts on earlier lines.
LAYERS = [
    ["_core.base"],
    ["_core.model"],
    ["_core.linalg"],
    ["_core.proof"],
    ["_core.presolve"],
    ["_core.simplex", "_core.network", "_core.estimate", "_core.interior", "_core.complementarity"],
    ["_core.crossover"],
    ["_core.active_set"],
    ["_core.solve"],
    ["_core.editing"],
    ["_core.integer"],
    ["_core.bindings"],
    ["_api"],  # with the public classes, on which some of its helpers depend
    ["batch", "capi", "_exact"],
    ["io"],
    ["analysis"],
    ["methods", "polyhedra", "textbook"],
    ["integrations", "benchmark"],
    ["cli"],
    ["__init__", "__main__"],
]
RANK = {part: rank for rank, parts in enumerate(LAYERS) for part in parts}
PUBLIC_CLASSES = {"basis", "problem", "solution", "solver", "sos"}
IMPORT = re.compile(r"^ *from (\.+|cysimplex\b\.?)([\w.]*) c?import (\([^)]*\)|.*)", re.MULTILINE)


def imports_of(module, text, modules):
    """Modules are tuples of names below the package. A package's own module ends in __init__."""
    for dots, path, names in IMPORT.findall(text):
        start = module[: -len(dots)] if dots.startswith(".") else ()
        source = (*start, *filter(None, path.split(".")))
        for name in re.findall(r"\w+", names):
            choices = (*source, name), (*source, name, "__init__"), source, (*source, "__init__")
            yield next(choice for choice in choices if choice in modules)


def import_graph(sources):
    graph = {module: set() for module, _ in sources}
    for module, text in sources:
        graph[module] |= set(imports_of(module, text, graph)) - {module}
    return graph


def part_of(module):
    if module[0] == "_core":
        return f"_core.{module[1]}"
    return "_api" if module[0] in PUBLIC_CLASSES else module[0]


def wrong_way(graph):
    pairs = ((module, other) for module, others in graph.items() for other in others)
    return [
        (".".join(module), ".".join(other))
        for module, other in pairs
        if part_of(module) != part_of(other) and RANK[part_of(other)] >= RANK[part_of(module)]
    ]


def assert_no_circle(graph):
    TopologicalSorter(graph).prepare()


SOURCES = [
    (path.relative_to(PACKAGE).with_suffix("").parts, path.read_text("utf-8"))
    for path in PACKAGE.rglob("*")
    if path.suffix in (".py", ".pyx", ".pxd", ".pxi")
]


def test_each_part_imports_only_from_those_before_it():
    assert wrong_way(import_graph(SOURCES)) == []


def test_no_modules_import_each_other_in_a_circle():
    assert_no_circle(import_graph(SOURCES))


def test_the_root_holds_only_the_public_face():
    names = {module[0] for module, _ in SOURCES if len(module) == 1}
    assert names == PUBLIC_CLASSES | {"__init__", "__main__", "batch", "capi"}
    assert [module for module, _ in SOURCES if module[0] == "_core" and len(module) == 2] == [
        ("_core", "__init__")
    ]


@pytest.mark.parametrize(
    ("module", "line"),
    [
        ("_core.proof.rays", "from ..simplex.state cimport Simplex"),
        ("_core.network.tree", "from ..simplex.basis cimport (\n    Basis,\n)"),
        ("solver", "    from . import io"),
        ("io._read", "from cysimplex.analysis import verify"),
    ],
)
def test_an_import_the_wrong_way_is_noticed(module, line):
    ((culprit, _),) = wrong_way(import_graph([*SOURCES, (tuple(module.split(".")), line)]))
    assert culprit == module


def test_a_circle_is_noticed():
    with pytest.raises(ValueError, match="cycle"):
        assert_no_circle(import_graph([*SOURCES, (("problem",), "from .solver import solve")]))
