"""The fixed limits on names, lines and counts, and the length of messages."""

import io
import warnings

import pytest

from cysimplex import Basis, ModelFileError, Problem, read, read_basis, write, write_basis
from cysimplex.io import _limits

NAMED = [
    "ROWS\n L @\nENDATA\n",
    "ROWS\n N o\nCOLUMNS\n @ o 1\nENDATA\n",
    "min\n @\nend\n",
    "min\nst\n @: x >= 1\nend\n",
]
# Each has an error or a warning about the word @.
FAULTY = [
    "@\nROWS\nENDATA\n",
    "ROWS\n@\nENDATA\n",
    "OBJSENSE @\nENDATA\n",
    "OBJNAME @\nROWS\nENDATA\n",
    "ROWS\n L @\n L @\nENDATA\n",
    "ROWS\n L r\nCOLUMNS\n x @ 1\nENDATA\n",
    "ROWS\n L r\nCOLUMNS\n x r @\nENDATA\n",
    "ROWS\n L @\nCOLUMNS\n @ @ inf\nENDATA\n",
    "ROWS\n L @\nCOLUMNS\n @ @ 1 @ 1\nENDATA\n",
    "ROWS\n G @\nRHS\n s @ inf\nENDATA\n",
    "ROWS\n G @\nRHS\n s @ 1 @ 2\n @ @ 1\nENDATA\n",
    "ROWS\nBOUNDS\n FR @\nENDATA\n",
    "ROWS\n L r\nCOLUMNS\n @ r 1\nBOUNDS\n LO @ inf\nENDATA\n",
    "ROWS\n L r\nCOLUMNS\n @ r 1\nBOUNDS\n UP @ 1\n UP @ -1\nENDATA\n",
    "ROWS\n L @\udce9\nENDATA\n",
    "@\nmin\nend\n",
    "min\n x @\nend\n",
    "min\n inf @\nend\n",
    "min\n (@\nend\n",
    "min\n 2 3@\nend\n",
    "min\n @≤\nend\n",
    "min\nst\n @: x >= 1\n @: x >= 1\nend\n",
    "min\nbounds\n @ @\nend\n",
    "min\nbounds\n @ >= inf\nend\n",
    "min\nbounds\n @ <= 1\n @ <= -1\nend\n",
    "min\nbounds\n @ <= 2\nbinary\n @\nend\n",
]
WORD = "a" + "w" * 100_000 + "z"
ONE_BY_ONE = Problem([1], [[1]], row_names=["r"], col_names=[WORD])


def parse(text):
    return read(io.StringIO(text))


@pytest.mark.parametrize("template", NAMED)
def test_the_longest_name(template):
    name = "n" * _limits.MAX_NAME_BYTES
    problem = parse(template.replace("@", name))
    assert name in problem.row_names + problem.col_names
    with pytest.raises(ModelFileError, match="longer than the fixed limit of 1,048,576 bytes") as caught:
        parse(template.replace("@", name + "é"))
    assert caught.value.line == template[: template.index("@")].count("\n") + 1
    assert len(caught.value.cause) < 200


@pytest.mark.parametrize("start", ["1", "1e-"])
def test_an_lp_number_has_the_limit_of_a_name(start):
    with pytest.raises(ModelFileError, match=r"line 2: .* fixed limit"):
        parse(f"min\n {start}{'0' * _limits.MAX_NAME_BYTES} x\nend\n")


@pytest.mark.parametrize(
    ("limit", "text", "reader"),
    [
        ("MAX_CARD_BYTES", "ROWS\n L r\n*@\nENDATA", read),
        ("MAX_LP_LINE_BYTES", "min\n x\n\\@\nend", read),
        ("MAX_CARD_BYTES", "NAME\n\n*@\nENDATA", lambda file: read_basis(file, ONE_BY_ONE)),
    ],
)
def test_the_longest_line(limit, text, reader, monkeypatch):
    monkeypatch.setattr(_limits, limit, 10)
    reader(io.StringIO(text.replace("@", "123456789")))
    with pytest.raises(ModelFileError, match="line 3: the line is longer than the fixed limit of 10 bytes"):
        reader(io.StringIO(text.replace("@", "1234567890")))


