import bz2
import gzip
import io
import lzma

import pytest

from cysimplex import ModelFileError, ModelFileWarning, read

TEXT = "NAME\nROWS\n N cost\n L Maß\nCOLUMNS\n bœuf cost 1 Maß 2\nENDATA\n"
COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress]


def assert_sample(problem):
    assert (problem.row_names, problem.col_names) == (("Maß",), ("bœuf",))
    assert problem.A.toarray().tolist() == [[2]]


def test_paths_and_open_files(tmp_path):
    path = tmp_path / "model"
    path.write_text(TEXT, encoding="utf-8-sig")
    assert_sample(read(path))
    assert_sample(read(str(path)))
    with path.open("rb") as binary, path.open(encoding="utf-8") as text:
        assert_sample(read(binary))
        assert_sample(read(text))
        assert not binary.closed and not text.closed


def test_errors_name_the_file(tmp_path):
    path = tmp_path / "model.mps"
    with pytest.raises(FileNotFoundError):
        read(path)
    path.write_text("\nnonsense\n\n")
    with path.open() as stream:
        for source in (path, stream):
            with pytest.raises(ModelFileError) as caught:
                read(source)
            assert str(caught.value).startswith(f"{path}, line 2: ")


@pytest.mark.parametrize("source", [None, 0, b"NAME"])
def test_other_sources_are_refused(source):
    with pytest.raises(TypeError, match="source must be a path or an open file"):
        read(source)


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_compression_is_recognised_by_content(compress):
    assert_sample(read(io.BytesIO(compress(TEXT.encode("utf-16")))))


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_damaged_compressed_data(compress):
    whole = compress(TEXT.encode())
    for damaged in (whole[:-9], whole[:12] + bytes(20) + whole[32:]):
        with pytest.raises(ModelFileError, match="damaged or cut short"):
            read(io.BytesIO(damaged))


@pytest.mark.parametrize("mark", ["", "\N{BYTE ORDER MARK}"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_unicode_is_detected(mark, encoding):
    assert_sample(read(io.BytesIO((mark + TEXT).encode(encoding))))


def test_a_guessed_code_page_is_reported_only_if_it_affects_a_name():
    with pytest.warns(ModelFileWarning, match="line 4: 'Maß' .* Windows-1252"):
        assert_sample(read(io.BytesIO(TEXT.encode("cp1252"))))
    assert read(io.BytesIO(b"* caf\xe9 \x81\nROWS\n L r\nENDATA")).row_names == ("r",)


def test_a_stray_byte_leaves_the_rest_of_a_utf8_file_alone():
    assert_sample(read(io.BytesIO(b"* caf\xe9\n" + TEXT.encode())))


def test_a_given_code_page():
    content = "ROWS\n L сталь\nENDATA".encode("cp1251")
    assert read(io.BytesIO(content), encoding="cp1251").row_names == ("сталь",)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_line_ends(end):
    assert_sample(read(io.BytesIO(TEXT.rstrip().replace("\n", end).encode())))
    with pytest.raises(ModelFileError, match="line 6"):
        read(io.BytesIO(TEXT.replace("2", "two").replace("\n", end).encode()))


def test_no_break_spaces_and_the_dos_end_mark():
    assert_sample(read(io.StringIO(TEXT.replace(" ", "\N{NO-BREAK SPACE}") + "\x1a")))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"PK\x03\x04", "zip archive"),
        (b"NAME\n\x00\x01", "line 2: .* not a text file"),
        (TEXT.encode("utf-16")[:-1], "line 7: .* not valid utf-16"),
    ],
)
def test_unreadable_content(content, cause):
    with pytest.raises(ModelFileError, match=cause):
        read(io.BytesIO(content))


def test_a_text_file_opened_in_the_wrong_encoding():
    with pytest.raises(ModelFileError, match="binary mode"):
        read(io.TextIOWrapper(io.BytesIO(TEXT.encode("cp1252")), encoding="utf-8"))


def test_text_with_a_lone_surrogate():
    with pytest.raises(ModelFileError, match="line 2: the text is not valid Unicode"):
        read(io.StringIO("ROWS\n L \ud800\nENDATA"))
