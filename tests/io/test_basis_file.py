import gzip
import io
import re
import shutil
import subprocess

import pytest

import cysimplex as cs
from cysimplex.io import read_basis, write_basis
from cysimplex.io._write import write

needs_clp = pytest.mark.skipif(not shutil.which("clp"), reason="needs the clp command (coinor-clp)")

NAMINGS = {
    "none": lambda letter, k: None,
    "short": lambda letter, k: f"{letter}{k}",
    "long": lambda letter, k: letter * (1 + 3 * k),
    "spaced": lambda letter, k: f"{letter} {k}",
}


def model(naming="short"):
    """Its one optimal basis has ranged rows at either end, a basic row, and columns at either bound."""
    rows, columns = ([NAMINGS[naming](letter, k) for k in range(n)] for letter, n in (("r", 5), ("x", 7)))
    return cs.Problem(
        c=[-1, 1, -1, 1, -3, 2, -2],
        A=[
            [1, 0, 0, 0, 1, 0, 0],
            [0, 1, 0, 0, 0, 1, 0],
            [0, 0, 1, 0, 0, 0, 1],
            [0, 0, 0, 1, 0, 0, 1],
            [1, 1, 1, 1, 1, 1, 1],
        ],
        row_lower=[None, 2, 3, 3, None],
        row_upper=[9, None, 5, 6, 99],
        col_lower=[0, 0, 0, None, 0, 0, 0],
        col_upper=[None, None, None, None, 4, 1, 1],
        row_names=rows if all(rows) else None,
        col_names=columns if all(columns) else None,
    )


OPTIMAL = cs.Basis([1, 1, 1, 1, 2, 0, 2], [2, 0, 2, 0, 1])
TEXT = """\
NAME
 XU x0        r0
 XL x1        r1
 XU x2        r2
 XL x3        r3
 UL x4        _dummy_
 UL x6        _dummy_
ENDATA
"""


def written(problem, basis):
    stream = io.StringIO()
    write_basis(problem, basis, stream)
    return stream.getvalue()


def clp(folder, *commands):
    command = ["clp", "model.mps", "-presolve", "off", *commands]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True, timeout=60).stdout


def save_model(naming, folder):
    write(model(naming), folder / "model.mps", format="fixed-mps" if naming == "spaced" else "mps")


def test_the_file_lists_what_differs_from_the_slack_basis():
    assert cs.solve(model()).basis == OPTIMAL
    assert written(model(), OPTIMAL) == TEXT


@pytest.mark.parametrize("naming", NAMINGS)
def test_a_basis_survives_a_compressed_file(naming, tmp_path):
    write_basis(model(naming), OPTIMAL, tmp_path / "a.bas.xz")
    assert read_basis(tmp_path / "a.bas.xz", model(naming)) == OPTIMAL


def test_names_that_differ_only_by_spaces_keep_them():
    problem = cs.Problem(
        [1, 1], [[1, 1], [1, 2]], 0, 1, 0, 1, row_names=["r 1", "r1"], col_names=["a b", "ab"]
    )
    basis = cs.Basis([1, 2], [2, 1])
    assert " XU a b       r 1\n" in written(problem, basis)
    assert read_basis(io.StringIO(written(problem, basis)), problem) == basis


def test_names_that_no_field_can_hold_survive():
    names = ["a long name", "a_long_name", "alongname", "two\nlines", " a", "a", "é é"]
    problem = cs.Problem([1] * 7, None, col_upper=1, col_names=names)
    for k in range(7):
        basis = cs.Basis([2 * (j == k) for j in range(7)], [])
        with pytest.warns(cs.ModelFileWarning, match="a long name"):
            text = written(problem, basis)
        assert read_basis(io.StringIO(text), problem) == basis


@pytest.mark.parametrize(
    "content",
    [
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        gzip.compress(TEXT.encode("utf-8-sig")),
        re.sub(" +", "\t", TEXT).lower().encode(),
        TEXT.replace("_dummy_", "").replace("NAME", "* a comment\n\n LL x5").encode(),
        TEXT.replace("r0", "r0   5.").replace("XU x0", "XL x0").encode(),
    ],
    ids=["utf-16", "gzip", "tabs", "bare", "infinite bound"],
)
def test_other_forms_read_the_same(content):
    assert read_basis(io.BytesIO(content), model()) == OPTIMAL


def test_a_nonbasic_free_variable_is_at_zero():
    problem, basis = cs.Problem([0, 0], [[1, 1]], col_lower=None), cs.Basis([1, 3], [3])
    assert read_basis(io.StringIO(written(problem, basis)), problem) == basis
    assert read_basis(io.StringIO(" XL C0 R0\n BS C1 _dummy_ 0.0\nENDATA"), problem) == basis


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("x1", "y1", "line 3: the model has no column 'y1'"),
        ("r1", "s1", "line 3: the model has no row 's1'"),
        ("r1", "r0", "line 3: row 'r0' already has a status, from line 2"),
        ("x4", "x0", "line 6: column 'x0' already has a status"),
        ("r1", "", "line 3: XL needs a column and a row"),
        ("r1", "r1 r2", "line 3: unexpected 'r2'"),
        ("NAME", "NAME\nROWS", "line 2: expected XU.*'ROWS'"),
        ("ENDATA", "", "cut short"),
    ],
)
def test_an_error_gives_file_line_and_cause(old, new, message, tmp_path):
    (tmp_path / "bad.bas").write_text(TEXT.replace(old, new))
    with pytest.raises(cs.ModelFileError, match=rf"bad\.bas.*{message}"):
        read_basis(tmp_path / "bad.bas", model())


def test_a_basis_that_does_not_fit_writes_nothing(tmp_path):
    with pytest.raises(ValueError, match="the basis has 1 rows and 1 columns"):
        write_basis(model(), cs.Basis([0], [1]), tmp_path / "a.bas")
    with pytest.raises(TypeError, match="not Problem and NoneType"):
        write_basis(model(), None, tmp_path / "a.bas")
    assert list(tmp_path.iterdir()) == []


@needs_clp
@pytest.mark.parametrize("naming", NAMINGS)
def test_clp_finds_our_basis_optimal(naming, tmp_path):
    save_model(naming, tmp_path)
    write_basis(model(naming), OPTIMAL, tmp_path / "ours.bas")
    assert "Optimal objective -19 - 0 iterations" in clp(tmp_path, "-basisIn", "ours.bas", "-primalSimplex")
    assert "- 0 iterations" not in clp(tmp_path, "-primalSimplex")


@needs_clp
@pytest.mark.parametrize("naming", NAMINGS)
@pytest.mark.parametrize("style", ["1", "2"], ids=["plain", "with values"])
def test_we_read_the_basis_of_clp(naming, style, tmp_path):
    save_model(naming, tmp_path)
    clp(tmp_path, "-outputFormat", style, "-dualSimplex", "-basisOut", "theirs.bas")
    assert read_basis(tmp_path / "theirs.bas", model(naming)) == OPTIMAL
