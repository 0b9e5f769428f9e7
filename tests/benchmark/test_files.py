import errno
import os

import pytest

from cysimplex.benchmark._files import replace


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def fill_the_disk(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    target = tmp_path / "times.csv"
    target.write_text("old")
    monkeypatch.setattr(os, "fsync", fill_the_disk)
    with pytest.raises(OSError, match=r"times\.csv: No space"):
        replace(target, b"new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_link_is_written_through(tmp_path):
    target, link = tmp_path / "times.csv", tmp_path / "latest.csv"
    target.write_text("old")
    link.symlink_to(target)
    replace(link, b"new")
    assert target.read_text() == "new"


def test_a_folder_is_refused(tmp_path):
    with pytest.raises(OSError, match="not a regular file"):
        replace(tmp_path, b"new")