def test_an_lp_line_may_be_longer_than_a_card():
    gap = " " * _limits.MAX_CARD_BYTES
    assert read(io.StringIO(f"min\n x +{gap}y\nend"), format="lp").num_cols == 2
    with pytest.raises(ModelFileError, match="line 2: the line is longer"):
        read(io.StringIO(f"ROWS\n L{gap}r\nENDATA"), format="mps")


@pytest.mark.parametrize(
    ("text", "more", "cause"),
    [
        ("ROWS\n L a\n L b\n L c\n L d\n@ENDATA", " L e\n", "line 6: .* 4 rows and columns"),
        ("ROWS\n L a\n L b\n L c\nCOLUMNS\n x a 1\n@ENDATA", " y a 1\n", "line 7: .* 4 rows and columns"),
        ("ROWS\n L a\n L b\nCOLUMNS\n x a 1 b 1\n y a 1 b 1\n@ENDATA", " y a 1\n", "line 7: .* 4 entries"),
        ("min\n a + b + c + d\n@end", " + e\n", "line 3: .* 4 rows and columns"),
        ("min\nst\n x >= 1\n x >= 2\n x >= 3\n@end", " x >= 4\n", "line 6: .* 4 rows and columns"),
        ("min\nst\n x + x + x + x @ >= 1\nend", "+ x", "line 3: .* 4 entries"),
    ],
)
def test_counts_stop_at_their_limit(text, more, cause, monkeypatch):
    monkeypatch.setattr(_limits, "MAX_COUNT", 4)
    parse(text.replace("@", ""))
    with pytest.raises(ModelFileError, match=f"{cause}, too many for 32-bit indices"):
        parse(text.replace("@", more))


@pytest.mark.parametrize("template", FAULTY)
def test_a_message_gives_only_the_ends_of_a_long_word(template):
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            parse(template.replace("@", WORD))
            messages = [str(warning.message) for warning in caught]
        except ModelFileError as error:
            messages = [str(error)]
    assert messages
    assert all("w...w" in message and len(message) < 400 for message in messages)


@pytest.mark.parametrize(
    "lines", ["@ x", "UL @x", "UL @\nUL @", "XU @ r @", "XU @ r " + "1" * 10**6 + "x"], ids=len
)
def test_so_does_a_message_about_a_basis(lines):
    with pytest.raises(ModelFileError, match=r"\w\.\.\.\w") as caught:
        read_basis(io.StringIO(lines.replace("@", WORD) + "\nENDATA"), ONE_BY_ONE)
    assert len(str(caught.value)) < 400


@pytest.mark.filterwarnings("ignore::cysimplex.ModelFileWarning")
@pytest.mark.parametrize("title", ["€" * 1000, "a\0b\udce9"], ids=["long", "unprintable"])
def test_the_writers_keep_within_the_limits(title, monkeypatch):
    monkeypatch.setattr(_limits, "MAX_NAME_BYTES", 256)
    monkeypatch.setattr(_limits, "MAX_CARD_BYTES", 600)
    monkeypatch.setattr(_limits, "MAX_LP_LINE_BYTES", 600)
    problem = Problem([1, 2], [[3, 4]], 1, name=title, row_names=[WORD], col_names=[WORD, "x" * 255])
    for format in ("mps", "fixed-mps", "lp"):
        write(problem, file := io.BytesIO(), format=format)
        assert read(io.BytesIO(file.getvalue())).A.toarray().tolist() == [[3, 4]]
    basis = Basis([1, 0], [0])
    write_basis(problem, basis, file := io.BytesIO())
    assert read_basis(io.BytesIO(file.getvalue()), problem) == basis
