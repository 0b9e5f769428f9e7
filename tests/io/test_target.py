import bz2
import gzip
import io
import lzma
import os
import stat
import tempfile

import pytest

from cysimplex.io._target import format_suffix, open_target

TEXT = "größe\nend\n"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions, links and pipes")


def put(target):
    with open_target(target) as stream:
        stream.write(TEXT)


@pytest.mark.parametrize(
    ("name", "unpack"),
    [("a.mps", bytes), ("a.GZ", gzip.decompress), ("a.bz2", bz2.decompress), ("a.lp.xz", lzma.decompress)],
)
def test_a_path_is_compressed_by_suffix(tmp_path, name, unpack):
    put(tmp_path / name)
    assert unpack((tmp_path / name).read_bytes()) == TEXT.encode()
    assert os.listdir(tmp_path) == [name]


def test_gzip_holds_no_name_or_time(tmp_path):
    put(tmp_path / "a.gz")
    assert (tmp_path / "a.gz").read_bytes()[3:8] == bytes(5)


@pytest.mark.parametrize("name", ["old.mps", "old.gz", "new.mps"])
def test_a_failed_write_changes_nothing(tmp_path, name):
    before = {"old.mps": "old", "old.gz": "old"}
    for file, content in before.items():
        (tmp_path / file).write_text(content)
    with pytest.raises(KeyboardInterrupt), open_target(tmp_path / name) as stream:
        stream.write(TEXT)
        raise KeyboardInterrupt
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == before


@posix_only
def test_permissions_are_kept_or_follow_the_umask(tmp_path):
    (tmp_path / "old").touch(0o600)
    (tmp_path / "usual").touch()
    put(tmp_path / "old")
    put(tmp_path / "new")
    assert stat.S_IMODE((tmp_path / "old").stat().st_mode) == 0o600
    assert (tmp_path / "new").stat().st_mode == (tmp_path / "usual").stat().st_mode


def test_a_read_only_file_is_refused(tmp_path):
    path = tmp_path / "a"
    path.touch(0o444)
    if os.access(path, os.W_OK):
        pytest.skip("this user may write any file")
    with pytest.raises(PermissionError):
        put(path)
    assert path.read_bytes() == b""


@posix_only
def test_a_link_is_followed(tmp_path):
    (tmp_path / "link").symlink_to("file")
    put(tmp_path / "link")
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "file").read_bytes() == TEXT.encode()


@posix_only
def test_a_pipe_is_written_in_place(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        put(tmp_path / "pipe")
        assert reader.read() == TEXT.encode()


@pytest.mark.parametrize(
    ("make", "content"),
    [(io.StringIO, TEXT), (io.BytesIO, TEXT.encode()), (tempfile.NamedTemporaryFile, TEXT.encode())],
)
def test_an_open_file_is_left_open(make, content):
    with make() as file:
        put(file)
        file.seek(0)
        assert file.read() == content


def test_errors_name_the_target(tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        put(tmp_path / "missing" / "a.mps")
    assert caught.value.filename == str(tmp_path / "missing" / "a.mps")
    with pytest.raises((IsADirectoryError, PermissionError)):
        put(tmp_path)
    with pytest.raises(TypeError, match="a path or an open file, not int"):
        put(3)


def test_format_suffix():
    names = "A.MPS.gz", "a.b.lp", "a.xz", "a", io.StringIO()
    assert [format_suffix(name) for name in names] == [".mps", ".lp", "", "", ""]
