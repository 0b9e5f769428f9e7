"""Model and basis files that a release wrote read as they did, and solution files keep their layout."""

import csv
import io
import json
from math import nan

import pytest

import cysimplex as cs
from tests.promises.recordings import RELEASES, differences, each_recorded, plain, unpickled
from tests.promises.uses import read_file


@each_recorded("files")
def test_a_file_reads_as_the_same_model_or_basis(release, key, expected):
    assert differences(expected, plain(read_file(release / "files" / key))) == []


def each_solution_file(suffix):
    paths = [path for release in RELEASES for path in sorted(release.glob(f"solutions/*.{suffix}"))]
    assert paths
    return pytest.mark.parametrize("path", paths, ids=lambda path: f"{path.parents[1].name}-{path.stem}")


def written_now(path):
    """The release's own solution, written again."""
    problem, solution = (
        unpickled(path.parents[1], f"{kind}-{path.stem}") for kind in ("Problem", "Solution")
    )
    text = io.StringIO()
    cs.write_solution(problem, solution, text, format=path.suffix[1:])
    return text.getvalue()


@each_solution_file("json")
def test_a_json_solution_keeps_its_fields_and_version(path):
    assert differences(json.loads(path.read_bytes()), json.loads(written_now(path))) == []


@each_solution_file("csv")
def test_a_csv_solution_keeps_its_lines_and_first_columns(path):
    old, new = (
        list(csv.reader(io.StringIO(text), quoting=csv.QUOTE_NONNUMERIC))
        for text in (path.read_text(encoding="utf-8"), written_now(path))
    )
    assert [line[: len(old[0])] for line in new] == old


@each_solution_file("*")
def test_a_solution_file_reads_as_the_same_doubles(path):
    problem, solution = (
        unpickled(path.parents[1], f"{kind}-{path.stem}") for kind in ("Problem", "Solution")
    )
    stated = cs.read_solution(path, problem)
    assert stated.claim == solution.status and not stated.is_exact
    for field in "x", "row_duals", "dual_ray", "primal_ray":
        assert plain(getattr(stated, field)) == plain(getattr(solution, field))


@pytest.mark.parametrize(
    ("new", "found"),
    [
        ({"a": [1.0, nan], "b": 1, "added": 2}, []),
        ({"a": [1.0, nan]}, ["/b is gone"]),
        ({"a": [1.0, nan], "b": True}, ["/b was 1, and is True"]),
        ({"a": [1.0, 0.0], "b": 1}, ["/a/1 was nan, and is 0.0"]),
        ({"a": [1 + 2**-52, nan], "b": 1}, ["/a/0 was 1.0, and is 1.0000000000000002"]),
        ({"a": [1.0], "b": 1}, ["/a was [1.0, nan], and is [1.0]"]),
    ],
)
def test_the_comparison_allows_only_new_keys(new, found):
    assert differences({"a": [1.0, nan], "b": 1}, new) == found
